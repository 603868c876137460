/**
 * What validity depends on and the nodes of a tree do not show, read from its source: CDATA sections and
 * references that leave white space or nothing, and attributes that a default supplied.
 */
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { isFromEntity } from '../validate/offsets';

const [SPACE, QUOTE, APOSTROPHE, SLASH, SEMICOLON, LESS, GREATER, BRACKET] = [...' "\'/;<>]'].map((sign) =>
  sign.charCodeAt(0),
);

const followsCdataOrReference = (source: Uint8Array, at: number) =>
  source[at - 1] === GREATER ? source[at - 2] === BRACKET : source[at - 1] === SEMICOLON;

function markupBefore(source: Uint8Array, at: number): number {
  do at--;
  while (source[at] !== LESS);
  return at;
}

/** Whether a child, or what stands just before it, may only be allowed in mixed content. */
export function bringsText(tree: Tree, child: number, kind: NodeKind): boolean {
  const { source } = tree;
  const start = tree.start[child];
  if (start < 0) return true;
  if (kind === NodeKind.element) return isFromEntity(tree, child) || followsCdataOrReference(source, start);
  if (kind !== NodeKind.text) return followsCdataOrReference(source, markupBefore(source, start));
  for (let at = start, stop = tree.stop[child]; at < stop; at++) if (source[at] > SPACE) return true;
  return followsCdataOrReference(source, start);
}

/** The same for what stands just before an element's end tag. */
export function endsInText(tree: Tree, element: number): boolean {
  const { source } = tree;
  const stop = tree.stop[element];
  if (isFromEntity(tree, element)) return true;
  return source[stop - 2] !== SLASH && followsCdataOrReference(source, markupBefore(source, stop));
}

/** For each attribute written in a start tag, whether its value begins or ends with white space. */
export function writtenPadding({ source, start }: Tree, element: number): boolean[] {
  const isPadded: boolean[] = [];
  for (let at = start[element]; source[at] !== GREATER; at++) {
    if (source[at] !== QUOTE && source[at] !== APOSTROPHE) continue;
    const close = source.indexOf(source[at], at + 1);
    isPadded.push(source[at + 1] <= SPACE || source[close - 1] <= SPACE);
    at = close;
  }
  return isPadded;
}
