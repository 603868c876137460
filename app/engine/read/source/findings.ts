/** What a reader notices and goes on from. Each message is kept once, at its first place. */
import type { Problem } from '../../problem';
import { Tally } from '../../schema/validate/faults';
import { limits } from './limits';

/** What bears on a file's verdict and shows neither in its trees nor in its DTD. */
export class Evidence {
  /** Where a file was wanted and not found. Each message is a clause, with no full stop. */
  readonly notFound: Problem[] = [];
  /** Validity errors: of declarations, and undeclared entities. */
  readonly breaches = new Tally<Problem>(limits.breaches);
  /** Validity errors inside the root element. */
  readonly faults = new Tally(limits.breaches);
  /** Names in the DTD whose colons are against Namespaces in XML. */
  readonly colons = new Tally<Problem>(limits.breaches);
}

export class Findings {
  readonly warnings: Problem[] = [];
  readonly nearMisses: Problem[] = [];
  readonly missing = new Set<string>();
  readonly evidence = new Evidence();
  /** The first reference to an entity that had to be left out. */
  omission: Problem | undefined;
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

  /** A file that is wanted and not found. */
  lack(name: string, cause: Problem): void {
    if (!this.missing.has(name)) this.evidence.notFound.push(cause);
    this.missing.add(name);
    this.warn({
      ...cause,
      message: `${cause.message}. Add that file; until then, reading goes on without it.`,
    });
  }

  /** A reference to an entity that is not declared, where that is only a validity error. */
  omit(problem: () => Problem): void {
    this.omission ??= problem();
    this.evidence.breaches.add(problem);
  }

  addAll(other: Findings): void {
    this.omission ??= other.omission;
    for (const problem of other.nearMisses) this.tolerate(problem);
    for (const problem of other.warnings) this.warn(problem);
    [...other.missing].forEach((name, index) => this.lack(name, other.evidence.notFound[index]));
    this.evidence.breaches.addAll(other.evidence.breaches);
    this.evidence.colons.addAll(other.evidence.colons);
  }

  private isNew({ message }: Problem): boolean {
    return this.messages.size < this.messages.add(message).size;
  }
}
