/** Positions on a path that is not forward. No walk can count them, so the evaluator lists the nodes and picks. */
import { BudgetError } from '../../problem';
import { move, stay, type Filter, type Path } from '../path-query';
import type { Nodes } from './operands';
import { never, type Parts } from './parts';
import { MAX_POSITION, type Condition } from './positions';

const leadsToOne = (step: Path) =>
  step.kind === 'filter' ||
  (step.kind === 'move' && (step.move.to === 'parent' || step.move.to === 'document'));

/** Many nodes come to the same one by the first steps of `../a`, and the rest is then listed once for them all. */
function split(parts: Parts, path: Path): [lead: Path, rest: Path] {
  const steps = path.kind === 'sequence' ? path.paths : [];
  const at = steps.findIndex((step) => !leadsToOne(step));
  return at > 0 ? [parts.sequence(...steps.slice(0, at)), parts.sequence(...steps.slice(at))] : [stay, path];
}

/** Throws `BudgetError`. */
export function ranked(
  parts: Parts,
  { path: whole, along, isReversed = false }: Nodes,
  { horizon, at }: Condition,
): Path {
  const [lead, path] = along ? [stay, whole] : split(parts, whole);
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
  return parts.sequence(
    lead,
    parts.union(...[...new Set(filters)].filter((filter) => filter !== never).map(stepFor)),
  );
}
