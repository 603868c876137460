/**
 * What the automaton's rules come to for all the threads of `threads.ts` at once. The threads of an open node, with their
 * states, are a *crew*; few crews ever occur, so opening or closing a node is one look into a table. The tables are filled
 * on first use, and only remember what the rules gave.
 */
import { grown } from '../../tree/int-list';
import { MARK, NONE_PASSED, type Letter } from '../compile/alphabet';
import { DECIDED, Flag, type DownwardAutomaton } from '../theory/downward-automaton';
import type { State } from '../theory/sha/sha';

interface Crew {
  /** The main thread, if there is one, comes first. The last `waiting` threads have candidates. */
  readonly states: readonly State[];
  readonly hasMain: boolean;
  readonly waiting: number;
}

/** A crew while a child is open: for each of its threads, the one that reads that child. */
interface Frame {
  readonly crew: Crew;
  readonly below: readonly number[];
}

/** A node that is being opened: the state after its name for each thread that enters it, and the tests run so far. */
interface Opening {
  readonly crew?: Crew;
  readonly named: readonly (State | undefined)[];
  readonly outcomes: ReadonlyMap<number, boolean>;
}

/** A crew's row of `cells` starts with whether all its threads are in projection states. Then come these, and the letters. */
export const Column = { idle: 0, unseenLeaf: 1, unseenArray: 2, firstLetter: 3 } as const;

/** A cell holds one of these, or the place of a move in `moves`. */
export const Cell = { unknown: 0, passOver: -1, lookThrough: -2 } as const;

/**
 * The fields of a move. One with a `frame` goes into the node, to the crew at `row`. One without jumps over it, and has its closing
 * done. One that asks a `test` goes on with the move in `failed` or `passed`.
 */
export const Field = { test: 0, row: 1, frame: 2, binds: 3, fates: 4, failed: 5, passed: 6 } as const;
const MOVE_SIZE = 8;
export const NONE = -1;

/** What becomes of a candidate, or of a group. Any other fate is the place of the group that it joins. */
export const Fate = { selected: -1, rejected: -2, waits: 1 } as const;

/** The frame of a document. */
export const OUTSIDE = 0;

/** A wide form can have millions of crews, most of them met once. */
const [MOST_MOVES, MOST_CELLS] = [1 << 12, 1 << 21];
const CLOSINGS = 1 << 10;

export class TooManyMoves extends Error {}

export class Moves {
  /** Growing replaces these two. */
  cells: Int32Array = new Int32Array(0);
  moves: Int32Array = new Int32Array(16 * MOVE_SIZE);
  /** The closings that were taken last: a frame, an inner row, and the `row` and `fates` that they give. */
  readonly closings = new Int32Array(4 * CLOSINGS).fill(NONE);
  /** For each group of a frame and then of its child, its fate. Number 0 moves nothing. */
  readonly fates: Int32Array[] = [new Int32Array(0)];
  isFull = false;

  private readonly crews: Crew[] = [];
  private readonly frames: (Frame | undefined)[] = [undefined];
  private readonly numbers = new Map<string, number>();
  private readonly closed = new Map<number, [row: number, fates: number]>();
  private readonly openings = new Map<number, Opening>();
  private movesEnd = MOVE_SIZE;
  private first = 0;

  constructor(
    private readonly automaton: DownwardAutomaton,
    /** The length of a row. */
    readonly width: number,
    /** Has room for all tests. */
    private readonly asked: Int32Array,
  ) {}

  /** The move into a document. */
  get start(): number {
    return (this.first ||= this.moveFor({ named: [this.automaton.initial], outcomes: new Map() }));
  }

  fill(row: number, column: number): number {
    const { automaton } = this;
    const crew = this.crews[row / this.width];
    const named = crew.states.map((state) =>
      this.has(state, Flag.projection)
        ? undefined
        : automaton.read(automaton.open(state), column - Column.firstLetter),
    );
    const move = this.moveFor({ crew, named, outcomes: new Map() });
    const [test, target, frame, binds, fates] = this.moves.subarray(move);
    const changesNothing = test === NONE && frame === NONE && target === row && !binds && !fates;
    return (this.cells[row + column] = changesNothing ? Cell.passOver : move);
  }

  afterTest(move: number, hasPassed: boolean): number {
    const field = move + (hasPassed ? Field.passed : Field.failed);
    if (this.moves[field]) return this.moves[field];
    const opening = this.openings.get(move) as Opening;
    const outcomes = new Map(opening.outcomes).set(this.moves[move + Field.test], hasPassed);
    const next = this.moveFor({ ...opening, outcomes });
    return (this.moves[field] = next);
  }

  /** Gives the place in `closings` that has the outcome. */
  closing(frame: number, row: number): number {
    const slot = 4 * ((37 * frame + row) & (CLOSINGS - 1));
    if (this.closings[slot] !== frame || this.closings[slot + 1] !== row) this.remember(slot, frame, row);
    return slot;
  }

  private remember(slot: number, frame: number, row: number): void {
    this.closings.set([frame, row, ...this.close(frame, row)], slot);
  }

  private has(state: State, flag: number): boolean {
    return (this.automaton.flags[state] & flag) !== 0;
  }

  private testsOf(state: State | undefined): number[] {
    const { automaton } = this;
    return state !== undefined && this.has(state, Flag.testing)
      ? [...automaton.testsOf(state, this.asked)]
      : [];
  }

