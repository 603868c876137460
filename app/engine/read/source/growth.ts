/** The allowance that bounds entity expansion in a DTD by the amount of text read, not by the references. */
import { inMegabytes, limits } from './limits';

/** What a reference costs beyond its text, so that empty entities are not free. */
const REFERENCE_COST = 16;

export const TOO_MUCH_GROWTH_MESSAGE =
  `Entities and defaults here expand to more than ${inMegabytes(limits.freeGrowth)} plus ` +
  `${limits.growthFactor} times the text read so far. Check for entities that repeat one another.`;

export const ENTITIES_TOO_DEEP_MESSAGE = `Entities are nested more than ${limits.entityNesting} deep.`;

export class Growth {
  private allowance: number = limits.freeGrowth;

  earn(length: number): void {
    this.allowance += limits.growthFactor * length;
  }

  /** Accounts for one reference, and tells whether it could be paid for. */
  spend(length: number): boolean {
    this.allowance -= length + REFERENCE_COST;
    return this.allowance >= 0;
  }
}
