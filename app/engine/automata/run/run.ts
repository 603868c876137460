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
    // The answers of the last call are a view of the list.
    if (selected.length > 0) selected.items = new Int32Array(FEW);
    this.started = selected.length = 0;
    for (let left = steps; ; left = steps) {
      let words = loop.claim();
      try {
        for (; left > 0 && this.goesOn(words, roots); words = loop.claim()) left -= this.advance(words, left);
      } finally {
        this.collect();
      }
      // A JSON root may have been selected both for itself and for its document.
      if (!this.goesOn(words, roots)) return rising(selected.items.subarray(0, selected.length));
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
    if (this.cache.timesFull > this.timesFull) this.renumber(words);
    const { cache, tree, loop, numbers } = this;
    const node = words[NODE];
    const set = numbers.at<KnownSet>(words[SET]);
    if (node >= words[LIMIT] || set.isIdle) {
      const opened = words[words[TOP]];
      const closing = cache.closing(numbers.at(opened), set);
      loop.keep(~(opened >> FLAG_BITS), numbers.of(closing), numbers.of(closing.after));
      return this.take(words, most, 0, 0);
    }
    const code = this.codes[tree.label[node]];
    const named = set === cache.outside ? cache.start : cache.opening(set, code);
    const opening = named.asked ? cache.tested(named, this.tests, node) : named;
    const step = numbers.of(opening);
    const next = numbers.of(opening.action === Action.passOver ? set : opening.inner);
    if (!named.asked) loop.keep(code, step, next);
    // A test may read all that is in the node, and the caller wants its pauses all the same.
    return (named.asked ? tree.end[node] - node : 0) + this.take(words, most, step, next);
  }

  private take(words: Int32Array, most: number, opening: number, next: number): number {
    const taken = this.loop.take(most, opening, next);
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
    const { threads } = this;
    const recorder = number & Kernel.IS_REPEAT ? undefined : this.recorder;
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
