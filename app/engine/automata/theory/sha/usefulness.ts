/**
 * The states and rules that are used by the run on some hedge that ends in a goal state. A state can serve at the
 * top level, in subhedges or in both, and be of use in only one of the two.
 */
import type { Budget } from '../../../budget';
import type { Accessibility } from './accessibility';
import type { State } from './sha';
import { hasBit, membersOf } from '../../../bits';
import { setOf } from './state-set';

export interface Usefulness {
  isUsed(state: State): boolean;
  /** For a letter rule, or an apply rule with an accessible tree state. */
  isRuleUsed(from: State, to: State): boolean;
  readonly usesInitial: boolean;
  readonly usesTrees: boolean;
}

export function usefulness(access: Accessibility, isGoal: readonly boolean[], budget: Budget): Usefulness {
  const { dsha, topStates, treeStates } = access;
  const atTop = access.to(
    membersOf(topStates).filter((state) => isGoal[state]),
    topStates,
  );
  let inTrees = setOf(dsha.size);
  const isUsed = (state: State) => hasBit(atTop, state) || hasBit(inTrees, state);
  const isRuleUsed = (from: State, to: State) =>
    (hasBit(topStates, from) && hasBit(atTop, to)) || (hasBit(treeStates, from) && hasBit(inTrees, to));

  // Each round finds the states that are of use one level further down.
  const states = [...dsha.isFinal.keys()];
  const usedTrees = new Set<State>();
  for (let sources = states.filter(isUsed), count = -1; count !== usedTrees.size;) {
    count = usedTrees.size;
    budget.spend((sources.length * access.treeClasses.length) / 2, 'finding useful states');
    inTrees = access.toTree((tree) => {
      if (usedTrees.has(tree) || sources.some((from) => isRuleUsed(from, dsha.onTree[from][tree])))
        usedTrees.add(tree);
      return usedTrees.has(tree);
    });
    sources = membersOf(inTrees);
  }
  return { isUsed, isRuleUsed, usesInitial: hasBit(atTop, dsha.initial), usesTrees: usedTrees.size > 0 };
}
