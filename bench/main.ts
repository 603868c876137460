/** Runs the benchmarks that are named on the command line, or all of them; or those of size on a given document. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { datalogOnXMark, localQuery } from './datalog';
import { edits } from './edits';
import { indexTrees } from './index-trees';
import { json } from './json';
import { scaling } from './scaling';
import { schemas } from './schemas';
import { siblingConditions } from './sibling-conditions';
import { browserPeers, longTasks } from './size/browser';
import { commands, largeStreams } from './size/commands';
import { loaded } from './size/loaded';
import { givenSpecimen, standardSpecimens } from './size/specimens';
import { xpathMark } from './xpathmark';

const corpus = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus');
const xmark = resolve(corpus, 'xmark/auction.xml.gz');
const { values: given, positionals } = parseArgs({
  allowPositionals: true,
  options: { document: { type: 'string' }, xpath: { type: 'string', multiple: true } },
});
const FOR_ANY_DOCUMENT = ['loaded', 'commands'];
const names = positionals.length === 0 && given.document ? FOR_ANY_DOCUMENT : positionals;
const specimens = () =>
  given.document ? [givenSpecimen(given.document, given.xpath)] : standardSpecimens(xmark);

const hasCorpus = existsSync(corpus);

const SECTIONS: Record<string, () => Promise<unknown>> = {
  loaded: () => loaded(specimens()),
  commands: () => commands(specimens()),
  large: () => largeStreams(standardSpecimens(xmark)[0]),
  browser: () => browserPeers(specimens()[0]),
  page: () => longTasks(standardSpecimens(xmark)[1]),
  xpathmark: async () => hasCorpus && xpathMark(xmark, 'bench/fixtures/xpathmark.tsv'),
  edits: async () => hasCorpus && edits(xmark),
  schemas: async () => hasCorpus && schemas(resolve(corpus, 'xml/jats')),
  async datalog() {
    if (hasCorpus) await datalogOnXMark(xmark);
    await localQuery();
  },
  json,
  index: indexTrees,
  siblings: siblingConditions,
  scaling,
};

// A misspelt name would measure nothing, and so seem to meet every target.
const unknown = names.find((name) => !(name in SECTIONS));
if (unknown !== undefined) {
  console.error(`There is no benchmark ${unknown}. They are: ${Object.keys(SECTIONS).join(', ')}`);
  process.exit(2);
}

if (!hasCorpus) console.log(`The sections on public files are skipped: there is no ${corpus}`);
for (const [name, run] of Object.entries(SECTIONS))
  if (names.length === 0 || names.includes(name)) await run();
