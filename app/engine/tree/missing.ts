/** The nodes that stand for no value: JSON's `null`, and an element with `xsi:nil="true"`. */
import { remembered } from '../cached';
import { jsonTypeOf } from './json';
import { isInTag, NodeKind, type Labels } from './labels';
import type { Tree } from './tree';
import { nodeValue } from './values';

export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const LETTER_N = 0x6e;

export const isNilLabel = ({ kinds, uris, names }: Labels, label: number): boolean =>
  uris[label] === XSI && kinds[label] === NodeKind.attribute && names[label].endsWith(':nil');

/** `size` bounds the nodes of a tree that is still being read. */
export function isMissing(tree: Tree, node: number, size = tree.size): boolean {
  if (tree.kind(node) !== NodeKind.element) return false;
  if (tree.json) return jsonTypeOf(tree, node) === 'null';
  for (let at = node + 1; at < size && isInTag(tree.kind(at)); at++)
    if (isNilLabel(tree.labels, tree.label[at])) return /^(true|1)$/.test(nodeValue(tree, at, 5));
  return false;
}

/** For each label, 1 if some node that has it is missing. */
export const missingLabels = remembered((tree: Tree): Uint8Array => {
  const { labels, label, size } = tree;
  const found = new Uint8Array(labels.size);
  if (tree.json) {
    // As `isMissing`, in a tighter loop: of all values, only `null` starts with that letter.
    const { source, start } = tree;
    for (let node = 1; node < size; node++)
      if (labels.kinds[label[node]] === NodeKind.element && source[start[node]] === LETTER_N)
        found[label[node]] = 1;
  } else if (labels.kinds.some((_, own) => isNilLabel(labels, own)))
    for (let node = 1; node < size; node++) found[label[node]] ||= Number(isMissing(tree, node));
  return found;
});
