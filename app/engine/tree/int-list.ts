/** A copy with room for `length` integers, doubled so that growing one by one stays linear. */
export function grown(array: Int32Array, length: number, filler = 0): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return filler === 0 ? larger : larger.fill(filler, array.length);
}

/** A growing list of integers in one typed array. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}

/** The first index in `0..length` at which `isPast` turns true; it must stay true from there on. */
export function firstIndex(length: number, isPast: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
