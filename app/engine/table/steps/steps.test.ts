import Papa from 'papaparse';
import initSqlJs from 'sql.js';
import { describe, expect, test } from 'vitest';
import { parseForm, printForm, query, readJson, readXml } from '../..';
import { headsOf, pieceOf } from '../../output/stream/pieces';
import { StreamQuery } from '../../output/stream/stream-query';
import { csvPieces } from '../../output/table-files';
import { finished } from '../../slices';
import { Random } from '../../testing/random';
import { fileOf } from '../../testing/shorthand';
import { storedColumn } from '../cells';
import { Pipeline, sharedSteps } from './pipeline';
import { KINDS, randomLines, randomStep } from './testing/sql-judge';

const read = (text) => (/^\s*</.test(text) ? readXml : readJson)(fileOf('f', text)).documents;
const shown = (name, fields = {}) => ({ name, show: true, quantifier: 'optional', ...fields });
const formOf = (root, steps, record?) =>
  parseForm(JSON.stringify({ version: 2, root, table: { record, steps } }));

/** As the command does it: the first steps apart, with what they make copied as between threads. */
function streamed(text, form, steps, random) {
  const asked = { language: 'form', form } as const;
  const [first, rest, heads] = [new Pipeline(sharedSteps(steps)), new Pipeline(steps), headsOf(asked)];
  const pieces = [finished(rest.take(pieceOf({}, heads)))];
  const handOver = (ready?) =>
    pieces.push(finished(rest.absorb(structuredClone(finished(first.handOver(ready))))));
  const stream = new StreamQuery({ path: 'f' }, asked, { wanted: 'table' }, (part) => {
    const ready = finished(first.take(pieceOf(part, heads)));
    if (ready || random.oneIn(3)) handOver(ready);
  });
  for (let at = 0, bytes = Buffer.from(text); at < bytes.length; at += 90) {
    stream.write(bytes.subarray(at, at + 90));
    stream.flush();
  }
  stream.end();
  handOver();
  return [...pieces, finished(rest.end())]
    .filter(Boolean)
    .flatMap((piece, at) => [...csvPieces(piece, { hasHead: at === 0 })])
    .join('');
}

