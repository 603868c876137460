/** String values of nodes, decoded on demand. */
import { NodeKind } from './labels';
import type { Tree } from './tree';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const SPACE = 0x20;
const KEPT_SCRATCH = 1 << 20;

let scratch = new Uint8Array(1024);

/**
 * A node's XPath string value, with white space normalised as by `normalize-space()`.
 * With `atLeast`, it may stop early, but then returns more than that many UTF-16 units of the value's start.
 */
export function nodeValue(tree: Tree, node: number, atLeast = Infinity): string {
  const { label, start, stop, labels } = tree;
  // A UTF-16 unit takes at most three bytes; the slack lets the cut fall between two characters.
  const enough = 3 * (atLeast + 2);
  const end = tree.end[node];
  const isLeaf = tree.kind(node) > NodeKind.element;
  let out = scratch;
  let length = 0;
  let spaceIsDue = false;

  // One pass over bytes, since every text test on every node comes through here.
  gather: for (let leaf = node; leaf < end; leaf++) {
    if (!isLeaf && labels.kinds[label[leaf]] !== NodeKind.text) continue;
    const bytes = start[leaf] < 0 ? tree.rewritten : tree.source;
    const from = start[leaf] < 0 ? ~start[leaf] : start[leaf];
    const to = stop[leaf];
    const needed = Math.min(length + to - from, enough) + 8;
    if (needed > out.length) {
      const larger = new Uint8Array(Math.max(needed, 2 * out.length));
      larger.set(out.subarray(0, length));
      out = larger;
    }
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) {
        spaceIsDue = length > 0;
        continue;
      }
      if (length >= enough && (byte & 0xc0) !== 0x80) break gather;
      if (spaceIsDue) out[length++] = SPACE;
      spaceIsDue = false;
      out[length++] = byte;
    }
  }
  if (out.length <= KEPT_SCRATCH) scratch = out;
  return decoder.decode(out.subarray(0, length));
}
