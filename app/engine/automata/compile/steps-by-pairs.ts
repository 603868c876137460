/** For each label, which steps of a query can succeed from it: a least fixed point over the name pairs. */
import type { NodeKind } from '../../tree/labels';
import type { NamePairs } from '../../tree/name-pairs';
import { specialise, withSteps, type NameFacts, type NodeFacts } from './formula';
import type { Step, Subqueries } from './subqueries';

/** Labels with the same id are alike to the query. */
export type Alike = NameFacts & { readonly id: number };

export interface StepsByPairs {
  stepsAt(label: number): NodeFacts['mayHold'];
  /** Equal for labels with the same steps. */
  keyOf(label: number): string;
}

export function stepsByPairs(
  { subqueries, isOrdered }: Subqueries,
  { inside }: NamePairs,
  alike: readonly Alike[],
  seenKinds: ReadonlySet<NodeKind>,
): StepsByPairs {
  // The subqueries that can be true of a child of each label. A set is never changed, so labels can share one.
  const sets = new Map<string, { readonly id: number; readonly members: ReadonlySet<number> }>();
  const setOf = (members: readonly number[]) => {
    const key = members.join();
    const set = sets.get(key) ?? { id: sets.size, members: new Set(members) };
    sets.set(key, set);
    return set;
  };
  const possible = new Array<ReturnType<typeof setOf>>(inside.length).fill(setOf([]));
  const parents = inside.map((): number[] => []);
  inside.forEach((children, parent) => children.forEach((child) => parents[child].push(parent)));
  const stepsAt = (label: number, under: readonly number[]) => (step: Step) =>
    step.kind === 'nextSibling'
      ? under.some((parent) => possible[parent].members.has(step.subquery))
      : possible[label].members.has(step.subquery);
  const keyOf = (label: number, under: readonly number[]) =>
    `${alike[label].id} ${possible[label].id} ${isOrdered ? under.map((parent) => possible[parent].id).join() : ''}`;

  const verdicts = new Map<string, ReturnType<typeof setOf>>();
  function trueOf(child: number, parent: number) {
    const key = keyOf(child, [parent]);
    let set = verdicts.get(key);
    if (!set) {
      const facts = withSteps(alike[child], stepsAt(child, [parent]));
      set = setOf(
        subqueries.flatMap(({ term }, subquery) => (specialise(term, facts) === false ? [] : subquery)),
      );
      verdicts.set(key, set);
    }
    return set;
  }

  // Children tend to have later labels than their parents, so this order needs few second visits.
  const pending = new Set([...inside.keys()].reverse());
  for (const parent of pending) {
    pending.delete(parent);
    const known = possible[parent];
    for (const child of inside[parent]) {
      if (!seenKinds.has(alike[child].nodeKind)) continue;
      const [own, found] = [possible[parent], trueOf(child, parent)];
      if (found === own || found.members.size === 0) continue;
      possible[parent] =
        own.members.size === 0
          ? found
          : setOf([...new Set([...own.members, ...found.members])].sort((a, b) => a - b));
    }
    if (possible[parent] === known) continue;
    for (const outer of parents[parent]) pending.add(outer);
    if (isOrdered) pending.add(parent);
  }
  return {
    stepsAt: (label) => stepsAt(label, parents[label]),
    keyOf: (label) => keyOf(label, parents[label]),
  };
}
