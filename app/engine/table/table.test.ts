import { describe, expect, test, vi } from 'vitest';
import { query } from '..';
import { allRows, chainsOf } from '../query/form/form';
import { printForm } from '../query/form/print-form';
import { naiveRun } from '../testing/naive-form';
import { loweredFor } from '../testing/queries';
import { Random, randomDocument, randomForm } from '../testing/random';
import { documentOf, formOf } from '../testing/shorthand';
import { nodeValue } from '../tree/values';
import { Tally } from './distribution';
import { QueryOutcome } from '../output/query-outcome';
import { finished } from '../slices';
import { planColumns } from '../query/form/table-layout';
import { Pipeline } from './steps/pipeline';
import { jsonPieces } from '../output/table-files';

function outcomeOf(tree, form) {
  const outcome = new QueryOutcome(loweredFor(form, [tree]), [tree], { projection: 'demand' }, []);
  outcome.evaluation.run();
  return outcome;
}
const tableOf = (xml, root, shape = {}) =>
  finished(outcomeOf(documentOf(xml).tree, formOf(root)).table(shape));
const csvOf = (xml, root, options?) => [...query([documentOf(xml)], formOf(root)).csv(options)].join('');
const shown = (name, fields?) => ({ name, quantifier: 'optional', show: true, ...fields });
const records = (...children) => ({ name: 'r', children: [{ name: 'm', children }] });
const linesOf = ({ length }) => Array.from({ length }, (_, line) => line);

test('with any record, a cell holds what a walk up and down the matches finds, joined or spread', () => {
  let filled = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const { tree } = documentOf(randomDocument(random));
    const outcome = outcomeOf(tree, randomForm(random, tree));
    const { form } = outcome.matching;
    const { matched, targets, value } = naiveRun(tree, form);
    const chains = chainsOf(form.root);
    const record = random.pick(allRows(form.root));

    const cell = (start, column) => {
      let [row, nodes] = [record, [start]];
      for (; !chains.get(column).includes(row); row = chains.get(row).at(-2))
        nodes = [
          matched.get(chains.get(row).at(-2)).findLast((above) => targets(above, row).includes(nodes[0])),
        ];
      for (const next of chains.get(column).slice(chains.get(row).length))
        nodes = matched
          .get(next)
          .filter((node) => nodes.some((above) => targets(above, next).includes(node)));
      return nodes.map(value);
    };
    const expected = planColumns(form, []).map(({ row }) =>
      matched.get(record).map((node) => cell(node, row)),
    );
    const cellsOf = (table) =>
      table.columns.map((column) => linesOf(table).map((line) => column.valuesAt(line)));
    expect(cellsOf(finished(outcome.table({ record }))), printForm(form)).toEqual(expected);

    const spread = cellsOf(finished(outcome.table({ record, isSpread: true })));
    expect(spread.flat().every((values) => values.length <= 1)).toBe(true);
    expect(spread.map((column) => new Set(column.flat()))).toEqual(
      expected.map((column) => new Set(column.flat())),
    );
    filled += Number(expected.flat(2).length > 1);
  }
  expect(filled).toBeGreaterThan(100);
});

const MOVIES = `<r><m><t>A</t><c role="hero"><n>Al</n></c><c><n>Bo</n></c><c role="foe"><n>Cy</n></c><g>x</g><g>y</g></m><m><t>B</t></m></r>`;
const cast = { name: 'c', quantifier: 'optional', children: [shown('@role'), shown('n')] };

