/** Sets of small numbers, such as nodes or states, as bits: 32 to a word. A range is `from ≤ bit < to`. */

export type Bits = Int32Array;

export const wordsFor = (size: number): number => (size + 31) >> 5;

export function bitsOf(size: number, members: ArrayLike<number> = []): Bits {
  const bits = new Int32Array(wordsFor(size));
  for (let at = 0; at < members.length; at++) setBit(bits, members[at]);
  return bits;
}

export function setBit(bits: Bits, bit: number): void {
  bits[bit >> 5] |= 1 << bit;
}

export const hasBit = (bits: Bits, bit: number): boolean => bit >= 0 && (bits[bit >> 5] & (1 << bit)) !== 0;

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** In rising order. */
export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let word = 0; word < bits.length; word++)
    for (let set = bits[word]; set !== 0; set &= set - 1) members.push(32 * word + lowestBit(set));
  return members;
}

/** The part of a range that lies in a word, which it must meet. */
const maskOf = (word: number, from: number, to: number) =>
  (from > 32 * word ? -1 << from : -1) & (to < 32 * word + 32 ? ~(-1 << to) : -1);

export function setRange(bits: Bits, from: number, to: number): void {
  for (let word = from >> 5; word <= (to - 1) >> 5; word++) bits[word] |= maskOf(word, from, to);
}

export function clearRange(bits: Bits, from: number, to: number): void {
  for (let word = from >> 5; word <= (to - 1) >> 5; word++) bits[word] &= ~maskOf(word, from, to);
}

/** The first member in a range, or `to`. */
export function nextBit(bits: Bits, from: number, to: number): number {
  if (from >= to) return to;
  const last = (to - 1) >> 5;
  let word = from >> 5;
  let set = bits[word] & (-1 << from);
  while (set === 0 && word < last) set = bits[++word] | 0;
  return set === 0 ? to : Math.min(32 * word + lowestBit(set), to);
}

/** How many members of `among` in a range are in one set or the other. */
export function countEither(among: Bits, some: Bits, others: Bits, from: number, to: number): number {
  let count = 0;
  for (let word = from >> 5; from < to && word <= (to - 1) >> 5; word++) {
    const either = some[word] | others[word];
    if (either === 0) continue;
    const set = among[word] & either & maskOf(word, from, to);
    const pairs = set - ((set >>> 1) & 0x55555555);
    const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
