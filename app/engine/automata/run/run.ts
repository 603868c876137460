/**
 * The runner: answers a monadic query on a tree, and jumps over the rest of a subhedge when all its threads are in
 * projection states ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 5.3). The library, the command,
 * the app and its player all run this loop, and differ only in their recorder.
 *
 * The records of a JSON file are documents of their own: the automaton starts afresh at each.
 */
import { grown, rising } from '../../tree/int-list';
import type { Tree, NodeTest } from '../../tree/tree';
import { Action, type Closing, type Opening, type StepCache } from './step-cache';
import { Threads } from './threads';

/** Hears of every node that the run looks at. */
export interface Recorder {
  /** Whether it wants each candidate decided as early as can be. */
  readonly isEager?: boolean;
  /** If the opening passes over the node, its jump and its closing are not told apart. */
  opened(opening: Opening, node: number): void;
  closed?(closing: Closing, node: number): void;
  /** The run has jumped from the node `from` to the end of `parent`. */
  jumped?(parent: number, from: number): void;
}

const SLICE = 1 << 14;
const WHOLE_TREE = Int32Array.of(0);

export class Run {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  readonly threads: Threads;

  /** By label, as `StepCache.codeOf` gives them. */
  private readonly codes: Int32Array;
  /** The open nodes, by depth. */
  private nodes: Int32Array = new Int32Array(32);
  /** The next node in document order, and the next of the roots. */
  private position = 0;
  private started = 0;

  constructor(
    private readonly cache: StepCache,
    private readonly tree: Tree,
    private readonly tests: readonly NodeTest[],
    private readonly recorder?: Recorder,
  ) {
    const { kinds } = tree.labels;
    this.codes = cache.automaton.alphabet
      .lettersOf(tree.labels)
      .map((letter, label) => cache.codeOf(letter, kinds[label]));
    this.threads = new Threads(cache, recorder?.isEager ?? false);
  }

  /**
   * Reads each of the `roots` as if it were all that a document holds. Yields how far it has come after each slice of
   * `steps` steps, and returns the answers in document order.
   */
  *slices(roots = this.tree.json?.roots ?? WHOLE_TREE, steps = SLICE): Generator<number, Int32Array> {
    const { selected } = this.threads;
    this.started = selected.length = 0;
    while (!this.advance(roots, steps)) yield this.position / this.tree.size;
    // A JSON root may have been selected both for itself and for its document.
    return rising(selected.toArray());
  }

  /** The hot loop, with its state in locals. True once the last document has ended. */
  private advance(roots: Int32Array, steps: number): boolean {
    const { cache, threads, codes, recorder } = this;
    const { label, end } = this.tree;
    let { nodes, position: child, elementsRead } = this;
    let limit = threads.depth > 0 ? end[nodes[threads.depth]] : 0;

    for (let stepsLeft = steps; stepsLeft > 0; stepsLeft--) {
      const { set, depth } = threads;
      if (set.isIdle && child < limit) {
        recorder?.jumped?.(nodes[depth], child);
        child = limit;
      }
      let opening: Opening | undefined;
      while (child < limit) {
        const code = codes[label[child]];
        elementsRead += code & 1;
        opening = set.openings[code >> 1] ?? cache.opening(set, code >> 1);
        if (opening.action !== Action.passOver) break;
        recorder?.opened(opening, child);
        child = end[child];
      }

      if (child >= limit && depth > 0) {
        const closing = threads.leave();
        recorder?.closed?.(closing, nodes[depth]);
        limit = depth > 1 ? end[nodes[depth - 1]] : 0;
        continue;
      }
      if (opening === undefined) {
        if (this.started === roots.length) break;
        child = roots[this.started++];
        opening = cache.start;
      }
      if (opening.action === Action.test) {
        opening = cache.tested(opening, this.tests, child);
        // A test may read all that is in the node, and the caller wants its pauses all the same.
        stepsLeft -= end[child] - child;
      }
      recorder?.opened(opening, child);
      if (opening.action === Action.enter) {
        if (depth + 1 === nodes.length) nodes = this.nodes = grown(nodes, depth + 2);
        nodes[depth + 1] = child;
        threads.enter(opening, child);
        limit = end[child];
        // The root of a JSON record stands for its document too, and is then read as the child of that.
        if (depth > 0 || child === 0) child++;
      } else if (opening.action === Action.passOver) {
        child = end[child];
      } else {
        threads.set = opening.inner;
        child++;
      }
    }

    this.position = child;
    this.elementsRead = elementsRead;
    return threads.depth === 0 && this.started === roots.length;
  }
}
