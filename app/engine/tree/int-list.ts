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

  /** Makes room for `count` more at once, and returns it to be filled. */
  extend(count: number): Int32Array {
    if (this.length + count > this.items.length) this.items = grown(this.items, this.length + count);
    return this.items.subarray(this.length, (this.length += count));
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}

/** The numbers from 0 on. */
export function upTo(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let number = 0; number < length; number++) numbers[number] = number;
  return numbers;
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

/** The items with the key `k` are `items[first[k]]` up to, and without, `items[first[k + 1]]`. */
export interface Groups {
  readonly first: Int32Array;
  readonly items: Int32Array;
}

/** Groups the indices of `keys` by a counting sort. Within a group they rise, or keep the `order` given. */
export function groupedBy(keys: Int32Array, keyCount: number, order?: Int32Array): Groups {
  const first = new Int32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) first[keys[item]]++;
  for (let key = 1; key <= keyCount; key++) first[key] += first[key - 1];
  const items = new Int32Array(keys.length);
  for (let at = keys.length - 1; at >= 0; at--) {
    const item = order ? order[at] : at;
    items[--first[keys[item]]] = item;
  }
  return { first, items };
}

export const groupOf = ({ first, items }: Groups, key: number): Int32Array =>
  items.subarray(first[key], first[key + 1]);

/** Sorts in place, and gives each number once. */
export const distinct = (numbers: Int32Array): Int32Array =>
  numbers.sort().filter((number, at) => at === 0 || number !== numbers[at - 1]);

/** As `distinct`, for numbers that mostly rise already. */
export function rising(numbers: Int32Array): Int32Array {
  const { length } = numbers;
  for (let at = 0, last = -1; at < length; last = numbers[at++])
    if (at > 0 && last >= numbers[at]) return distinct(numbers);
  return numbers;
}

/** The place of the first of the rising numbers that is at least `least`. It is found the sooner the nearer it is to `from`. */
export function placeOf(numbers: Int32Array, least: number, from = 0, to = numbers.length): number {
  let low = from;
  let high = from;
  for (let stride = 1; high < to && numbers[high] < least; stride *= 2) {
    low = high + 1;
    high += stride;
  }
  for (high = Math.min(high, to); low < high;) {
    const middle = (low + high) >>> 1;
    if (numbers[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
