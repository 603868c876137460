/**
 * Equivalence of stepwise hedge automata. Their minimal deterministic automata run side by side, accepting where
 * exactly one of them does; the two are equivalent if that product is empty.
 */
import type { Budget } from '../../../budget';
import { OTHER_LETTER } from '../../../query/cursor';
import type { Hedge } from '../hedges/hedge';
import { determinise } from './determinise';
import { shortestHedge } from './emptiness';
import { minimise } from './minimise';
import { pairUp } from './product';
import { accepts, toSha } from './semantics';
import { BLOCKED, type Sha } from './sha';

export interface CounterExample {
  readonly hedge: Hedge;
  readonly acceptedBy: 'first' | 'second';
}

/** A hedge with a shortest nested word that only one of two automata over the same letters accepts. */
export function counterExample(a: Sha, b: Sha, budget: Budget): CounterExample | undefined {
  const [first, second] = [a, b].map((sha) => minimise(determinise(sha, budget, []), budget));
  const { product } = pairUp(
    first,
    second,
    {
      goesOn: (left, right) => left !== BLOCKED || right !== BLOCKED,
      isFinal: (left, right) => left !== right,
      isSchemaFinal: () => true,
    },
    budget,
  );
  for (const row of product.onTree) {
    const ruleCount = row.reduce((count, target) => count + Number(target !== BLOCKED), 0);
    budget.spend(row.length / 2 + 3 * ruleCount, 'comparing the automata');
  }
  const letters = a.letters.map((name) => (name === OTHER_LETTER ? freshLetter(a.letters) : name));
  const hedge = shortestHedge({ ...toSha(product), letters }, budget);
  if (!hedge) return undefined;
  return { hedge, acceptedBy: accepts(a, hedge) ? 'first' : 'second' };
}

function freshLetter(letters: readonly string[]): string {
  let name = 'other';
  for (let suffix = 2; letters.includes(name); suffix++) name = `other${suffix}`;
  return name;
}
