/** Numbers pairs of integers from 0 in order of first appearance, by open addressing in typed arrays. */
import { IntList } from '../../tree/int-list';

export const ABSENT = -1;

export class PairTable {
  readonly firsts = new IntList();
  readonly seconds = new IntList();
  private slots = new Int32Array(64).fill(ABSENT);

  get size(): number {
    return this.firsts.length;
  }

  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)];
  }

  /** The pair must be new. */
  add(first: number, second: number): number {
    const { firsts, seconds, size } = this;
    if (2 * size > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length).fill(ABSENT);
      for (let pair = 0; pair < size; pair++)
        this.slots[this.slotOf(firsts.items[pair], seconds.items[pair])] = pair;
    }
    this.slots[this.slotOf(first, second)] = size;
    firsts.push(first);
    seconds.push(second);
    return size;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const pair = slots[slot];
      if (pair === ABSENT || (this.firsts.items[pair] === first && this.seconds.items[pair] === second))
        return slot;
    }
  }
}
