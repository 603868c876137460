import { describe, expect, test } from 'vitest';
import { BudgetError } from '../../../problem';
import { Random } from '../../../testing/random';
import { Budget } from '../../../budget';
import type { Hedge } from '../hedges/hedge';
import { linearise, type NestedWord } from '../hedges/nested-word';
import { printHedge } from '../hedges/notation';
import {
  ample,
  dshaOf,
  evaluate,
  hedgesUpTo,
  randomDsha,
  randomSha,
  range,
  shaOf,
  verdictOf,
} from '../../testing/random-automata';
import { complete } from './complete';
import { determinise } from './determinise';
import { acceptsDownward, eliminateDownward, toDownward, type DownwardSha } from '../../testing/downward';
import { shortestHedge } from './emptiness';
import { counterExample } from './equivalence';
import { minimise } from './minimise';
import {
  acceptsNestedWord,
  fromNestedWordAutomaton,
  toNestedWordAutomaton,
  type NestedWordAutomaton,
} from '../../testing/nested-word-automaton';
import { withSchema } from './product';
import { accepts, toSha } from './semantics';
import { BLOCKED, type Dsha, type Sha } from './sha';

const LETTERS = ['a', 'b'];
const HEDGES = hedgesUpTo(LETTERS, 6);

function forSeeds(count: number, check: (random: Random) => void): void {
  for (let seed = 0; seed < count; seed++) check(new Random(seed));
}

function expectAlike(first: (hedge: Hedge) => unknown, second: (hedge: Hedge) => unknown): void {
  const differing = HEDGES.find((hedge) => first(hedge) !== second(hedge));
  expect(differing && printHedge(differing)).toBeUndefined();
}

describe('determinise', () => {
  test('leads a hedge to the set of states that it can reach', () => {
    forSeeds(40, (random) => {
      const sha = randomSha(random, LETTERS);
      const dsha = determinise(sha, ample(), [0]);
      expectAlike(
        (hedge) => String(dsha.origins[evaluate(dsha, hedge)] ?? []),
        (hedge) => String(range(sha.size).filter((state) => accepts({ ...sha, final: [state] }, hedge))),
      );
      expectAlike(
        (hedge) => verdictOf(dsha, hedge),
        (hedge) =>
          accepts(sha, hedge) ? 'accepted' : accepts({ ...sha, final: [0] }, hedge) ? 'refused' : 'outside',
      );
      expect(dsha.origins).not.toContainEqual([]);
    });
  });

  test('gives up past its budget', () => {
    const sha = shaOf(`_* a ${'_ '.repeat(40)}`, LETTERS);
    expect(() => determinise(sha, new Budget(1e7))).toThrow(BudgetError);
  });
});

test('completion adds a sink once, and keeps the language', () => {
  forSeeds(40, (random) => {
    const sha = randomSha(random, LETTERS);
    const completed = complete(determinise(sha, ample()));
    expectAlike(
      (hedge) => verdictOf(completed, hedge),
      (hedge) => (accepts(sha, hedge) ? 'accepted' : 'refused'),
    );
    expect(complete(completed).size).toBe(completed.size);
  });
  expect(verdictOf(complete(determinise(shaOf('a', LETTERS), ample(), [])), ['b'])).toBe('outside');
});

test('the product follows both sides for as long as the schema runs', () => {
  forSeeds(100, (random) => {
    const [dsha, schema] = [randomDsha(random, LETTERS), randomDsha(random, LETTERS)];
    const product = withSchema(dsha, schema, ample());
    expectAlike(
      (hedge) => {
        const end = evaluate(product, hedge);
        return end === BLOCKED || `${product.origins[end][0] ?? BLOCKED} ${product.schemaStates[end]}`;
      },
      (hedge) => evaluate(schema, hedge) === BLOCKED || `${evaluate(dsha, hedge)} ${evaluate(schema, hedge)}`,
    );
    const accepted = (one: Dsha, hedge: Hedge) => verdictOf(one, hedge) === 'accepted';
    expectAlike(
      (hedge) => verdictOf(product, hedge),
      (hedge) => (!accepted(schema, hedge) ? 'outside' : accepted(dsha, hedge) ? 'accepted' : 'refused'),
    );
  });
});

