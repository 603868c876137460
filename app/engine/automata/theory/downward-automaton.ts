/**
 * A deterministic downward stepwise hedge automaton ("Complete Subhedge Projection for Stepwise Hedge
 * Automata", Definition 12) as integer tables, filled in on first use by a construction. The runner and the
 * picture both read these tables, so the automaton on screen is the one that ran.
 */
import { gaveUp } from '../../problem';
import type { Labels } from '../../tree/labels';
import { ints, tabulate, widened } from './ints';
import { NO_RULE, RuleTable } from './rule-table';
import type { Letter, State } from './sha/sha';

export const Flag = {
  /** Nothing in the rest of the subhedge can matter or be an answer (Definitions 18 and 59): jump to its end. */
  projection: 1,
  /** The marked node is an answer, whatever follows. */
  selecting: 2,
  /** The marked node is no answer, whatever follows. */
  rejecting: 4,
  /** The letter x may come next: this node is a candidate. */
  binding: 8,
  /** The next letter is the outcome of text tests. */
  testing: 16,
} as const;

/** The flags of a state whose verdict is certain. */
export const DECIDED = Flag.selecting | Flag.rejecting;

export interface StateMeaning {
  /** The element or attribute that the run is in; states are grouped by it. */
  readonly place?: string;
  /** A few words that tell the state from the others of its place. Empty for one that only awaits a name. */
  readonly summary: string;
  readonly details: readonly string[];
  /** For a projection state, why the jump is safe. */
  readonly whySkip?: string;
  /** Whether x has been read here or below, and whether the node has failed all that was asked of it. */
  readonly isMarked?: boolean;
  readonly hasFailed?: boolean;
  /** The states of an earlier automaton that it was made from. */
  readonly origins?: readonly State[];
  /** The subqueries that it still wants of its children and siblings. */
  readonly asks?: readonly number[];
  /** The form rows that it is about, by their place in `allRows`. */
  readonly rows?: readonly number[];
  /** Under congruence projection, the difference relation that was passed down to it, on those earlier states. */
  readonly difference?: {
    readonly id: number;
    readonly reachable: readonly State[];
    differs(p: State, q: State): boolean;
  };
}

/** How the runner turns a tree into letters. */
export interface Lettering {
  /** For each label, its letter; or `UNSEEN`, `NAMELESS` or a letter `alone`. */
  lettersOf(labels: Labels): Int32Array;
  /** The outcome in which one more test passed. */
  withPassed(outcome: Letter, test: number): Letter;
}

/** A way to fill the tables. It numbers its states densely, as it meets them. */
export interface Construction {
  readonly initial: State;
  /** The target of every opening rule, if nothing is passed down. */
  readonly treeInitial?: State;
  open(state: State): State;
  read(state: State, letter: Letter): State;
  apply(state: State, treeState: State): State;
  flagsOf(state: State): number;
  isFinal(state: State): boolean;
  /** Writes the tests that a testing state asks, in rising order, and returns their number. */
  testsOf(state: State, tests: Int32Array): number;
  meaningOf(state: State): StateMeaning;
}

export type Rule = { readonly from: State; readonly to: State } & (
  | { readonly kind: 'opening' }
  | { readonly kind: 'letter'; readonly letter: Letter }
  | { readonly kind: 'apply'; readonly treeState: State }
);

export const MAX_STATES = 1 << 24;
/** The tests are kept for so many of the states that were asked last, which are nearly always all. */
const STATES_WITH_TESTS = 256;

export class DownwardAutomaton {
  readonly initial: State;
  /** The number of states built so far. */
  size = 0;
  /** By state. Growing replaces the array. */
  flags = ints(0);
  private opening = ints(0);
  private readonly tests: ({ readonly state: State; readonly tests: number[] } | undefined)[] = [];
  private readonly letterRules = new RuleTable();
  private readonly applyRules = new RuleTable();

  constructor(
    readonly alphabet: Lettering,
    readonly construction: Construction,
  ) {
    this.initial = this.admit(construction.initial);
  }

  /** `state ─⟨⟩→ target`: the state in which a subhedge starts. */
  open(state: State): State {
    let target = this.opening[state];
    if (target === NO_RULE) {
      target = this.admit(this.construction.open(state));
      this.opening[state] = target;
    }
    return target;
  }

  /** `state ─letter→ target`. */
  read(state: State, letter: Letter): State {
    let target = this.letterRules.get(state, letter);
    if (target === NO_RULE) {
      target = this.admit(this.construction.read(state, letter));
      this.letterRules.add(state, letter, target);
    }
    return target;
  }

  /** `state @ treeState → target`: the state after a tree whose subhedge ended in `treeState`. */
  apply(state: State, treeState: State): State {
    let target = this.applyRules.get(state, treeState);
    if (target === NO_RULE) {
      target = this.admit(this.construction.apply(state, treeState));
      this.applyRules.add(state, treeState, target);
    }
    return target;
  }

  /** The tests that a testing state asks, in rising order. `scratch` has room for all. */
  testsOf(state: State, scratch: Int32Array): readonly number[] {
    const known = this.tests[state % STATES_WITH_TESTS];
    if (known?.state === state) return known.tests;
    const tests = tabulate(this.construction.testsOf(state, scratch), (at) => scratch[at]);
    this.tests[state % STATES_WITH_TESTS] = { state, tests };
    return tests;
  }

  /** The rules built so far that leave a state. */
  rulesOf(from: State): Rule[] {
    const opened = this.opening[from];
    return [
      ...this.letterRules.rulesOf(from).map(([letter, to]): Rule => ({ kind: 'letter', from, letter, to })),
      ...(opened === NO_RULE ? [] : [{ kind: 'opening', from, to: opened } as const]),
      ...this.applyRules
        .rulesOf(from)
        .map(([treeState, to]): Rule => ({ kind: 'apply', from, treeState, to })),
    ];
  }

  ruleCountOf(state: State): number {
    return (
      this.letterRules.countOf(state) +
      this.applyRules.countOf(state) +
      Number(this.opening[state] !== NO_RULE)
    );
  }

  private admit(state: State): State {
    if (state >= this.flags.length) {
      if (state >= MAX_STATES) {
        throw gaveUp(
          `the automaton passed ${MAX_STATES} states; use fewer conditions side by side, or fewer documents at a time`,
          'automaton',
        );
      }
      this.flags = widened(this.flags, state + 1);
      this.opening = widened(this.opening, state + 1).fill(NO_RULE, this.opening.length);
    }
    for (; this.size <= state; this.size++) this.flags[this.size] = this.construction.flagsOf(this.size);
    return state;
  }
}
