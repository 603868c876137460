/** The partial assignments that make some formulas true, one at a time: each is a set of literals, or *cube*. */
import type { OpenFormula } from '../../automata/compile/formula';
import type { Atom } from '../../automata/compile/subqueries';

/** A literal as one number, so that a sorted list of them is a key. */
export type Code = number;

export const [CHILD, FIRST_CHILD, NEXT_SIBLING, TEST] = [0, 1, 2, 3];
const KINDS = { child: CHILD, firstChild: FIRST_CHILD, nextSibling: NEXT_SIBLING };

export const codeOf = (kind: number, index: number, isNegated: boolean): Code =>
  8 * index + 2 * kind + Number(isNegated);
export const kindOf = (code: Code): number => (code >> 1) & 3;
export const indexOf = (code: Code): number => code >> 3;
export const isNegated = (code: Code): boolean => (code & 1) === 1;
export const opposite = (code: Code): Code => code ^ 1;

const encode = (atom: Exclude<Atom, { kind: 'mark' }>, negated: boolean) =>
  atom.kind === 'test' ? codeOf(TEST, atom.test, negated) : codeOf(KINDS[atom.kind], atom.subquery, negated);

/**
 * Cheap alternatives come first, and those that cost infinitely much never. It yields nothing at each dead end, so
 * that the caller can count the work. Any node may be the marked one.
 */
export function* assignmentsOf(
  formulas: readonly OpenFormula[],
  costOf: (formula: OpenFormula) => number,
  given: ReadonlySet<Code> = new Set(),
): Generator<ReadonlySet<Code> | undefined> {
  const cube = new Set(given);
  const choices: (readonly OpenFormula[])[] = [];
  const pending = [...formulas];
  for (let formula = pending.pop(); formula; formula = pending.pop()) {
    if (formula.kind === 'and') pending.push(...formula.parts);
    else if (formula.kind !== 'literal') choices.push(formula.parts);
    else if (formula.atom.kind !== 'mark') cube.add(encode(formula.atom, formula.negated));
  }
  for (const code of cube) if (cube.has(opposite(code))) return yield undefined;

  const has = (part: OpenFormula, flip: boolean) =>
    part.kind === 'literal' &&
    (part.atom.kind === 'mark' ? !flip : cube.has(encode(part.atom, part.negated !== flip)));
  const [narrowest, ...others] = choices
    .filter((parts) => !parts.some((part) => has(part, false)))
    .map((parts) => parts.filter((part) => !has(part, true) && costOf(part) < Infinity))
    .sort((a, b) => a.length - b.length);
  if (!narrowest) return yield cube;
  if (narrowest.length === 0) return yield undefined;
  const rest = others.map((parts): OpenFormula => ({ kind: 'or', parts }));
  for (const part of narrowest.sort((a, b) => costOf(a) - costOf(b)))
    yield* assignmentsOf([part, ...rest], costOf, cube);
}
