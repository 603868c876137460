/** Any automaton of the pipeline, as pictures and exports read it. */
import { Flag, type DownwardAutomaton, type Rule, type StateMeaning } from '../theory/downward-automaton';
import type { Letter, Sha, State } from '../theory/sha/sha';

export interface Machine {
  readonly size: number;
  readonly initial: readonly State[];
  /** Empty for a downward automaton, which has opening rules instead. */
  readonly treeInitial: readonly State[];
  isFinal(state: State): boolean;
  flagsOf(state: State): number;
  rulesOf(state: State): readonly Rule[];
  ruleCountOf(state: State): number;
  meaningOf(state: State): StateMeaning;
  /** What a letter stands for where that state reads it. */
  namesOf(state: State, letter: Letter, isBrief: boolean): readonly string[];
}

/** How letters are spoken of. */
export interface Spelling {
  readonly testCount: number;
  namesOf(letter: Letter, asked: readonly number[], isBrief: boolean): readonly string[];
  /** The tests that passed, if the letter is an outcome. */
  passedIn(letter: Letter): readonly number[] | undefined;
}

/** The tests of which these letters are the outcomes, in rising order. */
export function testsBehind(letters: readonly Letter[], spelling: Spelling): number[] {
  return [...new Set(letters.flatMap((letter) => spelling.passedIn(letter) ?? []))].sort((a, b) => a - b);
}

/** If the `useful` states are given, the others are shown as rejecting. */
export function machineOfSha(
  sha: Sha,
  spelling: Spelling,
  meaningOf: Machine['meaningOf'],
  useful?: ReadonlySet<State>,
): Machine {
  const rules = Array.from({ length: sha.size }, (): Rule[] => []);
  for (const [from, letter, to] of sha.letterRules) rules[from].push({ kind: 'letter', from, letter, to });
  for (const [from, treeState, to] of sha.applyRules)
    rules[from].push({ kind: 'apply', from, treeState, to });
  const final = new Set(sha.final);
  const lettersAt = (state: State) =>
    rules[state].flatMap((rule) => (rule.kind === 'letter' ? rule.letter : []));
  return {
    size: sha.size,
    initial: sha.initial,
    treeInitial: sha.treeInitial,
    isFinal: (state) => final.has(state),
    flagsOf: (state) => (useful?.has(state) === false ? Flag.rejecting : 0),
    rulesOf: (state) => rules[state],
    ruleCountOf: (state) => rules[state].length,
    meaningOf,
    namesOf(state, letter, isBrief) {
      const asked = spelling.passedIn(letter) ? testsBehind(lettersAt(state), spelling) : [];
      return spelling.namesOf(letter, asked, isBrief);
    },
  };
}

/** A live view of the tables: it grows as they do. */
export function machineOfTables(automaton: DownwardAutomaton, spelling: Spelling): Machine {
  const { construction } = automaton;
  return {
    get size() {
      return automaton.size;
    },
    initial: [automaton.initial],
    treeInitial: construction.treeInitial === undefined ? [] : [construction.treeInitial],
    isFinal: (state) => construction.isFinal(state),
    flagsOf: (state) => automaton.flags[state],
    rulesOf: (state) => automaton.rulesOf(state),
    ruleCountOf: (state) => automaton.ruleCountOf(state),
    meaningOf: (state) => construction.meaningOf(state),
    namesOf(state, letter, isBrief) {
      const isTesting = automaton.flags[state] & Flag.testing;
      const asked = isTesting ? automaton.testsOf(state, new Int32Array(spelling.testCount)) : [];
      return spelling.namesOf(letter, asked, isBrief);
    },
  };
}
