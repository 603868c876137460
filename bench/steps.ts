/** Whole processes from a file to a grouped table, against DuckDB and lxml; a stream's memory; and a very wide table. */
import { readFileSync, rmSync, statSync } from 'node:fs';
import Papa from 'papaparse';
import { parseForm } from '../app/engine';
import { hedgerow, run, scratchFile, weighed } from './command';
import { sales, survey, WIDE_FIELDS } from './data/sales';
import { largeXMark } from './data/specimens';
import { agreed, agreedLines, medians } from './measure';
import { atLeast, atMost, megabytes, ms, table, times, whole, type Report } from './report';
import { sized } from './settings';
import { SALES_KEYS, stepChanges } from './step-changes';

const SALES = sized(1_000_000);
const REPLIES = sized(4000);
/** Of the sales, in the file on which memory is measured. */
const COPIES = 10;
const PYTHON = '/usr/bin/python3';

const BY_DUCKDB = `
const connection = await (await import('@duckdb/node-api')).DuckDBConnection.create();
await connection.run(\`COPY (SELECT shop, sum(amount) AS total FROM read_ndjson('\${process.argv[1]}') GROUP BY shop)
  TO '\${process.argv[2]}'\`);`;

const BY_LXML = `
import collections, csv, sys
from lxml import etree
people = etree.parse(sys.argv[1]).xpath('/site/people/person')
counts = collections.Counter(person.findtext('address/country', '') for person in people)
csv.writer(sys.stdout).writerows([('country', 'people'), *counts.items()])`;

const field = (name: string) => ({ name, quantifier: 'optional', show: true });
const within = (name: string, ...children: object[]) => ({ name, children });
const formText = (root: object, record: string, ...steps: object[]) =>
  JSON.stringify({ version: 2, root, table: { record, ...(steps.length > 0 && { steps }) } });

const FORMS = {
  sales: formText(within('*', field('shop'), field('amount')), '*', {
    op: 'group',
    by: ['shop'],
    values: [{ as: 'total', function: 'sum', of: 'amount' }],
  }),
  people: formText(
    within(
      'site',
      within('people', within('person', { ...within('address', field('country')), quantifier: 'optional' })),
    ),
    'person',
    { op: 'group', by: ['country'], values: [{ as: 'people', function: 'count' }] },
  ),
  survey: formText(within('survey', within('reply', ...WIDE_FIELDS.map(field))), 'reply'),
};

const asking = (path: string, name: keyof typeof FORMS) => [
  ...['query', path, '--format=csv'],
  ...['--form', scratchFile(`${name}.json`, [FORMS[name]])],
];
const linesOf = (csv: string) => Papa.parse<string[]>(csv, { delimiter: ',', skipEmptyLines: true }).data;
const sizeOf = (path: string) => megabytes(statSync(path).size);

/** The first runs compare the answers, and bring the file into the system's cache for all sides. */
async function race(title: string, parts: readonly string[], byPeer: () => string) {
  const sides = [() => hedgerow([...parts, '--stream']).stdout, () => hedgerow(parts).stdout];
  const expected = linesOf(byPeer());
  for (const side of sides) agreedLines(title, linesOf(side()), expected);
  const [streamed, loaded, other] = await medians(5, [...sides, byPeer], 0);
  const rowsFor = (peer: string) => [
    [`${title}, streamed`, ms(streamed), peer, ms(other), times(other / streamed)],
    [`${title}, loaded`, ms(loaded), peer, ms(other), times(other / loaded)],
  ];
  return { title, streamed, loaded, other, rowsFor };
}

function memoryOn(path: string) {
  const bytes = readFileSync(path);
  const larger = scratchFile('more-sales.jsonl', new Array<Buffer>(COPIES).fill(bytes));
  const [small, large] = [path, larger].map((each) => ({
    size: sizeOf(each),
    ...weighed([...asking(each, 'sales'), '--stream']),
  }));
  rmSync(larger);
  const scaled = linesOf(small.stdout).map(([shop, total], line) => [
    shop,
    line > 0 ? String(COPIES * Number(total)) : total,
  ]);
  agreedLines(`The sums over ${large.size}`, linesOf(large.stdout), scaled);
  return [small, large];
}

