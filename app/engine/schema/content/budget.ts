import { BudgetError } from '../../problem';

/** Counts steps and not time, so a model meets the same fate on every machine. */
export class Budget {
  constructor(private steps: number) {}

  get left(): number {
    return Math.max(0, this.steps);
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new BudgetError('gave up on a content model that is too large');
  }
}

/** Nothing if the work passes its budget. */
export function unlessOverBudget<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BudgetError) return undefined;
    throw error;
  }
}
