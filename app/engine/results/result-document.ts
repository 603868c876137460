/** The result document: the answers, everything inside them, and their ancestors as bare elements. */
import { escapeAttribute, escapeText } from '../tree/escape';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';

/** UTF-8 needs no declaring, but without it libxml2 takes IDs that are not ASCII for invalid. */
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const PIECE = 1 << 16;
const DEEPEST_INDENT = 40;

const prefixOf = (name: string) => name.slice(0, Math.max(0, name.indexOf(':')));

/** The nodes that are kept, in document order. */
function* keptNodes(tree: Tree, answers: Int32Array): Generator<[node: number, isBare: boolean]> {
  let node = 1;
  for (const answer of answers) {
    while (node < answer) {
      const isAncestor = tree.end[node] > answer;
      if (isAncestor) yield [node, true];
      node = isAncestor ? node + 1 : tree.end[node];
    }
    for (; node < tree.end[answer]; node++) yield [node, false];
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
function neededDeclarations(tree: Tree, answers: Int32Array): Set<number> {
  const needed = new Set<number>();
  if (!tree.labels.kinds.includes(NodeKind.namespace)) return needed;
  const scopes = new Map<string, { declaration: number; end: number }[]>();
  for (const [node] of keptNodes(tree, answers)) {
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

/**
 * The result document as XML, in pieces; nothing if there are no answers. `indent` puts the children of bare
 * ancestors on lines of their own. What is inside an answer is never changed.
 */
export function* resultPieces(tree: Tree, answers: Int32Array, { indent = false } = {}): Generator<string> {
  if (answers.length === 0) return;
  const needed = neededDeclarations(tree, answers);
  const open: { node: number; isBare: boolean }[] = [];
  let isTagOpen = false;
  let xml = DECLARATION;

  const newLine = () => (indent ? `\n${'  '.repeat(Math.min(open.length, DEEPEST_INDENT))}` : '');
  const closeBefore = (node: number) => {
    for (let last = open.at(-1); last && tree.end[last.node] <= node; last = open.at(-1)) {
      open.pop();
      xml += isTagOpen ? '/>' : `${last.isBare ? newLine() : ''}</${tree.name(last.node)}>`;
      isTagOpen = false;
    }
  };

  for (const [node, isBare] of keptNodes(tree, answers)) {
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
