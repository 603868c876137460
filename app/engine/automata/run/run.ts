/**
 * The runner: answers a monadic query on a tree, and jumps over the rest of a subhedge when all its threads are in
 * projection states ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 5.3). The library, the command,
 * the app and its player all run this loop, and differ only in their recorder.
 *
 * The records of a JSON file are documents of their own: the automaton starts afresh at each.
 */
import { rising } from '../../tree/int-list';
import type { Tree, NodeTest } from '../../tree/tree';
import * as Kernel from './kernel/protocol';
import { Loop } from './loop';
import { Action, Closing, type KnownSet, type Opening, type StepCache } from './step-cache';
import { Fate } from './steps';
import { Threads } from './threads';

/** Hears of every node that the run looks at. */
export interface Recorder {
  /** If the opening passes over the node, there is no closing. */
  opened(opening: Opening, node: number): void;
  /** The run has jumped over the rest of the node, from `unread` on. */
  closed?(closing: Closing, node: number, unread: number): void;
}

const [SLICE, MOST_NUMBERS] = [1 << 16, 1 << 15];
const WHOLE_TREE = Int32Array.of(0);
const { SET, NODE, LIMIT, TOP, LOG, FLAG_BITS, CONCERNS_CANDIDATES } = Kernel;

export class Run {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  readonly threads: Threads;

  /** By label, as `StepCache.codeOf` gives them. */
  private readonly codes: Int32Array;
  private readonly loop: Loop;
  /** What the loop knows by number. No number is 0. */
  private numbered: (Opening | Closing | KnownSet | undefined)[] = [undefined];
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
    this.threads = new Threads(cache);
    this.loop = new Loop(this.codes);
  }

  /**
   * Reads each of the `roots` as if it were all that a document holds. Yields how far it has come after each slice of
   * `steps` steps, and returns the answers in document order.
   */
  *slices(roots = this.tree.json?.roots ?? WHOLE_TREE, steps = SLICE): Generator<number, Int32Array> {
    const { selected } = this.threads;
    this.started = selected.length = 0;
    while (!this.advance(roots, steps)) yield this.loop.claim()[NODE] / this.tree.size;
    // A JSON root may have been selected both for itself and for its document.
    return rising(selected.toArray());
  }

  /** Gives the loop each step that it lacks. True once the last document has ended. */
  private advance(roots: Int32Array, steps: number): boolean {
    const { cache, tree, loop } = this;
    for (let left = steps; ;) {
      const words = loop.claim();
      const top = words[TOP];
      if (top === loop.bottom && this.started === roots.length) return true;
      if (left <= 0) return false;
      if (this.numbered.length > MOST_NUMBERS) this.renumber(words);
      if (top === loop.bottom) {
        left -= this.begin(words, roots[this.started++]);
        continue;
      }
      const node = words[NODE];
      const set = this.at(words[SET]) as KnownSet;
      if (node < words[LIMIT] && !set.isIdle) {
        const code = this.codes[tree.label[node]];
        const named = cache.opening(set, code);
        const opening = named.asked ? cache.tested(named, this.tests, node) : named;
        left -= loop.take(
          tree,
          left,
          code,
          this.numberOf(opening),
          this.numberOfSet(opening.inner),
          !named.asked,
        );
        // A test may read all that is in the node, and the caller wants its pauses all the same.
        if (named.asked) left -= tree.end[node] - node;
      } else {
        const closing = cache.closing(this.at(words[top]) as Opening, set);
        left -= loop.take(
          tree,
          left,
          ~words[top],
          this.numberOf(closing),
          this.numberOfSet(closing.after),
          true,
        );
      }
      this.tell(words);
    }
  }

  /** Opens a document, and returns what that counts as in steps. */
  private begin(words: Int32Array, root: number): number {
    const { cache, tree } = this;
    const { start } = cache;
    const opening = start.asked ? cache.tested(start, this.tests, root) : start;
    this.recorder?.opened(opening, root);
    this.threads.opened(opening, root);
    const top = (words[TOP] += 3);
    words[top] = this.numberOf(opening);
    words[top + 1] = root;
    words[top + 2] = 0;
    words[SET] = this.numberOfSet(opening.inner);
    words[LIMIT] = tree.end[root];
    // The root of a JSON record stands for its document too, and is then read as the child of that.
    words[NODE] = Math.max(root, 1);
    return start.asked ? tree.end[root] - root : 1;
  }

  private tell(words: Int32Array): void {
    const { threads, recorder, numbered } = this;
    const answers = words[Kernel.ANSWER_COUNT];
    const logEnd = LOG + words[Kernel.LOG_LENGTH];
    this.elementsRead += words[Kernel.ELEMENTS_READ];
    if (answers > 0)
      threads.selected.extend(answers).set(words.subarray(Kernel.ANSWERS, Kernel.ANSWERS + answers));
    for (let at = LOG; at < logEnd; at += 3) {
      const number = words[at];
      const node = words[at + 1];
      const step = numbered[number >> FLAG_BITS];
      if (number & Kernel.CLOSES) {
        if (number & CONCERNS_CANDIDATES) threads.closed(step as Closing);
        recorder?.closed?.(step as Closing, node, words[at + 2]);
      } else {
        recorder?.opened(step as Opening, node);
        if (number & CONCERNS_CANDIDATES) threads.opened(step as Opening, node);
      }
    }
  }

  private at(number: number) {
    return this.numbered[number >> FLAG_BITS];
  }

  private numberOfSet(set: KnownSet): number {
    return this.at(set.number) === set ? set.number : this.number(set, set.isIdle ? Kernel.IS_IDLE : 0);
  }

  private numberOf(step: Opening | Closing): number {
    if (this.at(step.number) === step) return step.number;
    const { isEager } = this.cache;
    let flags = 0;
    if (step instanceof Closing) {
      flags = Kernel.CLOSES | (isEager || step.fates ? CONCERNS_CANDIDATES : 0);
    } else {
      if (step.action === Action.passOver) flags = Kernel.PASSES_OVER;
      if (step.action === Action.enter) flags = Kernel.ENTERS | (isEager ? CONCERNS_CANDIDATES : 0);
      if (step.fate >= Fate.selected) flags |= CONCERNS_CANDIDATES;
      if (step.fate === Fate.selected && !isEager && !this.recorder) flags |= Kernel.ONLY_SELECTS;
    }
    return this.number(step, this.recorder || flags & CONCERNS_CANDIDATES ? flags | Kernel.IS_LOGGED : flags);
  }

  private number(known: Opening | Closing | KnownSet, flags: number): number {
    return (known.number = ((this.numbered.push(known) - 1) << FLAG_BITS) | flags);
  }

  /** Lets go of all but the set and the openings of the open nodes. */
  private renumber(words: Int32Array): void {
    const old = this.numbered;
    this.numbered = [undefined];
    this.loop.forget();
    words[SET] = this.numberOfSet(old[words[SET] >> FLAG_BITS] as KnownSet);
    for (let at = words[TOP]; at > this.loop.bottom; at -= 3)
      words[at] = this.numberOf(old[words[at] >> FLAG_BITS] as Opening);
  }
}
