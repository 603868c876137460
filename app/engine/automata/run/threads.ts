/**
 * The threads with which a deterministic downward automaton answers a monadic query ("Complete Subhedge Projection for
 * Stepwise Hedge Automata", Sections 9.1 and 10.2). They are told when a node opens and closes, by a tree or by a stream.
 *
 * The *main* thread reads the hedge without x. Where it may read x, a copy does, and waits with that node as
 * its candidate until it is selected or rejected. Candidates in the same state share a thread. When a node
 * opens, each thread that is not in a projection state sends a thread into it, and those that reach the same
 * state are one. The run jumps when every thread of the open node is in a projection state. A thread that
 * becomes certain, however deep, decides the candidates that it reads for at once.
 */
import { grown, IntList } from '../../tree/int-list';
import { MARK, NONE_PASSED, type Letter } from '../compile/alphabet';
import { Candidates, NO_GROUP, type Group } from './candidates';
import { DECIDED, Flag, type DownwardAutomaton, type Rule } from '../theory/downward-automaton';
import type { State } from '../theory/sha/sha';

export interface RunObserver {
  /** A thread has taken a rule, in the event at `node`: its opening, one of its letters, or its closing. */
  rule(kind: Rule['kind'], from: State, symbol: number, to: State, node: number): void;
  /** The run has jumped from the node `from` to `to`, the end of `parent`. */
  skip(parent: number, from: number, to: number): void;
  decide?(candidate: number, isAnswer: boolean): void;
}

export interface Thread {
  readonly state: State;
  /** An inherited thread reads for candidates that wait further out. */
  readonly role: 'main' | 'inherited' | 'candidate';
}

/** The group of a thread whose candidates were decided from inside a child. */
const SETTLED: Group = -2;
const NO_THREAD = -1;

export abstract class Threads {
  private readonly candidates = new Candidates();

  // Threads, as columns; those of the open node run from `base` to `top`.
  protected state: Int32Array = new Int32Array(16);
  private group: Int32Array = new Int32Array(16);
  /** The thread that reads the open child for this one. */
  private below: Int32Array = new Int32Array(16);
  protected base = 0;
  protected top = 0;
  private main = 0;
  protected node = 0;
  /** The `node`, `base` and `main` of each open ancestor. */
  private readonly stack = new IntList();

  protected readonly asked: Int32Array;
  /** For each test, the last node at which it ran, and whether it passed. */
  private readonly testedAt: Int32Array;
  private readonly passed: Uint8Array;
  constructor(
    protected readonly automaton: DownwardAutomaton,
    testCount: number,
    protected readonly observer?: RunObserver,
  ) {
    this.asked = new Int32Array(testCount);
    this.testedAt = new Int32Array(testCount).fill(-1);
    this.passed = new Uint8Array(testCount);
  }

  /** The number of open nodes, the document not counted. */
  get depth(): number {
    return this.stack.length / 3;
  }

  nodeAt(depth: number): number {
    return this.levelAt(depth)[0];
  }

  threadsAt(depth: number): Thread[] {
    const [, base, main] = this.levelAt(depth);
    const threads: Thread[] = [];
    for (let thread = base; thread < (depth < this.depth ? this.levelAt(depth + 1)[1] : this.top); thread++) {
      const role = thread === main ? 'main' : this.group[thread] === NO_GROUP ? 'inherited' : 'candidate';
      if (this.group[thread] !== SETTLED) threads.push({ state: this.state[thread], role });
    }
    return threads;
  }

  protected abstract passes(test: number, node: number): boolean;
  /** What is to stand for the open node while it waits. */
  protected abstract candidate(): number;
  protected abstract decided(candidate: number, isAnswer: boolean): void;

  /** Starts on a document, which tests know as this node. */
  protected begin(document: number): void {
    this.top = this.main = 0;
    this.push(this.afterTests(this.automaton.initial, document), NO_GROUP);
    this.bind();
  }

  /** At the end of a document, decides all that still waits. */
  protected conclude(): void {
    for (let thread = 0; thread < this.top; thread++) {
      if (this.group[thread] >= 0) this.decideAll(this.group[thread], this.state[thread]);
    }
  }

  /** The threads of the node start at `base`. */
  private descend(node: number, base: number): void {
    this.stack.push(this.node);
    this.stack.push(this.base);
    this.stack.push(this.main);
    this.node = node;
    this.base = base;
    if (this.main !== NO_THREAD) this.main = this.below[this.main];
  }

  private levelAt(depth: number): number[] {
    return depth < this.depth
      ? [...this.stack.items.subarray(3 * depth, 3 * depth + 3)]
      : [this.node, this.base, this.main];
  }

  protected isIdle(): boolean {
    const { flags } = this.automaton;
    for (let thread = this.base; thread < this.top; thread++) {
      if (!(flags[this.state[thread]] & Flag.projection)) return false;
    }
    return true;
  }

  /** Opens a child, and reads its name if it has one. */
  protected enter(node: number, letter: Letter | undefined): void {
    const { automaton, base, top } = this;
    let flags = 0;

    for (let thread = base; thread < top; thread++) {
      let inner = NO_THREAD;
      if (!(automaton.flags[this.state[thread]] & Flag.projection)) {
        const opened = automaton.open(this.state[thread]);
        this.observer?.rule('opening', this.state[thread], 0, opened, node);
        const state = letter === undefined ? opened : this.afterTests(this.read(opened, letter, node), node);
        flags |= automaton.flags[state];
        for (inner = top; inner < this.top && this.state[inner] !== state;) inner++;
        if (inner === this.top) this.push(state, NO_GROUP);
      }
      this.below[thread] = inner;
    }

    this.descend(node, top);
    if (flags & DECIDED) this.passUp();
    this.bind();
  }

