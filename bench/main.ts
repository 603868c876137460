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
const isWanted = (name: string) => names.length === 0 || names.includes(name);
const specimens = () =>
  given.document ? [givenSpecimen(given.document, given.xpath)] : standardSpecimens(xmark);

const hasCorpus = existsSync(corpus);
if (!hasCorpus) console.log(`The sections on public files are skipped: there is no ${corpus}`);

if (isWanted('loaded')) await loaded(specimens());
if (isWanted('commands')) await commands(specimens());
if (isWanted('large')) await largeStreams(standardSpecimens(xmark)[0]);
if (isWanted('browser')) await browserPeers(specimens()[0]);
if (isWanted('page')) await longTasks(standardSpecimens(xmark)[1]);
if (isWanted('xpathmark') && hasCorpus) await xpathMark(xmark, 'bench/fixtures/xpathmark.tsv');
if (isWanted('edits') && hasCorpus) await edits(xmark);
if (isWanted('schemas') && hasCorpus) await schemas(resolve(corpus, 'xml/jats'));
if (isWanted('datalog') && hasCorpus) await datalogOnXMark(xmark);
if (isWanted('datalog')) await localQuery();
if (isWanted('json')) await json();
if (isWanted('index')) await indexTrees();
if (isWanted('siblings')) await siblingConditions();
if (isWanted('scaling')) await scaling();
