import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Window } from '../source/window';
import { attempt } from '../testing/documents';
import { readJson } from './reader';
import { JsonStreamReader } from './stream-reader';

/** The bad lines of a stream that nobody queries. */
function badLinesOf(bytes: Uint8Array) {
  const found = [];
  const window = new Window(true, { advance() {}, keep() {}, renumber() {} });
  const reader = new JsonStreamReader({ path: 'a.json' }, window, ({ badLines }) => found.push(...badLines));
  for (let at = 0; at < bytes.length; at += 1 << 16) reader.write(bytes.subarray(at, at + (1 << 16)));
  reader.end();
  return found;
}

test.each(['\n', '\r\n', '\r'])(
  'a bad line has its number, whatever the first record, with %j line ends',
  (end) => {
    for (const first of ['{}', '1', `["${'x'.repeat(1 << 21)}"]`]) {
      const bytes = Buffer.from([first, '2', 'bad', '4'].join(end));
      expect(badLinesOf(bytes)).toMatchObject([{ line: 3, column: 1 }]);
    }
  },
);

test('a fault of the whole file is placed past the lines that were dropped', () => {
  const bytes = gzipSync(`["${'x'.repeat(1000)}"]\n`.repeat(3000));
  const withBadEnd = Buffer.concat([
    bytes,
    gzipSync('{}\n'.repeat(50_000), { level: 0 }).subarray(0, 100_000),
  ]);
  const loading = attempt(() => readJson({ path: 'a.json', bytes: withBadEnd }));
  expect(loading).toMatch(/^a.json:\d{5}:\d: The gzip file is damaged/);
  expect(attempt(() => badLinesOf(withBadEnd))).toBe(loading);
});
