/** The empty element in which a result document reports an aggregate. */
import { FUNCTIONS } from '../../query/form/form';
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { childrenIn } from '../../schema/dtd/particles';
import { escapeAttribute } from '../../tree/escape';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import type { GroupValue } from '../../evaluate/matching/form-matching';

/** `aggregate`, with underscores until no DTD mentions the name and no document uses it. */
export function freeAggregateName(dtds: readonly Dtd[], trees: readonly Tree[] = []): string {
  const taken = new Set([
    ...dtds.flatMap((dtd) => [
      ...dtd.attributes.keys(),
      ...[...dtd.elements.values()].flatMap(({ name, content }) => [
        name,
        ...childrenIn(content, dtd).keys(),
      ]),
    ]),
    ...trees.flatMap(({ labels }) =>
      labels.names.filter((_, label) => labels.kinds[label] <= NodeKind.element),
    ),
  ]);
  let name = 'aggregate';
  while (taken.has(name)) name += '_';
  return name;
}

export function aggregateXml(name: string, { aggregate, value }: GroupValue): string {
  const given = value === null ? '' : ` value="${value}"`;
  return `<${name} function="${aggregate.function}" of="${escapeAttribute(aggregate.row.name)}"${given}/>`;
}

export const AGGREGATE_ATTRIBUTES: readonly AttributeDeclaration[] = [
  { name: 'function', type: { kind: 'enumeration', values: FUNCTIONS }, default: { kind: 'required' } },
  { name: 'of', type: { kind: 'CDATA' }, default: { kind: 'required' } },
  { name: 'value', type: { kind: 'CDATA' }, default: { kind: 'implied' } },
];
