/**
 * Turns an automaton whose edges are paths into one path, by state elimination. Each state is an equation,
 * `X = p₁/X₁ | p₂/X₂ | … | exit`, and Arden's rule solves `X = p/X | q` as `p* / q`. States are solved as a
 * depth-first search leaves them, so what follows a state is one object wherever it is used.
 */
import { BudgetError } from '../../problem';
import type { Path } from '../path-query';
import { nowhere, type Parts } from './parts';

export interface Equation<State> {
  readonly edges: Iterable<readonly [Path, State]>;
  readonly exit: Path;
}

/** An equation that mentions only states that the search has not yet left. */
interface Solution<State> {
  readonly edges: Map<State, Path>;
  readonly exit: Path;
}

/** The search recurses. */
const MAX_DEPTH = 1200;

/** States are compared by identity. */
export function eliminate<State>(
  parts: Parts,
  start: State,
  equationOf: (state: State) => Equation<State>,
): Path {
  const open = new Set<State>();
  const solved = new Map<State, Solution<State>>();

  function solve(state: State): Solution<State> {
    const known = solved.get(state);
    if (known && [...known.edges.keys()].every((target) => open.has(target))) return known;
    if (open.size > MAX_DEPTH) throw new BudgetError('The walk has too many states');
    const equation = known
      ? { exit: known.exit, edges: [...known.edges].map(([target, path]) => [path, target] as const) }
      : equationOf(state);

    open.add(state);
    let { exit } = equation;
    const edges = new Map<State, Path>();
    const add = (path: Path, to: State) => edges.set(to, parts.union(edges.get(to) ?? nowhere, path));
    for (const [path, target] of equation.edges) {
      if (path === nowhere) continue;
      if (open.has(target)) {
        add(path, target);
        continue;
      }
      const onward = solve(target);
      exit = parts.union(exit, parts.sequence(path, onward.exit));
      for (const [beyond, further] of onward.edges) add(parts.sequence(path, further), beyond);
    }
    open.delete(state);

    const loop = parts.star(edges.get(state) ?? nowhere);
    edges.delete(state);
    for (const [target, path] of edges) edges.set(target, parts.sequence(loop, path));
    const solution = { edges, exit: parts.sequence(loop, exit) };
    solved.set(state, solution);
    return solution;
  }

  return solve(start).exit;
}
