/** Which names occur directly inside which. Taken from the trees, so true of invalid documents too. */
import { remembered } from '../cached';
import { isElementOrArray, Labels, NodeKind } from './labels';
import { spellingsOf } from './spellings';
import type { Census, Tree } from './tree';

export interface NamePairs {
  readonly labels: Labels;
  /** For each label, the labels seen directly inside it, in order of first appearance. */
  readonly inside: readonly ReadonlySet<number>[];
  /** If it is known of all, and so all is JSON, the keys that some object has twice. */
  readonly repeatedKeys?: ReadonlySet<string>;
}

const RECENT = 1 << 10;

/** A reader takes the census of a file as it goes. This is for any other tree. */
function takeCensus({ labels, end, size }: Tree, label: Int32Array): Census {
  let elements = 0;
  const inside = labels.kinds.map(() => new Set<number>());
  const isCounted = Uint8Array.from(labels.kinds, (kind) => Number(isElementOrArray(kind)));
  // Nearly every pair has been seen just before; a small direct-mapped table spares the set.
  const recent = new Int32Array(2 * RECENT).fill(-1);
  for (let parent = 0; parent < size; parent++) {
    const outer = label[parent];
    const last = end[parent];
    elements += isCounted[outer];
    for (let child = parent + 1; child < last; child = end[child]) {
      const inner = label[child];
      const slot = 2 * ((outer * 61 + inner) & (RECENT - 1));
      if (recent[slot] === outer && recent[slot + 1] === inner) continue;
      recent[slot] = outer;
      recent[slot + 1] = inner;
      inside[outer].add(inner);
    }
  }
  return { inside, elements };
}

/** By spellings. */
export const censusOf = remembered((tree: Tree): Census & NamePairs => {
  const { labels } = tree;
  const census = tree.census ?? takeCensus(tree, spellingsOf(tree));
  const { inside } = census;
  // Most languages look through arrays. A set is read as it grows, so nested arrays are opened too.
  for (const children of inside) {
    for (const child of children)
      if (labels.kinds[child] === NodeKind.array) for (const item of inside[child]) children.add(item);
  }
  return { ...census, labels };
});

const censusByNamespace = remembered((tree: Tree): NamePairs =>
  tree.labels.hasHomonyms ? { ...takeCensus(tree, tree.label), labels: tree.labels } : censusOf(tree),
);

/** In JSON, the number of values. */
export const elementCount = (tree: Tree): number => censusOf(tree).elements;

/**
 * The pairs of all the trees and any `further` ones, under one set of labels. Label 0 is the document. Names that are
 * written alike are one, unless `byNamespace`.
 */
export function namePairs(
  trees: readonly Tree[],
  further: readonly NamePairs[] = [],
  byNamespace = false,
): NamePairs {
  const all = [...trees.map(byNamespace ? censusByNamespace : censusOf), ...further];
  if (all.length === 1 && trees.at(0)?.label[0] === 0 && (byNamespace || !all[0].labels.hasHomonyms))
    return all[0];
  const labels = new Labels();
  const inside = [new Set<number>()];
  labels.intern(NodeKind.document, '');
  for (const own of all) {
    const { kinds, names, roles } = own.labels;
    const uris = byNamespace ? own.labels.uris : undefined;
    const shared = kinds.map((kind, label) => labels.intern(kind, names[label], roles[label], uris?.[label]));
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
