/**
 * Remembers what the steps of `steps.ts` came to. Few thread sets ever occur, so opening or closing a node is one look
 * into a table for all its threads at once. It holds no rule of its own, and may forget everything at any time.
 */
import { isElementOrArray, NodeKind } from '../../tree/labels';
import type { NodeTest } from '../../tree/tree';
import { UNSEEN, type Letter } from '../compile/alphabet';
import { Flag, type DownwardAutomaton } from '../theory/downward-automaton';
import { UNSEEN_TEXT } from './kernel/protocol';
import {
  alone,
  Fate,
  NAMELESS,
  NONE,
  Stepper,
  type SomeStates,
  type TakenRule,
  type ThreadSet,
} from './steps';

export interface KnownSet extends ThreadSet {
  /** All its threads are in projection states: the run jumps to the end of the node. */
  readonly isIdle: boolean;
  /** By the column of a child's letter; empty until one is kept. */
  openings: (Opening | undefined)[];
  /** How often an opening was asked of it before it had room for them. */
  timesAsked: number;
  /** As the last run numbered it. */
  number: number;
}

export const Action = {
  /** Nothing in the node matters, and the threads stay as they are. The node itself may be an answer. */
  passOver: 0,
  enter: 1,
  /** The outcome of the `tests` chooses another opening. */
  test: 2,
  /** The threads are now `inner`, and no node opens: the letter stands alone, or the hedge leaves out an array. */
  moveOn: 3,
} as const;

export class Step {
  /** As the last run numbered it. */
  number = 0;
  /** For a recorder to count in. */
  timesHeard = 0;

  constructor(
    readonly rules: readonly TakenRule[],
    /** The threads that it makes certain, if there are any. */
    readonly news: SomeStates | undefined,
  ) {}
}

const isInPlace = (fate: number, place: number) => fate === place;

export class Closing extends Step {
  /** Absent if all candidates stay where they are. */
  readonly fates?: readonly number[];

  constructor(
    rules: readonly TakenRule[],
    news: Step['news'],
    readonly inner: KnownSet,
    readonly after: KnownSet,
    fates: readonly number[],
  ) {
    super(rules, news);
    this.fates = fates.every(isInPlace) ? undefined : fates;
  }
}

/** The outcomes of some tests as a tree, which branches by the place of the next test that passes. */
interface Fork {
  readonly next: (Fork | undefined)[];
  opening: Opening | undefined;
}

const fork = (): Fork => ({ next: [], opening: undefined });

export class Opening extends Step {
  action: number = Action.enter;
  below: readonly number[] = NONE;
  /** Of the node itself. */
  fate: number = Fate.unmarked;
  /** Whether the run goes past the node's name, to test it, mark it or read inside it. */
  isExamined = false;
  /** The closing that was taken last, and the others by the threads that they found inside. */
  closing?: Closing = undefined;
  closings?: Map<KnownSet, Closing> = undefined;
  asked?: { readonly named: SomeStates; readonly tests: readonly number[]; readonly outcomes: Fork } =
    undefined;

  constructor(
    rules: readonly TakenRule[],
    news: Step['news'],
    readonly outer: KnownSet,
    readonly inner: KnownSet,
  ) {
    super(rules, news);
  }
}

/** Nodes that are not in the hedge have these columns, or that of `UNSEEN_TEXT`. */
const [UNSEEN_LEAF, UNSEEN_HOLDER] = [1, 2];
const unseenColumn = (kind: NodeKind) =>
  kind === NodeKind.text ? UNSEEN_TEXT : kind > NodeKind.element ? UNSEEN_LEAF : UNSEEN_HOLDER;
export const isUnseen = (code: number): boolean => code >> 1 <= UNSEEN_HOLDER;

/** A wide form can have millions of thread sets, most of them met once. Sizes are in words of memory, roughly. */
const [MOST_WORDS, STEP_WORDS] = [1 << 21, 100];
/** Once it has been full, steps hardly repeat, and to keep fewer spares the garbage collector. */
const THEN_WORDS = 1 << 16;

/** Small integers are the quickest keys. */
const MOST_KEY = (1 << 29) - 1;

function areEqual(some: readonly number[], others: readonly number[]): boolean {
  for (let place = 0; place < some.length; place++) if (some[place] !== others[place]) return false;
  return some.length === others.length;
}

export class StepCache {
  /** How often it has been full. */
  timesFull = 0;
  /** Around a document there is only the main thread. */
  readonly outside: KnownSet = {
    states: [],
    hasMain: true,
    waiting: 0,
    isIdle: false,
    openings: [],
    timesAsked: 0,
    number: 0,
  };
  private readonly letters: Letter[] = [UNSEEN, UNSEEN, UNSEEN];
  private readonly columns = new Map<Letter, number>();
  /** By a hash of their states. */
  private sets = new Map<number, KnownSet>();
  /** Room for the tests that a node passes. */
  private readonly passed: number[] = [];
  private first?: Opening;
  private words = 0;
  private readonly asked: Int32Array;

  /** An eager run decides a candidate at the event that makes it certain, however deep, and not when the nodes have closed. */
  constructor(
    readonly automaton: DownwardAutomaton,
    testCount: number,
    readonly isEager = false,
  ) {
    this.asked = new Int32Array(testCount);
  }

