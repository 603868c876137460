/** The value of a node under its row's reading. */
import { isStrict, LONGEST_QUANTITY, quantityText, readQuantity } from '../../query/text/readings';
import type { Quantity, Reading, StrictReading } from '../../query/text/readings';
import { isJsonContainer, shownValue } from '../../tree/json';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { isBlank, nodeValue, textOfLeaf } from '../../tree/values';
import { decimalAt } from './decimal-value';

/** With no reading, it takes plain decimals. */
export function quantityAt(tree: Tree, node: number, reading?: StrictReading): Quantity | undefined {
  if (reading === undefined) {
    const numeral = decimalAt(tree, node);
    return numeral === undefined ? undefined : { numeral, unit: '' };
  }
  if (isJsonContainer(tree, node)) return undefined;
  // A number of JSON has a point, however the strings beside it are written.
  const isLiteral = reading === 'number-comma' && tree.json && tree.source[tree.start[node]] !== 0x22;
  return readQuantity(nodeValue(tree, node, LONGEST_QUANTITY), isLiteral ? 'number' : reading);
}

/** The characters as they stand. With `atLeast`, it may stop early, after more than that. */
export function rawValue(tree: Tree, node: number, atLeast = Infinity): string {
  if (tree.kind(node) > NodeKind.element) return textOfLeaf(tree, node);
  let text = '';
  for (let leaf = node; leaf < tree.end[node] && text.length <= atLeast; leaf++)
    if (tree.kind(leaf) === NodeKind.text) text += textOfLeaf(tree, leaf);
  return text;
}

function holdsOnlyElements(tree: Tree, node: number): boolean {
  let hasElement = false;
  for (let child = node + 1; child < tree.end[node]; child = tree.end[child]) {
    if (tree.kind(child) === NodeKind.text && !isBlank(tree, child)) return false;
    hasElement ||= tree.kind(child) === NodeKind.element;
  }
  return hasElement;
}

/** With a space between the texts of child elements, at each level that has no text of its own. */
function spacedValue(tree: Tree, node: number, atLeast = Infinity): string {
  if (tree.json || !holdsOnlyElements(tree, node)) return shownValue(tree, node, atLeast);
  let text = '';
  for (let at = node + 1; at < tree.end[node] && text.length <= atLeast; at++) {
    if (tree.kind(at) !== NodeKind.element || holdsOnlyElements(tree, at)) continue;
    const part = nodeValue(tree, at, atLeast);
    text += text && part ? ` ${part}` : part;
    at = tree.end[at] - 1;
  }
  return text;
}

/** What a cell of a form of version 2 holds. A value that its reading does not take stays as it is written. */
export function cellValue(tree: Tree, node: number, reading: Reading | undefined, atLeast?: number): string {
  if (reading === 'raw' && !isJsonContainer(tree, node)) return rawValue(tree, node, atLeast);
  const quantity = isStrict(reading) ? quantityAt(tree, node, reading) : undefined;
  return quantity ? quantityText(quantity) : spacedValue(tree, node, atLeast);
}