describe('the cells are the answers of the run', () => {
  const cellsOf = (outcome) => {
    const table = finished(outcome.table({}));
    return linesOf(table).map((line) => table.columns.map((column) => column.valuesAt(line).join()));
  };
  const { tree } = documentOf(MOVIES);

  test.each([
    ['in plain rows', records(shown('t'), cast)],
    ['in rows that may meet', records(shown('t'), cast, shown('*', { tests: [{ op: '=', value: 'B' }] }))],
    ['beside aggregates', records(shown('t'), { ...cast, aggregates: [{ function: 'count' }] })],
  ])('so one that is withheld vanishes, %s', (_, root) => {
    const outcome = outcomeOf(tree, formOf(root));
    const whole = cellsOf(outcome);
    const { answers } = outcome.evaluation;
    answers[0] = answers[0].filter((node) => !['Bo', 'B'].includes(nodeValue(tree, node)));
    expect(whole.flat()).toEqual(expect.arrayContaining(['Al,Bo,Cy', 'B']));
    expect(cellsOf(outcome)).toEqual(
      whole.map((cells) => cells.map((cell) => (cell === 'B' ? '' : cell.replace('Bo,', '')))),
    );
  });

  test('and no match array is built, though a record with a condition has no answer', () => {
    const outcome = outcomeOf(tree, formOf(records({ name: 't', tests: [{ op: '=', value: 'B' }] }, cast)));
    const prepare = vi.spyOn(outcome.matching, 'prepare');
    expect(finished(outcome.table({ record: outcome.matching.form.root.children[0] })).length).toBe(1);
    expect(prepare).not.toHaveBeenCalled();
  });
});

describe('the shape', () => {
  test('repeated values are joined, and a record that lacks them stays', () => {
    expect(csvOf(MOVIES, records(shown('t'), cast))).toBe('t,role,n\nA,"hero; ; foe","Al; Bo; Cy"\nB,,\n');
  });

  test('spread, the values of one node stay on one line, and no value is multiplied by its neighbours', () => {
    expect(csvOf(MOVIES, records(shown('t'), cast, shown('g')), { spread: true })).toBe(
      't,role,n,g\nA,hero,Al,x\nA,,Bo,y\nA,foe,Cy,\nB,,,\n',
    );
  });

  test('another record repeats what is above it', () => {
    expect(csvOf(MOVIES, records(shown('t'), cast), { record: 'm/c' })).toBe(
      't,role,n\nA,hero,Al\nA,,Bo\nA,foe,Cy\n',
    );
    expect(() => csvOf(MOVIES, records(shown('t')), { record: 'c' })).toThrow('has no row c');
  });

  test('a row that is shown alone is the record, unless the row above asks more', () => {
    expect(csvOf(MOVIES, records(shown('g')))).toBe('g\nx\ny\n');
    const count = {
      name: 'c',
      quantifier: 'optional',
      aggregates: [{ function: 'count' }, { function: 'count', per: 2 }],
    };
    expect(csvOf(MOVIES, records(shown('g'), count))).toBe(
      'g,count(c) per m,count(c) per r\n"x; y",3,3\n,0,3\n',
    );
  });

  test('with nothing shown, only the aggregates are columns', () => {
    expect(
      csvOf(MOVIES, records({ name: 'g', aggregates: [{ function: 'count' }, { function: 'sum' }] })),
    ).toBe('count(g),sum(g)\n2,\n');
  });

  test('equal names are told apart by the rows above them', () => {
    const inner = { name: 'c', children: [shown('t')] };
    expect(csvOf('<r/>', records(shown('t'), inner, shown('g'), shown('g')))).toBe('m/t,c/t,g,g (2)\n');
  });

  test('a root of any name is the record', () => {
    expect(csvOf('<r>x</r>', { name: '*' })).toBe('record\nx\n');
  });

  test('an XPath has paths and values, and several documents have their names', () => {
    const result = query([documentOf('<r/>'), documentOf(MOVIES)], { xpath: '//t' });
    expect([...result.csv({ names: ['a', 'b'] })].join('')).toBe(
      'document,path,value\nb,/r[1]/m[1]/t[1],A\nb,/r[1]/m[2]/t[1],B\n',
    );
  });
});

