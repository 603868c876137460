/**
 * What the automaton's rules come to for a whole child, in dense tables. Most children are jumped over and change
 * nothing, and most others need no test and keep no candidate waiting. The tables only remember what the rules gave.
 */
import { grown } from '../tree/int-list';
import { MARK } from './alphabet';
import { DECIDED, Flag, type DownwardAutomaton, type State } from './downward-automaton';
import type { Letter } from './sha/sha';

/** An entry is one of these two, or the state after the child's name shifted by `MARK_BITS`, with any of the marks below. */
export const UNKNOWN = -2;
/** The child is jumped over, and the state after it is the state before. */
export const UNCHANGED = -1;

export const MARK_BITS = 3;
/** The child is an answer, whatever follows. */
export const SELECTS = 1;
/** The state is a projection state. */
export const JUMPS = 2;
/** The child is tested, or is a candidate that has to wait. */
export const ACTS = 4;

/** A wide form can have millions of states, most of them met once. */
const MOST_CELLS = 1 << 20;
const APPLIED = 1 << 10;

export class Shortcuts {
  /** At `state << shift | letter`. Growing replaces the array. */
  entries: Int32Array = new Int32Array(0);
  readonly shift: number;
  /** The apply rules that were taken last: two states and their target. */
  private readonly applied = new Int32Array(4 * APPLIED).fill(-1);

  constructor(
    private readonly automaton: DownwardAutomaton,
    highestLetter: Letter,
  ) {
    this.shift = 32 - Math.clz32(highestLetter);
  }

  entry(state: State, letter: Letter): number {
    const cell = state * (1 << this.shift) + letter;
    if (cell < this.entries.length && this.entries[cell] !== UNKNOWN) return this.entries[cell];
    const entry = this.find(state, letter);
    if (cell >= MOST_CELLS) return entry;
    if (cell >= this.entries.length) this.entries = grown(this.entries, cell + 1, UNKNOWN);
    return (this.entries[cell] = entry);
  }

  apply(state: State, treeState: State): State {
    const { applied } = this;
    const slot = 4 * ((31 * state + treeState) & (APPLIED - 1));
    if (applied[slot] !== state || applied[slot + 1] !== treeState) this.remember(slot, state, treeState);
    return applied[slot + 2];
  }

  /** The entry for a state that a node has reached, by its name or by the outcome of its tests. */
  entryAt(inner: State): number {
    const { automaton } = this;
    const flags = automaton.flags[inner];
    if (flags & Flag.testing) return (inner << MARK_BITS) + ACTS;
    const target = flags & Flag.binding ? automaton.read(inner, MARK) : undefined;
    const marked = target === undefined ? Flag.rejecting : automaton.flags[target];
    if (!(marked & DECIDED)) return (inner << MARK_BITS) + ACTS;
    return (
      (inner << MARK_BITS) + (marked & Flag.selecting ? SELECTS : 0) + (flags & Flag.projection ? JUMPS : 0)
    );
  }

  private remember(slot: number, state: State, treeState: State): void {
    const target = this.automaton.apply(state, treeState);
    this.applied[slot] = state;
    this.applied[slot + 1] = treeState;
    this.applied[slot + 2] = target;
  }

  private find(state: State, letter: Letter): number {
    const { automaton } = this;
    if (automaton.flags[state] & Flag.projection) return UNCHANGED;
    const inner = automaton.read(automaton.open(state), letter);
    const entry = this.entryAt(inner);
    return entry === (inner << MARK_BITS) + JUMPS && automaton.apply(state, inner) === state
      ? UNCHANGED
      : entry;
  }
}

const tables = new WeakMap<DownwardAutomaton, Shortcuts>();

/** The runs of one automaton share their tables, if those are wide enough for their letters. */
export function shortcutsOf(automaton: DownwardAutomaton, letters: Int32Array): Shortcuts {
  const highest = letters.reduce((most, letter) => Math.max(most, letter), 0);
  let shortcuts = tables.get(automaton);
  if (!shortcuts || highest >> shortcuts.shift > 0)
    tables.set(automaton, (shortcuts = new Shortcuts(automaton, highest)));
  return shortcuts;
}
