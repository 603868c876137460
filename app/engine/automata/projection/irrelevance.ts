/**
 * What a kind of projection adds to a run ("Complete Subhedge Projection for Stepwise Hedge Automata", Section
 * 5): knowledge that it passes down into each tree, and a test that tells from it when the rest of a subhedge
 * cannot matter. Knowledge is numbered, equal knowledge alike.
 */
import type { State } from '../theory/sha/sha';
import type { Subset } from './subsets';

/** Passed-down knowledge, for people to look at. */
export interface Knowledge {
  /** Congruence projection: the number of the difference relation, and its pairs. */
  readonly differenceId?: number;
  differs?(first: State, second: State): boolean;
  /** Safe-no-change projection: the states from which this subhedge cannot change the state above it. */
  readonly noChange?: readonly State[];
}

export interface Irrelevance {
  /** The knowledge at the top level. */
  readonly initial: number;
  /** The knowledge inside a tree that opens in `subset`. */
  down(knowledge: number, subset: Subset): number;
  isIrrelevant(knowledge: number, subset: Subset): boolean;
  describe(knowledge: number): Knowledge;
}

export const NOTHING_IRRELEVANT: Irrelevance = {
  initial: 0,
  down: () => 0,
  isIrrelevant: () => false,
  describe: () => ({}),
};