test('random steps on random tables agree with SQLite, loaded and streamed', async () => {
  const [random, SQL] = [new Random(1), await initSqlJs()];
  const titles = Object.keys(KINDS);
  const rootOf = (name) => ({
    name: 'r',
    children: [{ name, quantifier: 'optional', children: titles.map((title) => shown(title)) }],
  });
  const xmlOf = (name, lines) =>
    lines
      .map(
        (line) =>
          `<${name}>${line.map((value, at) => (value === null ? '' : `<${titles[at]}>${value}</${titles[at]}>`)).join('')}</${name}>`,
      )
      .join('');
  const used = new Map();
  for (let round = 0; round < 400; round++) {
    const database = new SQL.Database();
    database.create_aggregate('median', {
      init: () => [],
      step: (all, value) => (value === null ? all : [...all, value].sort((a, b) => a - b)),
      finalize: (all) => (all?.length ? (all[(all.length - 1) >> 1] + all[all.length >> 1]) / 2 : null),
    });
    const ask = (sql) => database.exec(sql).at(0)?.values ?? [];
    const lines = { t: randomLines(random, 25), other: randomLines(random, 5) };
    for (const [name, own] of Object.entries(lines)) {
      database.run(`CREATE TABLE ${name} (k, t, n REAL, m REAL, d)`);
      for (const line of own) database.run(`INSERT INTO ${name} VALUES (?, ?, ?, ?, ?)`, line);
    }
    const steps = [];
    let kinds = KINDS;
    for (let left = random.pick([1, 2, 3, 5]); left > 0 && !Object.values(kinds).includes('last'); left--) {
      const [step, after, sql] =
        randomStep(random, kinds, `c${left}`, { version: 2, root: rootOf('other') }, ask) ?? [];
      if (!step) continue;
      steps.push(step);
      kinds = after;
      database.run(`CREATE TABLE next AS ${sql}; DROP TABLE t; ALTER TABLE next RENAME TO t`);
    }
    const expected = ask('SELECT * FROM t ORDER BY rowid');
    database.close();

    const xml = `<r>${xmlOf('line', lines.t)}${xmlOf('other', lines.other)}</r>`;
    const form = formOf(rootOf('line'), steps);
    expect(printForm(parseForm(printForm(form)))).toBe(printForm(form));
    const result = query(read(xml), form);
    const csv = [...result.csv()].join('');
    const [head, ...got] = Papa.parse(csv.slice(0, -1), { delimiter: ',' }).data;
    const about = `${printForm(form)}${csv}`;
    expect(
      head.map((title) => title.replace(/^'/, '')),
      about,
    ).toEqual(Object.keys(kinds).map((title) => title.trim()));
    expect(got, about).toEqual(
      expected.map((line) =>
        line.map((value) =>
          typeof value === 'number'
            ? expect.toSatisfy((text) => text !== '' && Math.abs(text - value) <= 1e-12 * Math.abs(value))
            : (value ?? ''),
        ),
      ),
    );
    expect(
      result.warnings.filter((text) => /such as/.test(text)),
      about,
    ).toEqual([]);

    const other = {
      length: lines.other.length,
      columns: titles.map((title, at) =>
        storedColumn(
          title,
          'plain',
          lines.other.map((line) => line[at] ?? undefined),
        ),
      ),
    };
    expect(
      streamed(
        xml,
        form,
        steps.map((step) => (step.op === 'join' ? { ...step, with: other } : step)),
        random,
      ),
      about,
    ).toBe(csv);
    for (const { op } of expected.length > 0 ? steps : []) used.set(op, (used.get(op) ?? 0) + 1);
  }
  expect([...used.values()].filter((count) => count > 30)).toHaveLength(8);
});

describe('on small tables', () => {
  const run = (records, steps, rows = {}) => {
    const names = [...new Set(records.flatMap(Object.keys))];
    const result = query(
      read(JSON.stringify(records)),
      formOf({ name: '*', children: names.map((name) => shown(name, rows[name])) }, steps, '*'),
    );
    return {
      csv: [...result.csv()].join(''),
      json: [...result.tableJson()].join(''),
      warnings: result.warnings,
    };
  };
  const value = (formula, record = { x: 1 }, rows?) =>
    run(
      [record],
      [
        { op: 'derive', as: 'v', formula },
        { op: 'columns', keep: ['v'] },
      ],
      rows,
    ).csv.slice(2, -1);
  const total = (kind, of = 'x') => [{ op: 'group', by: [], values: [{ as: kind, function: kind, of }] }];
  const column = (...values) => values.map((x) => ({ x }));

  test.each([
    ['0.1 + 0.2', '0.3'],
    ['19.99 * 3', '59.97'],
    ['12345678901234567890.1 + 0.2', '12345678901234567890.3'],
    ['1 / 3', '0.3333333333333333'],
    ['1 / 0', '""'],
    ['-2 * -3 - 1', '5'],
    ['round(2.5, 0) + round(-0.125, 2)', '2.87'],
    ['round(1.005, 2)', '1.01'],
    ['round(1250, -2)', '1300'],
    ['floor(-0.5)', '-1'],
    ['extract("ab-12", "-(\\d+)") + 1', '13'],
    ['extract("ab-12", "\\d")', '1'],
    ['replace("a.b.c", "\\.", "$")', 'a$b$c'],
    ['replace("Doe, J", "(.*), (.*)", "$2 $1")', 'J Doe'],
    ['length("a😀")', '2'],
    ['"say ""hi"""', '"say ""hi"""'],
    ['month("2024-05-31T23:30:00-02:00")', '2024-05'],
    ['hours("2024-05-31T23:30:00Z", "2024-06-01T01:00:00Z") + minutes("2024-05-31", "2024-06-01")', '1441.5'],
    ['hour("2024-05-31T23:30:00-02:00")', '23'],
    ['days("2024-05-01", "2024-05-02T12:00:00Z")', '1.5'],
    ['seconds("2024-05-01T10:00:00+02:00", "2024-05-01T09:00:00Z")', '3600'],
    ['IF(1 / 0 > 1, "yes", "no")', 'no'],
    ['1 / 0 > 1 or 2 > 1', 'true'],
  ])('%s is %s', (formula, expected) => expect(value(formula)).toBe(expected));

  test('a value is a number only where it looks like one and is needed as one', () => {
    expect(
      ['[x] = 7', '[x] = "7"', '[x] = "007"', '[x]', '[x] + 0'].map((formula) =>
        value(formula, { x: '007' }),
      ),
    ).toEqual(['true', 'false', 'true', '007', '7']);
    expect(value('[x] + 1', { x: '7' }, { x: { read: 'text' } })).toBe('""');
    expect(value('[a]]b] < [c]', { 'a]b': '9', c: '10' })).toBe('true');
    expect(value('[x] <= "2024-05-07"', { x: '2024-05-07T23:00:00Z' })).toBe('true');
  });

  test('sums are exact, whatever their size', () => {
    expect(run(column(...Array(1000).fill('0.1')), total('sum')).csv).toBe('sum\n100\n');
    expect(run(column('9007199254740993', '0.01', '1e2'), total('sum')).csv).toBe(
      'sum\n9007199254741093.01\n',
    );
    expect(run(column(0.2, 0.2, 0.2), total('avg')).csv).toBe('avg\n0.2\n');
  });

  test.each([
    [
      total('sum'),
      'x: 1 of 3 values is not a number, such as "12 300,50". On its row, "read": "number-comma" takes that.',
    ],
    [total('max'), 'x: 1 of 3 values is not a number'],
    [[{ op: 'filter', formula: '[x] > 1 and [x] < 1000' }], 'x: 1 of 3 values is not a number'],
    [[{ op: 'derive', as: 'y', formula: 'year([x])' }], 'x: 3 of 3 values are not dates'],
    [[{ op: 'filter', formula: '[x]' }], '[x]: 3 of 3 values are neither true nor false'],
    [[{ op: 'sort', by: [{ column: 'x' }] }], 'x: 1 of 3 values is not a plain number or date'],
  ])('%j warns of what it cannot read', (steps, warning) =>
    expect(run(column('900', '12 300,50', '50'), steps).warnings).toEqual([
      expect.stringContaining(`step 1: ${warning}`),
    ]),
  );

  test('a value that its reading does not take is no number to a step, though it looks like one', () => {
    const { csv, warnings } = run(column('1.000,5', '2.5'), total('sum'), { x: { read: 'number-comma' } });
    expect([csv, warnings]).toEqual(['sum\n1000.5\n', [expect.stringContaining('such as "2.5"')]]);
  });

  test('a cell of several values is all of them to a function, and warned of elsewhere', () => {
    const lists = column([1, 2], 4);
    expect(run(lists, total('sum'))).toMatchObject({ csv: 'sum\n7\n', warnings: [] });
    expect(run(lists, total('list')).json).toBe('[\n{"list": [1,2,4]}\n]\n');
    const split = [expect.stringContaining('A "split" step')];
    expect(run(lists, [{ op: 'group', by: ['x'] }])).toMatchObject({
      csv: 'x\n"1; 2"\n4\n',
      warnings: split,
    });
    expect(run(lists, [{ op: 'derive', as: 'x', formula: '[x] + 1' }])).toMatchObject({
      csv: 'x\n""\n5\n',
      warnings: split,
    });
  });

  test('the types of JSON outlast a group', () => {
    const steps = [{ op: 'group', by: ['a', 'b', 'c'], values: [{ as: 'n', function: 'count' }] }];
    expect(run([{ a: 1.5, b: '2', c: false }], steps).json).toBe(
      '[\n{"a": 1.5, "b": "2", "c": false, "n": 1}\n]\n',
    );
  });

  test('a split at a pattern drops empty pieces, and keeps a line with none', () =>
    expect(run(column('<a><b>', null), [{ op: 'split', column: 'x', pattern: '[<>]' }]).csv).toBe(
      'x\na\nb\n""\n',
    ));

  test('the columns of one repeated row split together, and other lists stay whole', () => {
    const xml =
      '<r><o><no>1</no><t>x</t><t>y</t><l><i>Rope</i><d>5</d><d>6</d></l><l><i>Sail</i></l><l><d>9</d></l></o><o><no>2</no></o></r>';
    const root = {
      name: 'r',
      children: [
        {
          name: 'o',
          children: [
            shown('no'),
            shown('t'),
            { name: 'l', quantifier: 'optional', children: [shown('i'), shown('d')] },
          ],
        },
      ],
    };
    const split = (...titles) => {
      const steps = titles.map((title) => ({ op: 'split', column: title }));
      const form = formOf(root, steps);
      const csv = [...query(read(xml), form).csv()].join('');
      const late = [{ op: 'limit', count: 9 }, ...steps];
      expect(streamed(xml, form, late, new Random(1))).toBe(csv);
      return csv.replaceAll('"x; y"', '…').split('\n').slice(1, -1);
    };
    expect(split('i')).toEqual(['1,…,Rope,"5; 6"', '1,…,Sail,', '1,…,,9', '2,,,']);
    expect(split('d')).toEqual(['1,…,Rope,5', '1,…,Rope,6', '1,…,Sail,', '1,…,,9', '2,,,']);
    expect(split('i', 'd')).toEqual(split('d'));
    expect(split('t').map((line) => line.slice(0, 9))).toEqual(['1,x,"Rope', '1,y,"Rope', '2,,,']);
  });

  test('a stream that keeps the top of a long sort gives the same lines', () => {
    const random = new Random(2);
    const cells = Array.from({ length: 60_000 }, () => String(random.int(20_000)));
    const steps = [
      { op: 'sort', by: [{ column: 'x', descending: true }] },
      { op: 'limit', count: 40 },
    ];
    const tableOf = (from, to) => ({
      length: to - from,
      columns: [
        storedColumn('x', 'plain', cells.slice(from, to)),
        storedColumn(
          'at',
          'plain',
          cells.slice(from, to).map((_, at) => String(from + at)),
        ),
      ],
    });
    const pipeline = new Pipeline(steps);
    for (let from = 0; from < cells.length; from += 50) finished(pipeline.take(tableOf(from, from + 50)));
    expect([...csvPieces(finished(pipeline.end()))]).toEqual([
      ...csvPieces(finished(new Pipeline(steps).whole(tableOf(0, cells.length)))),
    ]);
  });

  test('a total leads to its lines, through later steps and a pivot', () => {
    const table = {
      length: 4,
      columns: [
        storedColumn('k', 'plain', ['a', 'b', 'a', 'a']),
        storedColumn('m', 'plain', ['x', 'x', 'y', 'x']),
        storedColumn('n', 'plain', ['1', '2', '3', '4']),
      ],
    };
    const behind = (steps, line, at) =>
      [
        ...csvPieces(finished(new Pipeline(steps).whole(table)).columns[at].behind(line), { hasHead: false }),
      ].join('');
    const sum = { function: 'sum', of: 'n' };
    const later = [
      { op: 'derive', as: 'twice', formula: '2 * [s]' },
      { op: 'sort', by: [{ column: 's' }] },
    ];
    expect(behind([{ op: 'group', by: ['k'], values: [{ as: 's', ...sum }] }, ...later], 1, 2)).toBe(
      'a,x,1\na,y,3\na,x,4\n',
    );
    const pivot = [{ op: 'pivot', by: ['k'], across: 'm', ...sum }];
    expect([behind(pivot, 0, 1), behind(pivot, 0, 0)]).toEqual(['a,x,1\na,x,4\n', 'a,x,1\na,y,3\na,x,4\n']);
  });

  test('a join or a pivot that would explode is refused with its size', () => {
    const table = {
      length: 3000,
      columns: [
        storedColumn('same', 'plain', Array(3000).fill('a')),
        storedColumn('own', 'plain', [...Array(3000).keys()].map(String)),
      ],
    };
    const through = (step) => () => finished(new Pipeline([step]).whole(table));
    expect(through({ op: 'join', with: table, on: [['same', 'same']] })).toThrow(
      'step 1: this would make 9,000,000 lines',
    );
    expect(through({ op: 'pivot', by: [], across: 'own', function: 'count' })).toThrow('3,000 columns');
  });

  test.each([
    [
      { op: 'derive', as: 'y', formula: '[x] +' },
      /form:1:\d+: step 2, at character 6 of its formula: expected a \[column\]/,
    ],
    [{ op: 'derive', as: 'y', formula: 'x + 1' }, /at character 1 .*put a column in brackets, as \[x\]/],
    [{ op: 'derive', as: 'y', formula: 'sum([x])' }, /add a step that groups/],
    [{ op: 'derive', as: 'y', formula: 'round()' }, /write it as round\(x, places\)/],
    [{ op: 'derive', as: 'y', formula: 'extract([x], "(")' }, /at character 14 .*not an RE2/],
    [{ op: 'filter', formula: '1 < [x] < 3' }, /cannot be chained/],
    [{ op: 'filter', formula: '('.repeat(5000) }, /at most 1000 parts/],
    [
      { op: 'filter', formula: '1 < [X]' },
      /step 2, at character 5 of its formula: there is no column “X”. Did you mean “x”/,
    ],
    [{ op: 'sort', by: [{ column: 'gone' }] }, /step 2: there is no column “gone”. The columns are x/],
    [
      { op: 'group', by: ['x'], values: [{ as: 'x', function: 'count' }] },
      /two columns would have the name “x”/,
    ],
    [{ op: 'group', values: [{ as: 's', function: 'sum' }] }, /sum needs a column/],
    [{ op: 'shuffle' }, /expected one of "derive".*at table\.steps\[1\]\.op/],
    [
      { op: 'join', on: [['x', 'x']], with: { version: 2, root: { nam: 'a' } } },
      /unknown field "nam".*table\.steps\[1\]\.with\.root/,
    ],
  ])('fault %# names its step, its place and its cause', (step, message) =>
    expect(() => run(column(1), [{ op: 'limit', count: 5 }, step])).toThrow(message),
  );
});
