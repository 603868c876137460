/** OASIS XML Catalogs 1.1: the entries that map public and system identifiers to local files. */
import type { ExternalId } from '../../schema/dtd/dtd';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { normalisePublicId } from './external-id';
import { resolveReference } from './identifiers';

export interface CatalogEntry {
  readonly kind: string;
  /** The identifier, or its start or end, that the entry applies to. */
  readonly key: string;
  readonly path: string;
}

/** For each kind of entry, the attributes that hold its key and its target. */
const ENTRY_ATTRIBUTES = new Map([
  ['system', ['systemId', 'uri']],
  ['uri', ['name', 'uri']],
  ['rewriteSystem', ['systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['systemIdSuffix', 'uri']],
  ['public', ['publicId', 'uri']],
  ['delegateSystem', ['systemIdStartString', 'catalog']],
  ['delegatePublic', ['publicIdStartString', 'catalog']],
  ['nextCatalog', ['', 'catalog']],
]);

export function catalogEntries(tree: Tree, path: string): CatalogEntry[] {
  const entries: CatalogEntry[] = [];
  /** The `xml:base` of each open element. */
  const scopes: { end: number; base: string | undefined }[] = [{ end: tree.size, base: path }];
  for (let node = tree.root; node < tree.size; node++) {
    if (tree.kind(node) !== NodeKind.element) continue;
    const values = new Map<string, string>();
    for (const child of tree.children(node)) {
      if (tree.kind(child) === NodeKind.attribute) values.set(tree.name(child), tree.leafText(child));
    }
    while (scopes[scopes.length - 1].end <= node) scopes.pop();
    const outer = scopes[scopes.length - 1].base;
    const own = values.get('xml:base');
    const base = own === undefined ? outer : resolveReference(own, outer ?? path);
    scopes.push({ end: tree.end[node], base });

    const kind = tree.name(node).replace(/.*:/, '');
    const [key, target] = (ENTRY_ATTRIBUTES.get(kind) ?? []).map((name) => values.get(name));
    const resolved = target === undefined || base === undefined ? undefined : resolveReference(target, base);
    if (resolved !== undefined) entries.push({ kind, key: normalisePublicId(key ?? ''), path: resolved });
  }
  return entries;
}

/** The files that a catalog offers for an identifier, best first, and the catalogs to ask next. */
export function lookUp(
  entries: readonly CatalogEntry[],
  { systemId = '', publicId = '' }: ExternalId,
): { paths: string[]; catalogs: string[] } {
  const matching = (kind: string, matches: (key: string) => boolean) =>
    entries
      .filter((entry) => entry.kind === kind && matches(entry.key))
      .sort((first, second) => second.key.length - first.key.length);
  const pathsOf = (...found: CatalogEntry[][]) => found.flat().map((entry) => entry.path);
  return {
    paths: [
      ...pathsOf(matching('system', (key) => key === systemId)),
      ...matching('rewriteSystem', (key) => systemId.startsWith(key)).map(
        ({ key, path }) => path + systemId.slice(key.length),
      ),
      ...pathsOf(
        matching('systemSuffix', (key) => systemId.endsWith(key)),
        matching('public', (key) => key === publicId),
        matching('uri', (key) => key === systemId),
      ),
    ],
    catalogs: pathsOf(
      matching('delegateSystem', (key) => systemId.startsWith(key)),
      matching('delegatePublic', (key) => publicId.startsWith(key)),
      matching('nextCatalog', () => true),
    ),
  };
}
