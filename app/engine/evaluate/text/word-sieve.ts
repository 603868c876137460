/**
 * Rules out the leaves that cannot hold a word, without decoding them. A long stretch of the source goes through a SIMD
 * kernel, and a single leaf through a shift-and matcher. Both may let through a leaf that lacks the word.
 */
import { instantiate } from '../../kernels';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import base64 from './kernel/sieve.as.ts?kernel';
import { foldCase, foldLetters } from '../../query/text/words';

interface SieveKernel extends Record<'BLOCK_BYTES' | 'block' | 'word', { readonly value: number }> {
  readonly memory: WebAssembly.Memory;
  find(from: number, to: number, length: number): number;
}

/** The matcher has a bit for each. */
const MOST_LETTERS = 30;
/** For less, a call of the kernel costs more than it saves. */
const LEAST_SIEVED = 200;

function start() {
  const { memory, block, word, BLOCK_BYTES, find } = instantiate(base64) as SieveKernel;
  const view = (address: number, length: number) => new Uint8Array(memory.buffer, address, length);
  return { block: view(block.value, BLOCK_BYTES.value), word: view(word.value, MOST_LETTERS), find };
}

let kernel: ReturnType<typeof start> | undefined;

const unitsOf = (folded: string) => [...foldCase(folded)].map((letter) => letter.codePointAt(0) as number);

export class WordSieve {
  private readonly letters: number[];
  /** For a character, a mask for each letter that it folds to, of the places where the word has that letter. */
  private readonly narrow = new Int32Array(0x80);
  private readonly wide = new Map<number, number[]>();
  /** The stretch of the source that the kernel has, and how far the one in use may go. */
  private blockFrom = 0;
  private blockTo = 0;
  private limit = 0;

  /** The word is folded. */
  constructor(
    private readonly tree: Tree,
    word: string,
  ) {
    this.letters = unitsOf(word).slice(0, MOST_LETTERS);
    this.letters.forEach((letter, place) => {
      if (letter < 0x80) this.narrow[letter] |= 1 << place;
      if (letter >= 0x61 && letter <= 0x7a) this.narrow[letter - 0x20] |= 1 << place;
    });
  }

  /** Says that `next` will be asked about what lies in this node, and no other sieve meanwhile. */
  enter(node: number): void {
    const { start, stop } = this.tree;
    this.blockFrom = this.blockTo = 0;
    this.limit = start[node] >= 0 && stop[node] - start[node] >= LEAST_SIEVED ? stop[node] : 0;
  }

  /** The first text or attribute in `from ≤ n < to` that may hold the word; otherwise `to`. */
  next(from: number, to: number): number {
    const { label, end, start, stop, labels, rewritten, graph } = this.tree;
    const isAllInSource = rewritten.length === 0 && !graph;
    // The word starts nowhere in `clearFrom ≤ offset < clearTo`.
    let clearFrom = 0;
    let clearTo = 0;
    for (let node = from; node < to; node++) {
      if (stop[node] <= clearTo && start[node] >= clearFrom) {
        if (isAllInSource) node = end[node] - 1;
        continue;
      }
      const kind = labels.kinds[label[node]];
      if (kind !== NodeKind.text && kind !== NodeKind.attribute) continue;
      if (start[node] >= 0 && stop[node] <= this.limit) {
        clearFrom = start[node];
        clearTo = this.firstSuspect(clearFrom);
        if (stop[node] <= clearTo) continue;
      }
      if (this.mayBeIn(node)) return node;
    }
    return to;
  }

  private firstSuspect(from: number): number {
    const { block, word, find } = (kernel ??= start());
    const { length } = this.letters;
    if (from < this.blockFrom || from >= this.blockTo) {
      [this.blockFrom, this.blockTo] = [from, Math.min(this.limit, from + block.length)];
      block.set(this.tree.source.subarray(from, this.blockTo));
      word.set(this.letters);
    }
    // A word that the block cuts is in a leaf that ends past the block.
    return this.blockFrom + find(from - this.blockFrom, this.blockTo - this.blockFrom, length);
  }

  private mayBeIn(leaf: number): boolean {
    const { tree, narrow } = this;
    const start = tree.start[leaf];
    const bytes = start < 0 ? tree.rewritten : tree.source;
    const whole = 1 << (this.letters.length - 1);
    let matched = 0;
    for (let at = start < 0 ? ~start : start, stop = tree.stop[leaf]; at < stop;) {
      let code = bytes[at++];
      if (code < 0x80) {
        if ((matched = ((matched << 1) | 1) & narrow[code]) & whole) return true;
        continue;
      }
      const following = Math.clz32(~code << 24) - 1;
      code &= 0x3f >> following;
      for (const last = at + following; at < last;) code = (code << 6) | (bytes[at++] & 0x3f);
      for (const mask of this.wide.get(code) ?? this.learn(code))
        if ((matched = ((matched << 1) | 1) & mask) & whole) return true;
    }
    return false;
  }

  private learn(code: number): number[] {
    const masks = unitsOf(foldLetters(String.fromCodePoint(Math.min(code, 0x10ffff)))).map((letter) =>
      this.letters.reduce((mask, own, place) => (own === letter ? mask | (1 << place) : mask), 0),
    );
    this.wide.set(code, masks);
    return masks;
  }
}