describe('minimise', () => {
  test('keeps the language and the schema', () => {
    forSeeds(300, (random) => {
      const dsha = randomDsha(random, LETTERS);
      const minimal = minimise(dsha, ample());
      expectAlike(
        (hedge) => verdictOf(minimal, hedge),
        (hedge) => verdictOf(dsha, hedge),
      );
      expectAlike(
        (hedge) =>
          minimal.origins[evaluate(minimal, hedge)]?.includes(evaluate(dsha, hedge)) ||
          verdictOf(dsha, hedge) === 'outside',
        () => true,
      );
    });
  });

  test('has a state for each way in which contexts can judge a hedge', () => {
    forSeeds(60, (random) => {
      const dsha = { ...randomDsha(random, LETTERS, 3), treeInitial: 0 };
      const witnesses = [
        ...new Map(HEDGES.toReversed().map((hedge) => [evaluate(dsha, hedge), hedge])).values(),
      ];
      const grow = (hedge: Hedge): Hedge[] => [
        hedge,
        ...[...LETTERS, ...witnesses].map((item) => [...hedge, item]),
        ...witnesses.map((before) => [...before, hedge]),
      ];
      // Three steps tell three states and the sink apart, if anything does.
      const judgements = witnesses.map((hedge) =>
        grow(hedge)
          .flatMap(grow)
          .flatMap(grow)
          .map((whole) => verdictOf(dsha, whole)),
      );
      const useful = judgements.filter((verdicts) => verdicts.some((verdict) => verdict !== 'outside'));
      expect(minimise(dsha, ample()).size).toBe(new Set(useful.map(String)).size);
    });
  });

  test('gives one result for all automata of a language', () => {
    forSeeds(100, (random) => {
      const dsha = { ...randomDsha(random, LETTERS), treeInitial: 0 };
      const noise = complete({ ...randomDsha(random, LETTERS), treeInitial: 0 });
      const blown = withSchema(dsha, { ...noise, isFinal: noise.isFinal.map(() => true) }, ample());
      const [first, second] = [dsha, blown].map((one) =>
        toSha(minimise({ ...one, isSchemaFinal: one.isFinal }, ample())),
      );
      expect(second).toEqual(first);
    });
  });

  test('numbers the top level first', () => {
    const { initial, treeInitial, size } = minimise(
      determinise(shaOf('a ⟨b⟩', LETTERS), ample(), []),
      ample(),
    );
    expect({ initial, treeInitial, size }).toEqual({ initial: 0, treeInitial: 3, size: 5 });
  });
});

