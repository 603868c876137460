/** From a query to what the index is asked, and from the index's candidates to what the automaton runs on. */
import { lowerForm } from '../../query/form/lower';
import { stay, type Path } from '../../query/path-query';
import { joinsOf } from '../../query/steps/homes';
import { seesArrays } from '../../query/subparts';
import { firstIndex } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';
import { usesReferences, type LoweredQuery } from '../lowered-query';
import { unitsOf, type UnitRange } from './index-tree';

/**
 * A form's document counts if the root row holds there: it has table lines and aggregates even with no answer. Which
 * attributes are references may be inferred from all the documents, so a query that follows them rules none out. Nor
 * does one with a join, whose other form needs other documents.
 */
export function pathForIndex(query: LoweredQuery): Path {
  if (usesReferences(query)) return stay;
  if (query.language !== 'form') return query.path;
  const { form, notations } = query;
  if (joinsOf(form.table?.steps).length > 0) return stay;
  return lowerForm({ ...form, root: { ...form.root, show: true } }, undefined, notations);
}

/** Those of the candidates that are in the range, counted from its start. */
export function candidatesIn(candidates: Int32Array, { first, count }: UnitRange): Int32Array {
  const rankOf = (unit: number) => firstIndex(candidates.length, (rank) => candidates[rank] >= unit);
  const own = candidates.slice(rankOf(first), rankOf(first + count));
  if (first > 0) for (let rank = 0; rank < own.length; rank++) own[rank] -= first;
  return own;
}

/** The nodes to run on, for some of the units of a tree; nothing if that is the whole of it. */
export function rootsToRun(tree: Tree, units: Int32Array, query: Path): Int32Array | undefined {
  const roots = unitsOf(tree);
  // A query that sees the array has to start above it.
  const needsArray = units.length > 0 && roots !== tree.json?.roots && seesArrays(query);
  return units.length === roots.length || needsArray ? undefined : units.map((unit) => roots[unit]);
}
