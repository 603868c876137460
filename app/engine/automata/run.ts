/**
 * The runner: answers a monadic query on a tree with a deterministic downward automaton, jumping over the rest
 * of a subhedge in a projection state ("Complete Subhedge Projection for Stepwise Hedge Automata", Sections
 * 5.3 and 10.2).
 *
 * The *main* thread reads the hedge without x. Where it may read x, a copy does, and waits with that node as
 * its candidate until it is selected or rejected. Candidates in the same state share a thread. When a node
 * opens, each thread that is not in a projection state sends a thread into it, and those that reach the same
 * state are one. The run jumps when every thread of the open node is in a projection state.
 */
import type { NodeTest } from '../query/text/term-search';
import { grown, IntList } from '../tree/int-list';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { MARK, NONE_PASSED, UNSEEN, type Letter } from './alphabet';
import { Candidates, NO_GROUP, type Group } from './candidates';
import { Flag, type DownwardAutomaton, type Rule, type State } from './downward-automaton';

export interface RunObserver {
  /** A thread has taken a rule: on the way into `node`, or for an apply rule on the way back to it. */
  rule(kind: Rule['kind'], from: State, to: State, node: number): void;
  /** The run has jumped from the node `from` to the end of `parent`. */
  skip(parent: number, from: number): void;
}

const NO_THREAD = -1;

export class Run {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  /** The source bytes jumped over, less those of nodes whose text was tested. */
  bytesSkipped = 0;
  /** The next node in document order. */
  position = 1;

  private readonly letters: Int32Array;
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

  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly tree: Tree,
    private readonly tests: readonly NodeTest[],
    private readonly observer?: RunObserver,
  ) {
    this.letters = automaton.alphabet.lettersOf(tree.labels);
    this.asked = new Int32Array(tests.length);
    this.testedAt = new Int32Array(tests.length).fill(-1);
    this.passed = new Uint8Array(tests.length);
    this.push(this.afterTests(automaton.initial, 0), NO_GROUP);
    this.bind();
  }

  /** Takes up to `steps` steps. Once the document has ended, returns the answers in document order. */
  advance(steps: number): Int32Array | undefined {
    const { letters } = this;
    const { label, end } = this.tree;
    for (; steps > 0; steps--) {
      const limit = end[this.node];
      let child = this.position;
      if (child < limit && this.isIdle()) {
        this.skip(child, limit);
        child = limit;
      }
      while (child < limit && letters[label[child]] === UNSEEN) child++;
      if (child < limit) this.open(child);
      else if (this.node > 0) this.close();
      else return this.finish();
    }
    return undefined;
  }

  private isIdle(): boolean {
    const { flags } = this.automaton;
    for (let thread = this.base; thread < this.top; thread++) {
      if (!(flags[this.state[thread]] & Flag.projection)) return false;
    }
    return true;
  }

  private skip(from: number, to: number): void {
    this.observer?.skip(this.node, from);
    if (from < this.testedUntil) return;
    const { start, stop } = this.tree;
    while (from < to && start[from] < 0) from++;
    if (from < to) this.bytesSkipped += stop[this.node] - start[from];
  }

  private open(node: number): void {
    const { automaton, tree, base, top } = this;
    const letter = this.letters[tree.label[node]];
    if (tree.kind(node) === NodeKind.element) this.elementsRead++;

    for (let thread = base; thread < top; thread++) {
      let inner = NO_THREAD;
      if (!(automaton.flags[this.state[thread]] & Flag.projection)) {
        const opened = automaton.open(this.state[thread]);
        this.observer?.rule('opening', this.state[thread], opened, node);
        const state = this.afterTests(this.read(opened, letter, node), node);
        for (inner = top; inner < this.top && this.state[inner] !== state;) inner++;
        if (inner === this.top) this.push(state, NO_GROUP);
      }
      this.below[thread] = inner;
    }

    this.stack.push(this.node);
    this.stack.push(base);
    this.stack.push(this.main);
    this.node = node;
    this.base = top;
    this.position = node + 1;
    if (this.main !== NO_THREAD) this.main = this.below[this.main];
    this.bind();
  }

  /** Reads the outcome of the text tests, if the state asks any. */
  private afterTests(state: State, node: number): State {
    const { automaton, asked, testedAt, passed } = this;
    if (!(automaton.flags[state] & Flag.testing)) return state;

    let outcome = NONE_PASSED;
    const count = automaton.construction.testsOf(state, asked);
    for (let index = 0; index < count; index++) {
      const test = asked[index];
      if (testedAt[test] !== node) passed[test] = Number(this.tests[test](node));
      testedAt[test] = node;
      if (passed[test]) outcome = automaton.alphabet.withPassed(outcome, test);
    }
    this.testedUntil = Math.max(this.testedUntil, this.tree.end[node]);
    return this.read(state, outcome, node);
  }

  private read(state: State, letter: Letter, node: number): State {
    const target = this.automaton.read(state, letter);
    this.observer?.rule('letter', state, target, node);
    return target;
  }

  /** Makes the open node a candidate, if the main thread may read x. */
  private bind(): void {
    const { automaton, main } = this;
    if (main === NO_THREAD || !(automaton.flags[this.state[main]] & Flag.binding)) return;
    const state = this.read(this.state[main], MARK, this.node);
    if (automaton.flags[state] & Flag.selecting) this.selected.push(this.node);
    else this.wait(state, this.candidates.single(this.node));
  }

  private close(): void {
    const { automaton, stack, state, group, below, base: innerBase, top: innerTop } = this;
    this.position = this.tree.end[this.node];
    this.main = stack.items[--stack.length];
    this.base = stack.items[--stack.length];
    this.node = stack.items[--stack.length];

    // A candidate from inside the child goes on from where the main thread stood before that child.
    for (let thread = innerBase; thread < innerTop; thread++) {
      if (group[thread] !== NO_GROUP) state[thread] = this.applied(state[this.main], state[thread]);
    }
    for (let thread = this.base; thread < innerBase; thread++) {
      if (below[thread] !== NO_THREAD) state[thread] = this.applied(state[thread], state[below[thread]]);
    }

    // Threads with candidates come last, so they can be put back in place without moving the others.
    let thread = this.base;
    while (thread < innerBase && group[thread] === NO_GROUP) thread++;
    this.top = thread;
    for (; thread < innerTop; thread++) {
      if (group[thread] === NO_GROUP) continue;
      if (automaton.flags[state[thread]] & Flag.selecting)
        this.candidates.copyTo(group[thread], this.selected);
      else this.wait(state[thread], group[thread]);
    }
  }

  private applied(state: State, treeState: State): State {
    const target = this.automaton.apply(state, treeState);
    this.observer?.rule('apply', state, target, this.node);
    return target;
  }

  /** Keeps candidates in the open node, unless their state rejects them. */
  private wait(state: State, group: Group): void {
    if (this.automaton.flags[state] & Flag.rejecting) return;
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
    for (let thread = 0; thread < this.top; thread++) {
      const isAnswer =
        this.group[thread] !== NO_GROUP && this.automaton.construction.isFinal(this.state[thread]);
      if (isAnswer) this.candidates.copyTo(this.group[thread], this.selected);
    }
    this.position = this.tree.size;
    const answers = this.selected.toArray();
    return answers.every((node, index) => index === 0 || answers[index - 1] < node)
      ? answers
      : answers.sort();
  }
}