  private moveFor(opening: Opening): number {
    const { automaton } = this;
    const { crew, named, outcomes } = opening;
    const test = named.flatMap((state) => this.testsOf(state)).find((each) => !outcomes.has(each));
    if (test !== undefined) {
      const move = this.add([test]);
      this.openings.set(move, opening);
      return move;
    }

    const states: State[] = [];
    const below = named.map((state) => {
      if (state === undefined) return NONE;
      const outcome = this.testsOf(state)
        .filter((each) => outcomes.get(each))
        .reduce((letter, each) => automaton.alphabet.withPassed(letter, each), NONE_PASSED as Letter);
      const tested = this.has(state, Flag.testing) ? automaton.read(state, outcome) : state;
      return states.includes(tested) ? states.indexOf(tested) : states.push(tested) - 1;
    });
    const hasMain = (crew?.hasMain ?? true) && below[0] !== NONE;
    let binds = 0;
    if (hasMain && this.has(states[0], Flag.binding)) {
      const marked = automaton.read(states[0], MARK);
      if (!this.has(marked, DECIDED)) {
        binds = Fate.waits;
        states.push(marked);
      } else if (this.has(marked, Flag.selecting)) {
        binds = Fate.selected;
      }
    }

    const row = this.rowOf({ states, hasMain, waiting: Number(binds === Fate.waits) });
    if (!crew) return this.add([NONE, row, OUTSIDE, binds]);
    const key = `frame ${this.rowOf(crew)} ${below.join()}`;
    const frame = this.numbered(key, () => this.frames.push({ crew, below }) - 1);
    if (!this.cells[row + Column.idle]) return this.add([NONE, row, frame, binds]);
    const [after, fates] = this.close(frame, row);
    return this.add([NONE, after, NONE, binds, fates]);
  }

  private close(frame: number, row: number): [row: number, fates: number] {
    const key = frame * MOST_CELLS + row;
    if (!this.closed.has(key)) {
      this.spend();
      this.closed.set(key, this.leave(this.frames[frame], this.crews[row / this.width]));
    }
    return this.closed.get(key) as [number, number];
  }

  private leave(frame: Frame | undefined, inner: Crew): [row: number, fates: number] {
    const { automaton } = this;
    const verdictOf = (state: State) =>
      (this.has(state, DECIDED) ? this.has(state, Flag.selecting) : automaton.construction.isFinal(state))
        ? Fate.selected
        : Fate.rejected;
    const waitingInside = inner.states.slice(inner.states.length - inner.waiting);
    if (!frame) return [0, this.numberOf(waitingInside.map(verdictOf))];

    const { crew, below } = frame;
    const applied = crew.states.map((state, thread) => {
      if (below[thread] === NONE) return state;
      const treeState = inner.states[below[thread]];
      const isCertain = this.has(treeState, DECIDED) && !(crew.hasMain && thread === 0);
      return isCertain ? treeState : automaton.apply(state, treeState);
    });
    // A candidate from inside the child goes on from where the main thread stood before that child.
    const fromInside = waitingInside.map((state) => automaton.apply(crew.states[0], state));
    const waiting: State[] = [];
    const fates = [...applied.splice(applied.length - crew.waiting), ...fromInside].map((state) => {
      if (this.has(state, DECIDED)) return verdictOf(state);
      return waiting.includes(state) ? waiting.indexOf(state) : waiting.push(state) - 1;
    });
    const states = [...applied, ...waiting];
    return [this.rowOf({ states, hasMain: crew.hasMain, waiting: waiting.length }), this.numberOf(fates)];
  }

  private numberOf(fates: number[]): number {
    if (fates.every((fate, place) => fate === place)) return 0;
    return this.numbered(`fates ${fates.join()}`, () => this.fates.push(Int32Array.from(fates)) - 1);
  }

  private rowOf(crew: Crew): number {
    return this.numbered(`crew ${crew.hasMain} ${crew.waiting} ${crew.states.join()}`, () => {
      const row = this.crews.length * this.width;
      if (row + this.width > this.cells.length) this.cells = grown(this.cells, row + this.width);
      const isIdle = crew.states.every((state) => this.has(state, Flag.projection));
      this.cells.set([Number(isIdle), Cell.passOver, Cell.lookThrough], row);
      this.crews.push(crew);
      return row;
    });
  }

  private numbered(key: string, make: () => number): number {
    if (!this.numbers.has(key)) this.numbers.set(key, make());
    return this.numbers.get(key) as number;
  }

  private add(fields: readonly number[]): number {
    this.spend();
    const move = this.movesEnd;
    this.movesEnd += MOVE_SIZE;
    if (this.movesEnd > this.moves.length) this.moves = grown(this.moves, this.movesEnd);
    this.moves.set(fields, move);
    return move;
  }

  private spend(): void {
    this.isFull =
      this.movesEnd / MOVE_SIZE + this.closed.size > MOST_MOVES ||
      (this.crews.length + 3) * this.width > MOST_CELLS;
    if (this.isFull) throw new TooManyMoves();
  }
}

const tables = new WeakMap<DownwardAutomaton, Moves>();

/** The runs of one automaton share their tables, if those are wide enough for their letters. */
export function movesOf(automaton: DownwardAutomaton, highest: Letter, testCount: number): Moves {
  const width = Column.firstLetter + highest + 1;
  let moves = tables.get(automaton);
  if (!moves || moves.width < width)
    tables.set(automaton, (moves = new Moves(automaton, width, new Int32Array(testCount))));
  return moves;
}
