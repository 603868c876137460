/** The result document: the answers, everything inside them, and their ancestors and groups as bare elements. */
import { escapeAttribute, escapeText } from '../tree/escape';
import { NodeKind } from '../tree/labels';
import { parentsOf } from '../tree/paths';
import type { Tree } from '../tree/tree';
import { aggregateXml } from './aggregate-element';
import type { GroupValue } from './matching/form-matching';

/** UTF-8 needs no declaring, but without it libxml2 takes IDs that are not ASCII for invalid. */
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const PIECE = 1 << 16;
const DEEPEST_INDENT = 40;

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

export interface ResultOptions {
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

/** The result document as XML, in pieces; nothing if there are no answers. */
export function* resultPieces(
  tree: Tree,
  answers: Int32Array,
  options: ResultOptions = {},
): Generator<string> {
  if (answers.length === 0) return;
  const { indent, dtdPath } = options;
  const aggregates = aggregatesByElement(tree, options);
  const groups = Int32Array.from(aggregates.keys());
  const needed = neededDeclarations(tree, keptNodes(tree, answers, groups));
  const open: { node: number; isBare: boolean }[] = [];
  let isTagOpen = false;
  let xml = DECLARATION + (dtdPath ? `<!DOCTYPE ${tree.name(tree.root)} SYSTEM "${dtdPath}">\n` : '');

  const newLine = () => (indent ? `\n${'  '.repeat(Math.min(open.length, DEEPEST_INDENT))}` : '');
  const closeBefore = (node: number) => {
    for (let last = open.at(-1); last && tree.end[last.node] <= node; last = open.at(-1)) {
      for (const aggregate of aggregates.get(last.node) ?? []) {
        xml += (isTagOpen ? '>' : '') + (last.isBare ? newLine() : '') + aggregate;
        isTagOpen = false;
      }
      open.pop();
      xml += isTagOpen ? '/>' : `${last.isBare ? newLine() : ''}</${tree.name(last.node)}>`;
      isTagOpen = false;
    }
  };

  for (const [node, isBare] of keptNodes(tree, answers, groups)) {
    closeBefore(node);
    if (tree.kind(node) === NodeKind.namespace) continue;
    if (tree.kind(node) === NodeKind.attribute) {
      xml += attributeXml(tree, node);
      continue;
    }
    xml += (isTagOpen ? '>' : '') + (open.at(-1)?.isBare ? newLine() : '');
    isTagOpen = tree.kind(node) === NodeKind.element;
    if (isTagOpen) {
      xml += `<${tree.name(node)}`;
      for (const declaration of declarationsOn(tree, node)) {
        if (!isBare || needed.has(declaration)) xml += attributeXml(tree, declaration);
      }
      open.push({ node, isBare });
    } else {
      xml += leafXml(tree, node);
    }
    if (xml.length >= PIECE) {
      yield xml;
      xml = '';
    }
  }
  closeBefore(tree.size);
  yield `${xml}\n`;
}
