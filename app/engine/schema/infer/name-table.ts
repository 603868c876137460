/**
 * Numbers the names that occur in attribute values, without making strings of them. Equal names in one
 * document share a number; no two documents share any.
 */
import { IntList } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';

const NOTHING = new Uint8Array(0);

export class NameTable {
  /** Numbers below this belong to earlier documents, and their slots count as free. */
  private base = 0;
  private slots = new Int32Array(64).fill(-1);
  private readonly hashes = new IntList();
  /** As a tree stores them: `~start` where the name is in its rewritten values. */
  private readonly starts = new IntList();
  private readonly lengths = new IntList();
  private source: Uint8Array = NOTHING;
  private rewritten: Uint8Array = NOTHING;

  get size(): number {
    return this.base + this.hashes.length;
  }

  beginDocument({ source, rewritten }: Tree): void {
    this.base = this.size;
    this.hashes.length = this.starts.length = this.lengths.length = 0;
    this.source = source;
    this.rewritten = rewritten;
  }

  /** The bytes are the document's source or its rewritten values. */
  numberOf(bytes: Uint8Array, from: number, to: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = from; at < to; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    if (2 * this.hashes.length > this.slots.length) this.grow();
    const { slots, base } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] >= base; slot = (slot + 1) & mask) {
      const index = slots[slot] - base;
      if (this.hashes.items[index] === hash && this.spells(index, bytes, from, to)) return slots[slot];
    }
    slots[slot] = this.size;
    this.hashes.push(hash);
    this.starts.push(bytes === this.source ? from : ~from);
    this.lengths.push(to - from);
    return slots[slot];
  }

  private spells(index: number, bytes: Uint8Array, from: number, to: number): boolean {
    if (this.lengths.items[index] !== to - from) return false;
    const start = this.starts.items[index];
    return areEqual(start < 0 ? this.rewritten : this.source, start < 0 ? ~start : start, bytes, from, to);
  }

  private grow(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length).fill(-1));
    const mask = slots.length - 1;
    for (let index = 0; index < this.hashes.length; index++) {
      let slot = this.hashes.items[index] & mask;
      while (slots[slot] >= 0) slot = (slot + 1) & mask;
      slots[slot] = this.base + index;
    }
  }
}

export function areEqual(
  known: Uint8Array,
  start: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): boolean {
  while (from < to) if (known[start++] !== bytes[from++]) return false;
  return true;
}
