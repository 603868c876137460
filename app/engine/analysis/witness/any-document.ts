/** For questions without a DTD: one that allows anything, in as many names as the queries can tell apart. */
import type { Path } from '../../query/path-query';
import type { AttributeDeclaration } from '../../schema/dtd/dtd';
import { isToken } from '../../schema/validate/names';
import { NodeKind } from '../../tree/labels';
import type { Universe } from './node-types';
import { soughtLabels } from './rewrite';

export function anyDocument(query: Path): Universe {
  const labels = soughtLabels(query);
  const mentioned = labels.flatMap(({ name, prefix, localName }) => [name, prefix, localName]).join(' ');
  let other = 'other';
  while (mentioned.includes(other)) other += '_';

  const namesOf = (kind: NodeKind) => {
    const own = labels.filter(({ nodeKind }) => nodeKind === kind);
    const prefixes = own.flatMap(({ prefix }) => (prefix ? `${prefix}:` : []));
    const locals = own.flatMap(({ localName }) => localName ?? []);
    const names = [
      ...own.flatMap(({ name }) => name ?? []),
      ...['', ...prefixes].flatMap((prefix) => [...locals, other].map((local) => prefix + local)),
      ...locals.map((local) => `${other}:${local}`),
    ];
    return [...new Set(names)].filter((name) => isToken('name', name));
  };
  const elements = namesOf(NodeKind.element);
  const attributes = namesOf(NodeKind.attribute).map((name): [string, AttributeDeclaration] => [
    name,
    { name, type: { kind: 'CDATA' }, default: { kind: 'implied' } },
  ]);
  return {
    roots: elements,
    repeatable: new Set(attributes.flatMap(([name]) => (name.includes(other) ? name : []))),
    dtd: {
      elements: new Map(elements.map((name) => [name, { name, content: { kind: 'any' } }])),
      attributes: new Map(elements.map((name) => [name, new Map(attributes)])),
      entities: new Map(),
      notations: new Map(),
    },
  };
}
