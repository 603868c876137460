/**
 * Safe-no-change projection ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 6.1). A subhedge
 * is skipped if it cannot change the current state, or if no state that it can end in changes the state above.
 * The set of states with that second property is what is passed down. Either way the run still knows its one
 * state after the skip, so its subsets never have two members.
 */
import type { Accessibility } from '../theory/sha/accessibility';
import { BLOCKED, type State } from '../theory/sha/sha';
import { hasBit, membersOf } from '../../bits';
import { setOf, SetTable } from '../theory/sha/state-set';
import type { Irrelevance } from './irrelevance';
import type { Subsets } from './subsets';

export function safeNoChange(access: Accessibility, skippable: Accessibility, subsets: Subsets): Irrelevance {
  const { size, onTree } = access.dsha;
  const treeStates = membersOf(access.treeStates);
  const safeSets = new SetTable();
  const below: number[] = [];

  /** The paper's `s-no-change`. A missing rule changes nothing, since no hedge of the schema takes it. */
  const safeBelow = (state: State): number => {
    const changing = treeStates.filter(
      (tree) => onTree[state][tree] !== state && onTree[state][tree] !== BLOCKED,
    );
    const unsafe = skippable.to(changing, access.treeStates);
    return safeSets.intern(unsafe.map((bits, word) => access.treeStates[word] & ~bits));
  };

  return {
    initial: safeSets.intern(setOf(size)),
    down: (_, state) => (below[state] ??= safeBelow(state)),
    isIrrelevant: (safe, state) => hasBit(safeSets.sets[safe], state) || subsets.reachable(state) === state,
    describe: (safe) => ({ noChange: membersOf(safeSets.sets[safe]) }),
  };
}
