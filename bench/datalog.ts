/** `query()` with backward axes and references against libxml2-wasm, and a local query on graphs of growing size. */
import { readFileSync } from 'node:fs';
import { query, readGraph } from '../app/engine';
import { xmark } from './data/specimens';
import { LIBXML2 } from './libxml2';
import { medians } from './measure';
import { raceOn } from './race';
import { atLeast, atMost, ms, table, whole, type Report } from './report';
import { inCorpus, sized } from './settings';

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

export async function datalog(): Promise<Report> {
  // libxml2 knows IDs only from a DTD that it has read, so both sides get it as an internal subset.
  const dtd = readFileSync(inCorpus('xmark/auction.dtd'), 'utf8');
  const site = xmark();
  const bytes = Buffer.from(
    String(site.bytes).replace(/<!DOCTYPE site[^>]*>/, () => `<!DOCTYPE site [${dtd}]>`),
  );
  const race = await raceOn(
    { ...site, bytes },
    XMARK_QUERIES.map((xpath) => ({ xpath })),
  );

  const sizes = [10_000, 100_000, 1_000_000].map(sized);
  const runs = sizes.map(graphWith).map((graph) => () => query(graph, LOCAL_QUERY, { start: ['n0'] }).stats);
  const taken = await medians(15, runs);
  const visits = runs.map((run) => run().elementsRead);
  return {
    targets: [
      atLeast('Geometric mean, against libxml2-wasm', race.mean, 3),
      atLeast('The slowest query, against libxml2-wasm', Math.min(...race.ratios), 1),
      atMost(
        'Ten times the unneeded nodes, time',
        Math.max(taken[1] / taken[0], taken[2] / taken[1]),
        MOST_GROWTH,
      ),
      atMost('A hundred times the unneeded nodes, visits', visits[2] / visits[0], 1),
    ],
    programs: [LIBXML2],
    tables: [
      race.table,
      table(
        ['Unneeded nodes', 'Nodes visited', 'ms'],
        sizes.map((size, at) => [whole(size), whole(visits[at]), ms(taken[at])]),
      ),
    ],
  };
}