  protected readAlone(letter: Letter, node: number): void {
    for (let thread = this.base; thread < this.top; thread++)
      this.state[thread] = this.read(this.state[thread], letter, node);
  }

  /** Reads the outcome of the text tests, if the state asks any. */
  private afterTests(state: State, node: number): State {
    const { automaton, testedAt, passed } = this;
    if (!(automaton.flags[state] & Flag.testing)) return state;

    let outcome = NONE_PASSED;
    const asked = automaton.testsOf(state, this.asked);
    const count = asked.length;
    for (let index = 0; index < count; index++) {
      const test = asked[index];
      if (testedAt[test] !== node) passed[test] = Number(this.passes(test, node));
      testedAt[test] = node;
      if (passed[test]) outcome = automaton.alphabet.withPassed(outcome, test);
    }
    return this.read(state, outcome, node);
  }

  private read(state: State, letter: Letter, node: number): State {
    const target = this.automaton.read(state, letter);
    this.observer?.rule('letter', state, letter, target, node);
    return target;
  }

  /** Makes the open node a candidate, if the main thread may read x. */
  private bind(): void {
    const { automaton, main } = this;
    if (main === NO_THREAD || !(automaton.flags[this.state[main]] & Flag.binding)) return;
    const state = this.read(this.state[main], MARK, this.node);
    const candidate = this.candidate();
    if (automaton.flags[state] & DECIDED) this.decide(candidate, state);
    else this.wait(state, this.candidates.single(candidate));
  }

  protected leave(): void {
    const { automaton, stack, state, group, below, base: innerBase, top: innerTop } = this;
    const closed = this.node;
    this.main = stack.items[--stack.length];
    this.base = stack.items[--stack.length];
    this.node = stack.items[--stack.length];

    // A candidate from inside the child goes on from where the main thread stood before that child.
    for (let thread = innerBase; thread < innerTop; thread++) {
      if (group[thread] >= 0) state[thread] = this.applied(state[this.main], state[thread], closed);
    }
    let flags = 0;
    for (let thread = this.base; thread < innerBase; thread++) {
      if (below[thread] === NO_THREAD) continue;
      state[thread] = this.applied(state[thread], state[below[thread]], closed);
      flags |= automaton.flags[state[thread]];
    }

    // Threads with candidates come last, so they can be put back in place without moving the others.
    let thread = this.base;
    while (thread < innerBase && group[thread] === NO_GROUP) thread++;
    this.top = thread;
    for (; thread < innerTop; thread++) {
      if (group[thread] < 0) continue;
      if (automaton.flags[state[thread]] & DECIDED) this.decideAll(group[thread], state[thread]);
      else this.wait(state[thread], group[thread]);
    }
    if (flags & DECIDED) this.passUp();
  }

  private applied(state: State, treeState: State, node: number): State {
    const target = this.automaton.apply(state, treeState);
    this.observer?.rule('apply', state, treeState, target, node);
    return target;
  }

  /** Hands each certain state of the open node up to the threads that it reads for, other than the main ones. */
  private passUp(): void {
    const { stack, state, group, below } = this;
    let hasChanged = true;
    for (let level = stack.length, end = this.base; level > 0 && hasChanged; level -= 3) {
      const [base, main] = [stack.items[level - 2], stack.items[level - 1]];
      hasChanged = false;
      for (let thread = base; thread < end; thread++) {
        if (
          thread === main ||
          below[thread] === NO_THREAD ||
          !(this.automaton.flags[state[below[thread]]] & DECIDED)
        )
          continue;
        hasChanged = true;
        state[thread] = state[below[thread]];
        below[thread] = NO_THREAD;
        if (group[thread] < 0) continue;
        this.decideAll(group[thread], state[thread]);
        group[thread] = SETTLED;
      }
      end = base;
    }
  }

  private decide(candidate: number, state: State): void {
    const { flags, construction } = this.automaton;
    const isAnswer =
      flags[state] & DECIDED ? (flags[state] & Flag.selecting) !== 0 : construction.isFinal(state);
    this.decided(candidate, isAnswer);
    this.observer?.decide?.(candidate, isAnswer);
  }

  private decideAll(group: Group, state: State): void {
    this.candidates.drain(group, (candidate) => this.decide(candidate, state));
  }

  /** Keeps candidates in the open node, with any that wait in the same state. */
  private wait(state: State, group: Group): void {
    for (let thread = this.top - 1; thread >= this.base && this.group[thread] !== NO_GROUP; thread--) {
      if (this.state[thread] === state) return this.candidates.join(this.group[thread], group);
    }
    this.push(state, group);
  }

  private push(state: State, group: Group): void {
    if (this.top === this.state.length) {
      this.state = grown(this.state, this.top + 1);
      this.group = grown(this.group, this.top + 1);
      this.below = grown(this.below, this.top + 1);
    }
    this.state[this.top] = state;
    this.group[this.top++] = group;
  }
}
