/**
 * The values of nodes that hold one short text. Such values come again and again, and one that was met lately is not
 * decoded again. The cells then share its string, which a `Map` hashes only once.
 */
import { remembered } from '../cached';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { nodeValue, textOfBytes } from '../tree/values';

const LONGEST = 40;
const [FEWEST_RECENT, MOST_RECENT] = [1 << 4, 1 << 12];
const SPACE = 0x20;

export class ShortValues {
  /** By a hash of its bytes: a value, and the range of the source that it came from. */
  private readonly texts: string[];
  private readonly ranges: Int32Array;

  constructor(private readonly tree: Tree) {
    const size = Math.min(MOST_RECENT, Math.max(FEWEST_RECENT, 1 << (30 - Math.clz32(tree.size | 2))));
    this.texts = new Array<string>(size).fill('');
    this.ranges = new Int32Array(2 * size);
  }

  /** As `nodeValue`, or nothing if the node is not of that kind. */
  of(node: number): string | undefined {
    const { tree, texts, ranges } = this;
    const { source, end } = tree;
    const leaf = end[node] - 1;
    const kind = tree.labels.kinds[tree.label[leaf]];
    if (leaf === node ? kind !== NodeKind.attribute : leaf !== node + 1 || kind !== NodeKind.text)
      return undefined;
    const from = tree.start[leaf];
    const to = tree.stop[leaf];
    if (from < 0 || to - from > LONGEST) return undefined;
    let hash = 0;
    let least = SPACE + 1;
    for (let at = from; at < to; at++) {
      hash = (Math.imul(hash, 31) + source[at]) | 0;
      least = Math.min(least, source[at]);
    }
    const slot = (hash ^ (hash >>> 11)) & (texts.length - 1);
    const shift = ranges[2 * slot] - from;
    if (ranges[2 * slot + 1] === to + shift) {
      let at = from;
      while (at < to && source[at] === source[at + shift]) at++;
      if (at === to) return texts[slot];
    }
    ranges[2 * slot] = from;
    ranges[2 * slot + 1] = to;
    return (texts[slot] = least > SPACE ? textOfBytes(source, from, to) : nodeValue(tree, node));
  }
}

export const shortValuesOf = remembered((tree: Tree) => new ShortValues(tree));
