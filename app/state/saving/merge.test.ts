import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checked, recordSchema, type Item, type SavedCatalog, type Step } from './format';
import { changesBetween, Merge } from './merge';

/** A catalog from the XPath of each query and the content key of each file. */
function catalog(queries: Record<string, string>, files: Record<string, string> = {}): SavedCatalog {
  const item = {
    kind: 'catalog',
    key: 'c',
    name: 'C',
    files: Object.entries(files).map(([path, content]) => ({ path, used: { content, size: 1 } })),
    queries: Object.entries(queries).map(([key, xpath]) => ({
      key,
      name: key,
      texts: { xpath },
      rows: [{ depth: 0, name: 'r' }],
    })),
  };
  return checked(recordSchema, { version: 1, item }, '').item as SavedCatalog;
}

const step = (writer: string, before?: Item, after?: Item): Step => ({
  writer,
  changes: changesBetween(before ? [before] : [], after ? [after] : []),
});

function after(start: Item, steps: Step[], inUse: string[] = []): SavedCatalog[] {
  const merge = new Merge(new Map([[start.key, { version: 1, item: start }]]), new Set(inUse));
  merge.applyAll(steps);
  return [...merge.records.keys()].map((key) => merge.read(key) as SavedCatalog);
}

const texts = (catalogs: SavedCatalog[]) =>
  catalogs.flatMap(({ queries }) => queries.map(({ texts }) => texts.xpath));
const start = catalog({ p: 'p0', q: 'q0' });

test('a journal of several steps that two pages both take over is applied once', () => {
  const [first, second] = [catalog({ p: 'p1', q: 'q0' }), catalog({ p: 'p2', q: 'q0' })];
  const journal = [step('a', start, first), step('a', first, second)];
  const [once] = after(start, journal);
  expect(texts(after(once, journal))).toEqual(['p2', 'q0']);
  expect(texts(after(first, journal))).toEqual(['p2', 'q0']);
});

test('changes to different queries are joined', () => {
  const steps = [
    step('a', start, catalog({ p: 'pa', q: 'q0' })),
    step('b', start, catalog({ p: 'p0', r: 'rb' })),
  ];
  expect(texts(after(start, steps))).toEqual(['pa', 'rb']);
});

test('a query that both change is kept twice, however long they go on', () => {
  const [a1, a2, b1, b2] = ['a1', 'a2', 'b1', 'b2'].map((p) => catalog({ p, q: 'q0' }));
  const [{ queries }] = after(start, [
    step('a', start, a1),
    step('b', start, b1),
    step('a', a1, a2),
    step('b', b1, b2),
  ]);
  expect(queries.map(({ name, texts }) => `${name}: ${texts.xpath}`)).toEqual([
    'p: a2',
    'q: q0',
    'p (second tab): b2',
  ]);
});

test('a file that both change forks the catalog', () => {
  const [old, a, b1, b2] = ['old', 'a', 'b1', 'b2'].map((content) =>
    catalog({ p: '' }, { 'f.xml': content }),
  );
  const catalogs = after(old, [step('a', old, a), step('b', old, b1), step('b', b1, b2)]);
  expect(catalogs.map(({ name, files }) => `${name}: ${files[0].used.content}`)).toEqual([
    'C: a',
    'C (second tab): b2',
  ]);
});

test('a closed catalog stays if another tab has changed it or has it open', () => {
  const changed = catalog({ p: 'pb', q: 'q0' });
  const [close, change] = [step('a', start), step('b', start, changed)];
  expect(after(start, [close])).toEqual([]);
  expect(after(start, [close, change])).toEqual([changed]);
  expect(after(start, [change, close])).toEqual([changed]);
  expect(after(start, [close], ['c'])).toEqual([start]);
});

test.each([{ version: 3, item: start }, 'rubble'])(
  'a record that cannot be read is left alone: %#',
  (record) => {
    const merge = new Merge(new Map([['c', record]]));
    merge.applyAll([step('a', start), step('b', start, catalog({ p: 'new' }))]);
    expect(merge.records.get('c')).toBe(record);
    expect([...merge.written.keys()]).toEqual(['c~b']);
  },
);

test('whatever three tabs do, the last version of each thing that each wrote is stored', () => {
  const action = fc.record({
    tab: fc.nat(2),
    kind: fc.constantFrom('query', 'file', 'delete', 'close'),
    key: fc.constantFrom('p', 'q', 'r'),
    isRepeated: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(action, { maxLength: 25 }), (actions) => {
      const tabs = [0, 1, 2].map(() => ({
        queries: { p: 'p0', q: 'q0', last: 'last0' } as Record<string, string>,
        files: {} as Record<string, string>,
        isClosed: false,
      }));
      const itemOf = ({ queries, files, isClosed }) => (isClosed ? undefined : catalog(queries, files));
      const first = itemOf(tabs[0]);
      const steps = actions.flatMap(({ tab, kind, key, isRepeated }, at) => {
        const own = tabs[tab];
        const before = itemOf(own);
        if (kind === 'query') own.queries[key] = `new${at}`;
        if (kind === 'file') own.files[key] = `new${at}`;
        if (kind === 'delete') Reflect.deleteProperty(own.queries, key);
        own.isClosed = kind === 'close';
        return Array<Step>(isRepeated ? 2 : 1).fill(step(`t${tab}`, before, itemOf(own)));
      });
      const catalogs = after(first, steps);
      const stored = [
        ...texts(catalogs),
        ...catalogs.flatMap(({ files }) => files.map(({ used }) => used.content)),
      ];
      const written = tabs
        .flatMap(({ queries, files, isClosed }) =>
          isClosed ? [] : [...Object.values(queries), ...Object.values(files)],
        )
        .filter((value) => value.startsWith('new'));
      expect(stored).toEqual(expect.arrayContaining(written));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
