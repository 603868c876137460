/** The result document: the answers, everything inside them, and their ancestors and groups as bare elements. */
import { escapeAttribute, escapeText } from '../../tree/escape';
import { NodeKind } from '../../tree/labels';
import { parentsOf } from '../../tree/paths';
import type { Tree } from '../../tree/tree';
import { aggregateXml } from './aggregate-element';
import { lineAt } from '../../tree/indent';
import type { GroupValue } from '../../evaluate/matching/form-matching';

/** UTF-8 needs no declaring, but without it libxml2 takes IDs that are not ASCII for invalid. */
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const PIECE = 1 << 16;

const prefixOf = (name: string) => name.slice(0, Math.max(0, name.indexOf(':')));

type Kept = Iterable<[node: number, isBare: boolean]>;

/** The nodes that are kept, in document order. */
function* keptNodes(tree: Tree, answers: Int32Array, groups: Int32Array): Kept {
  let node = 1;
  for (let answer = 0, group = 0; answer < answers.length || group < groups.length;) {
    const isAnswer = answers[answer] <= (groups[group] ?? Infinity);
    const goal = isAnswer ? answers[answer++] : groups[group++];
    while (node < goal + Number(!isAnswer)) {
      const isAbove = tree.end[node] > goal;
      if (isAbove) yield [node, true];
      node = isAbove ? node + 1 : tree.end[node];
    }
    for (; isAnswer && node < tree.end[goal]; node++) yield [node, false];
  }
}

function declarationsOn(tree: Tree, element: number): number[] {
  const declarations = [];
  for (let inner = element + 1; inner < tree.end[element]; inner++) {
    if (tree.kind(inner) === NodeKind.namespace) declarations.push(inner);
    else if (tree.kind(inner) !== NodeKind.attribute) break;
  }
  return declarations;
}

/** The namespace declarations that bind the prefix of some kept name. */
function neededDeclarations(tree: Tree, kept: Kept): Set<number> {
  const needed = new Set<number>();
  if (!tree.labels.kinds.includes(NodeKind.namespace)) return needed;
  const scopes = new Map<string, { declaration: number; end: number }[]>();
  for (const [node] of kept) {
    const kind = tree.kind(node);
    if (kind !== NodeKind.element && kind !== NodeKind.attribute) continue;
    for (const declaration of declarationsOn(tree, node)) {
      const prefix = tree.name(declaration).slice('xmlns:'.length);
      if (!scopes.has(prefix)) scopes.set(prefix, []);
      scopes.get(prefix)?.push({ declaration, end: tree.end[node] });
    }
    const prefix = prefixOf(tree.name(node));
    const scope = prefix || kind === NodeKind.element ? (scopes.get(prefix) ?? []) : [];
    while (scope.length > 0 && scope[scope.length - 1].end <= node) scope.pop();
    if (scope.length > 0) needed.add(scope[scope.length - 1].declaration);
  }
  return needed;
}

const attributeXml = (tree: Tree, node: number) =>
  ` ${tree.name(node)}="${escapeAttribute(tree.leafText(node))}"`;

function leafXml(tree: Tree, node: number): string {
  const text = tree.leafText(node);
  if (tree.kind(node) === NodeKind.text) return escapeText(text);
  return tree.kind(node) === NodeKind.comment
    ? `<!--${text}-->`
    : `<?${tree.name(node)}${text && ' '}${text}?>`;
}

interface OpenElement {
  /** In the tree that is being written; -1 if that does not have it. */
  node: number;
  readonly name: string;
  readonly isBare: boolean;
  readonly serial?: number;
}

/** Where the writing of a result document stands between two parts of a stream. */
export interface Unfinished {
  readonly open: OpenElement[];
  isTagOpen: boolean;
  /** The serial of the last node that was written. */
  written: number;
}

export interface ResultOptions {
  /**
   * For a tree that is a part of a stream, in which nodes are known by their `serials`. Bare ancestors are then left
   * open, and keep all their namespace declarations, since later answers may need them.
   */
  readonly part?: { readonly unfinished: Unfinished; readonly serials: Float64Array };
  /** Puts the children of bare ancestors on lines of their own. What is inside an answer is never changed. */
  readonly indent?: boolean;
  /** The file that a DOCTYPE is to name. */
  readonly dtdPath?: string;
  readonly aggregates?: { readonly name: string; readonly values: readonly GroupValue[] };
}

