import { Labels, NodeKind, UNMENTIONED } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { attributesIn } from './attributes';
import type { Dtd } from './dtd';
import { childrenIn } from './particles';

/**
 * Which names a DTD allows directly inside which. Any declared element may be the root. A DTD knows no namespaces, so
 * each name stands in all the `mentioned` ones, and first in one that stands for the rest.
 */
export function declaredPairs(dtd: Dtd, mentioned: readonly string[] = []): NamePairs {
  const uris = [UNMENTIONED, ...mentioned];
  const labels = new Labels();
  const named = (kind: NodeKind, name: string) =>
    uris.map((uri) => labels.intern(kind, name, undefined, uri));
  const top = new Set<number>();
  const inside = new Map([[labels.intern(NodeKind.document, ''), top]]);
  const unnamed = [NodeKind.text, NodeKind.comment].map((kind) => labels.intern(kind, ''));
  for (const { name, content } of dtd.elements.values()) {
    const children = new Set([
      ...[...childrenIn(content, dtd).keys()].flatMap((child) => named(NodeKind.element, child)),
      ...attributesIn(name, dtd).flatMap((attribute) => named(NodeKind.attribute, attribute.name)),
      ...(content.kind === 'empty' ? [] : unnamed),
    ]);
    for (const label of named(NodeKind.element, name)) {
      top.add(label);
      inside.set(label, children);
    }
  }
  return { labels, inside: labels.kinds.map((_, label) => inside.get(label) ?? new Set()) };
}
