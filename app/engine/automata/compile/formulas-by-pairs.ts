/** For each label, which steps of a query can succeed from it: a least fixed point over the name pairs. */
import type { NodeKind } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { formulasAt, type Formula, type NameFacts } from './formula';
import type { Subqueries } from './subqueries';

/** Subqueries, a bit each. */
type SubquerySet = bigint;

/** The nodes that are alike in their name and in what can be true of their children and siblings. */
interface NodeClass {
  readonly steps: SubquerySet;
  readonly formulas: readonly Formula[];
  readonly possible: SubquerySet;
}

/** `alike` has one object for labels that the query cannot tell apart. They share formulas if their steps agree. */
export function formulasByPairs(
  { subqueries, isOrdered }: Subqueries,
  { inside }: NamePairs,
  alike: readonly NameFacts[],
  seenKinds: ReadonlySet<NodeKind>,
): (readonly Formula[])[] {
  const count = BigInt(subqueries.length);
  const bits = subqueries.map((_, subquery) => 1n << BigInt(subquery));
  const known = new Map<NameFacts, Map<SubquerySet, NodeClass>>();
  const latest = alike.map((): NodeClass | undefined => undefined);

  function classOf(label: number, children: SubquerySet, siblings: SubquerySet): NodeClass {
    const steps = isOrdered ? children | (siblings << count) : children;
    if (latest[label]?.steps === steps) return latest[label];
    let bySteps = known.get(alike[label]);
    if (!bySteps) known.set(alike[label], (bySteps = new Map()));
    let found = bySteps.get(steps);
    if (!found) {
      const formulas = formulasAt(
        subqueries,
        alike[label],
        ({ kind, subquery }) => ((kind === 'nextSibling' ? siblings : children) & bits[subquery]) !== 0n,
      );
      const possible = formulas.reduce((set, formula, index) => (formula ? set | bits[index] : set), 0n);
      bySteps.set(steps, (found = { steps, formulas, possible }));
    }
    return (latest[label] = found);
  }

  const parents = inside.map((): number[] => []);
  inside.forEach((children, parent) => children.forEach((child) => parents[child].push(parent)));
  /** For each label, what can be true of a child. */
  const below = inside.map((): SubquerySet => 0n);
  // Children tend to have later labels than their parents, so this order needs few second visits.
  const pending = new Set(inside.map((_, label) => inside.length - 1 - label));
  pending.forEach((parent) => {
    pending.delete(parent);
    const before = below[parent];
    inside[parent].forEach((child) => {
      if (!seenKinds.has(alike[child].nodeKind)) return;
      const { possible } = classOf(child, below[child], below[parent]);
      if (possible) below[parent] |= possible;
    });
    if (below[parent] === before) return;
    for (const outer of parents[parent]) pending.add(outer);
    if (isOrdered) pending.add(parent);
  });
  const beside = (label: number) => parents[label].reduce((all, parent) => all | below[parent], 0n);
  return below.map((children, label) => classOf(label, children, isOrdered ? beside(label) : 0n).formulas);
}
