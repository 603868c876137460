import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { finished } from '../../slices';
import { jsonText } from '../../tree/json';
import { LineKernel } from './line-kernel';
import { parseJson } from './reader';

afterEach(() => vi.restoreAllMocks());

const BEFORE = { lines: 0, records: 0 };
const NONE = new Int32Array(0);

function read(bytes: Uint8Array, wantedKeys?: Set<string>) {
  const { documents, ...rest } = finished(parseJson(bytes, 'a.json', undefined, BEFORE, wantedKeys));
  const [{ tree }] = documents;
  const nodes = Array.from(tree.label, (label, node) => [
    label,
    tree.end[node],
    tree.start[node] < 0 ? tree.leafText(node) : [tree.start[node], tree.stop[node]],
  ]);
  return { tree, facts: { ...rest, labels: tree.labels, census: tree.census }, nodes, json: tree.json };
}

function readByScanner(bytes: Uint8Array) {
  const idle = { isCut: false, columns: [NONE, NONE, NONE, NONE], roots: NONE, escaped: NONE };
  const spy = vi
    .spyOn(LineKernel.prototype, 'scan')
    .mockImplementation((end) => ({ ...idle, end, values: 0, lineFeeds: 0 }));
  const file = read(bytes);
  spy.mockRestore();
  return file;
}

const key = fc.constantFrom('"a"', '"b"', '"ab"', '""', '"é"', '"\\u0061"', `"${'long'.repeat(9)}"`);
const space = fc.constantFrom('', '', '', ' ', '\t ');
const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc
    .tuple(
      space,
      fc.oneof(
        { depthSize: 'small' },
        fc.json({ maxDepth: 0, stringUnit: 'binary' }),
        fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join()}]`),
        fc
          .array(fc.tuple(key, space, tie('value')), { maxLength: 3 })
          .map((members) => `{${members.map(([name, gap, own]) => `${name}${gap}:${own}`).join()}}`),
      ),
      space,
    )
    .map((parts) => parts.join('')),
}));
const damage = fc.tuple(
  fc.nat(),
  fc.constantFrom(...Buffer.from('"\\,:[]{}0-.eu \t\r\n\0'), 0x80, 0xc0, 0xed, 0xf4),
);
const files = fc
  .tuple(
    fc.array(value, { minLength: 1, maxLength: 30, size: 'max' }),
    fc.constantFrom('\n', '\r\n', '\n \n'),
    fc.array(damage, { maxLength: 3 }),
  )
  .map(([records, end, changes]) => {
    const bytes = new TextEncoder().encode(records.join(end) + end);
    for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
    return bytes;
  });

test('the kernel gives the nodes, faults and warnings of the scanner, with any bytes changed', () => {
  fc.assert(
    fc.property(files, (bytes) => {
      const [own, other] = [read(bytes), readByScanner(bytes)];
      expect([own.nodes, own.json, own.facts]).toEqual([other.nodes, other.json, other.facts]);
      expect(own.facts.lineFeeds).toBe(bytes.filter((byte) => byte === 0x0a).length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('members that are not wanted are checked and counted, and the others keep their values', () => {
  const wanted = ({ tree }: ReturnType<typeof read>) =>
    Array.from(tree.json?.roots ?? [], (root) =>
      [...tree.children(root)].filter((node) => tree.name(node) === 'a').map((node) => jsonText(tree, node)),
    );
  fc.assert(
    fc.property(files, (bytes) => {
      const [own, other] = [read(bytes, new Set('a')), readByScanner(bytes)];
      expect([wanted(own), own.facts]).toEqual([wanted(other), other.facts]);
    }),
    { seed: 2, numRuns: 500 },
  );
  expect(read(Buffer.from('{"a":1,"b":[{"a":2}]}\n'), new Set('a')).tree.size).toBe(4);
});

test('lines that cross windows, lines longer than one, and keys without end', () => {
  const lineOf = (at: number) => JSON.stringify({ [`k${at}`]: { a: 'é\n'.repeat(at % 9000 ? 1 : 40_000) } });
  const bytes = Buffer.from(Array.from({ length: 30_000 }, (_, at) => lineOf(at)).join('\n'));
  const [own, other] = [read(bytes), readByScanner(bytes)];
  expect(JSON.stringify(own.nodes) === JSON.stringify(other.nodes)).toBe(true);
});

test('two files can be read in turns', () => {
  const sources = ['{"a":1,"b":2}\n', '{"b":[3],"c":4}\n'].map((line) => Buffer.from(line.repeat(30_000)));
  const readers = sources.map((bytes) => parseJson(bytes, 'a.json'));
  for (const turn of [0, 1, 0, 1, 0, 1]) readers[turn].next();
  readers.forEach((reader, at) => {
    const { label } = finished(reader).documents[0].tree;
    expect(label.join()).toBe(readByScanner(sources[at]).tree.label.join());
  });
});
