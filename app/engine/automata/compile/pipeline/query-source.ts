/** The start of a query's pipeline. */
import { cached } from '../../../cached';
import { MARK, type Alphabet } from '../alphabet';
import type { Budget } from '../../../budget';
import { Flag, type StateMeaning } from '../../theory/downward-automaton';
import type { Spelling } from '../../describe/machine';
import { letterNames, namesOfLetter, placeName } from '../../describe/naming';
import { DemandConstruction } from '../../projection/demand';
import { SPECIAL_MEANINGS, type Outlook } from '../../describe/demand-meaning';
import { BLOCKED, type Dsha, type Letter, type State } from '../../theory/sha/sha';
import { headsOf } from './outcomes';
import { querySchema } from './query-schema';
import { querySha } from './query-sha';
import type { Describe, Source } from './source';

export function spellingOf(alphabet: Alphabet): Spelling {
  return {
    testCount: alphabet.tests.length,
    namesOf: (letter, asked, isBrief) => letterNames(alphabet, letter, asked, isBrief),
    passedIn: (letter) =>
      alphabet.letters[letter].kind === 'outcome' ? alphabet.passedIn(letter) : undefined,
  };
}

/** For each state, the name letters of the nodes in which the automaton can be in it. */
function namesAt(dsha: Dsha, alphabet: Alphabet): Set<Letter>[] {
  const names = dsha.onLetter.map(() => new Set<Letter>());
  const spread = (start: State, name: Letter) => {
    const reached = new Set([start]);
    for (const state of reached) {
      if (state === BLOCKED) continue;
      names[state].add(name);
      for (const next of [...dsha.onLetter[state], ...dsha.onTree[state]]) reached.add(next);
    }
  };
  spread(dsha.initial, alphabet.documentLetter);
  dsha.onLetter[dsha.treeInitial]?.forEach((state, name) => spread(state, name));
  return names;
}

/** For each state, the one that the on-the-fly construction reaches on some hedge that leads to it. */
function twinsOf(dsha: Dsha, onTheFly: DemandConstruction): Map<State, State> {
  const twins = new Map([
    [dsha.initial, onTheFly.initial],
    [dsha.treeInitial, onTheFly.open(onTheFly.initial)],
  ]);
  twins.delete(BLOCKED);
  const meet = (state: State, twin: () => State) => {
    if (state !== BLOCKED && !twins.has(state)) twins.set(state, twin());
  };
  // Hedges with x right after a name come first, since those are the ones that a run reads.
  for (const allowsLateMark of [false, true]) {
    for (const [state, twin] of twins) {
      dsha.onLetter[state].forEach((next, letter) => {
        if (letter !== MARK || allowsLateMark || onTheFly.flagsOf(twin) & Flag.binding)
          meet(next, () => onTheFly.read(twin, letter));
      });
      for (const [other, otherTwin] of [...twins]) {
        meet(dsha.onTree[state][other], () => onTheFly.apply(twin, otherTwin));
        meet(dsha.onTree[other][state], () => onTheFly.apply(otherTwin, twin));
      }
    }
  }
  return twins;
}

/** Sets of guesses say little, so a deterministic state borrows the words of its twin. */
function describeByTwins(dsha: Dsha, alphabet: Alphabet): Describe {
  const find = (onTheFly: DemandConstruction) => ({
    onTheFly,
    twins: twinsOf(dsha, onTheFly),
    names: namesAt(dsha, alphabet),
  });
  let found: ReturnType<typeof find> | undefined;
  const describe = (state: State, outlook: Outlook): StateMeaning => {
    if (state === dsha.treeInitial) return SPECIAL_MEANINGS.treeInitial;
    const { onTheFly, twins, names } = (found ??= find(new DemandConstruction(alphabet, false)));
    const twin = onTheFly.meaningOf(twins.get(state) ?? onTheFly.initial, outlook);
    const places = [...names[state]].flatMap((letter) =>
      namesOfLetter(alphabet, alphabet.nameLetter(letter)),
    );
    if (twin === SPECIAL_MEANINGS.unasked && outlook.asked) return twin;
    if (twin.place && names[state].size === 1) return twin;
    const isShared = !twin.place || names[state].has(alphabet.documentLetter) || twin.hasFailed;
    if (isShared && twin !== SPECIAL_MEANINGS.selected) {
      const hasMark = twin === SPECIAL_MEANINGS.rejected;
      const details = [
        `Inside ${placeName(alphabet, places, 12)}.`,
        hasMark ? 'The node marked x here is no answer.' : 'Nothing that the query seeks is here.',
      ];
      return { summary: hasMark ? 'x misplaced' : 'no match', details };
    }
    return {
      ...twin,
      place: placeName(alphabet, places),
      details: [`Inside ${placeName(alphabet, places, 12)}.`, ...twin.details.slice(twin.place ? 1 : 0)],
    };
  };
  // Many states of a projection share one of these.
  const known = new Map<string, StateMeaning>();
  return (state, outlook = { mayBeCandidate: true, mayHoldAnswers: true }) => {
    const key = `${state} ${outlook.mayBeCandidate} ${outlook.mayHoldAnswers} ${outlook.asked?.join()}`;
    return cached(known, key, () => describe(state, outlook));
  };
}

export function querySource(alphabet: Alphabet, budget: Budget): Source {
  const heads = headsOf(alphabet, budget);
  const letters = alphabet.letters.map((_, letter) => String(letter));
  const { sha, meaningOf } = querySha(alphabet, heads, letters, budget);
  return {
    sha,
    schema: querySchema(alphabet, heads, letters),
    mark: MARK,
    lettering: alphabet,
    spelling: spellingOf(alphabet),
    describe: meaningOf,
    describeDerived: (dsha) => describeByTwins(dsha, alphabet),
  };
}
