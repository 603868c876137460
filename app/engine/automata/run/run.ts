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
import { Loop, type Marks } from './loop';
import { Numbering } from './numbering';
import { Action, type Closing, type KnownSet, type Opening, type StepCache } from './step-cache';
import { Threads } from './threads';

/** Hears of every step of a run. */
export interface Recorder {
  /** If the opening passes over the node, there is no closing. */
  opened(opening: Opening, node: number): void;
  /** The run has jumped over the rest of the node, from `unread` on. */
  closed?(closing: Closing, node: number, unread: number): void;
  /** With these, it is sure to hear only of each step's first times. The loop marks the nodes of the others, and counts all. */
  readonly marks?: Marks;
  counted?(step: Opening | Closing, times: number): void;
}

const [SLICE, FEW] = [1 << 16, 32];
const WHOLE_TREE = Int32Array.of(0);
const { SET, NODE, LIMIT, TOP, LOG, ANSWERS, TALLIES, MOST_TALLIES, FLAG_BITS } = Kernel;

const setAfter = ({ action, outer, inner }: Opening) => (action === Action.passOver ? outer : inner);

export class Run {
  /** The elements whose name the run looked at. */
  elementsRead = 0;
  readonly threads: Threads;

  /** By label, as `StepCache.codeOf` gives them. */
  private readonly codes: Int32Array;
  private readonly loop: Loop;
  private numbers: Numbering;
  private timesFull: number;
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
    const record = recorder?.marks ? Kernel.IS_TALLIED : recorder ? Kernel.IS_LOGGED : 0;
    this.loop = new Loop(tree, this.codes, record, recorder?.marks);
    this.numbers = new Numbering(cache.isEager, record);
    this.timesFull = cache.timesFull;
  }

  /**
   * Reads each of the `roots` as if it were all that a document holds. Yields how far it has come after each slice of
   * `steps` steps, and returns the answers in document order.
   */
  *slices(roots = this.tree.json?.roots ?? WHOLE_TREE, steps = SLICE): Generator<number, Int32Array> {
    const { loop } = this;
    const { selected } = this.threads;
    this.started = selected.length = 0;
    for (let left = steps; ; left = steps) {
      let words = loop.claim();
      try {
        for (; left > 0 && this.goesOn(words, roots); words = loop.claim()) left -= this.advance(words, left);
      } finally {
        this.collect();
      }
      // A JSON root may have been selected both for itself and for its document.
      if (!this.goesOn(words, roots)) return rising(selected.toArray());
      yield words[NODE] / this.tree.size;
    }
  }

  /** Between documents, turns to the next roots that follow one another. */
  private goesOn(words: Int32Array, roots: Int32Array): boolean {
    if (words[TOP] > this.loop.bottom || words[NODE] < words[LIMIT]) return true;
    if (this.started === roots.length) return false;
    const { end } = this.tree;
    let limit = (words[NODE] = roots[this.started]);
    while (this.started < roots.length && roots[this.started] === limit) limit = end[roots[this.started++]];
    words[LIMIT] = limit;
    words[SET] = this.numbers.of(this.cache.outside);
    return true;
  }

  /** Gives the loop the step that it lacks, and lets it go on. Returns how many steps that counts as. */
  private advance(words: Int32Array, most: number): number {
    const { cache, tree } = this;
    if (cache.timesFull > this.timesFull) this.renumber(words);
    const node = words[NODE];
    const set = this.numbers.at<KnownSet>(words[SET]);
    if (node >= words[LIMIT] || set.isIdle) {
      const opened = words[words[TOP]];
      const closing = cache.closing(this.numbers.at(opened), set);
      return this.take(words, most, ~(opened >> FLAG_BITS), closing, closing.after, true);
    }
    const code = this.codes[tree.label[node]];
    const named = set === cache.outside ? cache.start : cache.opening(set, code);
    if (!named.asked) return this.take(words, most, code, named, setAfter(named), true);
    const opening = cache.tested(named, this.tests, node);
    // A test may read all that is in the node, and the caller wants its pauses all the same.
    return tree.end[node] - node + this.take(words, most, code, opening, setAfter(opening), false);
  }

  private take(
    words: Int32Array,
    most: number,
    symbol: number,
    step: Opening | Closing,
    next: KnownSet,
    mayKeep: boolean,
  ): number {
    const taken = this.loop.take(most, symbol, this.numbers.of(step), this.numbers.of(next), mayKeep);
    const logEnd = LOG + words[Kernel.LOG_LENGTH];
    let answers = 0;
    for (let at = LOG; at < logEnd; at += 4) {
      if (answers < words[at + 3]) this.select(words, answers, (answers = words[at + 3]));
      this.tell(words[at], words[at + 1], words[at + 2]);
    }
    this.select(words, answers, words[Kernel.ANSWER_COUNT]);
    this.elementsRead += words[Kernel.ELEMENTS_READ];
    return taken;
  }

  private select(words: Int32Array, from: number, to: number): void {
    const { selected } = this.threads;
    if (to - from > FEW) selected.extend(to - from).set(words.subarray(ANSWERS + from, ANSWERS + to));
    else for (let at = from; at < to; at++) selected.push(words[ANSWERS + at]);
  }

  private tell(number: number, node: number, unread: number): void {
    const { threads, recorder } = this;
    const step = this.numbers.at<Opening & Closing>(number);
    if (number & Kernel.CLOSES) {
      if (number & Kernel.CONCERNS_CANDIDATES) threads.closed(step);
      recorder?.closed?.(step, node, unread);
    } else {
      recorder?.opened(step, node);
      if (number & Kernel.CONCERNS_CANDIDATES) threads.opened(step, node);
    }
    if (!(number & Kernel.IS_TALLIED)) recorder?.counted?.(step, 1);
  }

  /** Hands over the loop's marks and counts, before another run can have it. */
  private collect(): void {
    const { recorder, numbers } = this;
    if (!recorder?.marks) return;
    const tallies = this.loop.claim().subarray(TALLIES, TALLIES + Math.min(numbers.all.length, MOST_TALLIES));
    tallies.forEach((times, at) => times > 0 && recorder.counted?.(numbers.at(at << FLAG_BITS), times));
    tallies.fill(0);
    this.loop.collectMarks();
  }

  /** When the cache has forgotten its steps, lets go of all but the set and the openings of the open nodes. */
  private renumber(words: Int32Array): void {
    this.collect();
    this.loop.forget();
    const [old, numbers] = [
      this.numbers,
      (this.numbers = new Numbering(this.cache.isEager, this.loop.record)),
    ];
    words[SET] = numbers.of(old.at(words[SET]));
    for (let at = words[TOP]; at > this.loop.bottom; at -= 3) words[at] = numbers.of(old.at(words[at]));
    this.timesFull = this.cache.timesFull;
  }
}
