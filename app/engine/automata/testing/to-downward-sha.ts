/**
 * Writes a projected automaton out as lists of rules ("Complete Subhedge Projection for Stepwise Hedge Automata",
 * Definitions 12 and 18): the rules that a run can need, and the loops with which a projection state would read
 * the subhedge that a run skips. States keep their numbers.
 */
import type { Budget } from '../../budget';
import { Flag } from '../theory/downward-automaton';
import type { DownwardSha } from './downward';
import type { State } from '../theory/sha/sha';
import type { Tables } from '../projection/build-in-full';
import type { Projected } from '../projection/project';

type Rule = readonly [from: State, label: number, to: State];

/** On hedges of the schema, with any x before the first tree of its subhedge, the language is the automaton's. */
export function toDownwardSha(projected: Projected, budget: Budget): DownwardSha {
  const states = new Set([projected.initial]);
  const [openings, letterRules, applyRules] = [0, 1, 2].map(() => new Map<string, Rule>());
  const record = (rules: Map<string, Rule>, from: State, label: number, to: State): State => {
    budget.spend(15, 'writing the projection out');
    rules.set(`${from} ${label}`, [from, label, to]);
    states.add(to);
    return to;
  };
  const tables: Tables = {
    open: (state) => record(openings, state, 0, projected.open(state)),
    read: (state, letter) => record(letterRules, state, letter, projected.read(state, letter)),
    apply: (state, treeState) => record(applyRules, state, treeState, projected.apply(state, treeState)),
  };
  projected.buildInFull(tables);

  // A run is done with a candidate once it is selected, but the automaton must carry that to the top (Figure 20).
  const selected = [...states].find((state) => projected.flagsOf(state) & Flag.selecting);
  if (selected !== undefined) for (const [opener] of openings.values()) tables.apply(opener, selected);

  for (const state of states) {
    const flags = projected.flagsOf(state);
    if (!(flags & (Flag.projection | Flag.selecting))) continue;
    tables.apply(state, tables.open(state));
    for (const letter of projected.letters.keys()) {
      if (letter !== projected.mark || !(flags & Flag.binding)) tables.read(state, letter);
    }
  }
  return {
    letters: projected.letters,
    size: [...states].reduce((last, state) => Math.max(last, state)) + 1,
    initial: [projected.initial],
    final: [...states].filter((state) => projected.isFinal(state)),
    openingRules: [...openings.values()].map(([from, , to]) => [from, to]),
    letterRules: [...letterRules.values()],
    applyRules: [...applyRules.values()],
  };
}
