import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { formatProblem } from '../../problem';
import { finished } from '../../slices';
import { corpusPath, describeCorpus } from '../../testing/corpus';
import { Random } from '../../testing/random';
import { jsonFile, jsonTree } from '../../testing/random-json';
import { jsonText, jsonTypeOf } from '../../tree/json';
import { elementCount, namePairs } from '../../tree/name-pairs';
import { Tree } from '../../tree/tree';
import { identify } from '../identify';
import { JsonReader } from './reader';

/** Builds the value from the nodes, not from the source. */
function valueAt(tree, node) {
  const children = [...tree.children(node)];
  const type = jsonTypeOf(tree, node);
  if (type === 'array') return children.map((item) => valueAt(tree, item));
  if (type === 'object')
    return Object.fromEntries(children.map((member) => [tree.name(member), valueAt(tree, member)]));
  return type === 'string' ? tree.leafText(node + 1) : JSON.parse(tree.leafText(node + 1));
}

const recordsOf = ({ documents: [{ tree }] }) => Array.from(tree.json.roots, (root) => valueAt(tree, root));
const accepts = (read) => {
  try {
    return read().badLineCount !== 1;
  } catch {
    return false;
  }
};
const values = fc.jsonValue({ stringUnit: 'grapheme' }).map((value) => JSON.parse(JSON.stringify(value)));

