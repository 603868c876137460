import { strToU8, zlibSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAX_DEPTH, MAX_ROWS } from '../../engine/query/form/form';
import { unzip } from '../../engine/read/archive';
import { newRow, newTest } from '../form/draft';
import { checked, journalSchema, placeSchema, recordSchema, type SavedCatalog } from './format';
import { readLink, writeLink } from './link';
import { draftRows, flattened } from './rows';
import { readWorkspace, writeWorkspace } from './workspace-file';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const storage = JSON.parse(String(fixture('storage-v1.json')));
const shelf = checked(recordSchema, storage.records.shelf, 'shelf').item as SavedCatalog;
const link = String(fixture('link-v1.txt')).trim();

const linkOf = (json: string) => `#share=1.${Buffer.from(zlibSync(strToU8(json))).toString('base64url')}`;
const withRows = (rows: unknown[]) => ({
  version: 1,
  item: { ...shelf, queries: [{ key: 'q', name: 'Q', rows }] },
});

function unpacked(bytes: Uint8Array) {
  const { files, problems } = unzip({ path: 'w.zip', bytes });
  expect(problems).toEqual([]);
  const entries = files.map(({ path, bytes }) => ({ path, blob: new Blob([bytes]) }));
  return readWorkspace(
    entries.find(({ path }) => path.endsWith('.json')),
    entries,
  );
}

describe('version 1', () => {
  test('of browser storage opens', () => {
    expect(shelf.queries.map(({ name }) => name)).toEqual(['Recent books', 'All titles']);
    expect(checked(recordSchema, storage.records.automaton, '').item.kind).toBe('automaton');
    const { steps } = checked(journalSchema, storage.localStorage['hedgerow.journal.tab'], '');
    expect(steps[0].changes[0].before).toEqual(shelf);
    expect(checked(placeSchema, storage.localStorage['hedgerow.open.v1'], '').open.query).toBe('recent');
  });

  test('of the workspace file opens', async () => {
    const { items, contents } = await unpacked(fixture('workspace-v1.zip'));
    expect(items[0]).toEqual(shelf);
    expect(await contents.get('shelf-1').text()).toContain('Dune');
  });

  test('of the link opens', async () => {
    const { items, contents } = await readLink(link);
    expect(items).toEqual([{ ...shelf, queries: [shelf.queries[0]] }]);
    expect(await contents.get('shelf-1').text()).toContain('Dune');
  });
});

test('version 2 of each format opens', async () => {
  const { item } = checked(recordSchema, JSON.parse(String(fixture('storage-v2.json'))).records.shelf, '');
  expect((item as SavedCatalog).queries[0].rows).toMatchObject([
    { dialect: { version: 2, namespaces: { b: 'urn:shelf' } } },
    { name: 'b:book' },
    { position: 1, as: 'book', nameAs: 'field', tests: [{ on: 'name' }] },
    { read: 'number-comma', tests: [{ means: '1000' }], aggregates: [{ as: 'total' }] },
  ]);
  const fromLink = await readLink(String(fixture('link-v2.txt')).trim());
  for (const { items, contents } of [fromLink, await unpacked(fixture('workspace-v2.zip'))]) {
    expect(items).toEqual([item]);
    expect(await contents.get('shelf-1').text()).toContain('Dune');
  }
});

test('a draft comes back with all that is no part of the query', () => {
  const draft = newRow('a', {
    children: [
      newRow('b', { isMuted: true, children: [newRow('c', { quantifier: 'everyAndSome' })] }),
      newRow('@d', {
        tests: [{ ...newTest(), op: 'regex', text: '(half' }],
        aggregates: [{ function: 'sum', per: 1, having: { op: '>', text: '-' } }],
      }),
    ],
  });
  const { item } = checked(recordSchema, JSON.parse(JSON.stringify(withRows(flattened(draft).rows))), '');
  const withoutIds = (row) => ({ ...row, id: 0, children: row.children.map(withoutIds) });
  expect(withoutIds(draftRows((item as SavedCatalog).queries[0].rows)[0])).toEqual(withoutIds(draft));
});

test.each([
  ['empty', []],
  ['UTF-8 with a byte-order mark', [0xef, 0xbb, 0xbf, 0xc3, 0xa9]],
  ['every byte', Array.from({ length: 600_000 }, (_, at) => at % 256)],
])('bytes survive a link and a workspace file: %s', async (_, bytes) => {
  const contents = new Map([['shelf-1', new Blob([Uint8Array.from(bytes)])]]);
  const file = await writeWorkspace({ items: [shelf], contents, open: {} });
  for (const work of [
    await readLink(await writeLink(shelf, contents)),
    await unpacked(new Uint8Array(await file.arrayBuffer())),
  ]) {
    expect(work.items).toEqual([shelf]);
    expect(Buffer.from(await work.contents.get('shelf-1').arrayBuffer()).equals(Buffer.from(bytes))).toBe(
      true,
    );
  }
});

const root = { depth: 0, name: 'a' };
const shown = (count: number) => Array.from({ length: count }, () => ({ depth: 1, name: 'b', show: true }));

test.each([
  [{ version: 3, other: 'things' }, 'here: it has version 3, and this Hedgerow reads'],
  [null, 'here: expected Object, not null'],
  [{ version: 1 }, 'here, at item: it is missing'],
  [withRows([{ ...root, axis: 'up' }]), 'at item.queries[0].rows[0].axis: expected ("child" |'],
  [withRows([{ ...root, colour: 1 }]), 'at item.queries[0].rows[0].colour: unknown field'],
  [withRows([]), 'rows: a form starts with its root row'],
  [withRows([root, { depth: 2, name: 'b' }]), 'row 1 has no parent'],
  [withRows([root, ...shown(MAX_ROWS)]), `at most ${MAX_ROWS} rows`],
  [
    withRows(Array.from({ length: MAX_DEPTH + 1 }, (_, depth) => ({ depth, name: 'a' }))),
    'rows nest at most',
  ],
  [
    { version: 1, item: { ...shelf, queries: [{ ...shelf.queries[0], record: 5 }] } },
    'record: there is no such row',
  ],
  [{ version: 1, item: { ...shelf, queries: [] } }, 'at least one query'],
])('a fault is named with its place: case %#', (value, message) => {
  expect(() => checked(recordSchema, value, 'here')).toThrow(message);
});

test('unused rows do not count towards the limit of a form', () => {
  const rows = [root, ...shown(MAX_ROWS - 1), { depth: 1, name: 'unused' }];
  expect(checked(recordSchema, withRows(rows), '').item.kind).toBe('catalog');
});

test.each([
  ['cut short', link.slice(0, -9), 'cut short or altered'],
  [
    'with a wrong checksum',
    link.slice(0, -4) + (link.at(-4) === 'A' ? 'B' : 'A') + link.slice(-3),
    'altered',
  ],
  ['with a stray character', `${link.slice(0, 20)}%20${link.slice(20)}`, 'at character 20 after the #'],
  ['newer', '#share=3.anything at all', 'it has version 3'],
  ['without a version', '#share=abc', 'does not start with #share=2.'],
  ['not JSON', linkOf('{'), 'not valid JSON'],
  ['that unpacks without end', linkOf(' '.repeat(50e6)), 'more than 8 MB'],
])('a link %s is refused', async (_, fragment, message) => {
  await expect(readLink(fragment)).rejects.toThrow(message);
});