describe('at size', () => {
  test.each([false, true])('records share the search through their many siblings; spread: %s', (spread) => {
    const pairs = Array.from({ length: 100_000 }, (_, at) => `<m>${at}</m><o>${at}</o>`).join('');
    const root = { name: 'r', children: [shown('m'), shown('o', { tests: [{ op: '=', value: 7 }] })] };
    expect(csvOf(`<r>${pairs}</r>`, root, { record: 'm', spread }).slice(-17)).toBe('\n99998,7\n99999,7\n');
  });

  test('one record that spreads too far is refused before it fills the memory', () => {
    const below = (...children) => shown('a', { axis: 'descendant', children });
    const empty = Array.from({ length: 50 }, () => shown('b'));
    const root = { name: 'a', show: true, children: [below(below()), ...empty] };
    const deep = '<a>'.repeat(10_000) + '</a>'.repeat(10_000);
    expect(() => tableOf(deep, root, { isSpread: true })).toThrow('over 50 million cells');
  });
});

const column = (...values) => `<r>${values.map((value) => `<v>${value}</v>`).join('')}</r>`;
const EACH = { name: 'r', children: [shown('v')] };

test('a cell that a spreadsheet would run is text, and a number stays a number', () => {
  const values = ['=1+1', '@SUM(A1)', '-2+3', '+cmd', '-5', '+1.5e3', 'a"b', 'a;=1', ''];
  expect(
    csvOf(column(...values), EACH)
      .split('\n')
      .slice(1, -1),
  ).toEqual(["'=1+1", "'@SUM(A1)", "'-2+3", "'+cmd", '-5', '+1.5e3', '"a""b"', '"a;=1"', '""']);
});

test('in JSON a column is a list on every line or on none', () => {
  const count = { name: 'c', quantifier: 'optional', aggregates: [{ function: 'count' }] };
  const table = tableOf(MOVIES, records(shown('t'), shown('g'), shown('@absent'), count));
  expect(JSON.parse([...jsonPieces(table)].join(''))).toEqual([
    { t: 'A', g: ['x', 'y'], absent: null, 'count(c)': 3 },
    { t: 'B', g: [], absent: null, 'count(c)': 0 },
  ]);
});

test('sorting puts numbers by size before text, and empty cells last either way', () => {
  const values = ['10', 'b', '', '9', 'Á', '-1', '9007199254740993', '9007199254740992', '9'];
  const table = tableOf(column(...values), EACH);
  const sorted = (descending) => {
    const by = [{ column: table.columns[0].title, descending, natural: true }];
    return [...finished(new Pipeline([{ op: 'sort', by }]).whole(table)).columns[0].view.lines];
  };
  expect(sorted(false)).toEqual([5, 3, 8, 0, 7, 6, 4, 1, 2]);
  expect(sorted(true)).toEqual([6, 7, 0, 3, 8, 5, 1, 4, 2]);
});

describe('distributions', () => {
  const of = (values, text?) =>
    finished(Tally.ofColumn(tableOf(column(...values), EACH), 0)).distribution(2, text);

  test('the common values come first, and can be narrowed', () => {
    expect(of([...'abcbcc', 'Ab'])).toMatchObject({
      values: 7,
      distinct: 4,
      range: ['Ab', 'c'],
      bins: [],
      common: [
        ['c', 3],
        ['b', 2],
      ],
    });
    expect(of([...'abcbcc', 'Ab'], 'a').common).toEqual([
      ['a', 1],
      ['Ab', 1],
    ]);
  });

  test('bins are round, and hold each number once', () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const scale = random.pick([1, 10, 1000]);
      const numbers = Array.from({ length: 30 }, () => (random.int(random.pick([5, 90, 7000])) - 40) / scale);
      const { bins, range } = of([...numbers, 'n/a']);
      expect(range.map(Number)).toEqual([Math.min(...numbers), Math.max(...numbers)]);
      expect(bins.map(({ count }) => count)).toEqual(
        bins.map(({ from, to }) => numbers.filter((n) => from <= n && n < to).length),
      );
      expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(30);
    }
  });

  test('a field is missing where its parent lacks it', () => {
    const steps = ['r', 'm', 'c', '@role'].map((name) => ({ name, axis: 'child' }));
    expect(finished(Tally.ofField([documentOf(MOVIES).tree], steps)).distribution(5)).toMatchObject({
      places: 3,
      missing: 1,
      values: 2,
    });
  });
});
