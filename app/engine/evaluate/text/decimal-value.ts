/** The value of a node as a decimal number, read no further than it takes to tell. */
import { isJsonContainer } from '../../tree/json';
import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import { isDecimal, mayStartDecimal } from '../../query/text/order';

/** Values up to this long are read whole. */
export const SHORT = 256;

/** A node's value if it is a decimal number. `start` is the value, or more than `SHORT` of its start. */
export function decimalAt(
  tree: Tree,
  node: number,
  start = nodeValue(tree, node, SHORT),
): string | undefined {
  if (isJsonContainer(tree, node)) return undefined;
  const value = start.length > SHORT && mayStartDecimal(start) ? nodeValue(tree, node) : start;
  return isDecimal(value) ? value : undefined;
}

/** Up to this many digits, both the whole number and its scale are exact, so their quotient is the nearest double. */
const EXACT_DIGITS = 15;
const SCALES = Array.from({ length: EXACT_DIGITS + 1 }, (_, places) => Number(`1e${places}`));

/** The value of bytes that are a short numeral with no exponent, which most are; otherwise NaN. No string is made. */
export function shortNumberAt(bytes: Uint8Array, from: number, to: number): number {
  const first = bytes[from] === 0x2d ? from + 1 : from;
  if (to - first > EXACT_DIGITS || to === first) return NaN;
  let whole = 0;
  let point = -1;
  for (let at = first; at < to; at++) {
    const digit = bytes[at] - 0x30;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (bytes[at] === 0x2e && point < 0 && at > first) point = at;
    else return NaN;
  }
  return (first > from ? -whole : whole) / SCALES[point < 0 ? 0 : to - point - 1];
}
