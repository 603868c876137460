import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseForm, printForm, query, readJson, readXml } from '../..';
import { expectNaiveAnswers, expectValidResult } from '../../testing/agreement';
import { naiveReading, naiveRun } from '../../testing/naive-form';
import { Random, randomDocument } from '../../testing/random';
import {
  randomArrays,
  randomVersion2,
  randomWrittenJson,
  randomWrittenXml,
} from '../../testing/random-version-2';
import { documentOf, fileOf } from '../../testing/shorthand';
import { withJudge } from '../../testing/xpath-judge';
import { chainsOf } from './form';
import { toXPath } from './to-xpath';

const read = (text) => (/^\s*</.test(text) ? readXml : readJson)(fileOf('f', text)).documents;
const formOf = (root, rest = {}) => parseForm(JSON.stringify({ version: 2, root, ...rest }));
const run = (texts, root, rest?) => query([texts].flat().flatMap(read), formOf(root, rest));
const csv = (texts, root, rest?) => [...run(texts, root, rest).csv()].join('');
const under = (...children) => ({ name: '*', children });
const shown = (name, fields = {}) => ({ name, show: true, quantifier: 'optional', ...fields });

describe('random forms', () => {
  test.each([
    ['XML', randomWrittenXml],
    ['JSON', randomWrittenJson],
  ])('over %s have the naive answers on every engine, and are written as they are read', (_, make) => {
    const random = new Random(1);
    let answered = 0;
    for (let round = 0; round < 500; round++) {
      const [{ tree }] = read(make(random));
      const form = randomVersion2(random, tree);
      answered += Number(expectNaiveAnswers(tree, form).length > 0);
      expect(printForm(parseForm(printForm(form)))).toBe(printForm(form));
    }
    expect(answered).toBeGreaterThan(100);
  });

  test('over arrays of arrays have them too', () => {
    const random = new Random(5);
    let answered = 0;
    for (let round = 0; round < 400; round++) {
      const { json, form } = randomArrays(random);
      answered += Number(expectNaiveAnswers(read(json)[0].tree, parseForm(form)).length > 0);
    }
    expect(answered).toBeGreaterThan(100);
  });

  test('that follow references have them too, and their results obey the result DTD', () => {
    const random = new Random(2);
    for (let round = 0; round < 400; round++) {
      const document = documentOf(randomDocument(random));
      const form = randomVersion2(random, document.tree, true);
      expectValidResult(document, form, expectNaiveAnswers(document.tree, form, document.dtd), false);
    }
  });

  test('warn of every value that a comparison or an aggregate cannot read, and of no other', () => {
    const random = new Random(3);
    let warned = 0;
    for (let round = 0; round < 1500; round++) {
      const documents = read(randomWrittenXml(random));
      const form = randomVersion2(random, documents[0].tree);
      const { targets, value } = naiveRun(documents[0].tree, form);
      const unread = [...chainsOf(form.root)].flatMap(([row, chain]) => {
        const isStrict = /number|date|epoch/.test(row.read);
        const compares = row.tests.some(
          ({ op, value, on }) =>
            !on &&
            op !== 'words' &&
            (isStrict || (!row.read && typeof value === 'number' && /^[=!<>]/.test(op))),
        );
        if (
          !compares &&
          !(isStrict && row.show) &&
          !row.aggregates?.some((each) => each.function !== 'count')
        )
          return [];
        const nodes = chain.reduce((from, step) => from.flatMap((node) => targets(node, step)), [0]);
        const takes = (text) =>
          isStrict ? naiveReading(text, row.read) : /^[\d.]+$/.test(text) && Number(text);
        return nodes.map(value).filter((text) => text !== '' && !takes(text));
      });
      const warnings = query(documents, form).warnings.filter((text) => / not (a )?(number|date)/.test(text));
      expect(warnings.length > 0, printForm(form)).toBe(unread.length > 0);
      warned += warnings.length;
    }
    expect(warned).toBeGreaterThan(100);
  });

  test('are exported as XPath with the same answers, or the row in the way is named', () => {
    const random = new Random(4);
    let exported = 0;
    for (let round = 0; round < 1500; round++) {
      const xml = randomWrittenXml(random);
      const documents = read(xml);
      const form = randomVersion2(random, documents[0].tree);
      const { xpath } = toXPath(form);
      if (xpath === undefined) continue;
      exported++;
      const [{ tree }] = documents;
      withJudge(xml, tree, (answersTo) =>
        expect(answersTo(xpath), `${xpath}\n${xml}`).toEqual(naiveRun(tree, form).answers),
      );
    }
    expect(exported).toBeGreaterThan(150);
  });
});