  /** Twice the column of a node, and one more if it counts as an element. */
  codeOf(letter: Letter, kind: NodeKind): number {
    let column = letter !== UNSEEN ? this.columns.get(letter) : unseenColumn(kind);
    if (column === undefined) this.columns.set(letter, (column = this.letters.push(letter) - 1));
    return 2 * column + Number(isElementOrArray(kind));
  }

  /** The opening of a document. */
  get start(): Opening {
    return (this.first ??= this.afterName(this.stepper(), this.outside, [this.automaton.initial]));
  }

  opening(outer: KnownSet, code: number): Opening {
    return outer.openings[code >> 1] ?? this.newOpening(outer, code >> 1);
  }

  private newOpening(outer: KnownSet, column: number): Opening {
    const stepper = this.stepper();
    const letter = this.letters[column];
    let opening;
    if (letter === UNSEEN || letter < NAMELESS) {
      const after = letter === UNSEEN ? outer : this.known(stepper.readAlone(outer, alone(letter)));
      opening = new Opening(stepper.rules, undefined, outer, after);
      opening.action = column < UNSEEN_HOLDER ? Action.passOver : Action.moveOn;
    } else {
      opening = this.afterName(stepper, outer, stepper.name(outer, letter));
    }
    if (outer.openings.length === 0) {
      // Once the cache has been full, most sets are met only once.
      if (this.timesFull > 0 && outer.timesAsked++ === 0) return opening;
      outer.openings = new Array<undefined>(this.letters.length);
      this.words += this.letters.length;
    }
    return (outer.openings[column] = opening);
  }

  /** What an opening comes to at a node. */
  tested(opening: Opening, tests: readonly NodeTest[], node: number): Opening {
    const { passed } = this;
    const { named, tests: asked, outcomes } = opening.asked as NonNullable<Opening['asked']>;
    let at = outcomes;
    let count = 0;
    for (let index = 0; index < asked.length; index++) {
      if (!tests[asked[index]](node)) continue;
      passed[count++] = asked[index];
      at = at.next[index] ??= fork();
    }
    if (at.opening) return at.opening;
    this.words += (count + 1) * asked.length;
    return (at.opening = this.afterTests(
      this.stepper(opening.rules),
      opening.outer,
      named,
      count > 0 ? passed.slice(0, count) : NONE,
    ));
  }

  closing(opening: Opening, inner: KnownSet): Closing {
    const last = opening.closing;
    if (last?.inner === inner) return last;
    if (last) opening.closings ??= new Map([[last.inner, last]]);
    let closing = opening.closings?.get(inner);
    if (!closing) {
      const stepper = this.stepper();
      const { outer, below } = opening;
      const { after, fates, news } =
        outer === this.outside
          ? { after: undefined, fates: stepper.conclude(inner), news: undefined }
          : stepper.close(outer, below, inner);
      closing = new Closing(stepper.rules, news, inner, after ? this.known(after) : outer, fates);
      opening.closings?.set(inner, closing);
    }
    return (opening.closing = closing);
  }

  private afterName(stepper: Stepper, outer: KnownSet, named: SomeStates): Opening {
    const tests = stepper.testsAmong(named);
    if (!tests) return this.afterTests(stepper, outer, named, NONE);
    const opening = new Opening(stepper.rules, undefined, outer, outer);
    opening.action = Action.test;
    opening.asked = { named, tests, outcomes: fork() };
    return opening;
  }

  private afterTests(
    stepper: Stepper,
    outer: KnownSet,
    named: SomeStates,
    passed: readonly number[],
  ): Opening {
    const { inner, below, fate } = stepper.open(outer, named, passed);
    const opening = new Opening(stepper.rules, stepper.certain(inner.states), outer, this.known(inner));
    opening.below = below;
    opening.fate = fate;
    opening.isExamined = !opening.inner.isIdle || fate !== Fate.unmarked || stepper.rules.some(this.isTest);
    const isSettled = fate < Fate.selected || (fate === Fate.selected && !this.isEager);
    if (opening.inner.isIdle && isSettled && outer !== this.outside) {
      const { after, fates } = this.closing(opening, opening.inner);
      if (after === outer && !fates) opening.action = Action.passOver;
    }
    return opening;
  }

  private readonly isTest = ({ from }: TakenRule) => this.automaton.flags[from] & Flag.testing;

  private known({ states, hasMain, waiting }: ThreadSet): KnownSet {
    let key = hasMain ? waiting : ~waiting;
    let isIdle = true;
    for (const state of states) {
      key = (Math.imul(key, 0x9e3779b1) + state) & MOST_KEY;
      isIdle &&= (this.automaton.flags[state] & Flag.projection) !== 0;
    }
    for (let set; (set = this.sets.get(key)); key++) {
      if (set.hasMain === hasMain && set.waiting === waiting && areEqual(set.states, states)) return set;
    }
    const set = { states, hasMain, waiting, isIdle, openings: NONE, timesAsked: 0, number: 0 };
    this.sets.set(key, set);
    return set;
  }

  /** For a step that is not known. What a run still holds stays true when all is forgotten, but leads nowhere. */
  private stepper(taken?: readonly TakenRule[]): Stepper {
    if ((this.words += STEP_WORDS) > (this.timesFull > 0 ? THEN_WORDS : MOST_WORDS)) {
      for (const set of this.sets.values()) set.openings = NONE;
      // A map that is cleared still leads the garbage collector to all that it holds later.
      this.sets = new Map();
      this.first = undefined;
      this.words = 0;
      this.timesFull++;
    }
    return new Stepper(this.automaton, this.asked, taken ? taken.slice() : NONE);
  }
}
