/** Positions on a path that is not forward. No walk can count them, so the evaluator lists the nodes and picks. */
import { BudgetError } from '../../problem';
import { move, type Filter, type Path } from '../path-query';
import type { Nodes } from './operands';
import { never, type Parts } from './parts';
import { MAX_POSITION, type Condition } from './positions';

/** Throws `BudgetError`. */
export function ranked(
  parts: Parts,
  { path, along, isReversed = false }: Nodes,
  { horizon, at }: Condition,
): Path {
  const width = horizon.after + 1;
  if (horizon.before * horizon.after > MAX_POSITION) throw new BudgetError('Too many ranks');
  const filters = Array.from({ length: (horizon.before + 1) * width }, (_, cell) =>
    at({ before: Math.floor(cell / width), after: cell % width }),
  );
  const stepFor = (filter: Filter) => {
    const keeps = (before: number, after: number) =>
      filters[Math.min(before, horizon.before) * width + Math.min(after, horizon.after)] === filter;
    const most = horizon.after === 0 && !keeps(Infinity, 0) ? horizon.before : Infinity;
    return parts.sequence(move({ to: 'ranked', path, along, isReversed, keeps, most }), parts.where(filter));
  };
  return parts.union(...[...new Set(filters)].filter((filter) => filter !== never).map(stepFor));
}
