/** What a reader notices and goes on from. Each message is kept once, at its first place. */
import type { Problem } from '../../problem';
import { limits } from './limits';

export class Findings {
  readonly warnings: Problem[] = [];
  readonly nearMisses: Problem[] = [];
  readonly missing = new Set<string>();
  private readonly messages = new Set<string>();

  warn(problem: Problem): void {
    if (this.isNew(problem) && this.warnings.length < limits.warnings) this.warnings.push(problem);
  }

  /** A fault by the standard, where it is still plain what the file means. */
  tolerate(problem: Problem): void {
    if (!this.messages.has(problem.message) && this.nearMisses.length < limits.warnings) {
      this.nearMisses.push(problem);
    }
    this.warn(problem);
  }

  addAll(other: Findings): void {
    for (const problem of other.nearMisses) this.tolerate(problem);
    for (const problem of other.warnings) this.warn(problem);
    for (const name of other.missing) this.missing.add(name);
  }

  private isNew({ message }: Problem): boolean {
    return this.messages.size < this.messages.add(message).size;
  }
}
