/**
 * The runner: answers a monadic query on a tree, by the threads of `threads.ts`, and jumps over the rest of a subhedge
 * when they are all in projection states ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 5.3).
 *
 * The records of a JSON file are documents of their own: the automaton starts afresh at each.
 */
import type { NodeTest } from '../query/text/term-search';
import { IntList } from '../tree/int-list';
import { isElementOrArray, NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { UNSEEN, type Letter } from './alphabet';
import { NO_GROUP } from './candidates';
import { Flag, type DownwardAutomaton } from './downward-automaton';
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
import { Threads, type RunObserver } from './threads';

/** In the hedges of textbooks, a tree need not start with a name, and a letter can stand alone. */
export const NAMELESS: Letter = -2;
export const alone = (letter: Letter): Letter => -3 - letter;

const WHOLE_TREE = Int32Array.of(0);

export class Run extends Threads {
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
  /** Nodes before this one lie in a node whose text was tested. */
  private testedUntil = 0;
  private stepsLeft = 0;

  /** How many of the `roots` have been started on. */
  private started = 0;
  /** The node that stands for the open document in tests and answers: 0, or its root. */
  private whole = 0;

  /** With `roots`, each of those nodes is read as if it were all that a document holds. */
  constructor(
    automaton: DownwardAutomaton,
    private readonly tree: Tree,
    private readonly tests: readonly NodeTest[],
    observer?: RunObserver,
    private readonly roots = tree.json?.roots ?? WHOLE_TREE,
  ) {
    super(automaton, tests.length, observer);
    this.letters = automaton.alphabet.lettersOf(tree.labels);
    if (!observer && this.letters.every((letter) => letter >= UNSEEN))
      this.shortcuts = shortcutsOf(automaton, this.letters);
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

  private startDocument(): boolean {
    if (this.started === this.roots.length) return false;
    this.whole = this.roots[this.started++];
    this.position = this.whole || 1;
    this.begin(this.whole);
    return true;
  }

  private nextDocument(): boolean {
    this.conclude();
    return this.startDocument();
  }

  private skip(parent: number, from: number, to: number): void {
    this.observer?.skip(parent, from, to);
    if (!this.observer || from < this.testedUntil) return;
    const { start, stop } = this.tree;
    while (from < to && start[from] < 0) from++;
    if (from < to) this.bytesSkipped += stop[parent || this.whole] - start[from];
  }

  private open(node: number): void {
    const letter = this.letters[this.tree.label[node]];
    this.position = node + 1;
    if (letter < NAMELESS) return this.readAlone(alone(letter), node);
    if (isElementOrArray(this.tree.kind(node))) this.elementsRead++;
    this.enter(node, letter === NAMELESS ? undefined : letter);
  }

  private close(): void {
    this.position = this.tree.end[this.node];
    this.leave();
  }

  protected passes(test: number, node: number): boolean {
    // A test may read all that is in the node, and the caller wants its pauses all the same.
    this.stepsLeft -= this.tree.end[node] - node;
    this.testedUntil = Math.max(this.testedUntil, this.tree.end[node]);
    return this.tests[test](node);
  }

  protected candidate(): number {
    return this.node || this.whole;
  }

  protected decided(candidate: number, isAnswer: boolean): void {
    if (isAnswer) this.selected.push(candidate);
  }

  private finish(): Int32Array {
    this.position = this.tree.size;
    const answers = this.selected.toArray();
    const rises = (node: number, index: number) => index === 0 || answers[index - 1] < node;
    // A JSON root may have been selected both for itself and for its document.
    return answers.every(rises) ? answers : answers.sort().filter(rises);
  }
}
