/**
 * Integer arrays for constructions, which make hundreds of small ones for a query. An array with a buffer of its own
 * takes ten times as long to make as a view, so small ones are cut from a common block. No part is handed out twice.
 */
const BLOCK = 1 << 12;

let block = new ArrayBuffer(0);
let used = BLOCK;

/** Zeros. */
export function ints(length: number): Int32Array {
  if (length > BLOCK / 4) return new Int32Array(length);
  if (used + length >= BLOCK) [block, used] = [new ArrayBuffer(4 * BLOCK), 0];
  used += length;
  return new Int32Array(block, 4 * (used - length), length);
}

/** A copy with room for `length` integers. It grows by a factor, so that growing one by one stays linear. */
export function widened(array: Int32Array, length: number): Int32Array {
  const wider = ints(Math.max(length, 2 * array.length, 64));
  wider.set(array);
  return wider;
}

/**
 * Like `Array.from({ length }, …)`, which is several times slower. In V8, `map` makes another kind of array once it is
 * optimised, and all that reads the array is then optimised anew.
 */
export function tabulate<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < length; index++) items.push(itemAt(index));
  return items;
}