/** The aggregates as XML, by the element that holds them. A group that is an attribute uses its element. */
function aggregatesByElement(tree: Tree, { aggregates }: ResultOptions): Map<number, string[]> {
  const byElement = new Map<number, string[]>();
  if (!aggregates) return byElement;
  for (const each of aggregates.values) {
    const element = tree.kind(each.node) === NodeKind.attribute ? parentsOf(tree)[each.node] : each.node;
    byElement.set(element, [...(byElement.get(element) ?? []), aggregateXml(aggregates.name, each)]);
  }
  return byElement;
}

/** Closes the innermost open element, after its aggregates. */
function endTag(state: Unfinished, indent?: boolean, aggregates: readonly string[] = []): string {
  const { name, isBare } = state.open.pop() as OpenElement;
  const { isTagOpen, open } = state;
  state.isTagOpen = false;
  if (isTagOpen && aggregates.length === 0) return '/>';
  const inside = aggregates
    .map((aggregate) => lineAt(open.length + 1, indent && isBare) + aggregate)
    .join('');
  return `${isTagOpen ? '>' : ''}${inside}${lineAt(open.length, indent && isBare)}</${name}>`;
}

/** The end of a document that was written in parts. */
export function closingTags(state: Unfinished, indent?: boolean): string {
  let xml = '';
  while (state.open.length > 0) xml += endTag(state, indent);
  return `${xml}\n`;
}

/** The result document as XML, in pieces; nothing if there are no answers. */
export function* resultPieces(
  tree: Tree,
  answers: Int32Array,
  options: ResultOptions = {},
): Generator<string> {
  const { indent, dtdPath, part } = options;
  if (answers.length === 0 && !part) return;
  const aggregates = aggregatesByElement(tree, options);
  // Answers may all be comments beside the root, and a document needs one. In a stream, more may yet come before it.
  const isRootDue = !part || answers.length === 0 || answers[answers.length - 1] >= tree.root;
  const groups = Int32Array.from([...(isRootDue ? [tree.root] : []), ...aggregates.keys()]);
  const needed = part ? undefined : neededDeclarations(tree, keptNodes(tree, answers, groups));
  const state = part?.unfinished ?? { open: [], isTagOpen: false, written: -1 };
  const { open, written } = state;
  for (const element of open) element.node = part?.serials.indexOf(element.serial ?? -1) ?? -1;
  let xml =
    written < 0
      ? DECLARATION + (dtdPath ? `<!DOCTYPE ${tree.name(tree.root)} SYSTEM "${dtdPath}">\n` : '')
      : '';
  const close = () => (xml += endTag(state, indent, aggregates.get(open[open.length - 1].node)));

  for (const [node, isBare] of keptNodes(tree, answers, groups)) {
    const serial = part?.serials[node];
    if (serial !== undefined && serial <= written) continue;
    state.written = serial ?? 0;
    while (open.length > 0 && (tree.end[open[open.length - 1].node] ?? 0) <= node) close();
    if (tree.kind(node) === NodeKind.namespace) continue;
    if (tree.kind(node) === NodeKind.attribute) {
      xml += attributeXml(tree, node);
      continue;
    }
    xml += (state.isTagOpen ? '>' : '') + lineAt(open.length, indent && open.at(-1)?.isBare);
    state.isTagOpen = tree.kind(node) === NodeKind.element;
    if (state.isTagOpen) {
      xml += `<${tree.name(node)}`;
      for (const declaration of declarationsOn(tree, node)) {
        if (!isBare || !needed || needed.has(declaration)) xml += attributeXml(tree, declaration);
      }
      open.push({ node, name: tree.name(node), isBare, serial });
    } else {
      xml += leafXml(tree, node);
    }
    if (xml.length >= PIECE) {
      yield xml;
      xml = '';
    }
  }
  const complete = part ? open.findIndex(({ node, isBare }) => !isBare || aggregates.has(node)) : 0;
  while (complete >= 0 && open.length > complete) close();
  yield part ? xml : `${xml}\n`;
}
