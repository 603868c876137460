/** For each label, which steps of a query can succeed from it: a least fixed point over the name pairs. */
import type { NodeKind } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { specialise, withSteps, type NameFacts, type NodeFacts } from './formula';
import type { StepAtom, Subqueries } from './subqueries';

/** Subqueries, a bit each. */
type SubquerySet = bigint;

const only = (subquery: number): SubquerySet => 1n << BigInt(subquery);
const has = (set: SubquerySet, subquery: number) => (set & only(subquery)) !== 0n;

/** `alike` has one object for labels that the query cannot tell apart. They share a result if their steps agree. */
export function stepsByPairs(
  { subqueries, isOrdered }: Subqueries,
  { inside }: NamePairs,
  alike: readonly NameFacts[],
  seenKinds: ReadonlySet<NodeKind>,
): NodeFacts[] {
  const count = BigInt(subqueries.length);
  const known = new Map<NameFacts, Map<bigint, NodeFacts>>();
  /** A node with this label, given what can be true of its children and of its siblings. */
  function nodeOf(label: number, children: SubquerySet, siblings: SubquerySet): NodeFacts {
    const steps = isOrdered ? children | (siblings << count) : children;
    let bySteps = known.get(alike[label]);
    if (!bySteps) known.set(alike[label], (bySteps = new Map()));
    let node = bySteps.get(steps);
    if (!node) {
      const mayHold = ({ kind, subquery }: StepAtom) =>
        has(kind === 'nextSibling' ? siblings : children, subquery);
      bySteps.set(steps, (node = withSteps(alike[label], mayHold)));
    }
    return node;
  }

  const verdicts = new Map<NodeFacts, SubquerySet>();
  function possibleAt(node: NodeFacts): SubquerySet {
    let set = verdicts.get(node);
    if (set === undefined) {
      set = subqueries.reduce(
        (some, { term }, index) => (specialise(term, node) ? some | only(index) : some),
        0n,
      );
      verdicts.set(node, set);
    }
    return set;
  }

  const parents = inside.map((): number[] => []);
  inside.forEach((children, parent) => children.forEach((child) => parents[child].push(parent)));
  /** For each label, what can be true of a child. */
  const below = inside.map((): SubquerySet => 0n);
  // Children tend to have later labels than their parents, so this order needs few second visits.
  const pending = new Set(inside.map((_, label) => label).reverse());
  for (const parent of pending) {
    pending.delete(parent);
    const before = below[parent];
    for (const child of inside[parent]) {
      if (seenKinds.has(alike[child].nodeKind))
        below[parent] |= possibleAt(nodeOf(child, below[child], below[parent]));
    }
    if (below[parent] === before) continue;
    for (const outer of parents[parent]) pending.add(outer);
    if (isOrdered) pending.add(parent);
  }
  const beside = (label: number) => parents[label].reduce((all, parent) => all | below[parent], 0n);
  return below.map((children, label) => nodeOf(label, children, isOrdered ? beside(label) : 0n));
}
