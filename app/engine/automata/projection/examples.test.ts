/** The worked examples of "Complete Subhedge Projection for Stepwise Hedge Automata". */
import { describe, expect, test } from 'vitest';
import { BudgetError } from '../../problem';
import { Budget } from '../../budget';
import { determinise } from '../theory/sha/determinise';
import { counterExample } from '../theory/sha/equivalence';
import { minimise } from '../theory/sha/minimise';
import { withSchema } from '../theory/sha/product';
import { parseRules } from '../theory/sha/rule-text';
import { toSha } from '../theory/sha/semantics';
import type { Derived, Dsha, State } from '../theory/sha/sha';
import { hasFlag, recording, stateAfter } from '../testing/projected-run';
import { ample, dshaOf, range, shaOf } from '../testing/random-automata';
import { project, type Projected, type ProjectionOptions } from './project';
import { toDownwardSha } from '../testing/to-downward-sha';

const LETTERS = ['list', 'item'];
const DOC = '(μz.⟨(list + item) z*⟩)*';

/** The states are 0 to n, so an origin is the state's name in the figure. */
function figure(text: string): Derived {
  const { sha, schemaFinal } = parseRules(text, 'figure');
  return determinise(sha, ample(), schemaFinal);
}

/** The filter [self::list/child::item]. */
const FIGURE_4 = figure(`
  initial 0
  tree-initial 0
  final 4
  schema-final 4 5
  0 -list-> 1
  0 -item-> 2
  1 @ 2 -> 3
  1 @ 1, 3 -> 1
  0 @ 3 -> 4
  0 @ 1, 2 -> 5
  ${[2, 3, 4, 5].map((state) => `${state} @ 1, 2, 3 -> ${state}`).join('\n')}`);

/** The filter [child::item]. A node is in 1 as a list and 2 as an item, and in 3 and 4 once it has an item. */
const FIGURE_12 = figure(`
  initial 0
  tree-initial 0
  final 6
  schema-final 0 5 6
  0 -list-> 1
  0 -item-> 2
  1 @ 1, 3 -> 1
  1 @ 2, 4 -> 3
  2 @ 1, 3 -> 2
  2 @ 2, 4 -> 4
  0 @ 1, 2 -> 5
  0 @ 3, 4 -> 6
  ${[3, 4, 5, 6].map((state) => `${state} @ 1, 2, 3, 4 -> ${state}`).join('\n')}`);

/** The language ⟨a⟩ in the schema ⟨a⟩ + ⟨⟩ a. */
const FIGURE_16 = figure(`
  states 0 1 2 3 4 5
  initial 0
  tree-initial 0
  final 3
  schema-final 3 5
  0 -a-> 1
  0 @ 1 -> 3
  0 @ 0 -> 4
  4 -a-> 5`);

const projection = (dsha: Dsha, kind: ProjectionOptions['kind'], earliest = false) =>
  project(dsha, { kind, earliest }, ample());
const skipsAt = (projected: Projected, ...prefixes: string[]) =>
  prefixes.filter((prefix) => hasFlag(projected, stateAfter(projected, prefix), 'projection'));
const named = (dsha: Derived, states: readonly State[] = []) =>
  states.flatMap((state) => dsha.origins[state]).sort();

function differingPairs(dsha: Derived, projected: Projected, prefix: string): string[] {
  const context = projected.contextOf(stateAfter(projected, prefix));
  const pairs = range(dsha.size).flatMap((first) => range(first).map((second) => [first, second]));
  return pairs
    .filter(([first, second]) => context?.differs?.(first, second))
    .map((pair) => named(dsha, pair).join(''))
    .sort();
}

