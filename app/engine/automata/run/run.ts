/**
 * The runner: answers a monadic query on a tree, by the threads of `threads.ts`, and jumps over the rest of a subhedge
 * when they are all in projection states ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 5.3).
 *
 * The records of a JSON file are documents of their own: the automaton starts afresh at each.
 */
import { IntList, rising } from '../../tree/int-list';
import { isElementOrArray } from '../../tree/labels';
import type { Tree, NodeTest } from '../../tree/tree';
import { UNSEEN, type Letter } from '../compile/alphabet';
import type { DownwardAutomaton } from '../theory/downward-automaton';
import { Threads, type RunObserver } from './threads';

/** In the hedges of textbooks, a tree need not start with a name, and a letter can stand alone. */
export const NAMELESS: Letter = -2;
export const alone = (letter: Letter): Letter => -3 - letter;

const WHOLE_TREE = Int32Array.of(0);
export const rootsOf = (tree: Tree): Int32Array => tree.json?.roots ?? WHOLE_TREE;

export class Run extends Threads {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  /** If the run is observed, the source bytes jumped over, less those of nodes whose text was tested. */
  bytesSkipped = 0;
  /** The next node in document order. */
  position = 1;

  private readonly letters: Int32Array;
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
    private readonly roots = rootsOf(tree),
  ) {
    super(automaton, tests.length, observer);
    this.letters = automaton.alphabet.lettersOf(tree.labels);
    this.startDocument();
  }

  /** Takes up to `steps` steps. Once the last document has ended, returns the answers in document order. */
  advance(steps: number): Int32Array | undefined {
    const { letters } = this;
    const { label, end } = this.tree;
    if (this.roots.length === 0) return this.finish();
    for (this.stepsLeft = steps; this.stepsLeft > 0; this.stepsLeft--) {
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
    // A JSON root may have been selected both for itself and for its document.
    return rising(this.selected.toArray());
  }
}
