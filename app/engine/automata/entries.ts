/**
 * The opening rule and the rule for a name, taken together, in a dense table. Most children of most nodes are jumped
 * over and change nothing, and the table says that too, so the runner passes them in one look. It only remembers what
 * the automaton's own rules have given.
 */
import { grown } from '../tree/int-list';
import { Flag, type DownwardAutomaton, type State } from './downward-automaton';
import type { Letter } from './sha/sha';

/** The child is jumped over, and the state after it is the state before. */
export const UNCHANGED = -1;
export const UNKNOWN = -2;

/** A wide form can have millions of states, most of them met once. */
const MOST_CELLS = 1 << 20;
const ACTS = Flag.testing | Flag.binding;

export class Entries {
  /** At `state << shift | letter`. Growing replaces the array. */
  cells: Int32Array = new Int32Array(0);
  readonly shift: number;

  constructor(
    private readonly automaton: DownwardAutomaton,
    highestLetter: Letter,
  ) {
    this.shift = 32 - Math.clz32(highestLetter);
  }

  /** The state after the name of a child, or `UNCHANGED`. */
  of(state: State, letter: Letter): State {
    const cell = state * (1 << this.shift) + letter;
    if (cell < this.cells.length && this.cells[cell] !== UNKNOWN) return this.cells[cell];
    const entry = this.find(state, letter);
    if (cell >= MOST_CELLS) return entry;
    if (cell >= this.cells.length) this.cells = grown(this.cells, cell + 1, UNKNOWN);
    return (this.cells[cell] = entry);
  }

  private find(state: State, letter: Letter): State {
    const { automaton } = this;
    if (automaton.flags[state] & Flag.projection) return UNCHANGED;
    const inner = automaton.read(automaton.open(state), letter);
    const isIdle = (automaton.flags[inner] & (Flag.projection | ACTS)) === Flag.projection;
    return isIdle && automaton.apply(state, inner) === state ? UNCHANGED : inner;
  }
}

const tables = new WeakMap<DownwardAutomaton, Entries>();

/** The runs of one automaton share a table, if it is wide enough for their letters. */
export function entriesOf(automaton: DownwardAutomaton, letters: Int32Array): Entries {
  const highest = letters.reduce((most, letter) => Math.max(most, letter), 0);
  let entries = tables.get(automaton);
  if (!entries || highest >> entries.shift > 0)
    tables.set(automaton, (entries = new Entries(automaton, highest)));
  return entries;
}
