/** Disjunctive normal form. It is canonical, so that a formula which is rewritten again and again stays finite. */
import type { Budget } from '../../budget';
import { formulaKey, negate, type Formula, type Literal } from './formula';

/** A conjunction of literals, by their keys. It never holds an atom both ways. */
export type Cube = ReadonlyMap<string, Literal>;

/** What handling one literal costs, in a budget's steps. */
const STEPS = 8;

export const cubeKey = (cube: Cube): string => [...cube.keys()].sort().join();

/** The cube with more literals; nothing if they contradict it. */
export function withLiterals(cube: Cube, literals: Iterable<Literal>): Cube | undefined {
  const larger = new Map(cube);
  for (const literal of literals) {
    if (larger.has(formulaKey(negate(literal)))) return undefined;
    larger.set(formulaKey(literal), literal);
  }
  return larger;
}

/** Drops the cubes that say more than another. */
function weakest(cubes: Cube[], budget: Budget): Cube[] {
  const kept: Cube[] = [];
  for (const cube of cubes.sort((a, b) => a.size - b.size)) {
    budget.spend(STEPS * (kept.length + 1), 'spelling out the cases of a condition');
    if (!kept.some((smaller) => [...smaller.keys()].every((key) => cube.has(key)))) kept.push(cube);
  }
  return kept;
}

export function cubesOf(formula: Formula, budget: Budget): Cube[] {
  if (typeof formula === 'boolean') return formula ? [new Map()] : [];
  if (formula.kind === 'literal') return [new Map<string, Literal>().set(formulaKey(formula), formula)];
  const cases = formula.parts.map((part) => cubesOf(part, budget));
  if (formula.kind === 'or') return weakest(cases.flat(), budget);
  return cases.reduce((left, right) => {
    budget.spend(
      STEPS * left.length * right.length * ((left[0]?.size ?? 0) + 1),
      'spelling out the cases of a condition',
    );
    const cubes: Cube[] = [];
    for (const cube of left) {
      for (const other of right) {
        const both = withLiterals(cube, other.values());
        if (both) cubes.push(both);
      }
    }
    return weakest(cubes, budget);
  });
}