describe('the filter [self::list/child::item]', () => {
  const prefixes = [
    '',
    '<',
    '<list',
    '<item',
    '<list <',
    '<list <list',
    '<list <item',
    '<list <list>',
    '<list <item>',
    '<list>',
  ];
  const irrelevant = ['<item', '<list <list', '<list <item', '<list <item>', '<list>'];

  test('Example 1: Figure 4 has the language of the expression, and is minimal', () => {
    const expression = shaOf(`⟨list ${DOC} ⟨item ${DOC}⟩ ${DOC}⟩ ${DOC}`, LETTERS);
    expect(counterExample(expression, toSha(FIGURE_4), ample())).toBeUndefined();
    expect(minimise(FIGURE_4, ample()).size).toBe(6);
  });

  test('Example 3: the subhedge of an item in the list is irrelevant', () => {
    const built = withSchema(dshaOf('⟨list ⊤ ⟨item ⊤⟩ ⊤⟩ ⊤', LETTERS), dshaOf(DOC, LETTERS), ample());
    expect(skipsAt(projection(built, 'congruence'), ...prefixes)).toEqual(irrelevant);
  });

  test('Example 39: the difference relations', () => {
    const projected = projection(FIGURE_4, 'congruence');
    expect(['', '<', '<list <'].map((prefix) => differingPairs(FIGURE_4, projected, prefix))).toEqual([
      ['04', '05', '45'],
      ['12', '13', '23'],
      ['12', '23'],
    ]);
  });

  test('Example 42: both projections skip alike, with single states, and only one needs Π', () => {
    for (const kind of ['safe-no-change', 'congruence'] as const) {
      const projected = projection(FIGURE_4, kind);
      expect(skipsAt(projected, ...prefixes)).toEqual(irrelevant);
      const widths = range(toDownwardSha(projected, ample()).size).map(
        (state) => projected.baseStates(state).length,
      );
      expect(widths.filter((width) => width !== 1)).toEqual(kind === 'congruence' ? [] : [0]);
    }
  });

  test('Figures 19 and 21: earliest decisions, without and with projection', () => {
    for (const kind of ['none', 'safe-no-change'] as const) {
      const projected = projection(FIGURE_4, kind, true);
      expect(hasFlag(projected, stateAfter(projected, '<list <item'), 'selecting')).toBe(true);
      expect(hasFlag(projected, stateAfter(projected, '<item'), 'rejecting')).toBe(true);
      expect(skipsAt(projected, '<list <list')).toHaveLength(kind === 'none' ? 0 : 1);
    }
  });
});

describe('the filter [child::item]', () => {
  const prefixes = ['<list <item', '<item <item'];

  test('Section 6.3: safe-no-change projection reads an irrelevant subhedge', () => {
    const projected = projection(FIGURE_12, 'safe-no-change');
    expect(skipsAt(projected, ...prefixes)).toEqual([]);
    expect(named(FIGURE_12, projected.contextOf(stateAfter(projected, '<list <item'))?.noChange)).toEqual([
      1, 3, 5, 6,
    ]);
  });

  test('Example 43: congruence projection skips it, though the state could change', () => {
    const projected = projection(FIGURE_12, 'congruence');
    expect(skipsAt(projected, ...prefixes)).toEqual(prefixes);
    expect(named(FIGURE_12, projected.reachable(stateAfter(projected, '<item <item')))).toEqual([2, 4]);
  });
});

describe('the language ⟨a⟩ in the schema ⟨a⟩ + ⟨⟩ a', () => {
  const projected = projection(FIGURE_16, 'congruence');

  test('Examples 4 and 21: the inside of the tree is irrelevant, but not what follows it', () => {
    expect(skipsAt(projected, '', '<', '<a>', '<>', '<> a')).toEqual(['<', '<> a']);
  });

  test('Example 41: the run goes on in a set of states', () => {
    expect(named(FIGURE_16, projected.baseStates(stateAfter(projected, '<a>')))).toEqual([3, 4]);
    expect(differingPairs(FIGURE_16, projected, '<')).toEqual([]);
    expect(['<a>', '<> a'].map((text) => projected.isFinal(stateAfter(projected, text)))).toEqual([
      true,
      false,
    ]);
  });
});

describe('Example 51: congruence projection can be exponentially larger', () => {
  /** The example on single paths: chains `⟨letter ⟨letter …⟩⟩` with an a at the height `depth`. */
  function chains(depth: number): Dsha {
    const letters = ['a', 'b'];
    const below = range(depth).reduce((inner) => `⟨_ ${inner}⟩`, 'ε');
    const [pattern, schema] = [`μz.⟨_ z⟩ + ⟨a ${below}⟩`, 'μz.⟨_ z⟩?'].map((text) => dshaOf(text, letters));
    return minimise(withSchema(pattern, schema, ample()), ample());
  }
  const relationCount = (dsha: Dsha) => {
    const projected = projection(dsha, 'congruence');
    const states = range(toDownwardSha(projected, ample()).size);
    return new Set(states.map((state) => projected.contextOf(state)?.differenceId)).size;
  };

  test('the automaton grows by a constant, and the difference relations double', () => {
    for (const depth of [3, 4, 5, 6]) {
      expect(chains(depth).size).toBeLessThanOrEqual(depth + 8);
      expect(relationCount(chains(depth))).toBeGreaterThanOrEqual(2 ** depth);
    }
  });

  test('past the budget it cannot be built in full, but still runs on the fly', () => {
    const dsha = chains(30);
    const [full, onTheFly] = [0, 1].map(() =>
      project(dsha, { kind: 'congruence', earliest: true }, new Budget(2e6)),
    );
    expect(() => full.buildInFull(recording(full))).toThrow(BudgetError);
    expect(onTheFly.isFinal(stateAfter(onTheFly, `<b <a ${'<b '.repeat(30)}${'>'.repeat(32)}`))).toBe(true);
  });
});
