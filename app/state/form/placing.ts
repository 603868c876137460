/** Where a field goes in a draft: beneath the rows that lead to it already. */
import { covers } from '../../engine/query/form/form';
import type { DraftRow } from './draft';
import type { Naming } from './row-places';

/** A row that is muted or negated would turn what is put beneath it into something else. */
export const isWayDown = (row: DraftRow): boolean =>
  (row.axis === 'child' || row.axis === 'descendant') &&
  !row.isMuted &&
  (row.quantifier === undefined || row.quantifier === 'some' || row.quantifier === 'optional');

/** A field that is looked for goes under the row that is there, whatever its quantifier. */
export const isOnWay = ({ axis, isMuted }: DraftRow): boolean =>
  (axis === 'child' || axis === 'descendant') && !isMuted;

/**
 * The row that stands for the lowest of these elements, which run down from the root, and the names that are left
 * beneath it. Rows with a wildcard or at any depth count too: a field beside them would belong to no record of theirs.
 */
export function lowestRowOn<Step extends Naming>(
  root: DraftRow,
  names: readonly Step[],
  leads = isWayDown,
  fits = (row: Naming, step: Naming) => covers(row.name, step.name),
): { row: DraftRow; rest: Step[] } {
  let lowest = { row: root, depth: 0 };
  /** `depths` are the places in `names` that the row stands for, in rising order. */
  const visit = (row: DraftRow, depths: readonly number[]) => {
    const depth = depths[depths.length - 1];
    if (
      depth > lowest.depth ||
      (depth === lowest.depth && isWayDown(row) && !isWayDown(lowest.row) && depth > 0)
    )
      lowest = { row, depth };
    for (const child of row.children) {
      if (!leads(child)) continue;
      const below =
        child.axis === 'child' ? depths.map((at) => at + 1) : [...names.keys()].slice(depths[0] + 1);
      const fitting = below.filter((at) => at < names.length && fits(child, names[at]));
      if (fitting.length > 0) visit(child, fitting);
    }
  };
  visit(root, [0]);
  return { row: lowest.row, rest: names.slice(lowest.depth + 1) };
}
