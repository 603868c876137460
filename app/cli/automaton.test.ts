import { describe, expect, test } from 'vitest';
import { sampleFolder } from './testing/sample-folder';

const { run } = sampleFolder();

describe('automaton', () => {
  /** Runs the printed tables on a hedge, given as letters and lists. */
  function accepts({ initial, treeInitial, states, rules }, hedge) {
    const target = (kind, from, fits = () => true) =>
      rules.find((rule) => rule.kind === kind && rule.from === from && fits(rule))?.to;
    const read = (start, items) =>
      items.reduce((state, item) => {
        if (states[state]?.projection && item !== 'x') return state;
        if (typeof item === 'string') return target('letter', state, ({ names }) => names.includes(item));
        const inner = read(treeInitial[0] ?? target('opening', state), item);
        return states[inner]?.selecting
          ? inner
          : target('apply', state, ({ treeState }) => treeState === inner);
      }, start);
    return states[read(initial[0], hedge)]?.final === true;
  }

  test.each(['auto', 'none', 'safe-no-change', 'congruence', 'demand'])(
    'the JSON under %s is the automaton of the query',
    (projection) => {
      const automaton = JSON.parse(run(`automaton --xpath /a[b]/c --projection ${projection}`).stdout);
      expect(accepts(automaton, [['a', ['c', 'x'], ['other element'], ['b']]])).toBe(true);
      expect(accepts(automaton, [['a', ['c', 'x'], ['c']]])).toBe(false);
      expect(accepts(automaton, [['a', ['c'], ['b']]])).toBe(false);
      expect(automaton.states.some((state) => state.projection)).toBe(projection !== 'none');
    },
  );

  test.each(['auto', 'none'])('--nre under %s', (projection) => {
    const automaton = JSON.parse(run(`automaton --nre μz.⟨a·z*⟩ --projection ${projection}`).stdout);
    expect([[['a', ['a']]], [['a', []]], ['a']].map((hedge) => accepts(automaton, hedge))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('DOT quotes what the user wrote', () => {
    expect(run("automaton --xpath //t[.='\"\\'] --format dot").stdout).toMatch(
      /^digraph automaton \{[^]*\\"\\\\[^]*shape=hexagon[^]*\}\n$/,
    );
  });

  test('past its budget it gives up with exit code 3, and the query still runs', () => {
    const wide = `//r[${Array.from({ length: 40 }, (_, index) => `f${index}`).join('][')}]`;
    expect(run(`automaton --xpath ${wide} --projection congruence`)).toMatchObject({
      status: 3,
      stdout: '',
      stderr: expect.stringContaining('gave up'),
    });
    const { stderr } = run(`query a.xml --xpath ${wide} --schema none --stats`);
    expect(JSON.parse(stderr.trim().split('\n').at(-1)).projection).toBe('demand');
  });
});
