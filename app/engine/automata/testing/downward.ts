/**
 * Downward stepwise hedge automata as lists of rules ("Complete Subhedge Projection for Stepwise Hedge Automata",
 * Sections 4.2 and 12.2). The state in which a subhedge starts may depend on the state above it. That adds no
 * languages: a plain automaton can guess the state above, and check the guess when it applies the tree.
 */
import type { Budget } from '../../budget';
import type { Hedge } from '../theory/hedges/hedge';
import { linearise } from '../theory/hedges/nested-word';
import { NO_TAG, pairStates, type StackRules } from './pair-states';
import { letterNamed, targetsOf } from '../theory/sha/semantics';
import type { Sha, State } from '../theory/sha/sha';

export interface DownwardSha extends Omit<Sha, 'treeInitial'> {
  readonly openingRules: readonly (readonly [from: State, to: State])[];
}

/** For each state that may have opened the current subhedge, the states that the subhedge has reached from it. */
type Runs = ReadonlyMap<State, ReadonlySet<State>>;

export function acceptsDownward(automaton: DownwardSha, hedge: Hedge): boolean {
  const stepped = (runs: Runs, step: (states: ReadonlySet<State>) => Set<State>): Runs =>
    new Map([...runs].map(([opener, states]) => [opener, step(states)]));
  const above: Runs[] = [];
  let runs: Runs = new Map([[NO_TAG, new Set(automaton.initial)]]);
  for (const event of linearise(hedge)) {
    if (event.kind === 'letter') {
      const letter = letterNamed(automaton.letters, event.letter);
      runs = stepped(runs, (states) => targetsOf(automaton.letterRules, states, (label) => label === letter));
    } else if (event.kind === 'open') {
      const openers = new Set([...runs.values()].flatMap((states) => [...states]));
      const inner = new Map<State, Set<State>>();
      for (const [from, to] of automaton.openingRules) {
        if (openers.has(from)) inner.set(from, (inner.get(from) ?? new Set<State>()).add(to));
      }
      above.push(runs);
      runs = inner;
    } else {
      const inner = runs;
      runs = stepped(above.pop() ?? new Map(), (states) =>
        targetsOf(automaton.applyRules, states, (tree, from) => inner.get(from)?.has(tree) === true),
      );
    }
  }
  return automaton.final.some((state) => runs.get(NO_TAG)?.has(state));
}

/** The paper's `down`: every state opens into every tree-initial state. */
export function toDownward({ treeInitial, ...rest }: Sha, budget: Budget): DownwardSha {
  budget.spend(2 * rest.size * treeInitial.length, 'adding opening rules');
  const states = Array.from({ length: rest.size }, (_, state) => state);
  return { ...rest, openingRules: states.flatMap((from) => treeInitial.map((to) => [from, to] as const)) };
}

/** The same runs with an explicit stack, which holds the states of the open ancestors. */
export function withStack({ applyRules, ...rest }: DownwardSha): StackRules {
  return {
    ...rest,
    openingRules: rest.openingRules.map(([from, to]) => [from, from, to]),
    closingRules: applyRules.map(([from, treeState, to]) => [treeState, from, to]),
  };
}

/** Downward elimination (Proposition 60): each state is tagged with the state that opened its subhedge. */
export function eliminateDownward(automaton: DownwardSha, budget: Budget): Sha {
  const { openingRules, ...rest } = pairStates(withStack(automaton), 'eliminating opening rules', budget);
  return { ...rest, treeInitial: [...new Set(openingRules.map(([, to]) => to))] };
}
