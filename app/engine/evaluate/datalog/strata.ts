/** What the evaluator needs to know of a program before it starts: what calls what, and what has to be remembered. */
import { gaveUp } from '../../problem';
import { componentsOf } from '../../components';
import { isGoal, isInjective, type Literal, type Predicate, type Program, type Rule } from './program';

/** The evaluator recurses from one stratum into the next, though never along the data. */
const MOST_STRATA = 1500;

export interface Strata {
  /** By predicate, the places of the rules that start from it. */
  readonly rulesFrom: readonly (readonly number[])[];
  /** The asked predicates, in groups that call each other. A group calls only those before it. */
  readonly groups: readonly { readonly predicates: readonly Predicate[]; readonly isRecursive: boolean }[];
  /** By predicate, whether one node can come to it twice. The others need no table. */
  readonly repeats: readonly boolean[];
}

const called = (literals: readonly Literal[]) =>
  literals.flatMap((literal) => (literal.kind === 'call' ? literal.predicate : []));

/** The predicates that a rule goes on to, each with whether it may do so twice at one node. */
function usesOf({ before, edge, after, to }: Rule): [Predicate, boolean][] {
  const beyond = [...called(after), ...(to ? [to] : [])];
  const inner =
    edge?.to !== 'ranked' ? [] : isGoal(edge.candidates) ? [edge.candidates.start] : called(edge.candidates);
  return [
    ...called(before).map((predicate): [Predicate, boolean] => [predicate, false]),
    ...inner.map((predicate): [Predicate, boolean] => [predicate, true]),
    ...beyond.map((predicate): [Predicate, boolean] => [predicate, !isInjective(edge)]),
  ];
}

/** `isRerun` says that the program is to be run from many nodes, one after another. Throws `BudgetError`. */
export function strataOf({ predicates, rules }: Program, isRerun: boolean): Strata {
  const rulesFrom = predicates.map((): number[] => []);
  rules.forEach(({ from }, place) => rulesFrom[from.id].push(place));
  const uses = rules.flatMap((rule) =>
    usesOf(rule).map(([{ id }, isRepeated]) => ({ from: rule.from.id, to: id, count: isRepeated ? 2 : 1 })),
  );
  const counts = predicates.map(() => 0);
  for (const { to, count } of uses) counts[to] += count;
  const reruns = isRerun || rules.some(({ edge }) => edge?.to === 'ranked' && isGoal(edge.candidates));

  const components = componentsOf(predicates.length, uses);
  const members = Array.from({ length: components.count }, (): Predicate[] => []);
  for (const predicate of predicates) members[components.of[predicate.id]].push(predicate);
  const [depths, loops] = [members.map(() => 0), new Set<number>()];
  for (const use of uses.toSorted((a, b) => components.of[a.from] - components.of[b.from])) {
    const [from, to] = [components.of[use.from], components.of[use.to]];
    if (from === to) loops.add(from);
    else depths[to] = Math.max(depths[to], depths[from] + Number(predicates[use.to].mode === 'asked'));
    if (depths[to] > MOST_STRATA)
      throw gaveUp('the filters of this query are too long or nest too deeply; simplify them');
  }
  return {
    rulesFrom,
    groups: members
      .map((group, component) => ({ predicates: group, isRecursive: loops.has(component) }))
      .filter((group) => group.predicates[0].mode === 'asked')
      .reverse(),
    repeats: predicates.map(({ id, mode }) => counts[id] > 1 || (reruns && mode === 'asked')),
  };
}
