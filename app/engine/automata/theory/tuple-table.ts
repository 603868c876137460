import { grown, IntList } from '../../tree/int-list';

/**
 * Numbers tuples of integers densely, equal tuples alike. A wide form can build a new state at nearly every
 * node, so this is an open hash table over typed arrays: no string key and no object per tuple.
 */
export class TupleTable {
  /** All tuples, end to end. Growing replaces the array. */
  data: Int32Array = new Int32Array(64);
  private readonly starts = new IntList();
  /** Pairs of a hash and a tuple's number plus one; 0 marks a free slot. */
  private slots = new Int32Array(64);
  private hashed = 0;

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  start(id: number): number {
    return this.starts.items[id];
  }

  /** Adds a tuple that will never be looked up. */
  append(tuple: Int32Array, length: number): number {
    const start = this.start(this.size);
    if (start + length > this.data.length) this.data = grown(this.data, start + length);
    for (let at = 0; at < length; at++) this.data[start + at] = tuple[at];
    this.starts.push(start + length);
    return this.size - 1;
  }

  intern(tuple: Int32Array, length: number): number {
    let hash = length;
    for (let at = 0; at < length; at++) {
      hash = Math.imul(hash ^ tuple[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.equals(slots[slot + 1] - 1, tuple, length)) return slots[slot + 1] - 1;
    }
    const id = this.append(tuple, length);
    slots[slot] = hash;
    slots[slot + 1] = id + 1;
    if (4 * ++this.hashed > slots.length) this.rehash();
    return id;
  }

  private equals(id: number, tuple: Int32Array, length: number): boolean {
    const start = this.start(id);
    if (this.start(id + 1) - start !== length) return false;
    for (let at = 0; at < length; at++) if (this.data[start + at] !== tuple[at]) return false;
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
