/** Sets of states as bits; `BLOCKED` is in none. Sets that meet in one operation belong to the same automaton. */
import { hasBit, setBit, wordsFor, type Bits } from '../../../bits';
import { ints } from '../ints';
import { TupleTable } from '../tuple-table';
import type { State } from './sha';

export type StateSet = Bits;

export function setOf(size: number, states: readonly State[] = []): StateSet {
  const set = ints(wordsFor(size));
  for (const state of states) setBit(set, state);
  return set;
}

export function hasAny(set: StateSet, states: readonly State[]): boolean {
  for (let at = 0; at < states.length; at++) if (hasBit(set, states[at])) return true;
  return false;
}

/** Numbers sets densely, equal sets alike. */
export class SetTable {
  /** By number. */
  readonly sets: StateSet[] = [];
  private readonly tuples = new TupleTable();

  /** Keeps a copy, so the caller may go on to change `set`. */
  intern(set: StateSet): number {
    const id = this.tuples.intern(set, set.length);
    if (id === this.sets.length) this.sets.push(set.slice());
    return id;
  }
}
