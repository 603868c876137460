/** Sets of states as bits, 32 to a word. Sets that meet in one operation belong to the same automaton. */
import { ints } from '../ints';
import { TupleTable } from '../tuple-table';
import type { State } from './sha';

export type StateSet = Int32Array;

export function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

export function setOf(size: number, states: readonly State[] = []): StateSet {
  const set = ints(wordsFor(size));
  for (const state of states) add(set, state);
  return set;
}

export function add(set: StateSet, state: State): void {
  set[state >>> 5] |= 1 << state;
}

/** `BLOCKED` is in no set. */
export function has(set: StateSet, state: State): boolean {
  return state >= 0 && (set[state >>> 5] & (1 << state)) !== 0;
}

export function hasAny(set: StateSet, states: readonly State[]): boolean {
  for (let at = 0; at < states.length; at++) if (has(set, states[at])) return true;
  return false;
}

/** In rising order. */
export function membersOf(set: StateSet): State[] {
  const members: State[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) members.push(32 * word + lowestBit(bits));
  }
  return members;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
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
