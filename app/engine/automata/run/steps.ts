/**
 * The steps with which a deterministic downward automaton answers a monadic query ("Complete Subhedge Projection for
 * Stepwise Hedge Automata", Sections 9.1 and 10.2). Every run takes these steps: on a tree, on a stream and in the player.
 *
 * The *main* thread reads the hedge without x. Where it may read x, a copy does, and waits with that node as its
 * candidate until it is selected or rejected. Candidates in the same state share a thread. When a node opens, each
 * thread that is not in a projection state sends a thread into it, and those that reach the same state are one.
 *
 * For `/a[b]` on `⟨a ⟨b⟩ ⟨c⟩⟩`, the threads of the open node are:
 *
 *     ⟨a      main, and a copy that has read x and waits for a b
 *     ⟨b      one for the copy, which is now selecting; main has nothing to find, and stays outside
 *     ⟩       main alone, for a is selected. It is in a projection state, so the run jumps over c.
 */
import { MARK, NONE_PASSED, type Letter } from '../compile/alphabet';
import { DECIDED, Flag, type DownwardAutomaton, type Rule } from '../theory/downward-automaton';
import type { State } from '../theory/sha/sha';

/** The threads of one open node. The main thread, if there is one, comes first. The last `waiting` have candidates. */
export interface ThreadSet {
  readonly states: readonly State[];
  readonly hasMain: boolean;
  readonly waiting: number;
}

export interface TakenRule {
  readonly kind: Rule['kind'];
  readonly from: State;
  /** The letter, or the tree state. */
  readonly symbol: number;
  readonly to: State;
}

/** What becomes of candidates. From 0 on, it is the place of the waiting thread that has them afterwards. */
export const Fate = { selected: -1, rejected: -2, unmarked: -3 } as const;

/** For each thread of a set, a state or none. */
export type SomeStates = readonly (State | undefined)[];

/** In the hedges of textbooks, a tree need not start with a name, and a letter can stand alone. */
export const NAMELESS: Letter = -2;
export const alone = (letter: Letter): Letter => -3 - letter;

export const NO_THREAD = -1;

/** Takes the rules of one step, and writes them down. */
export class Stepper {
  constructor(
    private readonly automaton: DownwardAutomaton,
    /** Has room for all tests. */
    private readonly asked: Int32Array,
    readonly rules: TakenRule[],
  ) {}

  readAlone(threads: ThreadSet, letter: Letter): ThreadSet {
    return { ...threads, states: threads.states.map((state) => this.read(state, letter)) };
  }

  /** The first half of an opening: for each thread that goes into the node, its state after the name. */
  name({ states }: ThreadSet, letter: Letter): SomeStates {
    return states.map((from) => {
      if (this.has(from, Flag.projection)) return undefined;
      const to = this.automaton.open(from);
      this.rules.push({ kind: 'opening', from, symbol: 0, to });
      return letter === NAMELESS ? to : this.read(to, letter);
    });
  }

  /** The second half: the outcome of the text tests, and x. `below` has the thread that reads the node for each outside. */
  open(outer: ThreadSet, named: SomeStates, passed: readonly number[]) {
    const states: State[] = [];
    const below = named.map((state) => {
      if (state === undefined) return NO_THREAD;
      const tested = this.has(state, Flag.testing) ? this.read(state, this.outcome(state, passed)) : state;
      return placeIn(states, tested);
    });
    const hasMain = outer.hasMain && below[0] !== NO_THREAD;
    let fate: number = Fate.unmarked;
    if (hasMain && this.has(states[0], Flag.binding)) {
      const marked = this.read(states[0], MARK);
      fate = this.has(marked, DECIDED) ? this.verdict(marked) : 0;
      if (fate === 0) states.push(marked);
    }
    return { inner: { states, hasMain, waiting: Number(fate === 0) }, below, fate };
  }

