import { ints, widened } from './ints';

/**
 * Numbers tuples of integers densely, equal tuples alike. A wide form can build a new state at nearly every
 * node, so this is an open hash table over typed arrays: no string key and no object per tuple.
 */
export class TupleTable {
  /** All tuples, end to end. Growing replaces the array. */
  data = ints(128);
  size = 0;
  private starts = ints(32);
  /** Pairs of a hash and a tuple's number plus one; 0 marks a free slot. */
  private slots = ints(128);
  private hashed = 0;

  start(id: number): number {
    return this.starts[id];
  }

  /** Adds a tuple that will never be looked up. */
  append(tuple: Int32Array, length: number): number {
    const start = this.starts[this.size];
    if (start + length > this.data.length) this.data = widened(this.data, start + length);
    for (let at = 0; at < length; at++) this.data[start + at] = tuple[at];
    if (++this.size === this.starts.length) this.starts = widened(this.starts, 0);
    this.starts[this.size] = start + length;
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
    const start = this.starts[id];
    if (this.starts[id + 1] - start !== length) return false;
    for (let at = 0; at < length; at++) if (this.data[start + at] !== tuple[at]) return false;
    return true;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = ints(4 * old.length));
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
