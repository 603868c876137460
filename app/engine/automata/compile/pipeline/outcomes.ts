/** An automaton that is built in full reads, after a name, the outcome of every test that the name can be asked. */
import type { Alphabet, Letter } from '../alphabet';
import type { Budget } from '../../../budget';
import { literalsOf, type Formula } from '../formula';

export interface Head {
  readonly letter: Letter;
  readonly formulas: readonly Formula[];
  /** Equal for letters with the same tests; empty for none. */
  readonly key: string;
  /** The letters that can follow the name; none if it has no tests. */
  readonly outcomes: readonly Letter[];
}

/** One for each name letter, the document's included. This adds the outcomes to the alphabet. */
export function headsOf(alphabet: Alphabet, budget: Budget): Head[] {
  const heads: Head[] = [];
  alphabet.letters.forEach((meaning, letter) => {
    if (meaning.kind !== 'name') return;
    const { formulas } = meaning;
    const asked = new Set<number>();
    for (const formula of alphabet.tests.length > 0 ? formulas : [])
      for (const { atom } of literalsOf(formula)) if (atom.kind === 'test') asked.add(atom.test);
    const tests = [...asked].sort((a, b) => a - b);
    budget.spend(500 * 2 ** tests.length, 'listing the outcomes of the text tests');
    heads.push({
      letter,
      formulas,
      key: tests.join(),
      outcomes: tests.length > 0 ? alphabet.outcomesOf(tests) : [],
    });
  });
  return heads;
}
