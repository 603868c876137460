/**
 * One child's step through a parent's formula, where the order of siblings matters. In the parent, "the first
 * child" means the first of those still to come. So what a child asks of its next sibling, the parent then asks
 * of its first child.
 */
import { Budget } from '../../budget';
import { cubeKey, cubesOf } from '../compile/normal-form';
import { combine, literal, literalsOf, substitute, type Formula } from '../compile/formula';

const STEPS = 5e6;

const handedOn = (verdict: Formula) =>
  substitute(verdict, (atom) =>
    atom.kind === 'nextSibling' ? literal({ ...atom, kind: 'firstChild' }) : undefined,
  );

function canonical(formula: Formula): Formula {
  const cubes = cubesOf(formula, new Budget(STEPS)).sort((a, b) => (cubeKey(a) < cubeKey(b) ? -1 : 1));
  return combine('or', cubes, (cube) =>
    combine('and', [...cube.keys()].sort(), (key) => cube.get(key) ?? true),
  );
}

/** `verdicts` say what each subquery came to at the child, in terms of its next sibling; false where absent. `ends` says which can be true of no later child. */
export function afterChild(
  formula: Formula,
  verdicts: ReadonlyMap<number, Formula>,
  ends: (subquery: number) => boolean,
): Formula {
  const stepped = substitute(formula, (atom) => {
    if (atom.kind !== 'child' && atom.kind !== 'firstChild') return undefined;
    const verdict = handedOn(verdicts.get(atom.subquery) ?? false);
    return atom.kind === 'firstChild' || ends(atom.subquery)
      ? verdict
      : combine('or', [verdict, literal(atom)], (part) => part);
  });
  return literalsOf(stepped).some(({ atom }) => atom.kind === 'firstChild') ? canonical(stepped) : stepped;
}
