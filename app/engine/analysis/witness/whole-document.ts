/** The rules of validity that no one element can check, as conditions on a query. The search itself knows neither. */
import { and, child, descendant, exists, not, or, sequence, star, where } from '../../query/path-query';
import type { Filter, Path } from '../../query/path-query';
import { isReference, prefixOf } from '../../schema/dtd/attributes';
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { NodeKind } from '../../tree/labels';

const isAmong = (elements: readonly string[]): Filter =>
  or(...elements.map((name): Filter => ({ kind: 'label', nodeKind: NodeKind.element, name })));

/** A document with a reference needs an ID. Nothing if the DTD has no references. */
export function needingIds(query: Path, dtd: Dtd): Path | undefined {
  const somewhere = (isWanted: (attribute: AttributeDeclaration) => boolean) => {
    const owners = new Map<string, string[]>();
    for (const [element, list] of dtd.attributes) {
      for (const { name } of [...list.values()].filter(isWanted))
        if (!owners.get(name)?.push(element)) owners.set(name, [element]);
    }
    const having = [...owners].map(([name, elements]) =>
      and(
        isAmong(elements),
        exists(sequence(child, where({ kind: 'label', nodeKind: NodeKind.attribute, name }))),
      ),
    );
    return owners.size > 0 ? exists(sequence(descendant, where(or(...having)))) : undefined;
  };
  const references = somewhere(isReference);
  return (
    references &&
    sequence(where(or(somewhere(({ type }) => type.kind === 'ID') ?? or(), not(references))), query)
  );
}

/** A name with a prefix needs an element at or above it that may declare the prefix. */
export function needingPrefixes(query: Path, dtd: Dtd): Path {
  const names = [...dtd.elements.keys(), ...[...dtd.attributes.values()].flatMap((list) => [...list.keys()])];
  const strays = [...new Set(names.flatMap((name) => prefixOf(name) ?? []))].map((prefix) => {
    const declarers = [...dtd.attributes].flatMap(([element, list]) =>
      list.has(`xmlns:${prefix}`) ? element : [],
    );
    const step = sequence(child, where(not(isAmong(declarers))));
    const uses = [NodeKind.element, NodeKind.attribute].map((nodeKind): Filter => ({
      kind: 'label',
      nodeKind,
      prefix,
    }));
    return exists(sequence(step, star(step), where(or(...uses))));
  });
  return sequence(where(not(or(...strays))), query);
}
