/** Checks an answer to "write an expression for …" by equivalence of automata. */
import { Budget } from '../../engine/budget';
import { PATIENT_STEPS } from '../../engine/automata/compile/compile';
import { compileExpression } from '../../engine/automata/theory/hedges/compile';
import { lettersOf, parseExpression } from '../../engine/automata/theory/hedges/expression';
import { printHedge } from '../../engine/automata/theory/hedges/notation';
import { counterExample } from '../../engine/automata/theory/sha/equivalence';

/** Nothing if the two are equivalent; otherwise a shortest hedge on which they differ. */
export function difference(
  answer: string,
  solution: string,
): { hedge: string; isAcceptedByAnswer: boolean } | undefined {
  const budget = new Budget(PATIENT_STEPS);
  const expressions = [parseExpression(answer, 'answer'), parseExpression(solution, 'solution')];
  const letters = lettersOf(...expressions);
  const [first, second] = expressions.map((expression) => compileExpression(expression, letters, budget));
  const found = counterExample(first, second, budget);
  return found && { hedge: printHedge(found.hedge), isAcceptedByAnswer: found.acceptedBy === 'first' };
}
