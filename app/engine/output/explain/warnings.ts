/** The parts of a query that can find nothing in this data, which an empty or a short result would not tell. */
import type { LoweredQuery } from '../../evaluate/lowered-query';
import type { Path } from '../../query/path-query';
import { movesOf, partsOf } from '../../query/subparts';
import type { Graph } from '../../tree/graph';
import type { Labels } from '../../tree/labels';
import { formNameWarnings, xpathNameWarnings } from './name-warnings';
import { declaredIdsOf } from '../../tree/references';
import type { Tree } from '../../tree/tree';
import { hasReferences, NO_REFERENCES, referenceWarnings } from './reference-warnings';

const MOST_LISTED = 5;

function offer(wanted: string, labels: readonly string[]): string {
  const alike = labels.find((label) => label.toLowerCase() === wanted.toLowerCase());
  if (alike) return `Did you mean “${alike}”?`;
  const all = labels.filter(Boolean);
  if (all.length === 0) return 'None has a label.';
  return `The labels are ${all.slice(0, MOST_LISTED).join(', ')}${all.length > MOST_LISTED ? ' and others' : ''}.`;
}

function graphWarnings(path: Path, graph: Graph, nodeLabels: readonly string[]): string[] {
  if (graph.edges.label.length === 0)
    return [
      'The graph has no edges. An edge list has the columns source, label, target, and a row for each edge.',
    ];
  return partsOf(path).flatMap((part) => {
    if (part.kind === 'move' && part.move.to === 'neighbour') {
      const { label } = part.move;
      if (label !== undefined && !graph.labels.has(label))
        return `No edge has the label “${label}”. ${offer(label, graph.labelNames)}`;
    }
    if (part.kind !== 'label' || part.name === undefined || nodeLabels.includes(part.name)) return [];
    const advice = graph.nodes.has(part.name)
      ? 'That is the name of a node: give it as a start node.'
      : offer(part.name, nodeLabels);
    return `No node has the label “${part.name}”. ${advice}`;
  });
}

/** Those that need only the names of the documents, and those that the text of the query gives rise to. */
export function nameWarnings(query: LoweredQuery, all: readonly Labels[]): string[] {
  const distinct = [...new Set(all)];
  if (query.language === 'form') return formNameWarnings(query.form, distinct);
  return query.language === 'xpath'
    ? [...(query.remarks ?? []), ...xpathNameWarnings(query.path, distinct)]
    : [];
}

/** Sentences. */
export function queryWarnings(query: LoweredQuery, trees: readonly Tree[]): string[] {
  if (trees.length === 0) return [];
  const names = nameWarnings(
    query,
    trees.map(({ labels }) => labels),
  );
  if (query.language === 'form') return [...names, ...referenceWarnings(query.form, trees)];
  const [{ graph, labels }] = trees;
  if (graph) return [...new Set(graphWarnings(query.path, graph, labels.names))];
  const moves = new Set(movesOf(query.path).map(({ to }) => to));
  if ((moves.has('id') || moves.has('identified')) && trees.every((tree) => declaredIdsOf(tree).size === 0))
    return [
      ...names,
      'id() finds nothing, because no element has an xml:id or an ID that a DTD declares. Compare the attribute instead, as in //*[@id = "p1"].',
    ];
  // A bare `edge` takes references along with the other edges, and needs none.
  const asksForThem = query.language === 'nrpq' && query.text.includes('edge_ref');
  return asksForThem && !hasReferences(trees) ? [NO_REFERENCES] : names;
}
