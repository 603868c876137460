import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test, vi } from 'vitest';
import { documentOf, formOf } from '../engine/testing/shorthand';
import { jsonTree } from '../engine/testing/random-json';
import { Gone } from './faults';
import { createService } from './service';
import { nextTurn } from './task';

const trees: WeakRef<object>[] = [];

// Reading a blob needs a browser's worker. Here a file's path is its text.
vi.mock('./sources/load-catalog', () => ({
  loadCatalog: async ([{ path }]) => {
    const tree = path.startsWith('<') ? documentOf(path).tree : jsonTree(path);
    trees.push(new WeakRef(tree));
    return { documents: [{ tree, name: 'd', path: 'd', schema: -1 }], schemas: [], report: {} };
  },
}));

async function open(service, xml: string) {
  await service.sources.load([{ path: xml }]);
  service.sources.settleLoad(true);
  return service;
}

const start = (service, text: string) =>
  service.runs.start({ query: { language: 'xpath', text }, options: {}, topLines: 9 });
const subjectOf = ({ id }) => ({ source: { kind: 'query', run: id }, projection: 'auto' });
const answersIn = (lines) => lines.filter(({ role }) => role === 'answer').map(({ name }) => name);
const XML = '<r><a>1</a><b>2</b></r>';

test('a request about an old run or table never gets the lines of a newer one', async () => {
  const service = await open(createService(), XML);
  const { run: old } = await start(service, '//a');
  const oldTable = await service.tables.layOut(old.id, { isSpread: false });
  expect(answersIn(service.runs.lines(old.id, 0, 9))).toEqual(['a']);

  const { run, top } = await start(service, '//b');
  const table = await service.tables.layOut(run.id, { isSpread: false });
  expect(answersIn(top)).toEqual(['b']);
  expect(service.runs.lines(run.id, 0, 9)).toEqual(top);
  expect(service.tables.lines(table.id, 0, 9)[0][1].text).toBe('2');
  expect(() => service.runs.lines(old.id, 0, 9)).toThrow(Gone);
  expect(() => service.tables.lines(oldTable.id, 0, 9)).toThrow(Gone);
  expect(() => service.inspector.overview(subjectOf(old))).toThrow(Gone);
  await expect(service.tables.layOut(old.id, { isSpread: false })).rejects.toThrow(Gone);
});

test('of runs that are asked for together, only the last is made', async () => {
  const service = await open(createService(), XML);
  const [first, last] = await Promise.all([start(service, '//a'), start(service, '//b')]);
  expect([first, answersIn(last.top)]).toEqual([undefined, ['b']]);
});

test('results are let go with their documents', async () => {
  const service = await open(createService(), XML);
  const tree = trees.at(-1);
  const { run, catalogId } = await start(service, '//a');
  await service.tables.layOut(run.id, { isSpread: false });
  service.inspector.frame(subjectOf(run), 'final', 0, 0);

  await open(service, '<other/>');
  expect(() => service.runs.lines(run.id, 0, 9)).toThrow(Gone);
  expect(() => service.sources.node(catalogId, { document: 0, node: 1 })).toThrow(Gone);
  setFlagsFromString('--expose-gc');
  // What the optimising compiler has seen may outlast one collection.
  for (let round = 0; round < 5; round++) await nextTurn().then(runInNewContext('() => gc()'));
  expect(tree.deref()).toBeUndefined();
});

describe('what counts as read', () => {
  const SITE = `<site>${'<item><name>n</name><price><n>2</n></price><note><p>text</p></note></item>'.repeat(50)}</site>`;
  const mean = (cells) => cells.reduce((sum, cell) => sum + cell) / cells.length;
  const compared = async (service, run) =>
    (await service.inspector.compare(subjectOf(run))).map(({ figures }) => figures.read);

  test.each(['automaton', 'datalog'])('is all that a text test scans: %s', async (engine) => {
    const service = await open(createService(), SITE);
    const query = { language: 'xpath', text: "/site[contains(., 'zeppelin')]" };
    const { run } = await service.runs.start({ query, options: { engine } });
    expect([run.stats.elementsRead, run.read, run.stats.elements]).toEqual([1, 301, 301]);
    expect(mean(run.skipMap)).toBeCloseTo(0);
    if (engine === 'automaton') expect(await compared(service, run)).toEqual([301, 301, 301, 301]);
  });

  test('and what aggregates add up, once the counts have come', async () => {
    const service = await open(createService(), SITE);
    const price = { name: 'price', quantifier: 'optional', aggregates: [{ function: 'sum' }] };
    const form = formOf({
      name: 'site',
      children: [{ name: 'item', quantifier: 'optional', children: [price] }],
    });
    const { run } = await service.runs.start({ query: { language: 'form', form }, options: {} });
    const counted = await service.runs.counts(run.id);
    // All but the 50 p.
    expect([run.read, counted.read, counted.counts.map(({ matched }) => matched)]).toEqual([
      1,
      251,
      [1, 50, 50],
    ]);
    expect(mean(counted.skipMap)).toBeLessThan(mean(run.skipMap) - 0.5);
    expect(await compared(service, run)).toEqual([301, 251, 251, 251]);
  });

  test('without projection, is all of JSON, arrays too', async () => {
    const service = await open(createService(), '{"a": [1, [2, 3]], "b": {"c": []}}');
    const query = { language: 'xpath', text: '/*/a' };
    const { run } = await service.runs.start({ query, options: { projection: 'none' } });
    expect(run.read).toBe(run.stats.elements);
    expect(mean(run.skipMap)).toBeCloseTo(0);
  });
});
