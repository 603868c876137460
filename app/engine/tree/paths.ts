/** Going up: parents, and paths such as `/a[1]/b[2]/@c`. */
import { NodeKind } from './labels';
import { perTree } from './per-tree';
import type { Tree } from './tree';

/** Each node's parent; -1 for the document. Queries only go down, so this column is built when asked for. */
export const parentsOf = perTree((tree) => {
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

function step(tree: Tree, node: number, position: number): string {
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

/** Gives the paths of nodes that are asked for in document order, counting each sibling once. */
export function pathWriter(tree: Tree): (node: number) => string {
  const levels: Level[] = [{ node: 0, path: '', next: 1, counts: new Map() }];
  return (node) => {
    while (node >= tree.end[levels[levels.length - 1].node]) levels.pop();
    let level = levels[levels.length - 1];
    while (level.node !== node) {
      const child = level.next;
      const position = (level.counts.get(tree.label[child]) ?? 0) + 1;
      level.counts.set(tree.label[child], position);
      level.next = tree.end[child];
      if (node >= level.next) continue;
      const path = `${level.path}/${step(tree, child, position)}`;
      level = { node: child, path, next: child + 1, counts: new Map() };
      levels.push(level);
    }
    return level.path || '/';
  };
}

/** Each node's place among its siblings of the same name. */
const positionsOf = perTree(({ size, end, label, labels }) => {
  const positions = new Int32Array(size);
  const counts = new Int32Array(labels.size);
  for (let parent = 0; parent < size; parent++) {
    for (let child = parent + 1; child < end[parent]; child = end[child])
      positions[child] = ++counts[label[child]];
    for (let child = parent + 1; child < end[parent]; child = end[child]) counts[label[child]] = 0;
  }
  return positions;
});

export const lastStepOf = (tree: Tree, node: number): string => step(tree, node, positionsOf(tree)[node]);

/** The node and those above it, from the root element down. */
export function lineageOf(tree: Tree, node: number): number[] {
  const parents = parentsOf(tree);
  const lineage = [];
  for (let at = node; at > 0; at = parents[at]) lineage.push(at);
  return lineage.reverse();
}

/** For nodes in any order. It costs two more columns of the tree, which `pathWriter` does not. */
export const pathOf = (tree: Tree, node: number): string =>
  `/${lineageOf(tree, node)
    .map((each) => lastStepOf(tree, each))
    .join('/')}`;
