/** String values of nodes, decoded on demand. */
import { IntList } from './int-list';
import { NodeKind } from './labels';
import type { Tree } from './tree';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const SPACE = 0x20;
const SHORT_ASCII = 48;
const KEPT_SCRATCH = 1 << 20;

/** An array for each length of a short text. */
const CODES = Array.from({ length: SHORT_ASCII + 1 }, (_, length) => Array.from({ length }, () => 0));

let scratch = new Uint8Array(1024);

/** Whether a leaf holds nothing but white space. */
export function isBlank(tree: Tree, leaf: number): boolean {
  const start = tree.start[leaf];
  const bytes = start < 0 ? tree.rewritten : tree.source;
  for (let at = start < 0 ? ~start : start; at < tree.stop[leaf]; at++) if (bytes[at] > SPACE) return false;
  return true;
}

/** A call to the decoder costs as much as a few dozen characters do here, and most values are short ASCII. */
export function textOfBytes(bytes: Uint8Array, from: number, to: number): string {
  if (to - from > SHORT_ASCII) return decoder.decode(bytes.subarray(from, to));
  const codes = CODES[to - from];
  let all = 0;
  for (let at = from; at < to; at++) all |= codes[at - from] = bytes[at];
  return all < 0x80 ? String.fromCharCode(...codes) : decoder.decode(bytes.subarray(from, to));
}

/** The value of a leaf as it stands. */
export function textOfLeaf(tree: Tree, leaf: number): string {
  const start = tree.start[leaf];
  return textOfBytes(start < 0 ? tree.rewritten : tree.source, start < 0 ? ~start : start, tree.stop[leaf]);
}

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
  return textOfBytes(out, 0, length);
}

/** A string value as UTF-8. It lasts until the next one is asked for. */
export interface Span {
  readonly bytes: Uint8Array;
  readonly from: number;
  readonly to: number;
  /** Spans with the same number lie in the same bytes, so what was found in one holds for the other. */
  readonly stretch: number;
}

/**
 * The string values of one tree, as they stand or with white space normalised. The text of a stretch of
 * nodes is copied once, only as far as it is needed, and the value of each node in it is a part of the copy.
 * So nodes that are asked for in document order cost one pass in all, however deeply they nest.
 */
export class StringValues {
  private bytes = new Uint8Array(256);
  private length = 0;
  private stretch = 0;
  private first = 0;
  /** For each node from `first` on that has been passed, and for the next, where its text starts. */
  private readonly offsets = new IntList();
  /** Attributes, comments and instructions are no part of the text around them, and are read apart. */
  private apart?: StringValues;

  constructor(
    private readonly tree: Tree,
    private readonly normalized: boolean,
  ) {}

  /** With `atLeast`, it may stop early, but then gives more than that many bytes of the value's start. */
  of(node: number, atLeast = Infinity): Span {
    const { tree, offsets } = this;
    const kind = tree.kind(node);
    if (kind > NodeKind.element && kind !== NodeKind.text) {
      const apart = (this.apart ??= new StringValues(tree, this.normalized));
      apart.restart(node);
      apart.append(node);
      return apart.span(0, apart.length, -apart.stretch);
    }
    if (node < this.first || node >= this.first + offsets.length - 1) this.restart(node);
    const from = offsets.items[node - this.first];
    const last = tree.end[node] - this.first;
    // Normalising may take a space off each end.
    while (offsets.length <= last && this.length - from <= atLeast + 2) {
      const next = this.first + offsets.length - 1;
      if (tree.kind(next) === NodeKind.text) this.append(next);
      offsets.push(this.length);
    }
    return this.span(from, last < offsets.length ? offsets.items[last] : this.length, this.stretch);
  }

  private restart(node: number): void {
    this.stretch++;
    this.first = node;
    this.length = this.offsets.length = 0;
    this.offsets.push(0);
  }

  private append(leaf: number): void {
    const { tree, normalized } = this;
    const start = tree.start[leaf];
    const source = start < 0 ? tree.rewritten : tree.source;
    const [from, to] = [start < 0 ? ~start : start, tree.stop[leaf]];
    let { bytes, length } = this;
    if (length + to - from > bytes.length) {
      bytes = new Uint8Array(Math.max(length + to - from, 2 * bytes.length));
      bytes.set(this.bytes.subarray(0, length));
      this.bytes = bytes;
    }
    // Spaces come too irregularly to be predicted, so the loop does without a branch: it writes, and may not move on.
    let wasSpace = Number(length === 0 || bytes[length - 1] === SPACE);
    const least = normalized ? SPACE : -1;
    for (let at = from; at < to; at++) {
      const byte = source[at];
      const isSpace = (byte - least - 1) >>> 31;
      bytes[length] = byte + ((SPACE - byte) & -isSpace);
      length += 1 - (isSpace & wasSpace);
      wasSpace = isSpace;
    }
    this.length = length;
  }

  private span(from: number, to: number, stretch: number): Span {
    const { bytes, normalized } = this;
    if (normalized && from < to && bytes[from] === SPACE) from++;
    if (normalized && from < to && bytes[to - 1] === SPACE) to--;
    return { bytes, from, to, stretch };
  }
}
