/**
 * The subset construction ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 4.1.3). A hedge
 * leads to the set of all states that it can lead to. Only accessible sets are built, and the empty set is left
 * out: there the result blocks.
 */
import type { Budget } from '../../../budget';
import { construct, type Key } from './construct';
import { BLOCKED, type Derived, type Sha, type State } from './sha';
import { setBit, hasBit, membersOf } from '../../../bits';
import { hasAny, setOf, SetTable } from './state-set';

const WORK = 'determinising';

/** The rules for one letter or one class of trees: the targets of each state that has any. */
type Moves = (State[] | undefined)[];

/** Without `schemaFinal`, every state is schema-final. */
export function determinise(sha: Sha, budget: Budget, schemaFinal?: readonly State[]): Derived {
  const subsets = new SetTable();
  const members: State[][] = [];
  const scratch = setOf(sha.size);
  const keyOfScratch = (): Key => {
    const key = subsets.intern(scratch);
    members[key] ??= membersOf(scratch);
    scratch.fill(0);
    return key;
  };
  const keyOf = (states: readonly State[]): Key => {
    for (const state of states) setBit(scratch, state);
    return states.length === 0 ? BLOCKED : keyOfScratch();
  };

  const movesOf = (rules: Sha['applyRules'], fits: (label: number) => boolean): Moves => {
    budget.spend((sha.size + rules.length) / 2, WORK);
    const moves: Moves = new Array<undefined>(sha.size).fill(undefined);
    for (const rule of rules) if (fits(rule[1])) (moves[rule[0]] ??= []).push(rule[2]);
    return moves;
  };
  const move = (from: Key, moves: Moves): Key => {
    let count = 0;
    for (const state of members[from]) {
      const targets = moves[state];
      if (targets === undefined) continue;
      for (const target of targets) setBit(scratch, target);
      count += targets.length;
    }
    budget.spend((members[from].length + count + scratch.length) / 4, WORK);
    return count === 0 ? BLOCKED : keyOfScratch();
  };

  // Two sets apply alike if they agree on the states that some apply rule takes for a tree.
  const applied = setOf(
    sha.size,
    sha.applyRules.map(([, treeState]) => treeState),
  );
  const classes = new SetTable();
  const letterMoves: Moves[] = [];
  const treeMoves: Moves[] = [];
  const isFinal = (key: Key) => hasAny(subsets.sets[key], sha.final);

  const { dsha, keys } = construct(
    {
      letters: sha.letters,
      initial: keyOf(sha.initial),
      treeInitial: keyOf(sha.treeInitial),
      read: (from, letter) =>
        move(from, (letterMoves[letter] ??= movesOf(sha.letterRules, (label) => label === letter))),
      classOf: (tree) => classes.intern(subsets.sets[tree].map((bits, word) => bits & applied[word])),
      apply: (from, tree) =>
        move(
          from,
          (treeMoves[tree] ??= movesOf(sha.applyRules, (label) => hasBit(subsets.sets[tree], label))),
        ),
      isFinal,
      isSchemaFinal: (key) => !schemaFinal || isFinal(key) || hasAny(subsets.sets[key], schemaFinal),
    },
    WORK,
    budget,
  );
  return Object.assign(dsha, { origins: keys.map((key) => members[key]) });
}
