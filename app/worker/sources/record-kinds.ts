/** JSON has no root element to tell a file of orders from one of customers, so their keys must. */
import { jsonTypeOf } from '../../engine/tree/json';
import type { Tree } from '../../engine/tree/tree';

const [MOST_FILES, SAMPLED, MOST_KEYS] = [12, 50, 200];

function childrenOf(tree: Tree, parent: number, most: number): number[] {
  const found = [];
  for (let node = parent + 1; node < tree.end[parent] && found.length < most; node = tree.end[node])
    found.push(node);
  return found;
}

/** Those of the first lines of a file, or of the first items of its array. Any other file has none. */
function keysIn(tree: Tree): Set<string> {
  const lines = [...(tree.json?.roots.subarray(0, SAMPLED) ?? [])];
  const records =
    lines.length > 1
      ? lines
      : jsonTypeOf(tree, tree.root) === 'array'
        ? childrenOf(tree, tree.root, SAMPLED)
        : [];
  return new Set(
    records.flatMap((record) => childrenOf(tree, record, MOST_KEYS).map((node) => tree.name(node))),
  );
}

/** The paths of the files of each kind, if a few files are lists of records that share less than half of their keys. */
export function recordKinds(
  files: readonly { readonly path: string; readonly tree: Tree }[],
): string[][] | undefined {
  if (files.length < 2 || files.length > MOST_FILES) return undefined;
  const kinds: { keys: Set<string>; paths: string[] }[] = [];
  for (const { path, tree } of files) {
    const keys = keysIn(tree);
    if (keys.size === 0) return undefined;
    const known = kinds.find(
      (kind) =>
        2 * [...keys].filter((key) => kind.keys.has(key)).length >= new Set([...keys, ...kind.keys]).size,
    );
    if (known) known.paths.push(path);
    else kinds.push({ keys, paths: [path] });
  }
  return kinds.length > 1 ? kinds.map(({ paths }) => paths) : undefined;
}
