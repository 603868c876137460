/** The namespaces of a catalog, so that documents which write one under different prefixes get one set of fields. */
import { cached } from '../cached';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';

export interface Prefixes {
  /** Those that stand for one namespace throughout. */
  readonly namespaces: Readonly<Record<string, string>>;
  /** Those of them that share it with another. A form must list these, or it would miss a spelling. */
  readonly shared: Readonly<Record<string, string>>;
}

export const prefixOf = (name: string): string =>
  name.slice(Number(name.startsWith('@')), Math.max(0, name.indexOf(':')));

export function prefixesOf(trees: readonly Tree[]): Prefixes {
  const urisOf = new Map<string, Set<string>>();
  for (const { kinds, names, uris } of new Set(trees.map(({ labels }) => labels))) {
    kinds.forEach((kind, label) => {
      const prefix = prefixOf(names[label]);
      if (kind === NodeKind.element || (kind === NodeKind.attribute && prefix !== ''))
        cached(urisOf, prefix, () => new Set()).add(uris[label]);
    });
  }
  const bound = [...urisOf].flatMap(([prefix, [uri, other]]) =>
    uri && other === undefined ? [[prefix, uri] as const] : [],
  );
  const shared = bound.filter(([prefix, uri]) =>
    bound.some(([other, its]) => other !== prefix && its === uri),
  );
  return { namespaces: Object.fromEntries(bound), shared: Object.fromEntries(shared) };
}

/** The one way in which a name is offered: with no prefix if that is one of its spellings, and otherwise with the first. */
export function offeredName(name: string, shared: Prefixes['shared'] = {}): string {
  const [prefix, sign] = [prefixOf(name), name.startsWith('@') ? '@' : ''];
  if (!Object.hasOwn(shared, prefix) || (sign && prefix === '')) return name;
  const [first] = Object.keys(shared)
    .filter((each) => shared[each] === shared[prefix] && (each !== '' || !sign))
    .sort();
  return sign + (first ? `${first}:` : '') + name.slice(prefix ? name.indexOf(':') + 1 : 0);
}
