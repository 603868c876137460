/** JSON has no root element to tell a file of orders from one of customers, so their keys must. */
import { documentCount } from '../../engine/tree/json';
import type { Tree } from '../../engine/tree/tree';

const [MOST_FILES, SAMPLED] = [12, 50];

function keysIn(tree: Tree): Set<string> {
  const keys = new Set<string>();
  for (const root of tree.json?.roots.subarray(0, SAMPLED) ?? [])
    for (let node = root + 1; node < tree.end[root] && keys.size < 1000; node = tree.end[node])
      keys.add(tree.name(node));
  return keys;
}

/** The paths of the files of each kind, if a few files are lists of records that share less than half of their keys. */
export function recordKinds(
  files: readonly { readonly path: string; readonly tree: Tree }[],
): string[][] | undefined {
  if (files.length < 2 || files.length > MOST_FILES || files.some(({ tree }) => documentCount(tree) < 2))
    return undefined;
  const kinds: { keys: Set<string>; paths: string[] }[] = [];
  for (const { path, tree } of files) {
    const keys = keysIn(tree);
    const known = kinds.find(
      (kind) =>
        2 * [...keys].filter((key) => kind.keys.has(key)).length >= new Set([...keys, ...kind.keys]).size,
    );
    if (known) known.paths.push(path);
    else kinds.push({ keys, paths: [path] });
  }
  return kinds.length > 1 ? kinds.map(({ paths }) => paths) : undefined;
}
