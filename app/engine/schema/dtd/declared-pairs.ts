import { Labels, NodeKind } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { attributesIn } from './attributes';
import type { Dtd } from './dtd';
import { childrenIn } from './particles';

/** Which names a DTD allows directly inside which. Any declared element may be the root. */
export function declaredPairs(dtd: Dtd): NamePairs {
  const labels = new Labels();
  const top = new Set<number>();
  const inside = new Map([[labels.intern(NodeKind.document, ''), top]]);
  const unnamed = [NodeKind.text, NodeKind.comment].map((kind) => labels.intern(kind, ''));
  for (const { name, content } of dtd.elements.values()) {
    const children = [
      ...[...childrenIn(content, dtd).keys()].map((child) => labels.intern(NodeKind.element, child)),
      ...attributesIn(name, dtd).map((attribute) => labels.intern(NodeKind.attribute, attribute.name)),
      ...(content.kind === 'empty' ? [] : unnamed),
    ];
    top.add(labels.intern(NodeKind.element, name));
    inside.set(labels.intern(NodeKind.element, name), new Set(children));
  }
  return { labels, inside: labels.kinds.map((_, label) => inside.get(label) ?? new Set()) };
}
