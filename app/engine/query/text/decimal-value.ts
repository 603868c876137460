import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import { isDecimal } from './order';

/** Values up to this long are read whole. */
export const SHORT = 256;
const NUMERAL_CHARACTERS = /^[\d.eE+-]*$/;

/** A node's value if it is a decimal number. `start` is the value, or more than `SHORT` of its start. */
export function decimalAt(
  tree: Tree,
  node: number,
  start = nodeValue(tree, node, SHORT),
): string | undefined {
  const value = start.length > SHORT && NUMERAL_CHARACTERS.test(start) ? nodeValue(tree, node) : start;
  return isDecimal(value) ? value : undefined;
}
