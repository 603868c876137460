/** A result has an id, by which the page asks about it. So a late request never gets the data of a newer result. */
import { Gone } from './faults';

/** It starts from the clock, so that a worker that replaces a dead one gives none of the same ids. */
let lastId = Date.now() * 1000;

export const newResultId = (): number => ++lastId;

/**
 * Holds the newest result that was made of an owner: the run of a catalog, or the table of a run. The result is
 * let go with its owner, so it never keeps old documents in memory.
 */
export class Slot<Owner extends object, Result extends { readonly id: number }> {
  private readonly results = new WeakMap<Owner, Result>();

  constructor(private readonly ownerNow: () => Owner | undefined) {}

  get newest(): Result | undefined {
    const owner = this.ownerNow();
    return owner && this.results.get(owner);
  }

  put(owner: Owner, result: Result): Result {
    this.results.set(owner, result);
    return result;
  }

  /** Throws `Gone`. */
  get(id: number): Result {
    const { newest } = this;
    if (newest?.id !== id) throw new Gone();
    return newest;
  }
}
