/**
 * The runner: answers a monadic query on a tree with a deterministic downward automaton, jumping over the rest
 * of a subhedge in a projection state ("Complete Subhedge Projection for Stepwise Hedge Automata", Sections
 * 5.3 and 10.2).
 *
 * The *main* thread reads the hedge without x. Where it may read x, a copy does, and waits with that node as
 * its candidate until it is selected or rejected. Candidates in the same state share a thread. When a node
 * opens, each thread that is not in a projection state sends a thread into it, and those that reach the same
 * state are one. The run jumps when every thread of the open node is in a projection state. A thread that
 * becomes certain, however deep, decides the candidates that it reads for at once.
 *
 * The records of a JSON file are documents of their own: the automaton starts afresh at each.
 */
import type { NodeTest } from '../query/text/term-search';
import { grown, IntList } from '../tree/int-list';
import { isElementOrArray, NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { MARK, NONE_PASSED, UNSEEN, type Letter } from './alphabet';
import { Candidates, NO_GROUP, type Group } from './candidates';
import { DECIDED, Flag, type DownwardAutomaton, type Rule, type State } from './downward-automaton';
import {
  ACTS,
  JUMPS,
  MARK_BITS,
  SELECTS,
  shortcutsOf,
  UNCHANGED,
  UNKNOWN,
  type Shortcuts,
} from './shortcuts';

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

/** In the hedges of textbooks, a tree need not start with a name, and a letter can stand alone. */
export const NAMELESS: Letter = -2;
export const alone = (letter: Letter): Letter => -3 - letter;

/** The group of a thread whose candidates were decided from inside a child. */
const SETTLED: Group = -2;
const NO_THREAD = -1;
const WHOLE_TREE = Int32Array.of(0);

export class Run {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  /** If the run is observed, the source bytes jumped over, less those of nodes whose text was tested. */
  bytesSkipped = 0;
  /** The next node in document order. */
  position = 1;

  private readonly letters: Int32Array;
  /** Absent if the run is observed, as every rule and jump must then be seen. */
  private readonly shortcuts?: Shortcuts;
  /** In `hurry`: each node that it has opened another in, and the state there. */
  private readonly opened = new IntList();
  private readonly selected = new IntList();
  private readonly candidates = new Candidates();

  // Threads, as columns; those of the open node run from `base` to `top`.
  private state: Int32Array = new Int32Array(16);
  private group: Int32Array = new Int32Array(16);
  /** The thread that reads the open child for this one. */
  private below: Int32Array = new Int32Array(16);
  private base = 0;
  private top = 0;
  private main = 0;
  private node = 0;
  /** The `node`, `base` and `main` of each open ancestor. */
  private readonly stack = new IntList();

  private readonly asked: Int32Array;
  /** For each test, the last node at which it ran, and whether it passed. */
  private readonly testedAt: Int32Array;
  private readonly passed: Uint8Array;
  /** Nodes before this one lie in a node whose text was tested. */
  private testedUntil = 0;
  private stepsLeft = 0;

  /** How many of the `roots` have been started on. */
  private started = 0;
  /** The node that stands for the open document in tests and answers: 0, or its root. */
  private whole = 0;

  /** With `roots`, each of those nodes is read as if it were all that a document holds. */
  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly tree: Tree,
    private readonly tests: readonly NodeTest[],
    private readonly observer?: RunObserver,
    private readonly roots = tree.json?.roots ?? WHOLE_TREE,
  ) {
    this.letters = automaton.alphabet.lettersOf(tree.labels);
    if (!observer && this.letters.every((letter) => letter >= UNSEEN))
      this.shortcuts = shortcutsOf(automaton, this.letters);
    this.asked = new Int32Array(tests.length);
    this.testedAt = new Int32Array(tests.length).fill(-1);
    this.passed = new Uint8Array(tests.length);
    this.startDocument();
  }

  /** Takes up to `steps` steps. Once the last document has ended, returns the answers in document order. */
  advance(steps: number): Int32Array | undefined {
    const { letters, shortcuts } = this;
    const { label, end } = this.tree;
    if (this.roots.length === 0) return this.finish();
    for (this.stepsLeft = steps; this.stepsLeft > 0; this.stepsLeft--) {
      if (shortcuts && this.main === this.base && this.top === this.base + 1) this.hurry(shortcuts);
      else if (shortcuts) this.passUnchanged(shortcuts);
      const limit = end[this.node || this.whole];
      let child = this.position;
      if (child < limit && this.isIdle()) {
        this.skip(this.node, child, limit);
        child = limit;
      }
      while (child < limit && letters[label[child]] === UNSEEN) child++;
      if (child < limit) this.open(child);
      else if (this.node > 0) this.close();
      else if (!this.nextDocument()) return this.finish();
    }
    return undefined;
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

  /**
   * Goes on for as long as the main thread is alone, which is most of most runs. The nodes that it opens meanwhile are
   * kept on a stack of their own, and all else is in locals.
   */
  private hurry(shortcuts: Shortcuts): void {
    const { automaton, letters, roots, selected, opened } = this;
    const { label, end } = this.tree;
    const { kinds } = this.tree.labels;
    const { shift } = shortcuts;
    const { initial } = automaton;
    const mayRestart = this.node === 0 && !(automaton.flags[initial] & (Flag.testing | Flag.binding));
    let { position: child, stepsLeft, node } = this;
    let state = this.state[this.base];
    let limit = end[node || this.whole];
    let read = 0;
    let entry = 0;

    while (--stepsLeft > 0) {
      if (child >= limit || automaton.flags[state] & Flag.projection) {
        child = limit;
        if (opened.length > 0) {
          state = shortcuts.apply(opened.items[--opened.length], state);
          node = opened.items[--opened.length];
        } else if (mayRestart && this.started < roots.length) {
          child = this.whole = roots[this.started++];
          state = initial;
        } else break;
        limit = end[node || this.whole];
        continue;
      }
      const own = label[child];
      if (letters[own] === UNSEEN) {
        child++;
        continue;
      }
      if (kinds[own] <= NodeKind.element) read++;
      const cell = state * (1 << shift) + letters[own];
      entry = cell < shortcuts.entries.length ? shortcuts.entries[cell] : UNKNOWN;
      if (entry === UNKNOWN) entry = shortcuts.entry(state, letters[own]);
      if (entry === UNCHANGED) {
        child = end[child];
        continue;
      }
      if (entry & ACTS) {
        this.stepsLeft = stepsLeft;
        entry = shortcuts.entryAt(this.afterTests(entry >> MARK_BITS, child));
        stepsLeft = this.stepsLeft;
      }
      if (entry & SELECTS) selected.push(child);
      if (entry & JUMPS) {
        state = shortcuts.apply(state, entry >> MARK_BITS);
        child = end[child];
        continue;
      }
      opened.push(node);
      opened.push(state);
      state = entry >> MARK_BITS;
      node = child++;
      limit = end[node];
      if (entry & ACTS) break;
    }

    for (let at = 0; at < opened.length; at += 2) {
      this.state[this.base] = opened.items[at + 1];
      this.below[this.base] = this.top;
      this.descend(at + 2 < opened.length ? opened.items[at + 2] : node, this.top);
      this.push(state, NO_GROUP);
    }
    this.state[this.base] = state;
    if (opened.length > 0 && entry >= 0 && entry & ACTS) this.bind();
    opened.length = 0;
    this.position = child;
    this.stepsLeft = stepsLeft;
    this.elementsRead += read;
  }

  /** Passes the children that change none of the threads. */
  private passUnchanged(shortcuts: Shortcuts): void {
    const { letters, tree } = this;
    const limit = this.isIdle() ? 0 : tree.end[this.node || this.whole];
    for (let child = this.position; child < limit; this.position = child, this.stepsLeft--) {
      const letter = letters[tree.label[child]];
      if (letter === UNSEEN) {
        child++;
        continue;
      }
      for (let thread = this.base; thread < this.top; thread++)
        if (shortcuts.entry(this.state[thread], letter) !== UNCHANGED) return;
      if (isElementOrArray(tree.kind(child))) this.elementsRead++;
      child = tree.end[child];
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

  private startDocument(): boolean {
    if (this.started === this.roots.length) return false;
    this.whole = this.roots[this.started++];
    this.position = this.whole || 1;
    this.top = this.main = 0;
    this.push(this.afterTests(this.automaton.initial, this.whole), NO_GROUP);
    this.bind();
    return true;
  }

  private nextDocument(): boolean {
    for (let thread = 0; thread < this.top; thread++) {
      if (this.group[thread] >= 0) this.decideAll(this.group[thread], this.state[thread]);
    }
    return this.startDocument();
  }

  private levelAt(depth: number): number[] {
    return depth < this.depth
      ? [...this.stack.items.subarray(3 * depth, 3 * depth + 3)]
      : [this.node, this.base, this.main];
  }

  private isIdle(): boolean {
    const { flags } = this.automaton;
    for (let thread = this.base; thread < this.top; thread++) {
      if (!(flags[this.state[thread]] & Flag.projection)) return false;
    }
    return true;
  }

  private skip(parent: number, from: number, to: number): void {
    this.observer?.skip(parent, from, to);
    if (!this.observer || from < this.testedUntil) return;
    const { start, stop } = this.tree;
    while (from < to && start[from] < 0) from++;
    if (from < to) this.bytesSkipped += stop[parent || this.whole] - start[from];
  }

  private open(node: number): void {
    const { automaton, tree, base, top } = this;
    const letter = this.letters[tree.label[node]];
    if (letter < NAMELESS) return this.readAlone(alone(letter), node);
    if (isElementOrArray(tree.kind(node))) this.elementsRead++;
    let flags = 0;

    for (let thread = base; thread < top; thread++) {
      let inner = NO_THREAD;
      if (!(automaton.flags[this.state[thread]] & Flag.projection)) {
        const opened = automaton.open(this.state[thread]);
        this.observer?.rule('opening', this.state[thread], 0, opened, node);
        const state = letter === NAMELESS ? opened : this.afterTests(this.read(opened, letter, node), node);
        flags |= automaton.flags[state];
        for (inner = top; inner < this.top && this.state[inner] !== state;) inner++;
        if (inner === this.top) this.push(state, NO_GROUP);
      }
      this.below[thread] = inner;
    }

    this.descend(node, top);
    this.position = node + 1;
    if (flags & DECIDED) this.passUp();
    this.bind();
  }

  private readAlone(letter: Letter, node: number): void {
    for (let thread = this.base; thread < this.top; thread++)
      this.state[thread] = this.read(this.state[thread], letter, node);
    this.position = node + 1;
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
      if (testedAt[test] !== node) passed[test] = Number(this.tests[test](node));
      testedAt[test] = node;
      if (passed[test]) outcome = automaton.alphabet.withPassed(outcome, test);
    }
    // A test may have read all that is in the node, and the caller wants its pauses all the same.
    this.stepsLeft -= count * (this.tree.end[node] - node);
    this.testedUntil = Math.max(this.testedUntil, this.tree.end[node]);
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
    const candidate = this.node || this.whole;
    if (automaton.flags[state] & DECIDED) this.decide(candidate, state);
    else this.wait(state, this.candidates.single(candidate));
  }

  private close(): void {
    const { automaton, stack, state, group, below, base: innerBase, top: innerTop } = this;
    const closed = this.node;
    this.position = this.tree.end[closed];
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
    if (isAnswer) this.selected.push(candidate);
    this.observer?.decide?.(candidate, isAnswer);
  }

  private decideAll(group: Group, state: State): void {
    this.candidates.forEach(group, (candidate) => this.decide(candidate, state));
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

  private finish(): Int32Array {
    this.position = this.tree.size;
    const answers = this.selected.toArray();
    const rises = (node: number, index: number) => index === 0 || answers[index - 1] < node;
    // A JSON root may have been selected both for itself and for its document.
    return answers.every(rises) ? answers : answers.sort().filter(rises);
  }
}
