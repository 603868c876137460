/** Which names occur directly inside which. Taken from the trees, so true of invalid documents too. */
import { Labels, NodeKind } from './labels';
import { perTree } from './per-tree';
import type { Tree } from './tree';

export interface NamePairs {
  readonly labels: Labels;
  /** For each label, the labels seen directly inside it, in order of first appearance. */
  readonly inside: readonly ReadonlySet<number>[];
}

const RECENT = 1 << 10;

const survey = perTree(({ labels, label, end, size }) => {
  let elements = 0;
  const inside = labels.kinds.map(() => new Set<number>());
  // Nearly every pair has been seen just before; a small direct-mapped table spares the set.
  const recent = new Float64Array(RECENT).fill(-1);
  for (let parent = 0; parent < size; parent++) {
    if (labels.kinds[label[parent]] === NodeKind.element) elements++;
    for (let child = parent + 1; child < end[parent]; child = end[child]) {
      const pair = label[parent] * inside.length + label[child];
      const slot = (label[parent] * 61 + label[child]) & (RECENT - 1);
      if (recent[slot] === pair) continue;
      recent[slot] = pair;
      inside[label[parent]].add(label[child]);
    }
  }
  return { labels, inside, elements };
});

export const elementCount = (tree: Tree): number => survey(tree).elements;

/** The pairs of all the trees and any `further` ones, under labels of their own. Label 0 is the document. */
export function namePairs(trees: readonly Tree[], further: readonly NamePairs[] = []): NamePairs {
  const labels = new Labels();
  const inside = [new Set<number>()];
  labels.intern(NodeKind.document, '');
  for (const own of [...trees.map(survey), ...further]) {
    const shared = own.labels.kinds.map((kind, label) => labels.intern(kind, own.labels.names[label]));
    while (inside.length < labels.size) inside.push(new Set());
    own.inside.forEach((children, parent) => {
      for (const child of children) inside[shared[parent]].add(shared[child]);
    });
  }
  return { labels, inside };
}
