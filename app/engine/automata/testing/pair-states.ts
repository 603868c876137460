/**
 * Moves the top of a stack into the states ("Complete Subhedge Projection for Stepwise Hedge Automata", Sections
 * 12.2 and 12.3). A state becomes a pair of a state and a *tag*, the symbol pushed when its subhedge opened. An
 * apply rule reads the tag off its tree state, so it needs no stack. Only accessible pairs are built.
 */
import type { Budget } from '../../budget';
import type { Sha, State } from '../theory/sha/sha';

/** The tag of the top level. */
export const NO_TAG = -1;

type Rule = readonly [from: State, label: number, to: State];

export interface StackRules extends Omit<Sha, 'treeInitial' | 'applyRules'> {
  readonly openingRules: readonly (readonly [from: State, pushed: number, to: State])[];
  readonly closingRules: readonly (readonly [from: State, popped: number, to: State])[];
}

export function pairStates(automaton: StackRules, work: string, budget: Budget) {
  const [letters, openings, closings] = [
    automaton.letterRules,
    automaton.openingRules,
    automaton.closingRules,
  ].map((rules) => {
    budget.spend(automaton.size + rules.length, work);
    const leaving = Array.from({ length: automaton.size }, (): Rule[] => []);
    for (const rule of rules) leaving[rule[0]].push(rule);
    return leaving;
  });

  const pairs: { state: State; tag: number }[] = [];
  const numbers = new Map<number, State>();
  const pairOf = (state: State, tag: number): State => {
    budget.spend(5, work);
    const key = (tag + 1) * automaton.size + state;
    const number = numbers.get(key) ?? pairs.push({ state, tag }) - 1;
    numbers.set(key, number);
    return number;
  };

  /** By tag: the pairs that push it, and the ways to pop it. Each meets every one of the other kind once. */
  const meetings = new Map<number, { pushers: Set<State>; pops: [tree: State, to: State][] }>();
  const meetingOf = (tag: number) => {
    const meeting = meetings.get(tag) ?? { pushers: new Set(), pops: [] };
    meetings.set(tag, meeting);
    return meeting;
  };
  const letterRules: Rule[] = [];
  const applyRules: Rule[] = [];
  const openingRules: (readonly [from: State, to: State])[] = [];
  const addApply = (from: State, tree: State, to: State) =>
    applyRules.push([from, tree, pairOf(to, pairs[from].tag)]);

  const initial = automaton.initial.map((state) => pairOf(state, NO_TAG));
  for (const [pair, { state, tag }] of pairs.entries()) {
    budget.spend(10 + closings[state].length, work);
    for (const [, letter, to] of letters[state]) letterRules.push([pair, letter, pairOf(to, tag)]);
    for (const [, pushed, to] of openings[state]) {
      openingRules.push([pair, pairOf(to, pushed)]);
      const { pushers, pops } = meetingOf(pushed);
      if (!pushers.has(pair)) for (const [tree, target] of pops) addApply(pair, tree, target);
      pushers.add(pair);
    }
    for (const [, popped, to] of closings[state]) {
      if (popped !== tag) continue;
      const { pushers, pops } = meetingOf(tag);
      for (const from of pushers) addApply(from, pair, to);
      pops.push([pair, to]);
    }
  }

  const final = automaton.final.flatMap((state) => numbers.get(state) ?? []);
  return {
    letters: automaton.letters,
    size: pairs.length,
    initial,
    final,
    letterRules,
    applyRules,
    openingRules,
  };
}
