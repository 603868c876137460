/** Going up: parents, and paths such as `/a[1]/b[2]/@c`, or for JSON pointers such as `/a/0`. In an edge list, a node's name is its path. */
import { remembered } from '../cached';
import { NodeKind } from './labels';
import type { Tree } from './tree';

/** Each node's parent; -1 for the document. Most queries only go down, so this column is built when asked for. */
export const parentsOf = remembered((tree: Tree) => {
  const parents = new Int32Array(tree.size);
  parents[0] = -1;
  for (let node = 1; node < parents.length; node++) {
    let parent = node - 1;
    while (tree.end[parent] <= node) parent = parents[parent];
    parents[node] = parent;
  }
  return parents;
});

/** The offset in the source at which a node stands, or its element if its value was rewritten. */
export function sourceOffset(tree: Tree, node: number): number {
  return tree.start[tree.start[node] < 0 ? parentsOf(tree)[node] : node];
}

interface Level {
  readonly node: number;
  readonly path: string;
  /** The first child that has not been counted yet. */
  next: number;
  readonly counts: Map<number, number>;
}

/** Siblings count together if they are spelt alike, and so do all the items of an array. */
const counterOf = ({ labels, label }: Tree, node: number) =>
  labels.roles[label[node]] === 'item' ? 0 : labels.spellings[label[node]];

/** `parent` matters only for the items of a top-level array, which may have been read in part. */
const indexAt = ({ json }: Tree, parent: number, position: number) =>
  (parent === 1 ? json?.indices?.[position - 1] : undefined) ?? position - 1;

/** What a node adds to its parent's path. A JSON root adds nothing, and nor does the text of a scalar. */
function stepFrom(tree: Tree, parent: number, node: number, position: number): string {
  if (!tree.json) return `/${xmlStep(tree, node, position)}`;
  const role = tree.labels.roles[tree.label[node]];
  if (role === 'item') return `/${indexAt(tree, parent, position)}`;
  return role === 'member' ? `/${tree.name(node).replaceAll('~', '~0').replaceAll('/', '~1')}` : '';
}

function xmlStep(tree: Tree, node: number, position: number): string {
  switch (tree.kind(node)) {
    case NodeKind.attribute:
    case NodeKind.namespace:
      return `@${tree.name(node)}`;
    case NodeKind.text:
      return `text()[${position}]`;
    case NodeKind.comment:
      return `comment()[${position}]`;
    case NodeKind.instruction:
      return `processing-instruction('${tree.name(node)}')[${position}]`;
    default:
      return `${tree.name(node)}[${position}]`;
  }
}

const emptyPath = (tree: Tree) => (tree.json ? '' : '/');

/** Gives the paths of nodes that are asked for in document order, counting each sibling once. */
export function pathWriter(tree: Tree): (node: number) => string {
  const { graph } = tree;
  if (graph) return (node) => graph.names[node];
  const levels: Level[] = [{ node: 0, path: '', next: 1, counts: new Map() }];
  return (node) => {
    while (node >= tree.end[levels[levels.length - 1].node]) levels.pop();
    let level = levels[levels.length - 1];
    while (level.node !== node) {
      const child = level.next;
      const counter = counterOf(tree, child);
      const position = (level.counts.get(counter) ?? 0) + 1;
      level.counts.set(counter, position);
      level.next = tree.end[child];
      if (node >= level.next) continue;
      const path = level.path + stepFrom(tree, level.node, child, tree.positions?.[child] ?? position);
      level = { node: child, path, next: child + 1, counts: new Map() };
      levels.push(level);
    }
    return level.path || emptyPath(tree);
  };
}

/** Each node's place among its siblings of the same name. */
const positionsOf = remembered((tree: Tree): ArrayLike<number> => {
  if (tree.positions) return tree.positions;
  const { size, end, labels } = tree;
  const positions = new Int32Array(size);
  const counts = new Int32Array(labels.size);
  for (let parent = 0; parent < size; parent++) {
    for (let child = parent + 1; child < end[parent]; child = end[child])
      positions[child] = ++counts[counterOf(tree, child)];
    for (let child = parent + 1; child < end[parent]; child = end[child]) counts[counterOf(tree, child)] = 0;
  }
  return positions;
});

/** The index of an item of a JSON array. */
export const indexOfItem = (tree: Tree, item: number): number =>
  indexAt(tree, tree.json?.indices ? parentsOf(tree)[item] : 0, positionsOf(tree)[item]);

/** What tells a node from its siblings: `b[2]` or `@c`; in JSON, `key` or `key/0`. */
export function lastStepOf(tree: Tree, node: number): string {
  if (!tree.json) return xmlStep(tree, node, positionsOf(tree)[node]);
  const isItem = tree.labels.roles[tree.label[node]] === 'item';
  if (isItem) return `${tree.name(node)}/${indexOfItem(tree, node)}`;
  return parentsOf(tree)[node] === 0 ? 'the record' : tree.name(node);
}

/** The node and those above it, from the root element down. */
export function lineageOf(tree: Tree, node: number): number[] {
  const parents = parentsOf(tree);
  const lineage = [];
  for (let at = node; at > 0; at = parents[at]) lineage.push(at);
  return lineage.reverse();
}

/** For nodes in any order. It costs two more columns of the tree, which `pathWriter` does not. */
export const pathOf = (tree: Tree, node: number): string =>
  tree.graph?.names[node] ??
  (lineageOf(tree, node)
    .map((each) => stepFrom(tree, parentsOf(tree)[each], each, positionsOf(tree)[each]))
    .join('') ||
    emptyPath(tree));
