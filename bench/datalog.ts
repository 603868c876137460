/** Datalog on XMark against libxml2-wasm, and a local query on graphs of growing size. */
import { ParseOption, XmlDocument, XmlXPath } from 'libxml2-wasm';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { query, readGraph, readXml } from '../app/engine';
import { geometricMean, judged, medians, oneByOne, printTable, times } from './measure';

const XMARK_QUERIES = [
  '/site/regions/*/item[parent::namerica or parent::samerica]/name',
  '//keyword/ancestor::listitem/text/keyword',
  '/site/open_auctions/open_auction/bidder[preceding-sibling::bidder]',
  '/site/regions/*/item[following::item]/name',
  '/site/regions/*/item[preceding::item]/name',
  '/site/open_auctions/open_auction[bidder and not(bidder/preceding-sibling::bidder)]/interval',
  '//keyword[ancestor::mail]/..',
  '//increase/../preceding-sibling::bidder[1]',
  'id(/site/people/person/watches/watch/@open_auction)/interval',
  "/site/closed_auctions/closed_auction[id(buyer/@person)/address/country = 'United States']/price",
  'id(id(//itemref/@item)/incategory/@category)/name',
  "id('person0')/../person[id(profile/interest/@category)]/name",
];

const LEAST_MEAN = 3;

export async function datalogOnXMark(documentPath: string): Promise<void> {
  // libxml2 knows IDs only from a DTD that it has read, so both sides get it as an internal subset.
  const dtd = readFileSync(join(dirname(documentPath), 'auction.dtd'), 'utf8');
  const text = gunzipSync(readFileSync(documentPath)).toString();
  const bytes = Buffer.from(text.replace(/<!DOCTYPE site[^>]*>/, () => `<!DOCTYPE site [${dtd}]>`));
  const load = () => readXml({ path: 'auction.xml', bytes }).documents;
  const documents = load();
  const peer = XmlDocument.fromBuffer(bytes, { option: ParseOption.XML_PARSE_HUGE });
  // Both sides are warm before the first query is timed.
  await medians(() =>
    XMARK_QUERIES.map((xpath) => [query(documents, { xpath }), peer.eval(`count(${xpath})`)]),
  );
  const ratios: number[] = [];
  const rows = await oneByOne(XMARK_QUERIES, async (xpath) => {
    const ours = (loaded = documents) => query(loaded, { xpath }).stats;
    // Counting spares libxml2-wasm an object for each answer.
    const counted = XmlXPath.compile(`count(${xpath})`);
    const theirs = () => peer.eval(counted);
    const [own, other] = await medians(ours, theirs);
    const { answers, engine, compileMs, runMs } = ours(load());
    const isSame = answers === theirs() && engine === 'datalog';
    counted.dispose();
    ratios.push(other / own);
    return [
      `\`${xpath}\``,
      judged(String(answers), isSame),
      own.toFixed(2),
      times(other / own, 1),
      (compileMs + runMs).toFixed(0),
    ];
  });
  peer.dispose();
  const mean = geometricMean(ratios);
  printTable(
    `Against libxml2-wasm: ${times(mean, LEAST_MEAN)} in geometric mean`,
    ['Query', 'Answers', 'ms', 'Against libxml2', 'First run, ms'],
    rows,
  );
}

const LOCAL_QUERY = { nrpq: 'edge_a+[edge_b/edge_c and not [edge_b^-1]]/edge_b' };
const NEEDED_NODES = 2000;
/** Time may grow this much by noise and by the cache alone. */
const MOST_GROWTH = 1.5;

/** A ring that the query needs, with each of its nodes pointed at by many that it does not. */
function graphWith(unneeded: number) {
  const lines = ['source,label,target'];
  for (let at = 0; at < NEEDED_NODES; at++)
    lines.push(`n${at},a,n${(at + 1) % NEEDED_NODES}`, `n${at},b,m${at % 50}`, `m${at % 25},c,end${at}`);
  for (let at = 0; at < unneeded; at++)
    lines.push(`u${at},a,n${at % NEEDED_NODES}`, `n${at % NEEDED_NODES},other,u${at}`);
  return readGraph({ path: 'graph.csv', bytes: Buffer.from(lines.join('\n')) }).documents;
}

export async function localQuery(): Promise<void> {
  const sizes = [10_000, 100_000, 1_000_000];
  const runs = sizes.map(graphWith).map((graph) => () => query(graph, LOCAL_QUERY, { start: ['n0'] }).stats);
  const ms = await medians(...runs);
  const visits = runs.map((run) => run().elementsRead);
  printTable(
    `The local query ${LOCAL_QUERY.nrpq}`,
    ['Unneeded nodes', 'Nodes visited', 'ms', 'Against the row above'],
    sizes.map((size, at) => [
      size.toLocaleString('en'),
      judged(String(visits[at]), visits[at] === visits[0]),
      ms[at].toFixed(2),
      at === 0 ? '' : judged(`${(ms[at] / ms[at - 1]).toFixed(2)}×`, ms[at] <= MOST_GROWTH * ms[at - 1]),
    ]),
  );
}
