/**
 * Congruence projection ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 7.2). What is passed
 * down is a difference relation: two states differ if some rest of the document, the same for both, keeps both
 * inside the schema and has only one accepted. A subhedge is skipped if no two states that it can end in differ.
 *
 * In a monadic query, that rest may hold x inside a later tree, but not directly in an open subhedge. A run
 * binds x before the first tree of a subhedge, where its subset has one member and nothing needs telling apart.
 *
 * Invariant (Lemma 44): the run's subset holds the true state, and no two of its members differ.
 */
import type { Budget } from '../../budget';
import type { Accessibility } from '../theory/sha/accessibility';
import type { Letter, State } from '../theory/sha/sha';
import { membersOf } from '../../bits';
import { tabulate } from '../theory/ints';
import { TupleTable } from '../theory/tuple-table';
import { InverseRules, Relation } from './difference-relation';
import type { Irrelevance } from './irrelevance';
import type { Subset, Subsets } from './subsets';

const WORK = 'computing difference relations';

export function congruence(
  access: Accessibility,
  subsets: Subsets,
  mark: Letter | undefined,
  budget: Budget,
): Irrelevance {
  const { dsha, treeClasses } = access;
  const relations: Relation[] = [];
  const contents = new TupleTable();
  const numberOf = (relation: Relation): number => {
    const id = contents.intern(relation.bits, relation.bits.length);
    relations[id] ??= relation;
    return id;
  };

  // Lemma 36: at the top level, the final states differ from the other schema-final ones.
  const topStates = membersOf(access.topStates);
  const accepting = topStates.filter((state) => dsha.isFinal[state]);
  const refusing = topStates.filter((state) => dsha.isSchemaFinal[state] && !dsha.isFinal[state]);
  const initial = numberOf(
    new InverseRules(access, access.topStates, mark, budget).leastDifferenceRelation([[accepting, refusing]]),
  );

  /** The paper's `down`, on classes: two trees differ if the states after them do. */
  const differingTrees = (relation: Relation, subset: Subset): Relation => {
    const targets = tabulate(treeClasses.length, (at) =>
      subsets.membersOf(subsets.apply(subset, treeClasses[at][0])),
    );
    const targetCount = targets.reduce((sum, { length }) => sum + length, 0);
    budget.spend(30 + treeClasses.length * (2 + treeClasses.length / 128) + targetCount ** 2 / 4, WORK);
    const trees = new Relation(treeClasses.length);
    for (let first = 0; first < targets.length; first++) {
      for (let second = 0; second < first && targets[first].length > 0; second++) {
        if (relation.relatesAny(targets[first], targets[second])) trees.add(first, second);
      }
    }
    return trees;
  };

  // Many subsets tell the same trees apart, so each closure is computed once for all of them.
  const inverseRules = new InverseRules(access, access.treeStates, mark, budget);
  const seeds = new TupleTable();
  const closures: number[] = [];
  const closureOf = (trees: Relation): number => {
    budget.spend(treeClasses.length ** 2 / 8, WORK);
    const groups: [State[], State[]][] = [];
    for (let first = 0; first < treeClasses.length; first++) {
      for (let second = 0; second < first; second++) {
        if (trees.has(first, second)) groups.push([treeClasses[first], treeClasses[second]]);
      }
    }
    return numberOf(inverseRules.leastDifferenceRelation(groups));
  };

  const below: Map<Subset, number>[] = [];
  return {
    initial,
    down(id, subset) {
      let inner = (below[id] ??= new Map()).get(subset);
      if (inner === undefined) {
        const trees = differingTrees(relations[id], subset);
        inner = closures[seeds.intern(trees.bits, trees.bits.length)] ??= closureOf(trees);
        below[id].set(subset, inner);
      }
      return inner;
    },
    // Definition 31.
    isIrrelevant(id, subset) {
      const ends = subsets.membersOf(subsets.reachable(subset));
      budget.spend(ends.length ** 2 / 16, WORK);
      return !relations[id].relatesAny(ends, ends);
    },
    describe: (id) => ({ differenceId: id, differs: (first, second) => relations[id].has(first, second) }),
  };
}