  /** `fates` has one for each waiting thread of `outer`, and then of `inner`. */
  close(outer: ThreadSet, below: readonly number[], inner: ThreadSet) {
    const states: State[] = [];
    const fates: number[] = [];
    const firstWaiting = outer.states.length - outer.waiting;
    /** The threads that this very step has made certain. */
    let news: (State | undefined)[] | undefined;
    for (let thread = 0; thread < outer.states.length; thread++) {
      const before = outer.states[thread];
      const tree = below[thread] === NO_THREAD ? undefined : inner.states[below[thread]];
      const isCertain = tree !== undefined && passesUp(outer, thread) && this.has(tree, DECIDED);
      const state = tree === undefined ? before : isCertain ? tree : this.apply(before, tree);
      if (thread >= firstWaiting) {
        fates.push(this.fateOf(state, states, firstWaiting));
      } else {
        states.push(state);
        if (tree !== undefined && !isCertain && this.has(state, DECIDED)) (news ??= [])[thread] = state;
      }
    }
    // A candidate from inside the child goes on from where the main thread stood before that child.
    for (let thread = inner.states.length - inner.waiting; thread < inner.states.length; thread++)
      fates.push(this.fateOf(this.apply(outer.states[0], inner.states[thread]), states, firstWaiting));
    return { after: { states, hasMain: outer.hasMain, waiting: states.length - firstWaiting }, fates, news };
  }

  /** At the end of a document, the fates of all that still wait. */
  conclude(threads: ThreadSet): number[] {
    return waitingOf(threads, threads.states).map((state) => this.verdict(state));
  }

  /** The states whose verdict nothing can change, if there are any. */
  certain(states: readonly State[]): SomeStates | undefined {
    const isCertain = (state: State) => this.has(state, DECIDED);
    return states.some(isCertain) ? states.map((state) => (isCertain(state) ? state : undefined)) : undefined;
  }

  /** Of candidates that have come to a state. If they wait on, it is added to the `states`. */
  private fateOf(state: State, states: State[], firstWaiting: number): number {
    return this.has(state, DECIDED)
      ? this.verdict(state)
      : placeIn(states, state, firstWaiting) - firstWaiting;
  }

  private verdict(state: State): number {
    const isAnswer = this.has(state, DECIDED)
      ? this.has(state, Flag.selecting)
      : this.automaton.construction.isFinal(state);
    return isAnswer ? Fate.selected : Fate.rejected;
  }

  /** The tests that any of these states asks, if there are any. */
  testsAmong(states: SomeStates): readonly number[] | undefined {
    let tests: readonly number[] | undefined;
    for (const state of states) {
      if (state === undefined || !this.has(state, Flag.testing)) continue;
      const own = this.automaton.testsOf(state, this.asked);
      tests = tests ? [...new Set([...tests, ...own])] : own;
    }
    return tests;
  }

  private has(state: State, flag: number): boolean {
    return (this.automaton.flags[state] & flag) !== 0;
  }

  private outcome(state: State, passed: readonly number[]): Letter {
    const { automaton } = this;
    let outcome = NONE_PASSED;
    if (passed.length > 0)
      for (const test of automaton.testsOf(state, this.asked))
        if (passed.includes(test)) outcome = automaton.alphabet.withPassed(outcome, test);
    return outcome;
  }

  private read(from: State, symbol: Letter): State {
    const to = this.automaton.read(from, symbol);
    this.rules.push({ kind: 'letter', from, symbol, to });
    return to;
  }

  private apply(from: State, symbol: State): State {
    const to = this.automaton.apply(from, symbol);
    this.rules.push({ kind: 'apply', from, symbol, to });
    return to;
  }
}

/** A thread that is certain inside a node makes those that it reads for certain too, other than the main one. */
const passesUp = (outer: ThreadSet, thread: number) => thread > 0 || !outer.hasMain;

export const passedUp = (outer: ThreadSet, below: readonly number[], certain: SomeStates): SomeStates =>
  below.map((inner, thread) => (inner !== NO_THREAD && passesUp(outer, thread) ? certain[inner] : undefined));

/** Of something that each thread has, what the waiting ones have. */
export const waitingOf = <Item>({ waiting }: ThreadSet, items: readonly Item[]): Item[] =>
  items.slice(items.length - waiting);

function placeIn(states: State[], state: State, from = 0): number {
  const place = states.indexOf(state, from);
  return place < 0 ? states.push(state) - 1 : place;
}
