/**
 * The schema of a query's hedges: each tree is a name, then an outcome if the name has tests, then its content;
 * and x occurs exactly once ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 10.1).
 * The name pairs need no states here, because they are already folded into the letters.
 */
import { MARK, type Alphabet } from '../alphabet';
import { ints, tabulate } from '../../theory/ints';
import { BLOCKED, type Dsha } from '../../theory/sha/sha';
import type { Head } from './outcomes';

const [TREE_INITIAL, WITHOUT_X, WITH_X] = [0, 1, 2];

export function querySchema(alphabet: Alphabet, heads: readonly Head[], letters: readonly string[]): Dsha {
  const keys = [...new Set(heads.map(({ key }) => key))].filter(Boolean);
  const size = 3 + keys.length;
  const onLetter = tabulate(size, () => ints(letters.length).fill(BLOCKED));
  const onTree = tabulate(size, () => ints(size).fill(BLOCKED));

  let initial = BLOCKED;
  for (const { letter, key, outcomes } of heads) {
    const named = key ? 3 + keys.indexOf(key) : WITHOUT_X;
    if (letter === alphabet.documentLetter) initial = named;
    else onLetter[TREE_INITIAL][letter] = named;
    for (const outcome of outcomes) onLetter[named][outcome] = WITHOUT_X;
  }
  onLetter[WITHOUT_X][MARK] = WITH_X;
  onTree[WITHOUT_X][WITHOUT_X] = WITHOUT_X;
  onTree[WITHOUT_X][WITH_X] = onTree[WITH_X][WITHOUT_X] = WITH_X;

  const isFinal = onTree.map((_, state) => state === WITH_X);
  return {
    letters,
    size,
    initial,
    treeInitial: TREE_INITIAL,
    isFinal,
    isSchemaFinal: isFinal,
    onLetter,
    onTree,
  };
}
