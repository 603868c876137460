/** Which nodes of one tree a run has read, a bit for each. The figures and the maps on screen are counted from it. */
import { isElementOrArray } from '../tree/labels';
import type { Tree } from '../tree/tree';

function ones(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The bits of a word that stand for the nodes `from ≤ n < to`. The range must meet the word. */
const maskOf = (word: number, from: number, to: number) =>
  (from > 32 * word ? -1 << from : -1) & (to < 32 * word + 32 ? ~(-1 << to) : -1);

export class Coverage {
  /** The engine looked at the name. */
  private readonly named: Int32Array;
  /** It went past the name, to test the node, mark it or read inside it. */
  private readonly examined: Int32Array;
  /** A text test or an aggregate read it. */
  private readonly scanned: Int32Array;
  /** The range that was scanned last. Tests on nodes that nest would mark the same range again and again. */
  private from = 0;
  private to = 0;

  constructor(readonly tree: Tree) {
    [this.named, this.examined, this.scanned] = [0, 1, 2].map(() => new Int32Array((tree.size + 31) >> 5));
  }

  look(node: number, isExamined: boolean): void {
    this.named[node >> 5] |= 1 << node;
    if (isExamined) this.examined[node >> 5] |= 1 << node;
  }

  scan(from: number, to: number): void {
    if (from >= to || (from >= this.from && to <= this.to)) return;
    this.from = from;
    this.to = to;
    for (let word = from >> 5; word <= (to - 1) >> 5; word++) this.scanned[word] |= maskOf(word, from, to);
  }

  /** Whether more than its name was read of any node in the range. */
  examinedAny(from: number, to: number): boolean {
    for (let word = from >> 5; word <= (to - 1) >> 5; word++)
      if ((this.examined[word] | this.scanned[word]) & maskOf(word, from, to)) return true;
    return false;
  }

  nodesRead(from = 0, to = this.tree.size): number {
    const { named, scanned } = this;
    let count = 0;
    for (let word = from >> 5; from < to && word <= (to - 1) >> 5; word++)
      count += ones((named[word] | scanned[word]) & maskOf(word, from, to));
    return count;
  }

  /** The elements that only a text test or an aggregate has read. */
  get elementsScanned(): number {
    const { named, scanned } = this;
    const { label, labels } = this.tree;
    const counts = Uint8Array.from(labels.kinds, (kind) => Number(isElementOrArray(kind)));
    let count = 0;
    for (let word = 0; word < scanned.length; word++) {
      for (let bits = scanned[word] & ~named[word]; bits !== 0; bits &= bits - 1)
        count += counts[label[32 * word + 31 - Math.clz32(bits & -bits)]];
    }
    return count;
  }
}