async function wideTable() {
  const path = scratchFile('survey.xml', survey(REPLIES));
  const parts = asking(path, 'survey');
  const title = `${whole(WIDE_FIELDS.length)} columns from ${sizeOf(path)} of XML`;
  const sides = [() => hedgerow([...parts, '--stream']).stdout, () => hedgerow(parts).stdout];
  const [one, other] = sides.map((side) => side());
  agreed(title, linesOf(one).length - 1, REPLIES);
  if (one !== other) throw new Error(`${title}: the streamed table is not the loaded one`);
  const [streamed, loaded] = await medians(3, sides, 0);
  return { title, streamed, loaded };
}

export async function steps(): Promise<Report> {
  const lxml = run(PYTHON, ['-c', 'import lxml.etree; print(lxml.etree.__version__)']).stdout.trim();
  const duckdb = run(process.execPath, ['-p', 'require("@duckdb/node-api").version()']).stdout.trim();

  const path = scratchFile('sales.jsonl', sales(SALES));
  const sums = await race(`A sum by shop over ${sizeOf(path)} of JSON Lines`, asking(path, 'sales'), () => {
    const output = scratchFile('sums.csv', []);
    run(process.execPath, ['--input-type=module', '-e', BY_DUCKDB, path, output]);
    return readFileSync(output, 'utf8');
  });
  const { name, bytes } = largeXMark();
  const site = scratchFile('auction.xml', [bytes]);
  const people = await race(
    `People by country in ${name}`,
    asking(site, 'people'),
    () => run(PYTHON, ['-c', BY_LXML, site]).stdout,
  );
  const wide = await wideTable();
  const [small, large] = memoryOn(path);
  const changes = await stepChanges(path, parseForm(formText(within('*', ...SALES_KEYS.map(field)), '*')));

  return {
    targets: [
      atMost(`${sums.title}, streamed, against DuckDB's time`, sums.streamed / sums.other, 1.5),
      atMost(`The same, loaded`, sums.loaded / sums.other, 1.5),
      atLeast(`${people.title}, streamed, against lxml`, people.other / people.streamed, 3),
      atLeast(`The same, loaded`, people.other / people.loaded, 3),
      atMost(`${wide.title}, streamed, against the time loaded`, wide.streamed / wide.loaded, 1.5),
      atMost(`Memory on ${large.size}, against that on ${small.size}`, large.memory / small.memory, 1.2),
      ...changes.targets,
    ],
    tables: [
      table(
        ['From file to CSV', 'ms', 'Peer', 'Its ms', 'Speed'],
        [
          ...sums.rowsFor('DuckDB'),
          ...people.rowsFor('lxml'),
          [
            `${wide.title}, streamed`,
            ms(wide.streamed),
            'Loaded',
            ms(wide.loaded),
            times(wide.loaded / wide.streamed),
          ],
        ],
      ),
      table(
        ['The sum by shop, streamed over', 'Most memory'],
        [small, large].map(({ size, memory }) => [size, megabytes(memory)]),
      ),
      ...changes.tables,
    ],
    headline:
      `From ${small.size} of JSON Lines to a grouped total, the command takes ${times(sums.streamed / sums.other)} the time of native DuckDB with \`--stream\`, ` +
      `and ${times(sums.loaded / sums.other)} without. Over ${large.size} the stream needs ${megabytes(large.memory)} of memory. ` +
      `It groups ${name} at ${times(people.other / people.streamed)} the speed of lxml.`,
    programs: [`DuckDB ${duckdb.replace(/^v/, '')}`, `lxml ${lxml}`, ...(changes.programs ?? [])],
  };
}
