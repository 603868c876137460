/**
 * Stratified monadic Datalog, in the one shape that the compiler writes (Azimov, Niehren, Salvati, "Jumping
 * Evaluation of Nested Regular Path Queries", Section 5). A rule checks a node, may take one edge, and checks the node
 * that it gets to. So each has at most two variables, and fires at most once for an edge.
 */
import type { Filter, LabelTest, Move, Path, Ranked } from '../../query/path-query';
import type { Part } from '../../query/subparts';
import type { TextTest } from '../../query/text/text-test';

export interface Predicate {
  /** Its place among the predicates of the program. */
  readonly id: number;
  /**
   * A `reached` predicate is wanted whole: the nodes that a part of the path gets to (Figure 7). An `asked` one is
   * wanted at a given node (Figures 8 and 9).
   */
  readonly mode: 'reached' | 'asked';
  /** It has no argument. The evaluator keeps it as a fact about node 0. */
  readonly isNullary?: boolean;
}

export type Literal =
  /** `node(x)`, which makes a rule safe. */
  | { readonly kind: 'node' }
  | ({ readonly isNegated?: boolean } & (
      | { readonly kind: 'label'; readonly test: LabelTest }
      /** The place of the test in `tests`. */
      | { readonly kind: 'text'; readonly test: number }
      | { readonly kind: 'call'; readonly predicate: Predicate }
    ));

/** A path's own rules, which are evaluated afresh from each node that is put into `start`. */
export interface Goal {
  readonly start: Predicate;
  readonly answer: Predicate;
}

export type Edge =
  | Exclude<Move, Ranked>
  | { readonly to: 'child' | 'firstChild' | 'nextSibling' }
  /** The two halves of `goto`: into a nullary predicate, and from it to the nodes of which a filter may hold. */
  | { readonly to: 'nowhere' }
  | { readonly to: 'anywhere'; readonly filter: Filter }
  | (Ranked & { readonly candidates: Goal | readonly Literal[] });

/**
 * For reached predicates, `to(x) :- from(y), before(y), edge(y, x), after(x).`
 * For asked ones, `from(x) :- before(x), edge(x, y), after(y), to(y).`, where `to` may be absent.
 */
export interface Rule {
  readonly from: Predicate;
  readonly before: readonly Literal[];
  readonly edge?: Edge;
  readonly after: readonly Literal[];
  readonly to?: Predicate;
  /** What it was compiled from. */
  readonly parts: readonly Part[];
}

export interface Program extends Goal {
  /** In normal form, and with its jumps. */
  readonly query: Path;
  readonly predicates: readonly Predicate[];
  readonly rules: readonly Rule[];
  readonly tests: readonly TextTest[];
}

export const headOf = ({ from, to }: Rule): Predicate => (from.mode === 'reached' && to ? to : from);

/** Whether no two nodes have an edge to the same one. */
export const isInjective = (edge: Edge | undefined): boolean =>
  !edge ||
  ['child', 'firstChild', 'nextSibling', 'previousSibling', 'anywhere'].includes(edge.to) ||
  (edge.to === 'named' && edge.way === 'child');

export const isGoal = (candidates: Goal | readonly Literal[]): candidates is Goal => 'start' in candidates;
