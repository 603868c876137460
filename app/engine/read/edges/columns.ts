/** Which column of an edge list, or of a list of node labels, holds what. */

export type Columns = { readonly width: number; readonly label: number } & (
  { readonly source: number; readonly target: number } | { readonly node: number }
);

/** The likelier names come first. */
const EDGE_WORDS = ['relation', 'relationship', 'predicate', 'rel', 'edge', 'edgetype'];
const NAMES = {
  source: [
    'source',
    'src',
    'from',
    'subject',
    'start',
    'head',
    'origin',
    'parent',
    'node1',
    'vertex1',
    'id1',
  ],
  target: [
    'target',
    'dst',
    'dest',
    'destination',
    'to',
    'object',
    'end',
    'tail',
    'child',
    'node2',
    'vertex2',
    'id2',
  ],
  label: ['label', ...EDGE_WORDS, 'type', 'kind'],
  node: ['node', 'id', 'vertex', 'name'],
};

export const DELIMITERS = [',', ';', '\t', '|'];

/** `Source ID` and `from_node` are `source` and `from`. */
const plain = (cell: string) =>
  cell
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<=.)(node)?(id)?$/, '');

const ALL_NAMES = new Set(Object.values(NAMES).flat());

/** It is asked of every row, so it knows only the bare names. */
export const isColumnName = (cell: string): boolean => ALL_NAMES.has(cell.toLowerCase());

/** Whether it is a name for labels that only edges have. */
export const isEdgeWord = (cell: string): boolean => EDGE_WORDS.includes(plain(cell));

/** The columns, if the row is a header. A label that has no column has the place -1. */
export function headerOf(cells: readonly string[]): Columns | undefined {
  const names = cells.map(plain);
  const placeOf = (role: keyof typeof NAMES, suffix = '') =>
    NAMES[role].map((name) => names.indexOf(name + suffix)).find((place) => place >= 0) ?? -1;
  const endOf = (role: 'source' | 'target') => (placeOf(role) >= 0 ? placeOf(role) : placeOf(role, 'name'));
  const [source, target, label, node] = [endOf('source'), endOf('target'), placeOf('label'), placeOf('node')];
  const width = cells.length;
  if (source >= 0 && target >= 0) {
    // Of three columns, the one that is left can only be the label, unless it is a weight.
    const other = width === 3 && !names.includes('weight') ? 3 - source - target : -1;
    return { width, source, target, label: label >= 0 ? label : other };
  }
  return node >= 0 && label >= 0 ? { width, node, label } : undefined;
}

/** The columns, if the first line of a text is a header. */
export function firstHeaderOf(text: string): Columns | undefined {
  const [line] = /[^\r\n]{0,500}/.exec(text) ?? [''];
  return DELIMITERS.flatMap((delimiter) => headerOf(line.split(delimiter)) ?? []).at(0);
}
