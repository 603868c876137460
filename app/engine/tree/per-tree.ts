import type { Tree } from './tree';

/** Derives something from a tree on first use, and keeps it for as long as the tree lives. */
export function perTree<T>(derive: (tree: Tree) => T): (tree: Tree) => T {
  const derived = new WeakMap<Tree, T>();
  return (tree) => {
    let value = derived.get(tree);
    if (value === undefined) derived.set(tree, (value = derive(tree)));
    return value;
  };
}
