/** An automaton that is built in full reads, after a name, the outcome of every test that the name can be asked. */
import type { Alphabet, Letter } from '../alphabet';
import type { Budget } from '../../../budget';
import { literalsOf } from '../formula';

export interface Head {
  readonly letter: Letter;
  /** Equal for letters with the same tests; empty for none. */
  readonly key: string;
  /** The letters that can follow the name; none if it has no tests. */
  readonly outcomes: readonly Letter[];
}

/** One for each name letter, the document's included. This adds the outcomes to the alphabet. */
export function headsOf(alphabet: Alphabet, budget: Budget): Head[] {
  return [...alphabet.letters].flatMap((meaning, letter) => {
    if (meaning.kind !== 'name') return [];
    const asked = meaning.formulas
      .flatMap(literalsOf)
      .flatMap(({ atom }) => (atom.kind === 'test' ? atom.test : []));
    const tests = [...new Set(asked)].sort((a, b) => a - b);
    budget.spend(500 * 2 ** tests.length, 'listing the outcomes of the text tests');
    return { letter, key: tests.join(), outcomes: tests.length > 0 ? alphabet.outcomesOf(tests) : [] };
  });
}
