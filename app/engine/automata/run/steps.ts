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

export const NONE: never[] = [];

/** A wide form takes millions of steps, whose lists are short. To push on an empty list would make room for 17 items. */
function appended<Item>(list: Item[], item: Item): Item[] {
  if (list.length < 2) return list.length === 0 ? [item] : [list[0], item];
  list.push(item);
  return list;
}

/** Takes the rules of one step, and writes them down. */
export class Stepper {
  /** Those of the threads that the step leads to. */
  private states: State[] = NONE;

  constructor(
    private readonly automaton: DownwardAutomaton,
    /** Has room for all tests. */
    private readonly asked: Int32Array,
    public rules: TakenRule[],
  ) {}

  readAlone(threads: ThreadSet, letter: Letter): ThreadSet {
    return { ...threads, states: threads.states.map((state) => this.read(state, letter)) };
  }

  /** The first half of an opening: for each thread that goes into the node, its state after the name. */
  name({ states }: ThreadSet, letter: Letter): SomeStates {
    let named: (State | undefined)[] = NONE;
    for (const from of states) {
      let state;
      if (!this.has(from, Flag.projection)) {
        const to = this.took('opening', from, 0, this.automaton.open(from));
        state = letter === NAMELESS ? to : this.read(to, letter);
      }
      named = appended(named, state);
    }
    return named;
  }

  /** The second half: the outcome of the text tests, and x. `below` has the thread that reads the node for each outside. */
  open(outer: ThreadSet, named: SomeStates, passed: readonly number[]) {
    let below: number[] = NONE;
    for (let state of named) {
      if (state !== undefined && this.has(state, Flag.testing))
        state = this.read(state, this.outcome(state, passed));
      below = appended(below, state === undefined ? NO_THREAD : this.placeOf(state, 0));
    }
    const hasMain = outer.hasMain && below[0] !== NO_THREAD;
    let fate: number = Fate.unmarked;
    if (hasMain && this.has(this.states[0], Flag.binding))
      fate = this.fateOf(this.read(this.states[0], MARK), this.states.length);
    return { inner: { states: this.states, hasMain, waiting: Number(fate === 0) }, below, fate };
  }

  /** `fates` has one for each waiting thread of `outer`, and then of `inner`. */
  close(outer: ThreadSet, below: readonly number[], inner: ThreadSet) {
    let fates: number[] = NONE;
    const firstWaiting = outer.states.length - outer.waiting;
    /** The threads that this very step has made certain. */
    let news: (State | undefined)[] | undefined;
    for (let thread = 0; thread < outer.states.length; thread++) {
      const before = outer.states[thread];
      const tree = below[thread] === NO_THREAD ? undefined : inner.states[below[thread]];
      const isCertain = tree !== undefined && passesUp(outer, thread) && this.has(tree, DECIDED);
      const state = tree === undefined ? before : isCertain ? tree : this.apply(before, tree);
      if (thread >= firstWaiting) {
        fates = appended(fates, this.fateOf(state, firstWaiting));
      } else {
        this.states = appended(this.states, state);
        if (tree !== undefined && !isCertain && this.has(state, DECIDED)) (news ??= [])[thread] = state;
      }
    }
    // A candidate from inside the child goes on from where the main thread stood before that child.
    for (let thread = inner.states.length - inner.waiting; thread < inner.states.length; thread++)
      fates = appended(fates, this.fateOf(this.apply(outer.states[0], inner.states[thread]), firstWaiting));
    const { states } = this;
    return { after: { states, hasMain: outer.hasMain, waiting: states.length - firstWaiting }, fates, news };
  }

  /** At the end of a document, the fates of all that still wait. */
  conclude(threads: ThreadSet): number[] {
    return waitingOf(threads, threads.states).map((state) => this.verdict(state));
  }

  /** The states whose verdict nothing can change, if there are any. */
  certain(states: readonly State[]): SomeStates | undefined {
    let news: (State | undefined)[] | undefined;
    for (let thread = 0; thread < states.length; thread++)
      if (this.has(states[thread], DECIDED))
        (news ??= new Array<undefined>(states.length))[thread] = states[thread];
    return news;
  }

  /** Of candidates that have come to a state. */
  private fateOf(state: State, firstWaiting: number): number {
    return this.has(state, DECIDED) ? this.verdict(state) : this.placeOf(state, firstWaiting) - firstWaiting;
  }

  /** Of the thread in this state, from `from` on. It is added if there is none. */
  private placeOf(state: State, from: number): number {
    const place = this.states.indexOf(state, from);
    return place < 0 ? (this.states = appended(this.states, state)).length - 1 : place;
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
    return this.took('letter', from, symbol, this.automaton.read(from, symbol));
  }

  private apply(from: State, symbol: State): State {
    return this.took('apply', from, symbol, this.automaton.apply(from, symbol));
  }

  private took(kind: TakenRule['kind'], from: State, symbol: number, to: State): State {
    this.rules = appended(this.rules, { kind, from, symbol, to });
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
