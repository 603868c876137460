/**
 * Where nodes and tags begin in the source. A tree keeps only the ranges of elements and of verbatim values,
 * so the rest is found again from the text around them. What came from an entity is at its reference.
 */
import { isInTag, NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';

const [SPACE, QUOTE, APOSTROPHE, SLASH, LESS, GREATER] = [...' "\'/<>'].map((sign) => sign.charCodeAt(0));

/** What an entity holds is not in the source. */
export const isFromEntity = ({ source, start }: Tree, element: number): boolean =>
  source[start[element]] !== LESS;

interface StartTag {
  readonly element: number;
  /** Of the attributes that are written, which come before those that are defaulted. */
  readonly attributes: readonly number[];
  readonly stop: number;
}

export class Offsets {
  private last: StartTag | undefined;
  /** For each parent, how far its children have been searched, and the last of them that has an offset. */
  private readonly passed = new Map<number, [child: number, previous: number]>();

  constructor(private readonly tree: Tree) {}

  /** An attribute's name, or its element if the attribute is a default. */
  attribute(element: number, node: number): number {
    return this.startTag(element).attributes[node - element - 1] ?? this.tree.start[element];
  }

  /** Past the closing quote of the attribute whose name is at this offset. */
  attributeEnd(name: number): number {
    const { source } = this.tree;
    let at = name;
    while (source[at] !== QUOTE && source[at] !== APOSTROPHE) at++;
    return source.indexOf(source[at], at + 1) + 1;
  }

  /** Past the `>` of the start tag. */
  startTagEnd(element: number): number {
    const { stop } = this.startTag(element);
    return this.tree.source[stop - 1] === SLASH ? stop + 1 : stop;
  }

  /** For `<a/>`, that tag. */
  endTag(element: number): number {
    const { source, start, stop } = this.tree;
    return isFromEntity(this.tree, element) ? start[element] : source.lastIndexOf(LESS, stop[element] - 1);
  }

  /** A node of content; for a text, its first visible character. */
  child(parent: number, node: number): number {
    const { tree } = this;
    const start = tree.start[node];
    const kind = tree.kind(node);
    if (kind === NodeKind.element) return start;
    if (start < 0) return this.skipSpace(this.afterPrevious(parent, node));
    if (kind === NodeKind.comment) return start - '<!--'.length;
    if (kind === NodeKind.instruction) return this.instruction(node);
    const visible = this.skipSpace(start);
    return visible < tree.stop[node] ? visible : start;
  }

  /** One that came from an entity is placed after the nearest node before it that did not. */
  instruction(node: number): number {
    const { source, start } = this.tree;
    if (start[node] >= 0) return source.lastIndexOf(LESS, start[node] - 1);
    while (start[node] < 0) node--;
    return start[node];
  }

  private skipSpace(at: number): number {
    while (this.tree.source[at] <= SPACE) at++;
    return at;
  }

  private afterPrevious(parent: number, node: number): number {
    const { tree } = this;
    const resumed = this.passed.get(parent);
    let [child, previous] = resumed && resumed[0] <= node ? resumed : [parent + 1, parent];
    for (; child < node; child = tree.end[child]) {
      if (tree.start[child] >= 0 && !isInTag(tree.kind(child))) previous = child;
    }
    this.passed.set(parent, [child, previous]);
    if (previous === parent) return this.startTag(parent).stop;
    const kind = tree.kind(previous);
    if (kind === NodeKind.comment) return tree.stop[previous] + '-->'.length;
    if (kind === NodeKind.instruction) return tree.stop[previous] + '?>'.length;
    return kind === NodeKind.element && isFromEntity(tree, previous)
      ? tree.start[previous]
      : tree.stop[previous];
  }

  private startTag(element: number): StartTag {
    if (this.last?.element === element) return this.last;
    const { source, start } = this.tree;
    const attributes: number[] = [];
    let at = start[element];
    if (isFromEntity(this.tree, element)) return { element, attributes, stop: at };
    while (source[at] > SPACE && source[at] !== GREATER && source[at] !== SLASH) at++;
    for (at = this.skipSpace(at); source[at] !== GREATER && source[at] !== SLASH; at = this.skipSpace(at)) {
      attributes.push(at);
      at = this.attributeEnd(at);
    }
    return (this.last = { element, attributes, stop: at + 1 });
  }
}
