/** A hash set of byte strings, numbered in order of arrival, so that IDs and values need never be decoded. */
import { IntList } from './int-list';

const encoder = new TextEncoder();
/** Unknown to whoever writes a document, who could otherwise make all its IDs collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

function hashOf(bytes: Uint8Array, from: number, to: number): number {
  let hash = SEED;
  for (let at = from; at < to; at++) {
    hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

export class TokenSet {
  /** A token's number plus one, or 0. At most half are taken. */
  private slots = new Int32Array(16);
  /** The tokens end to end: token `n` runs from edge `n` to edge `n + 1`. */
  private bytes = new Uint8Array(64);
  private readonly edges = new IntList();

  constructor(texts: Iterable<string> = []) {
    this.edges.push(0);
    for (const text of texts) {
      const bytes = encoder.encode(text);
      this.add(bytes, 0, bytes.length);
    }
  }

  get size(): number {
    return this.edges.length - 1;
  }

  has(bytes: Uint8Array, from: number, to: number): boolean {
    return this.indexOf(bytes, from, to) >= 0;
  }

  /** The token's number, or -1. */
  indexOf(bytes: Uint8Array, from: number, to: number): number {
    return this.slots[this.slotOf(bytes, from, to)] - 1;
  }

  /** Gives the token's number, which is below the former `size` if it was there already. */
  add(bytes: Uint8Array, from: number, to: number): number {
    const slot = this.slotOf(bytes, from, to);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    let length = this.edges.items[this.size];
    if (length + to - from > this.bytes.length) {
      const larger = new Uint8Array(2 * length + to - from);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (let at = from; at < to; at++) this.bytes[length++] = bytes[at];
    this.edges.push(length);
    this.slots[slot] = this.size;
    if (2 * this.size > this.slots.length) this.spread();
    return this.size - 1;
  }

  private spread(): void {
    const edges = this.edges.items;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let token = 0; token < this.size; token++) {
      this.slots[this.slotOf(this.bytes, edges[token], edges[token + 1])] = token + 1;
    }
  }

  /** The slot that holds a token, or the free one where it belongs. */
  private slotOf(bytes: Uint8Array, from: number, to: number): number {
    const { slots, bytes: own } = this;
    const edges = this.edges.items;
    const mask = slots.length - 1;
    for (let slot = hashOf(bytes, from, to) & mask; ; slot = (slot + 1) & mask) {
      const taken = slots[slot];
      if (taken === 0) return slot;
      const shift = edges[taken - 1] - from;
      if (edges[taken] !== to + shift) continue;
      let at = from;
      while (at < to && bytes[at] === own[at + shift]) at++;
      if (at === to) return slot;
    }
  }
}
