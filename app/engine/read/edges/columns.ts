/** Which column of an edge list, or of a list of node labels, holds what. */

export type Columns = { readonly width: number; readonly label: number } & (
  { readonly source: number; readonly target: number } | { readonly node: number }
);

/** The likelier names come first. */
const NAMES = {
  source: ['source', 'src', 'from', 'subject', 'start', 'head', 'origin', 'parent'],
  target: ['target', 'dst', 'dest', 'destination', 'to', 'object', 'end', 'tail', 'child'],
  label: ['label', 'relation', 'relationship', 'predicate', 'rel', 'edge', 'edgetype', 'type', 'kind'],
  node: ['node', 'id', 'vertex', 'name'],
};

export const DELIMITERS = [',', ';', '\t', '|'];

/** `Source ID` and `from_node` are `source` and `from`. */
const plain = (cell: string) =>
  cell
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(?<=.)(node)?(id)?$/, '');

/** The columns, if the row is a header. A label that has no column has the place -1. */
export function headerOf(cells: readonly string[]): Columns | undefined {
  const names = cells.map(plain);
  const placeOf = (role: keyof typeof NAMES) =>
    NAMES[role].map((name) => names.indexOf(name)).find((place) => place >= 0) ?? -1;
  const [source, target, label, node] = [
    placeOf('source'),
    placeOf('target'),
    placeOf('label'),
    placeOf('node'),
  ];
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