test('any values are read as JSON.parse reads them, in any layout and any chunks', () => {
  const layouts = fc.constantFrom(
    [undefined, '\n'],
    [undefined, '\r\n\r\n'],
    [undefined, '\r'],
    [2, '\n'],
    ['\t', ' \n'],
  );
  fc.assert(
    fc.property(
      fc.array(values, { minLength: 1 }),
      layouts,
      fc.integer({ min: 1, max: 50 }),
      (records, [indent, between], size) => {
        const bytes = Buffer.from(
          records.map((value) => JSON.stringify(value, undefined, indent)).join(between),
        );
        const reader = new JsonReader({ path: 'a.json' });
        for (let at = 0; at < bytes.length; at += size) reader.write(bytes.subarray(at, at + size));
        const file = finished(reader.end());
        const [{ tree }] = file.documents;
        expect(recordsOf(file)).toEqual(records);
        expect(Array.from(tree.json.roots, (root) => jsonText(tree, root))).toEqual(
          records.map((value) => JSON.stringify(value)),
        );
        expect([file.warnings, file.badLineCount]).toEqual([[], 0]);
        const recounted = new Tree({ ...tree, census: undefined });
        expect([namePairs([tree]).inside, elementCount(tree)]).toEqual([
          namePairs([recounted]).inside,
          elementCount(recounted),
        ]);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a text with one character changed is refused exactly when JSON.parse refuses it', () => {
  fc.assert(
    fc.property(
      values,
      fc.nat(),
      fc.constantFrom('', ...'"\\,:[]{}0-.eEu \tx'),
      (value, place, character) => {
        const characters = [...JSON.stringify(value)];
        const text = characters.with(place % characters.length, character).join('');
        expect(
          accepts(() => jsonFile(text)),
          text,
        ).toBe(accepts(() => ({ value: JSON.parse(text) })));
      },
    ),
    { seed: 2, numRuns: 3000 },
  );
});

test.each([
  ['a BOM', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 with a BOM', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16 without one', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['gzip', (text) => gzipSync(text)],
])('%s', (_, save) => expect(recordsOf(jsonFile(save('{"é":"Łódź"}\n[1]')))).toEqual([{ é: 'Łódź' }, [1]]));

test.each([
  ['{"a":1,}', '1:8: Expected a key in double quotes, but found "}". Remove the comma'],
  ['```json', '1:1: Expected a value, but found "`". Remove the Markdown fence'],
  ['{"k": [\n  {"a":1}\n  {"a":2}\n]}', '3:3: Expected "," or "]"'],
  ['[.5]', '1:2: Expected a value, but found ".". A number starts'],
  ['[1, *]', '1:5: Expected a value, but found "*". Remove it'],
  ["{'a':1}", '1:2: Expected a key in double quotes, but found "\'". JSON takes only straight'],
  ['[\n1, // one\n2]', '2:4: Expected a value, but found "/". JSON has no comments'],
  ['{"é":NaN}', '1:6: Expected a value, but found NaN. Write null'],
  ['[007]', '1:3: Expected "," or "]", but found "0". A number may not start with 0'],
  ['["C:\\dir"]', '1:5: A backslash is followed by "d"'],
  ['[\n{"a":1},\n{"a":2}\n', '4:1: The file ends where'],
  ['{}{}', '1:3: Expected the end of the value'],
  [' ', '1:2: The file ends where a value should come'],
  [Buffer.from('["\xe9"]', 'latin1'), '1:3: The bytes here are not valid UTF-8'],
])('refuses %s', (text, message) => expect(() => jsonFile(text)).toThrow(`a.json:${message}`));

test('bad lines are told with their numbers, and the rest load', () => {
  const file = jsonFile('st":1}\n{"a":1}\n\n{"a":[\n{"a":2}\n{"a":3} x\n{"a":4}\n{"a":5}\n{"a":"cut');
  expect(recordsOf(file)).toEqual([{ a: 1 }, { a: 2 }, { a: 4 }, { a: 5 }]);
  expect([...file.documents[0].tree.json.numbers]).toEqual([2, 4, 6, 7]);
  expect(file.badLines.map(({ line }) => line)).toEqual([1, 4, 6, 9]);
  expect(file.warnings).toEqual([]);
});

test.each([
  ['a byte-order mark on a later line', '{"a":1}\n\uFEFF{"a":2}', [{ a: 1 }, { a: 2 }], []],
  ['a bad first record that is laid out', '{\n  "a": 1,\n}\n{\n  "a": 2\n}\n', [{ a: 2 }], [3]],
  ['a banner', '<14>start\n{"a":2}\n{"a":3}', [{ a: 2 }, { a: 3 }], [1]],
])('records load in spite of %s', (_, text, records, lines) => {
  const file = jsonFile(text);
  expect(identify({ path: 'a.jsonl', bytes: Buffer.from(text) })).toMatchObject({ isJson: true });
  expect([recordsOf(file), file.badLines.map(({ line }) => line)]).toEqual([records, lines]);
});

test('repeated keys are all kept, with one warning each', () => {
  const { documents, warnings } = jsonFile('{"a":1,"b":{"a":2},"\\u0061":3,"a":4}');
  expect([...documents[0].tree.children(1)].map((node) => documents[0].tree.name(node))).toEqual([
    'a',
    'b',
    'a',
    'a',
  ]);
  expect(warnings.map(formatProblem)).toEqual([
    'a.json:1:20: The key "a" is repeated in one object. All its values are kept.',
  ]);
});

test('exactly the keys that some object has twice are known as repeated, bad lines among them or not', () => {
  const random = new Random(1);
  for (let round = 0; round < 2000; round++) {
    const repeated = new Set();
    const object = (depth) => {
      const keys = random.times(depth > 0 ? 3 : 0, () => random.pick([...'abcdefg']));
      keys.forEach((key, at) => keys.indexOf(key) < at && repeated.add(key));
      return `{${keys.map((key) => `"${key}":${random.oneIn(4) ? `[${object(depth - 1)}]` : object(depth - 1)}`)}}`;
    };
    const tree = jsonTree(['{}', random.pick(['', '{"a":{"b":{"c":1,']), object(3), object(2)].join('\n'));
    expect(tree.census.repeatedKeys).toEqual(repeated);
  }
});

test('depth and size need no recursion', () => {
  expect(jsonTree(`${'{"a":['.repeat(100_000)}${']}'.repeat(100_000)}`).size).toBe(200_001);
  expect(jsonTree(`[${'0,'.repeat(300_000)}0]`).size).toBe(600_004);
  expect(() => jsonFile('['.repeat(1_200_000))).toThrow('nest at most');
});

test.each([
  ['data.txt', '[ {"a":1}', 'document'],
  ['package.json', '{"version": "1.0.0", "name": "x"}', 'document'],
  ['form.json', '{"version": 1, "root": {"name": "*"}}', 'form'],
  ['form.json', '{"root": {"name": "*"}, "version": 1}', 'form'],
  ['tree.json', '{"root": {"name": "oak"}}', 'document'],
  ['app.log', '[2026-01-01] started', 'other'],
  ['app.log', '[1] started', 'other'],
  ['app.log', 'Starting\nListening\n{"a":2}\n{"a":3}', 'document'],
  ['notes.txt', 'Send\n{"a":2}\nand wait', 'other'],
  ['page.json', '{"version": 3, "root": {"id": 1}}', 'document'],
])('%s with %s is a %s', (path, text, kind) =>
  expect(identify({ path, bytes: Buffer.from(text) }).kind).toBe(kind),
);

describeCorpus('JSONTestSuite', () => {
  test('every y_ file is read as JSON.parse reads it, and every n_ file is refused', () => {
    const folder = corpusPath('json/JSONTestSuite/test_parsing');
    const names = readdirSync(folder);
    expect(names.length).toBeGreaterThanOrEqual(281);
    for (const name of names) {
      const bytes = readFileSync(`${folder}/${name}`);
      if (name.startsWith('y_'))
        expect(recordsOf(jsonFile(bytes)), name).toEqual([JSON.parse(bytes.toString())]);
      else expect(() => jsonFile(bytes), name).toThrow(/^a\.json:\d+:\d+: /);
    }
  });
});
