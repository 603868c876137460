/** Which names occur directly inside which. Taken from the trees, so true of invalid documents too. */
import { isElementOrArray, Labels, NodeKind } from './labels';
import { perTree } from './per-tree';
import type { Census, Tree } from './tree';

export interface NamePairs {
  readonly labels: Labels;
  /** For each label, the labels seen directly inside it, in order of first appearance. */
  readonly inside: readonly ReadonlySet<number>[];
  /** If it is known of all, and so all is JSON, the keys that some object has twice. */
  readonly repeatedKeys?: ReadonlySet<string>;
}

const RECENT = 1 << 10;

function takeCensus({ labels, label, end, size }: Tree): Census {
  let elements = 0;
  const inside = labels.kinds.map(() => new Set<number>());
  // Nearly every pair has been seen just before; a small direct-mapped table spares the set.
  const recent = new Float64Array(RECENT).fill(-1);
  for (let parent = 0; parent < size; parent++) {
    if (isElementOrArray(labels.kinds[label[parent]])) elements++;
    for (let child = parent + 1; child < end[parent]; child = end[child]) {
      const pair = label[parent] * inside.length + label[child];
      const slot = (label[parent] * 61 + label[child]) & (RECENT - 1);
      if (recent[slot] === pair) continue;
      recent[slot] = pair;
      inside[label[parent]].add(label[child]);
    }
  }
  return { inside, elements };
}

const survey = perTree((tree) => {
  const { labels } = tree;
  const { inside, elements, repeatedKeys } = tree.census ?? takeCensus(tree);
  // Most languages look through arrays. A set is read as it grows, so nested arrays are opened too.
  for (const children of inside) {
    for (const child of children)
      if (labels.kinds[child] === NodeKind.array) for (const item of inside[child]) children.add(item);
  }
  return { labels, inside, elements, repeatedKeys };
});

/** In JSON, the number of values. */
export const elementCount = (tree: Tree): number => survey(tree).elements;

/** The pairs of all the trees and any `further` ones, under one set of labels. Label 0 is the document. */
export function namePairs(trees: readonly Tree[], further: readonly NamePairs[] = []): NamePairs {
  if (trees.length === 1 && further.length === 0 && trees[0].label[0] === 0) return survey(trees[0]);
  const labels = new Labels();
  const inside = [new Set<number>()];
  labels.intern(NodeKind.document, '');
  const all = [...trees.map(survey), ...further];
  for (const own of all) {
    const shared = own.labels.kinds.map((kind, label) =>
      labels.intern(kind, own.labels.names[label], own.labels.roles[label]),
    );
    while (inside.length < labels.size) inside.push(new Set());
    own.inside.forEach((children, parent) => {
      for (const child of children) inside[shared[parent]].add(shared[child]);
    });
  }
  const isKnown = all.length > 0 && all.every(({ repeatedKeys }) => repeatedKeys);
  return {
    labels,
    inside,
    repeatedKeys: isKnown ? new Set(all.flatMap(({ repeatedKeys = [] }) => [...repeatedKeys])) : undefined,
  };
}
