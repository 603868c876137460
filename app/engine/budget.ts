import { BudgetError } from './problem';

/**
 * A bound on the work of constructions that can be exponential. It counts steps, not time, so that the same
 * query meets the same fate on every machine. A step is a table cell, a pair of states or the like: some tens
 * of nanoseconds.
 */
export class Budget {
  spent = 0;

  constructor(public steps: number) {}

  /** `work` completes "gave up while …". */
  spend(steps: number, work: string): void {
    this.spent += steps;
    if (this.spent > this.steps)
      throw Object.assign(new BudgetError(`gave up while ${work}: the automaton is too large`), {
        code: 'automaton',
      });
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
