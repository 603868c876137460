/**
 * What the worker does for one edit of a form on an XMark document: the row counts, the compilation, the run, the
 * first matches and the first lines of the table. Target: less time than libxml2-wasm takes to parse the document.
 */
import { XmlDocument } from 'libxml2-wasm';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readXml } from '../app/engine';
import { QueryRun } from '../app/worker/results/query-run';
import { TableView } from '../app/worker/results/table-view';
import { Task } from '../app/worker/task';
import { formOf } from './forms';
import { judged, medians, oneByOne, printTable } from './measure';

const FIRST_LINES = 100;

const shown = (name: string) => ({ name, quantifier: 'optional', show: true });
const tested = (name: string, op: string, value: string | number) => ({ name, tests: [{ op, value }] });
const under = (path: string, fields: object): object =>
  path
    .split('/')
    .reduceRight(
      (inner, name, at, all) => (at === all.length - 1 ? { name, ...inner } : { name, children: [inner] }),
      fields,
    );
const deep = (name: string, fields: object) =>
  under('site', { children: [{ name, axis: 'descendant', ...fields }] });

const FORMS: Record<string, object> = {
  'A word that is nowhere, in the search box': tested('site', 'words', 'zeppelin'),
  'People by income, three columns': under('site/people/person', {
    children: [
      shown('name'),
      shown('emailaddress'),
      shown('phone'),
      under('profile', { children: [tested('@income', '>', 50000)] }),
    ],
  }),
  'Items at any depth with two words': deep('item', {
    tests: [{ value: 'gold silver' }],
    children: [shown('name'), shown('location')],
  }),
  'Auctions with a count, a sum and a having': under('site/open_auctions/open_auction', {
    children: [
      shown('@id'),
      {
        name: 'bidder',
        aggregates: [{ function: 'count', having: { op: '>=', value: 5 } }],
        children: [{ name: 'increase', aggregates: [{ function: 'sum' }] }],
      },
    ],
  }),
  'Every and none, nine rows': under('site/open_auctions/open_auction', {
    children: [
      shown('current'),
      tested('initial', '<', 100),
      { name: 'bidder', quantifier: 'every', children: [tested('increase', '>', 2)] },
      {
        name: 'annotation',
        children: [{ ...tested('keyword', 'words', 'love'), axis: 'descendant', quantifier: 'none' }],
      },
    ],
  }),
  'Descriptions that contain a text': deep('description', {
    show: true,
    tests: [{ op: 'contains', value: 'gold' }],
  }),
  'Every keyword': deep('keyword', { show: true }),
  'Every element': deep('*', { show: true }),
  'No answers, with the row to blame': deep('item', {
    children: [shown('name'), tested('location', '=', 'Atlantis')],
  }),
};

export async function edits(documentPath: string): Promise<void> {
  const bytes = gunzipSync(readFileSync(documentPath));
  const [{ tree }] = readXml({ path: 'auction.xml', bytes }).documents;
  const catalog = { documents: [{ path: 'auction.xml', name: 'auction.xml', tree, schema: 0 }], schemas: [] };
  const rows = await oneByOne(Object.entries(FORMS), async ([title, root]) => {
    const form = formOf(root);
    const edit = async () => {
      const task = new Task();
      const run = await QueryRun.start(catalog, { language: 'form', form }, {}, task);
      const table = await TableView.of(run, { isSpread: false }, task);
      return [
        run.summary,
        run.matches.window(0, FIRST_LINES),
        table.summary,
        table.window(0, FIRST_LINES),
      ] as const;
    };
    const [editMs, parseMs] = await medians(edit, () => XmlDocument.fromBuffer(bytes).dispose());
    const [{ stats }] = await edit();
    return [title, stats.answers, editMs.toFixed(0), judged((editMs / parseMs).toFixed(2), editMs < parseMs)];
  });
  printTable('One edit of a form on XMark', ['Form', 'Answers', 'Edit, ms', 'Edit ÷ parse'], rows);
}
