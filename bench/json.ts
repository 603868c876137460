/** `readJson()` and `query()` on JSON Lines, against `JSON.parse` with json-p3, a JSONPath engine. */
import { compile, type JSONValue } from 'json-p3';
import { query, readJson, type Query } from '../app/engine';
import { logs, RARE_PAGE } from './data/logs';
import { agreed, medians, oneByOne, timed } from './measure';
import { atLeast, megabytes, ms, table, times, whole, type Report } from './report';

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

export async function json(): Promise<Report> {
  const bytes = logs();
  const load = () => readJson({ path: 'logs.jsonl', bytes }).documents;
  // Nothing is kept from one round to the next, so that neither side's collector pays for the other's data.
  const [ownLoad, otherLoad] = await medians(3, [load, () => parsedLines(bytes)]);
  const firsts = await oneByOne(QUERIES, (each) => {
    const documents = load();
    return timed(() => query(documents, each[1]));
  });
  const [documents, records] = [load(), parsedLines(bytes)];
  const results = await oneByOne([...QUERIES.entries()], async ([at, [title, asked, jsonPath]]) => {
    const sides = [() => query(documents, asked).stats.answers, () => countByPeer(jsonPath, records)];
    const answers = agreed(title, sides[0](), sides[1]());
    const [own, other] = await medians(3, sides, 0);
    const [again, loading] = [other / own, (otherLoad + other) / (ownLoad + firsts[at])];
    return {
      again,
      loading,
      cells: [title, whole(answers), ms(firsts[at]), ms(own), ms(other), times(again), times(loading)],
    };
  });
  const [loading, again] = [results.map(({ loading }) => loading), results.map(({ again }) => again)];
  const size = megabytes(bytes.length);
  return {
    targets: [
      atLeast('Loading and the first query, the slowest', Math.min(...loading), 2),
      atLeast('A repeated query, the slowest', Math.min(...again), 10),
    ],
    tables: [
      table(
        [`${whole(records.length)} records, ${size}`, '`readJson()`, ms', '`JSON.parse`, ms', 'Speed'],
        [['Loading', ms(ownLoad), ms(otherLoad), times(otherLoad / ownLoad)]],
      ),
      table(
        ['Query', 'Answers', 'First, ms', 'Again, ms', 'json-p3, ms', 'Speed', 'Speed with loading'],
        results.map(({ cells }) => cells),
      ),
    ],
  };
}