test('the fixture of version 2 is read whole', () => {
  const text = readFileSync(new URL('fixtures/version-2.json', import.meta.url), 'utf8');
  expect(printForm(parseForm(text))).toBe(text);
});

test.each([
  [{ version: 1, root: { name: 'a', read: 'date' } }, /needs "version": 2.*\(at root\.read\)/],
  [{ version: 1, root: { name: '*:a' } }, /needs "version": 2/],
  [{ version: 1, namespaces: {}, root: { name: 'a' } }, /needs "version": 2.*\(at namespaces\)/],
  [{ version: 2, root: under({ name: 'a', position: 0 }) }, /counts from 1/],
  [
    { version: 2, root: under({ name: 'a', read: 'date', tests: [{ op: '>', value: '3/4/21' }] }) },
    /not a date such as/,
  ],
  [
    { version: 2, root: under({ name: 'a', read: 'date', aggregates: [{ function: 'sum' }] }) },
    /read as dates/,
  ],
  [{ version: 2, root: { name: 'a' }, table: { record: 'b' } }, /no row b.*\(at table\.record\)/],
])('%j is refused', (form, message) => expect(() => parseForm(JSON.stringify(form))).toThrow(message));

describe('tables', () => {
  test('null is missing, and keeps its place in a list', () => {
    const quakes = '[{"felt":3,"at":[1,null,3]},{"felt":null,"at":[4,5]},{}]';
    const lines = csv(
      quakes,
      under(shown('felt'), ...[2, 3, -1].map((position) => shown('at', { position }))),
    );
    expect(lines).toBe('felt,at[2],at[3],at[last]\n3,,3,3\n,5,,5\n,,,\n');
    expect(run(quakes, under({ name: 'felt', quantifier: 'none' })).stats.answers).toBe(2);
  });

  test('an array of arrays has a line for each inner array, and a column for each position', () => {
    const items = [
      shown('*', { position: 1, read: 'epoch-s' }),
      shown('*', { position: 2 }),
      shown('*', { position: 3 }),
    ];
    const root = under({ name: 'at', arrayDepth: 2, children: items });
    expect(csv('{"at":[[60,[1,2],"x"],[120,null,"y"],[]]}', root)).toBe(
      'at[1],at[2],at[3]\n1970-01-01T00:01:00Z,"1; 2",x\n1970-01-01T00:02:00Z,,y\n,,\n',
    );
    const large = [shown('*', { position: 1 }), { name: '*', position: 2, tests: [{ op: '>', value: 5 }] }];
    expect(
      csv('[["a",9],[9,1]]', { name: '*', arrayDepth: 2, children: large }, { table: { record: '*' } }),
    ).toBe('item[1]\na\n');
  });

  test('values of JSON keep their types, and a reading gives one', () => {
    const root = under(
      ...['a', 'b', 'c', 'd', 'e'].map((name) => shown(name)),
      shown('f', { read: 'number' }),
    );
    const table = run('[{"a":6.40,"b":null,"c":false,"d":"007","e":{"x":1},"f":"$1,200"}]', root).tableJson();
    expect([...table].join('')).toBe(
      '[\n{"a": 6.40, "b": null, "c": false, "d": "007", "e": {"x":1}, "f": 1200}\n]\n',
    );
  });

  test('the keys of a map are a column, and can be tested', () => {
    const lock = '{"packages":{"lib/a":{"version":"1"},"app":{"version":"2"},"lib/b":{}}}';
    const row = { name: '*', nameAs: 'package', tests: [{ op: 'startsWith', value: 'lib/', on: 'name' }] };
    const root = under({
      name: 'packages',
      children: [{ ...row, children: [shown('version', { as: 'v' })] }],
    });
    expect(csv(lock, root)).toBe('package,v\nlib/a,1\nlib/b,\n');
  });

  test('the least and greatest of dates are instants, and a day is its whole day', () => {
    const log = '<r><t>2024-05-07T23:30:00-02:00</t><t>8 May 2024</t><t>2024-05-07 09:00</t></r>';
    const aggregates = [{ function: 'min' }, { function: 'max', as: 'latest' }];
    expect(csv(log, under({ name: 't', read: 'date', aggregates }))).toBe(
      'min(t),latest\n2024-05-07T09:00:00,2024-05-07T23:30:00-02:00\n',
    );
    const on = (op) =>
      run(log, under(shown('t', { read: 'date', tests: [{ op, value: '2024-05-07' }] }))).stats.answers;
    expect(['<', '<=', '=', '>'].map(on)).toEqual([0, 1, 1, 2]);
  });

  test('a title has a prefix only where that tells it from another', () => {
    const xml = '<r xmlns:a="u" xmlns:b="v"><a:x>1</a:x><a:y>2</a:y><b:y>3</b:y></r>';
    expect(csv(xml, under(shown('a:x'), shown('a:y'), shown('b:y')))).toBe('x,a:y,b:y\n1,2,3\n');
  });

  test('the form may name its record', () => {
    const xml = '<r><c><n>Czechia</n><n>Česko</n><t>Prague</t><t>Brno</t></c></r>';
    const root = under({ name: 'c', children: [shown('n'), shown('t')] });
    expect(csv(xml, root, { table: { record: 't' } })).toBe(
      'n,t\n"Czechia; Česko",Prague\n"Czechia; Česko",Brno\n',
    );
    const spread = run(xml, root);
    expect([...spread.csv({ spread: true })]).toHaveLength(3);
    expect(spread.warnings).toEqual([expect.stringMatching(/“n” and “t” both have several values/)]);
  });

  test('cells of one repeated row line up, also where a node has several values', () => {
    const xml = '<r><l><i>a</i><i>b</i><d>5</d></l><l/><l><i>c</i></l><l><d>9</d></l></r>';
    const root = { ...under({ name: 'l', children: [shown('i'), shown('d')] }) };
    expect(csv(xml, root, { table: { record: '*' } })).toBe('i,d\n"a; b; c; ","5; ; ; 9"\n');
  });

  test('a reference that is followed once reaches its target, and not what that refers to', () => {
    const xml = `<!DOCTYPE r [<!ATTLIST c id ID #REQUIRED next IDREFS #IMPLIED><!ATTLIST v in IDREFS #REQUIRED>]>
      <r><c id="D" next="F">Germany</c><c id="F" next="D">France</c><v in="D">Elbe</v><v in="F">Loire</v><v in="F D">Rhine</v></r>`;
    const rivers = (follow) =>
      csv(xml, under(shown('v', { children: [{ name: '@in', tests: [{ value: 'Germany', follow }] }] })));
    expect([rivers('once'), rivers(true)]).toEqual(['v\nElbe\nRhine\n', 'v\nElbe\nLoire\nRhine\n']);
  });

  test('mixed units are warned of', () => {
    const { warnings } = run(
      '<r><p>$5</p><p>7 €</p><p/></r>',
      under({ name: 'p', read: 'number', aggregates: [{ function: 'sum' }] }),
    );
    expect(warnings).toEqual(['p: the values have different units, such as "$" and "€".']);
  });
});
