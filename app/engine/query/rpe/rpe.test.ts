import { expect, test } from 'vitest';
import { query, readXml } from '../..';
import { Random, randomDocument } from '../../testing/random';
import { jsonFile, randomJson, randomRpe } from '../../testing/random-json';
import { NodeKind } from '../../tree/labels';
import { lineageOf, pathOf } from '../../tree/paths';
import { lowerRpe } from './lower';

const xml = (text: string) => readXml({ path: 'a.xml', bytes: new TextEncoder().encode(text) }).documents;
const answers = (documents, rpe: string) =>
  query(documents, { rpe }).documents.map((each) => [...each.answers()]);

const LISTING_4 = `<?xml version="1.0" ?>
<ro><a><a><b>3</b></a><c><b>2</b><e>7</e></c><b><d>9</d></b></a><b><c><d>8</d><e>1</e></c></b></ro>`;
/** As printed it is not well formed. This is the same tree as Listing 4, with the arrays that are printed. */
const LISTING_5 = `{"ro": [
  {"a": [{"a": [{"b": 3}]}, {"c": [{"b": 2, "e": 7}]}, {"b": [{"d": 9}]}]},
  {"b": [{"c": [{"d": 8, "e": 1}]}]}]}`;

test('Listing 6: any step but a, on XML', () => {
  const [result] = query(xml(LISTING_4), { rpe: '/ro/a!/c' }).documents;
  expect([...result.answers()].map(({ path }) => path)).toEqual(['/ro[1]/b[1]/c[1]']);
  expect([...result.xml()].join('')).toContain('<c><d>8</d><e>1</e></c>');
});

test('Listing 7: the same on JSON', () => {
  expect(answers(jsonFile(LISTING_5).documents, '/ro/a!/c')).toEqual([
    [{ path: '/ro/1/b/0/c/0', value: '{"d":8,"e":1}' }],
  ]);
});

test('attributes, quoted names and keys that look like either', () => {
  const documents = [
    ...xml('<a k="1"><_>2</_></a>'),
    ...jsonFile('[{"a":{"@k":3,"_":4,"x y":[5,[6]]}}]').documents,
  ];
  const values = (rpe) => answers(documents, rpe).flatMap((each) => each.map(({ value }) => value));
  expect(values('a/@k')).toEqual(['1', '3']);
  expect(values('/a/"_"')).toEqual(['2', '4']);
  expect(values('_*/"x y"')).toEqual(['5', '6']);
  expect(values('/_/a')).toEqual([]);
});

test.each([
  ['/a//b', '1:4: a name is missing'],
  ['/a/*', '1:4: * repeats'],
  ['/a[1]', '1:3: a regular path expression has no conditions'],
  ['(a|b)!', '1:6: ! goes right after a name'],
  ['(a', '1:1: this bracket is never closed'],
  ['a b', '1:3: expected "/"'],
  ['', '1:1: expected a name'],
])('refuses %s', (rpe, message) => expect(() => lowerRpe(rpe)).toThrow(message));

test('random expressions select the nodes whose word they accept, in XML and JSON together', () => {
  const random = new Random(3);
  const wordsOf = (value, word = '', pointer = '') => {
    if (Array.isArray(value))
      return value.flatMap((item, index) => wordsOf(item, word, `${pointer}/${index}`));
    const members = value && typeof value === 'object' ? Object.entries(value) : [];
    return [
      [word, pointer],
      ...members.flatMap(([key, inner]) =>
        wordsOf(inner, `${word}${key},`, `${pointer}/${key.replace('/', '~1')}`),
      ),
    ];
  };
  let answered = 0;
  for (let round = 0; round < 300; round++) {
    const { text, pattern } = randomRpe(random);
    const accepted = (words) =>
      words.flatMap(([word, path]) => (new RegExp(`^${pattern}$`).test(word) ? path : []));
    const [value, [document]] = [randomJson(random), xml(randomDocument(random))];
    const { tree } = document;
    const inXml = [...tree.label.keys()]
      .filter((node) => tree.kind(node) <= NodeKind.element)
      .map((node) => [
        lineageOf(tree, node)
          .map((each) => `${tree.name(each)},`)
          .join(''),
        pathOf(tree, node),
      ]);
    const [json] = jsonFile(JSON.stringify(value)).documents;
    const paths = (documents) => answers(documents, `/${text}`).map((each) => each.map(({ path }) => path));
    const expected = [accepted(inXml), accepted(wordsOf(value))];
    expect(paths([document, json]), text).toEqual(expected);
    expect([...paths([document]), ...paths([json])], text).toEqual(expected);
    answered += Number(expected[1].length > 0);
  }
  expect(answered).toBeGreaterThan(100);
});
