/** The names of facts, which the printed query and the printed program share. */
import { wordOrQuoted } from '../../query/cursor';
import { NRPQ_NAME } from '../../query/nrpq/parse';
import type { LabelTest } from '../../query/path-query';
import { NodeKind } from '../../tree/labels';
import type { Edge } from './program';

const KIND_NAMES: Partial<Record<NodeKind, string>> = {
  [NodeKind.array]: 'array',
  [NodeKind.document]: 'document',
  [NodeKind.text]: 'text',
  [NodeKind.comment]: 'comment',
  [NodeKind.instruction]: 'instruction',
};

const written = (name: string) => wordOrQuoted(name, NRPQ_NAME);

export function labelName({ nodeKind, name, prefix, localName, uri, role }: LabelTest): string {
  const own = name === undefined ? undefined : written(name);
  const expanded = uri === undefined ? undefined : `Q{${uri}}${localName ?? '*'}`;
  const pattern = own ?? expanded ?? (prefix ? `${prefix}:*` : localName ? `*:${localName}` : '*');
  const kind = KIND_NAMES[nodeKind] ?? role;
  return kind ? `${kind}(${own ?? ''})` : nodeKind === NodeKind.attribute ? `@${pattern}` : pattern;
}

export type NamedEdge = Exclude<Edge, { to: 'ranked' | 'nowhere' | 'anywhere' }>;

/** The relation that an edge follows, and whether it goes against it. */
export function relationOf(edge: NamedEdge): [name: string, isInverse?: boolean] {
  switch (edge.to) {
    case 'child':
    case 'parent':
      return ['edge_child', edge.to === 'parent'];
    case 'firstChild':
      return ['edge_first-child'];
    case 'nextSibling':
    case 'previousSibling':
      return ['edge_next-sibling', edge.to === 'previousSibling'];
    case 'referent':
    case 'referrer':
      return ['edge_ref', edge.to === 'referrer'];
    case 'document':
      return ['edge_document'];
    case 'id':
      return [`id_${written(edge.ids)}`];
    case 'identified':
      return ['id'];
    case 'neighbour':
      return [
        edge.label === undefined ? 'edge' : `edge_${written(edge.label)}${edge.except ? '!' : ''}`,
        edge.isInverse,
      ];
    case 'named':
      return [`${edge.way === 'topmost' ? 'top' : edge.way}_${labelName(edge.test)}`];
    case 'indexed':
      return [`index_${edge.index + 1}`];
  }
}
