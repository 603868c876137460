import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filesInMemory, parseForm, printForm, query, readXml } from '../..';
import { MODES } from '../../testing/agreement';
import { naiveAnswers } from '../../testing/naive-form';
import { Random, randomDocument, randomForm, withAggregates } from '../../testing/random';
import { documentOf, formOf } from '../../testing/shorthand';
import { pathOf } from '../../tree/paths';
import { readBack } from './read-back';

const fixture = (path) => ({ path, bytes: readFileSync(new URL(`fixtures/${path}`, import.meta.url)) });
const { documents } = readXml(fixture('movies.xml'), { files: filesInMemory([fixture('movies.dtd')]) });
const pathsOf = (form, mode?) =>
  [...query(documents, form, mode).documents[0].answers()].map(({ path }) => path);

describe('the worked cases', () => {
  const { cases } = JSON.parse(String(fixture('cases.json').bytes));

  test.each(cases)('$name', ({ form: { root }, answers, aggregates = [] }) => {
    for (const mode of [
      ...MODES,
      { projection: 'congruence' },
      { projection: 'safe-no-change' },
      { engine: 'datalog' },
    ])
      expect(pathsOf(formOf(root), mode)).toEqual(answers);
    expect([...query(documents, formOf(root)).documents[0].aggregates()]).toEqual(aggregates);
    const { tree } = documents[0];
    expect(naiveAnswers(tree, formOf(root)).map((node) => pathOf(tree, node))).toEqual(answers);
  });
});

describe('form files', () => {
  test('version 1 opens whole, and is written back as it was', () => {
    const text = String(fixture('version-1.json').bytes);
    expect(printForm(parseForm(text))).toBe(text);
    expect(pathsOf(parseForm(text))).toEqual([
      '/movieInfo[1]/movie[1]/title[1]',
      '/movieInfo[1]/movie[2]/title[1]',
    ]);
  });

  test('any form survives printing and reading', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const form = withAggregates(random, randomForm(random, documentOf(randomDocument(random)).tree));
      expect(parseForm(printForm(form))).toEqual(form);
    }
  });

  const inRoot = (fields) => `{"version": 1,\r\n "root": {"name": "r",\r\n  ${fields}}}`;
  test.each([
    ['', '1:1: the form is not valid JSON: expected a value'],
    ['[]', '1:1: expected an object'],
    ['{"version": 3, "root": {}}', '1:13: this Hedgerow reads versions 1 and 2 of the form format, not 3'],
    ['{"version": 1}', '1:1: the field "root" is missing'],
    [inRoot('"show": true,'), '3:16: the form is not valid JSON: expected a field name'],
    [inRoot('"shown": true'), '3:3: unknown field "shown" (at root.shown)'],
    [inRoot('"constructor": 1'), '3:3: unknown field "constructor"'],
    [inRoot('"__proto__": 1'), '3:3: unknown field "__proto__"'],
    [inRoot('"show": "yes"'), '3:11: expected true or false, not "yes"'],
    [inRoot('"name": "s"'), '3:3: the field "name" is given twice'],
    [inRoot('"children": [7]'), '3:16: expected an object in { } (at root.children[0])'],
    [inRoot('"children": [{"name": "a/b"}]'), '3:25: a row names one element or attribute'],
    [
      inRoot('"children": [{"name": "a", "quantifier": "all"}]'),
      '3:44: expected one of "some", "every", "none"',
    ],
    [
      inRoot('"tests": [{"op": "regex", "value": "(a"}]'),
      '3:38: not an RE2 regular expression: missing closing )',
    ],
    [inRoot('"tests": [{"op": "=", "value": null}]'), '3:34: expected text in double quotes, or a number'],
    [inRoot('"tests": [{"op": "=", "value": 1e999}]'), '3:34: this number is too large'],
    [inRoot(`"children": [${Array(1000).fill('{"name":"a"}')}]`), 'a form has at most 1000 rows'],
    ['['.repeat(200_000), 'nested too deeply'],
  ])('fault %#', (text, message) => {
    expect(() => parseForm(text, 'f.json')).toThrow(/^f\.json:\d+:\d+: /);
    expect(() => parseForm(text, 'f.json')).toThrow(message);
  });
});

test.each([
  [{ name: 'r' }, 'Find each r. Show it.'],
  [
    { name: 'r', tests: [{ value: '-France -"New York"' }] },
    'Find each r that does not mention “France” or “New York”. Show it.',
  ],
  [
    { name: 'r', tests: [{ value: 'red fox -den' }] },
    'Find each r that mentions “red fox” without “den”. Show it.',
  ],
  [
    {
      name: 'world',
      children: [
        {
          name: 'country',
          children: [
            { name: 'name', quantifier: 'optional', show: true },
            {
              name: 'city',
              axis: 'descendant',
              quantifier: 'none',
              children: [{ name: 'population', tests: [{ op: '>', value: 1e6 }] }],
            },
          ],
        },
      ],
    },
    'In world, find each country that has no city at any depth that has a population that is greater than 1000000. Show its name.',
  ],
  [
    {
      name: 'movie',
      match: 'any',
      tests: [{ op: 'words', value: 'west', not: true }],
      children: [
        {
          name: 'year',
          quantifier: 'every',
          tests: [
            { op: '<=', value: 1950 },
            { op: '!=', value: 'n/a' },
          ],
        },
        { name: 'cast', quantifier: 'none', children: [{ name: '@role', show: true }] },
      ],
    },
    'Find each movie that does not mention “west”, or whose every year (if it has any) (is at most 1950, and is other than “n/a”), or that has no cast that has a @role. Show the @role that fails its condition of each cast.',
  ],
  [
    {
      name: 'movie',
      children: [
        { name: 'title', show: true },
        {
          name: 'cast',
          quantifier: 'optional',
          children: ['@role', 'name'].map((name) => ({ name, quantifier: 'optional', show: true })),
        },
      ],
    },
    'Find each movie that has a title. Show its title and the @role and name of each cast.',
  ],
])('read-back %#', (root, sentence) => {
  expect(readBack(formOf(root))).toBe(sentence);
});
