import { describe, expect, test } from 'vitest';
import { query } from '../..';
import { evaluationsOf } from '../../testing/agreement';
import { Random } from '../../testing/random';
import { jsonFile, jsonTree, paperTree, randomJPath, randomJson } from '../../testing/random-json';
import { NodeKind } from '../../tree/labels';
import { recordOf } from '../../tree/json';
import { pathOf } from '../../tree/paths';
import { lowerJPath } from './lower';

const COMPANIES = [
  {
    location: [
      { country: 'Germany', city: 'Berlin' },
      { country: 'France', city: 'Paris' },
    ],
    headquarters: 'Belgium',
    exports: [{ city: 'Moscow' }, { city: 'Athens' }],
  },
  {
    location: [{ country: 'Germany', city: 'Bonn' }],
    headquarters: 'Italy',
    exports: [{ city: 'Berlin', dealers: [{ name: 'Hans' }] }, { city: 'Amsterdam' }],
  },
];

const lines = (values) => values.map((value) => JSON.stringify(value)).join('\n');
const answers = (text: string, jpath: string) => [
  ...query(jsonFile(text).documents, { jpath }).documents[0].answers(),
];
const values = (jpath: string, text = lines(COMPANIES)) => answers(text, jpath).map(({ value }) => value);

describe('the paper’s examples, with the steps over indices that it leaves out', () => {
  test.each([
    ['/"exports"//"city"/', ['Moscow', 'Athens', 'Berlin', 'Amsterdam']],
    ['(/*)/"country"', ['Germany', 'France', 'Germany']],
    ['/"headquarters"/"Italy"', ['Italy']],
    ['(/*)/"Berlin"', ['Berlin', 'Berlin']],
    ['(^/"headquarters"/"Italy")/"exports"//"city"/', ['Berlin', 'Amsterdam']],
    ['(^/"location"//"country"/"France")/"headquarters"/', ['Belgium']],
    ['(^/"location"((^//"country"/"France") & (^//"country"/"Germany")))/"headquarters"', ['Belgium']],
    [
      '/"exports"/?!"city"',
      ['{"city":"Moscow"}', '{"city":"Athens"}', '{"city":"Berlin"}', '{"city":"Amsterdam"}'],
    ],
    ['^(/"headquarters"/"Belgium")/"location"!()', [JSON.stringify(COMPANIES[0].location)]],
    ['/"location"!1', ['{"1":{"country":"France","city":"Paris"}}']],
    ['/"exports"!?/"dealers"', ['{"0":{"dealers":[{"name":"Hans"}]}}']],
    ['!"location"//"city"/"Bonn"', ['{"location":[{"city":"Bonn"}]}']],
  ])('%s', (jpath, expected) => expect(values(jpath)).toEqual(expected));
});

test('a key that no object repeats is not sought again, so the rest of the record is jumped over', () => {
  const { stats } = query(jsonFile('{"a":1,"b":2,"c":3}').documents, { jpath: '/"a"' });
  expect([stats.answers, stats.elementsRead]).toEqual([1, 2]);
});

test('answers have pointers and the numbers of their records', () => {
  expect(answers(lines(COMPANIES), '/"exports"/1/"city"').map(({ path, record }) => [record, path])).toEqual([
    [1, '/exports/1/city'],
    [2, '/exports/1/city'],
  ]);
});

test.each([
  ['/1/', '[5,6]', ['6']],
  ['//9007199254740993', '[9007199254740992,9007199254740993]', ['9007199254740993']],
  ['//1', '[1.0,"1",10e-1]', ['1.0', '10e-1']],
  ['//"1"', '[1,"1"]', ['1']],
  ['//"true"', '[true]', []],
  ['/~"^\\d$"', '{"1":2,"10":3}', ['2']],
  ['/"a"|/"b"&/"c"', '{"a":1,"b":2,"c":3}', ['1']],
  ['^/"a"/2|/"b"', '{"a":1,"b":2}', ['2']],
  ['/"a"', '{"a":1,"b":2,"a":3}', ['1', '3']],
  ['/isArray', '{"a":[],"b":{}}', ['[]']],
  // Each start node has its own intersection: over all of them together, b would be on both sides.
  ['(()|/)(/&//)', '{"a":{"b":{}}}', []],
])('%s on %s', (jpath, text, expected) => expect(values(jpath, text)).toEqual(expected));

test.each([
  ['/city', '1:2: put a key or a text in double quotes: "city"'],
  ['$.a', '1:1: this looks like JSONPath'],
  ['(/"a"', '1:1: this bracket is never closed'],
  ['/"a")', '1:5: this bracket closes nothing'],
  ['/!/!/', '1:4: a query has at most one cut'],
  ['(/!/)', '1:3: a cut may not stand inside brackets'],
  ['/\n~"("', '2:1: this is not an RE2'],
  ['JavaScript("1")', '1:1: a query runs no code'],
  ['/"a', '1:2: this quotation mark is never closed'],
  ['/|', '1:3: expected a step'],
  ['('.repeat(5000), 'nested more than'],
  ['^'.repeat(5000), 'nested more than'],
])('refuses a faulty query (%#)', (jpath, message) => expect(() => lowerJPath(jpath)).toThrow(message));

test('random queries mean what Figure 3 says, under every projection', () => {
  const random = new Random(7);
  let answered = 0;
  for (let round = 0; round < 700; round++) {
    const records = [randomJson(random), ...random.times(3, () => randomJson(random))];
    const [tree, { text, run }] = [jsonTree(lines(records)), randomJPath(random, 4)];
    const expected = records.flatMap((value, record) =>
      run(paperTree(value)).map(({ pointer, isLeaf }) => `${record} ${pointer} ${isLeaf === true}`),
    );
    answered += Number(expected.length > 0);
    for (const { answers } of evaluationsOf(lowerJPath(text).path, tree)) {
      const found = Array.from(
        answers[0],
        (node) => `${recordOf(tree, node)} ${pathOf(tree, node)} ${tree.kind(node) === NodeKind.text}`,
      );
      expect(found.sort(), `${text} on ${lines(records)}`).toEqual(expected.sort());
    }
  }
  expect(answered).toBeGreaterThan(300);
});

test('a random cut gives the sub-trees that span its finds', () => {
  const random = new Random(8);
  const holds = (node, finds) => finds.includes(node) || node.children.some((inner) => holds(inner, finds));
  function spanned(node, finds) {
    const kept = node.children.filter((inner) => holds(inner, finds));
    if (finds.includes(node) || kept[0].isLeaf) return node.value;
    const entries = kept.map((inner) => [inner.label, spanned(inner, finds)]);
    return kept.length === node.value.length
      ? entries.map(([, value]) => value)
      : Object.fromEntries(entries);
  }
  let answered = 0;
  for (let round = 0; round < 600; round++) {
    const [value, above, below] = [randomJson(random), randomJPath(random, 2), randomJPath(random, 2)];
    const expected = above.run(paperTree(value)).flatMap((node) => {
      const finds = node.children.flatMap(below.run);
      return finds.length > 0 ? [[node.pointer, spanned(node, finds)]] : [];
    });
    const found = answers(JSON.stringify(value), `${above.text}!${below.text}`);
    expect(Object.fromEntries(found.map(({ path, value }) => [path, JSON.parse(value)]))).toEqual(
      Object.fromEntries(expected),
    );
    answered += Number(found.length > 0);
  }
  expect(answered).toBeGreaterThan(100);
});
