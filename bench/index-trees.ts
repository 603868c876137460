/** What `hedgerow query` does with an index that is open, against reading and querying every record. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IndexedSources } from '../app/cli/indexing/indexed-sources';
import { loadAll, type Loaded } from '../app/cli/input/load';
import { DiskReader } from '../app/cli/input/reader';
import type { Query } from '../app/engine';
import { lowerQuery } from '../app/engine/evaluate/lowered-query';
import { queryWithin } from '../app/engine/output/query-result';
import { tagged } from '../app/engine/query/query';
import { formOf } from './forms';
import { logs, RARE_PAGE } from './logs';
import { judged, mediansOver, oneByOne, printTable } from './measure';

const ROUNDS = 5;
const BURST = 30;

const formWith = (name: string, test: object) =>
  formOf({ name: '*', children: [{ name, tests: [test], show: true }] });

/** Each with the least speed-up that is asked of it, if any is. */
const QUERIES: readonly (readonly [title: string, Query, target?: number])[] = [
  ['JPath: a rare value', { jpath: `(^/"page"/"${RARE_PAGE}")/"client"/"id"/` }, 100],
  ['The same as a form', formWith('page', { op: '=', value: RARE_PAGE }), 100],
  ['The same in XPath', { xpath: `/*[page = '${RARE_PAGE}']/client/id` }, 100],
  ['RPE: a rare key of a map', { rpe: '/counters/nomika_total' }],
  ['Form: the greatest numbers', formWith('milliseconds', { op: '>', value: 29_900 })],
  ['Form: a rare word in prose', formWith('text', { op: 'words', value: 'lokavida' })],
  ['JPath: every record', { jpath: '/"client"/"id"/' }, 1 / 1.1],
];

export async function indexTrees(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-'));
  const [data, stored] = ['logs.jsonl', 'logs.index'].map((name) => join(folder, name));
  try {
    writeFileSync(data, logs());
    const reader = new DiskReader({});
    const open = async () => {
      const started = performance.now();
      return [await IndexedSources.open(stored, [data], reader, {}), performance.now() - started] as const;
    };
    const [, buildMs] = await open();
    const [sources, openMs] = await open();

    const rows = await oneByOne(QUERIES, async ([title, asked, target = 0]) => {
      const run = ({ documents, notations }: Loaded) =>
        queryWithin(documents, lowerQuery(tagged(asked), notations), {}, (index) => documents[index].roots)
          .stats;
      const narrowed = async () => run(await sources.load(tagged(asked)));
      const plain = async () => run(await loadAll([data], reader));
      const [{ answers, documents }, own] = [await plain(), await narrowed()];
      // One short run would mostly measure the collection of what the long one before it left behind.
      const times = own.documentsRead < documents / 100 ? BURST : 1;
      const burst = async () => {
        for (let done = 0; done < times; done++) await narrowed();
      };
      const [without, inAll] = await mediansOver(ROUNDS, [plain, burst]);
      const within = inAll / times;
      return [
        title,
        judged(String(answers), answers === own.answers),
        `${((100 * own.documentsRead) / documents).toFixed(2)}%`,
        within.toFixed(1),
        judged(`${(without / within).toFixed(without > 10 * within ? 0 : 2)}×`, without / within >= target),
      ];
    });
    const share = statSync(stored).size / statSync(data).size;
    printTable(
      `An index of ${judged(`${(100 * share).toFixed(1)}%`, share <= 0.08)} of the data, built in ${(buildMs / 1000).toFixed(1)} s and opened in ${openMs.toFixed(0)} ms`,
      ['Query', 'Answers', 'Records read', 'With the index, ms', 'Against none'],
      rows,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
