/** Takes every rule of an on-the-fly automaton that some document could need, to show it without a run. */
import { MARK, type Alphabet } from './alphabet';
import type { Budget } from '../../budget';
import { DECIDED, Flag, type DownwardAutomaton } from '../theory/downward-automaton';
import type { State } from '../theory/sha/sha';

const STEPS_PER_RULE = 40;

export function explore(automaton: DownwardAutomaton, alphabet: Alphabet, budget: Budget): void {
  const names = [...alphabet.letters.keys()].filter(
    (letter) => alphabet.letters[letter].kind === 'name' && letter !== alphabet.documentLetter,
  );
  const asked = new Int32Array(alphabet.tests.length);
  const spend = (rules: number) => budget.spend(STEPS_PER_RULE * rules, 'building every state on demand');
  const marked = new Set<State>();

  /** The states in which the content of a node can start, from the one after its name. */
  function afterHead(named: State): State[] {
    const tests = automaton.flags[named] & Flag.testing ? automaton.testsOf(named, asked) : [];
    spend(2 ** tests.length);
    const outcomes = alphabet.outcomesOf(tests);
    return (tests.length > 0 ? outcomes.map((outcome) => automaton.read(named, outcome)) : [named]).flatMap(
      (state) => {
        if (!(automaton.flags[state] & Flag.binding)) return state;
        marked.add(automaton.read(state, MARK));
        return [state, automaton.read(state, MARK)];
      },
    );
  }

  // For the top level and for each state that a tree can open in, the states that its content can reach.
  const levels = new Map<State | undefined, Set<State>>([[undefined, new Set(afterHead(automaton.initial))]]);
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const level of levels.values()) {
      for (const state of level) {
        if (automaton.flags[state] & (Flag.projection | DECIDED)) continue;
        const opened = automaton.open(state);
        if (!levels.has(opened))
          levels.set(opened, new Set(names.flatMap((name) => afterHead(automaton.read(opened, name)))));
        const inner = levels.get(opened) ?? new Set();
        spend(inner.size);
        for (const treeState of inner) {
          const isDecided = automaton.flags[treeState] & DECIDED;
          if (isDecided || (marked.has(state) && marked.has(treeState))) continue;
          const next = automaton.apply(state, treeState);
          if (marked.has(state) || marked.has(treeState)) marked.add(next);
          hasGrown ||= !level.has(next);
          level.add(next);
        }
      }
    }
  }
}
