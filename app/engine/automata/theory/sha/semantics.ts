/**
 * The language of a stepwise hedge automaton ("Complete Subhedge Projection for Stepwise Hedge Automata", Section
 * 4.1.1). All runs are followed at once: the current set holds the states that the subhedge so far can reach.
 */
import { OTHER_LETTER } from '../../../query/cursor';
import type { Hedge } from '../hedges/hedge';
import { linearise } from '../hedges/nested-word';
import { BLOCKED, type Dsha, type Letter, type Sha, type State } from './sha';

/** A name that the alphabet lacks is read as `_`. Without that letter it is `letters.length`, which has no rule. */
export function letterNamed(letters: readonly string[], name: string): Letter {
  const letter = letters.indexOf(letters.includes(name) ? name : OTHER_LETTER);
  return letter < 0 ? letters.length : letter;
}

/** The targets of the rules that leave one of `sources` with a label that fits. */
export function targetsOf(
  rules: Sha['applyRules'],
  sources: ReadonlySet<State>,
  fits: (label: number, from: State) => boolean,
): Set<State> {
  const targets = new Set<State>();
  for (const [from, label, to] of rules) if (sources.has(from) && fits(label, from)) targets.add(to);
  return targets;
}

export function accepts(sha: Sha, hedge: Hedge): boolean {
  const above: Set<State>[] = [];
  let current = new Set(sha.initial);
  for (const event of linearise(hedge)) {
    if (event.kind === 'letter') {
      const letter = letterNamed(sha.letters, event.letter);
      current = targetsOf(sha.letterRules, current, (label) => label === letter);
    } else if (event.kind === 'open') {
      above.push(current);
      current = new Set(sha.treeInitial);
    } else {
      const treeStates = current;
      current = targetsOf(sha.applyRules, above.pop() ?? new Set(), (label) => treeStates.has(label));
    }
  }
  return sha.final.some((state) => current.has(state));
}

/** The same automaton as lists of rules. Its schema-final states are left behind. */
export function toSha(dsha: Dsha): Sha {
  const rulesOf = (table: readonly Int32Array[]) => {
    const rules: [State, number, State][] = [];
    table.forEach((row, from) => {
      for (let label = 0; label < row.length; label++)
        if (row[label] !== BLOCKED) rules.push([from, label, row[label]]);
    });
    return rules;
  };
  return {
    letters: dsha.letters,
    size: dsha.size,
    initial: dsha.initial === BLOCKED ? [] : [dsha.initial],
    treeInitial: dsha.treeInitial === BLOCKED ? [] : [dsha.treeInitial],
    final: [...dsha.isFinal.keys()].filter((state) => dsha.isFinal[state]),
    letterRules: rulesOf(dsha.onLetter),
    applyRules: rulesOf(dsha.onTree),
  };
}
