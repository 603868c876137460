/** Loading and querying JSON Lines, against `JSON.parse` with json-p3, a JSONPath engine. */
import { compile, type JSONValue } from 'json-p3';
import { query, readJson, type Query } from '../app/engine';
import { IndexTree } from '../app/engine/evaluate/index-tree/index-tree';
import { pathForIndex, rootsToRun } from '../app/engine/evaluate/index-tree/narrowing';
import { queryWithin } from '../app/engine/output/query-result';
import { finished } from '../app/engine/slices';
import { loweredFor } from '../app/engine/testing/queries';
import { logs, RARE_PAGE } from './logs';
import { judged, mediansOver, oneByOne, printTable } from './measure';

const ROUNDS = 5;
const LOADING_ROUNDS = 3;
const BATCH = 1000;

const QUERIES: readonly (readonly [title: string, Query, jsonPath: string])[] = [
  ['A field of every record', { rpe: '/time' }, '$[*].time'],
  ['A field in a list', { rpe: '/order/lines/sku' }, '$[*].order.lines[*].sku'],
  ['A key at any depth', { rpe: '_*/city' }, '$..city'],
  [
    'Records with a rare value',
    { jpath: `(^/"page"/"${RARE_PAGE}")/"client"/"id"` },
    `$[?@.page == '${RARE_PAGE}'].client.id`,
  ],
  ['Items over a price', { jpath: '/"results"/(^/"price"/>100)/"sku"' }, '$[*].results[?@.price > 100].sku'],
];

/** A string can hold less than the file, and a line at a time is how programs read it anyway. */
function parsedLines(bytes: Buffer): JSONValue[] {
  const records: JSONValue[] = [];
  for (let at = 0, end; at < bytes.length; at = end + 1)
    records.push(JSON.parse(bytes.toString('utf8', at, (end = bytes.indexOf(0x0a, at)))) as JSONValue);
  return records;
}

/** json-p3 overflows the stack on one array of all the records. */
function countByPeer(jsonPath: string, records: JSONValue[]): number {
  const compiled = compile(jsonPath);
  let count = 0;
  for (let at = 0; at < records.length; at += BATCH)
    count += compiled.query(records.slice(at, at + BATCH)).length;
  return count;
}

export async function json(): Promise<void> {
  const bytes = logs();
  const load = () => readJson({ path: 'logs.jsonl', bytes }).documents;
  const sides = QUERIES.map(([title, asked, jsonPath]) => ({
    title,
    asked,
    ours: (documents: ReturnType<typeof load>) => query(documents, asked).stats.answers,
    theirs: (records: JSONValue[]) => countByPeer(jsonPath, records),
  }));

  // Nothing is kept from one round to the next, so that neither side's collector pays for the other's data.
  const first = await oneByOne(sides, ({ ours, theirs }) =>
    mediansOver(LOADING_ROUNDS, [() => ours(load()), () => theirs(parsedLines(bytes))]),
  );
  const [documents, records] = [load(), parsedLines(bytes)];
  const [{ tree }] = documents;
  const index = new IndexTree();
  finished(index.insert(tree));
  finished(index.seal());
  const rows = await oneByOne([...sides.entries()], async ([place, { title, asked, ours, theirs }]) => {
    const narrowed = () => {
      const lowered = loweredFor(asked, [tree]);
      const path = pathForIndex(lowered);
      return queryWithin(documents, lowered, {}, () => rootsToRun(tree, index.page(path).units, path)).stats
        .answers;
    };
    const answers = theirs(records);
    const [plain, indexed, peer] = await mediansOver(ROUNDS, [
      () => ours(documents),
      narrowed,
      () => theirs(records),
    ]);
    const cell = (own: number, other: number, target = 0) =>
      judged(`${(other / own).toFixed(1)}× (${own.toFixed(0)} ms)`, other / own >= target);
    return [
      title,
      judged(String(answers), answers === ours(documents) && answers === narrowed()),
      cell(first[place][0], first[place][1], 2),
      cell(plain, peer),
      cell(indexed, peer, 10),
    ];
  });
  printTable(
    `${records.length} records of JSON Lines`,
    ['Query', 'Answers', 'Load and query', 'Again', 'Again, with an index'],
    rows,
  );
}