describe('shortest hedges', () => {
  const expectShortest = (found: Hedge | undefined, fits: (hedge: Hedge) => boolean) => {
    const length = (hedge?: Hedge) => Math.min(7, hedge ? linearise(hedge).length : Infinity);
    expect(length(found)).toBe(length(HEDGES.find(fits)));
    if (found) expect(fits(found)).toBe(true);
  };

  test('witness that a language is not empty', () => {
    forSeeds(300, (random) => {
      const sha = { ...randomSha(random, LETTERS, 6), initial: [0], final: [5] };
      expectShortest(shortestHedge(sha, ample()), (hedge) => accepts(sha, hedge));
    });
  });

  test('tell two automata apart', () => {
    forSeeds(120, (random) => {
      const first = randomSha(random, LETTERS);
      const second = {
        ...first,
        applyRules: first.applyRules.slice(1),
        letterRules: [...first.letterRules, [1, 1, 0] as const],
      };
      const found = counterExample(first, second, ample());
      expectShortest(found?.hedge, (hedge) => accepts(first, hedge) !== accepts(second, hedge));
      if (found) expect(accepts(found.acceptedBy === 'first' ? first : second, found.hedge)).toBe(true);
    });
  });

  test('use a fresh name for the other letters', () => {
    const letters = ['other', '_'];
    const found = counterExample(shaOf('⟨other⟩', letters), shaOf('⟨_⟩', letters), ample());
    expect(found).toEqual({ hedge: [['other2']], acceptedBy: 'second' });
    expect(
      counterExample(toSha(dshaOf('⊤', letters)), shaOf('μz.(_ + ⟨z⟩)*', letters), ample()),
    ).toBeUndefined();
  });

  test('are not built if they are too long', () => {
    const applyRules = range(60).map((state) => [state, state, state + 1] as const);
    const doubling: Sha = {
      letters: [],
      size: 61,
      initial: [0],
      treeInitial: [0],
      final: [60],
      letterRules: [],
      applyRules,
    };
    expect(() => shortestHedge(doubling, ample())).toThrow(BudgetError);
  });
});

describe('conversions', () => {
  /** The pushdown machine of Section 12.3, with whole stacks. */
  function streams(
    automaton: NestedWordAutomaton,
    word: NestedWord,
    at: number,
    state: number,
    stack: number[],
  ): boolean {
    if (at === word.length) return automaton.final.includes(state);
    const event = word[at];
    const goOn = (rules: Sha['applyRules'], next: (label: number) => number[] | false) =>
      rules.some(([from, label, to]) => {
        const after = from === state && next(label);
        return after && streams(automaton, word, at + 1, to, after);
      });
    if (event.kind === 'letter')
      return goOn(automaton.letterRules, (label) => LETTERS[label] === event.letter && stack);
    if (event.kind === 'open') return goOn(automaton.openingRules, (symbol) => [symbol, ...stack]);
    return goOn(automaton.closingRules, (symbol) => symbol === stack[0] && stack.slice(1));
  }
  const streamed = (automaton: NestedWordAutomaton) => (hedge: Hedge) =>
    automaton.initial.some((state) => streams(automaton, linearise(hedge), 0, state, []));

  test('keep the language from and to downward automata', () => {
    forSeeds(40, (random) => {
      const sha = randomSha(random, LETTERS);
      const plain = toDownward(sha, ample());
      expectAlike(
        (hedge) => acceptsDownward(plain, hedge),
        (hedge) => accepts(sha, hedge),
      );

      const openingRules = range(sha.size + 1).map(
        () => [random.int(sha.size), random.int(sha.size)] as const,
      );
      const downward: DownwardSha = { ...plain, openingRules };
      const eliminated = eliminateDownward(downward, ample());
      const expected = streamed(toNestedWordAutomaton(downward));
      expectAlike((hedge) => acceptsDownward(downward, hedge), expected);
      expectAlike((hedge) => accepts(eliminated, hedge), expected);
    });
  });

  test('keep the language of a nested word automaton', () => {
    forSeeds(40, (random) => {
      const sha = randomSha(random, LETTERS);
      const rules = () =>
        range(2 * sha.size).map(() => [random.int(sha.size), random.int(2), random.int(sha.size)] as const);
      const automaton = { ...sha, stackSymbols: 2, openingRules: rules(), closingRules: rules() };
      const downward = fromNestedWordAutomaton(automaton, ample());
      expectAlike((hedge) => acceptsDownward(downward, hedge), streamed(automaton));
    });
  });

  test('refuse a word whose brackets do not match', () => {
    const automaton = toNestedWordAutomaton(toDownward(shaOf('⊤', LETTERS), ample()));
    const word = linearise([['a']]);
    expect([word, word.slice(1)].map((each) => acceptsNestedWord(automaton, each, ample()))).toEqual([
      true,
      false,
    ]);
  });
});
