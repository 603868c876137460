/** Changes to a tree as changes to its source, which leave all the rest as it was written. */
import { escapeAttribute } from '../../tree/escape';
import { isInTag, NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { textOfBytes } from '../../tree/values';
import { Offsets } from '../../schema/validate/offsets';

/** Puts `text` in the place of a range of bytes. */
export interface Splice {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

const [LINE_FEED, SPACE, SLASH] = [...'\n /'].map((sign) => sign.charCodeAt(0));
const encoder = new TextEncoder();

/** The splices must be in order, and not overlap. */
export function spliced(
  source: Uint8Array,
  splices: readonly Splice[],
  from = 0,
  to = source.length,
): Uint8Array {
  const parts: Uint8Array[] = [];
  let at = from;
  for (const splice of splices) {
    parts.push(source.subarray(at, splice.from), encoder.encode(splice.text));
    at = splice.to;
  }
  parts.push(source.subarray(at, to));
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}

/** Each change is for elements that are written in the source, and do not come from an entity. */
export class Splicer {
  private readonly offsets: Offsets;

  constructor(private readonly tree: Tree) {
    this.offsets = new Offsets(tree);
  }

  /** An element that has its lines to itself takes them along. */
  remove(element: number): Splice {
    const { source, start, stop } = this.tree;
    const indent = source[stop[element]] === LINE_FEED ? this.lineBreakBefore(start[element]) : '';
    return { from: start[element] - indent.length, to: stop[element], text: '' };
  }

  rename(element: number, name: string): Splice[] {
    const { length } = encoder.encode(this.tree.name(element));
    const [opening, closing] = [this.tree.start[element], this.offsets.endTag(element)];
    const names = closing === opening ? [opening + 1] : [opening + 1, closing + 2];
    return names.map((from) => ({ from, to: from + length, text: name }));
  }

  /** Between two neighbours, either of which may be absent. They follow the layout of those. */
  insert(
    parent: number,
    previous: number | undefined,
    next: number | undefined,
    elements: readonly string[],
  ): Splice {
    const { source, start, stop } = this.tree;
    const neighbour = previous ?? next;
    const indent = neighbour === undefined ? '' : this.lineBreakBefore(start[neighbour]);
    const texts = elements.map((xml) => xml.replace(/\n( *)/g, indent && `${indent}$1`));
    if (previous !== undefined)
      return { from: stop[previous], to: stop[previous], text: texts.map((xml) => indent + xml).join('') };
    if (next !== undefined)
      return { from: start[next], to: start[next], text: texts.map((xml) => xml + indent).join('') };
    const end = this.offsets.startTagEnd(parent);
    return source[end - 2] === SLASH
      ? { from: end - 2, to: end, text: `>${texts.join('')}</${this.tree.name(parent)}>` }
      : { from: end, to: end, text: texts.join('') };
  }

  empty(element: number): Splice {
    return { from: this.offsets.startTagEnd(element) - 1, to: this.tree.stop[element], text: '/>' };
  }

  removeText(parent: number, node: number): Splice {
    const { source, end } = this.tree;
    const from = this.offsets.child(parent, node);
    let to = node + 1 < end[parent] ? this.offsets.child(parent, node + 1) : this.offsets.endTag(parent);
    while (to > from && source[to - 1] <= SPACE) to--;
    const indent = source[to] === LINE_FEED ? this.lineBreakBefore(from) : '';
    return { from: from - indent.length, to: Math.max(from, to), text: '' };
  }

  /** In the place of the attribute `node`, if that is written; or else as the last. */
  setAttribute(element: number, node: number | undefined, name: string, value: string): Splice {
    const text = `${name}="${escapeAttribute(value)}"`;
    const from = node === undefined ? undefined : this.attributeStart(element, node);
    if (from !== undefined) return { from, to: this.offsets.attributeEnd(from), text };
    const { source } = this.tree;
    let end = this.offsets.startTagEnd(element) - 1;
    while (source[end - 1] === SLASH || source[end - 1] <= SPACE) end--;
    return { from: end, to: end, text: ` ${text}` };
  }

  /** Nothing for a default, which is not written. */
  removeAttribute(element: number, node: number): Splice | undefined {
    let from = this.attributeStart(element, node);
    if (from === undefined) return undefined;
    const to = this.offsets.attributeEnd(from);
    while (this.tree.source[from - 1] <= SPACE) from--;
    return { from, to, text: '' };
  }

  private attributeStart(element: number, node: number): number | undefined {
    const offset = this.offsets.attribute(element, node);
    return offset === this.tree.start[element] ? undefined : offset;
  }

  /** With the indentation after it. Empty if anything else stands before the offset on its line. */
  private lineBreakBefore(offset: number): string {
    const { source } = this.tree;
    let at = offset - 1;
    while (source[at] <= SPACE && source[at] !== LINE_FEED) at--;
    return source[at] === LINE_FEED ? textOfBytes(source, at, offset) : '';
  }
}

export const childElements = (tree: Tree, element: number): number[] => {
  const children: number[] = [];
  for (let child = element + 1; child < tree.end[element]; child = tree.end[child])
    if (tree.kind(child) === NodeKind.element) children.push(child);
  return children;
};

export function attributeNodes(tree: Tree, element: number): number[] {
  const nodes: number[] = [];
  for (let node = element + 1; node < tree.end[element] && isInTag(tree.kind(node)); node++) nodes.push(node);
  return nodes;
}
