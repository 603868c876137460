/** Runs the benchmarks that are named on the command line, or all of them. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { datalogOnXMark, localQuery } from './datalog';
import { edits } from './edits';
import { indexTrees } from './index-trees';
import { json } from './json';
import { scaling } from './scaling';
import { schemas } from './schemas';
import { siblingConditions } from './sibling-conditions';
import { xpathMark } from './xpathmark';

const corpus = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus');
const xmark = resolve(corpus, 'xmark/auction.xml.gz');
const names = process.argv.slice(2);
const isWanted = (name: string) => names.length === 0 || names.includes(name);

const hasCorpus = existsSync(corpus);
if (!hasCorpus) console.log(`The sections on public files are skipped: there is no ${corpus}`);

if (isWanted('xpathmark') && hasCorpus) await xpathMark(xmark, 'bench/fixtures/xpathmark.tsv');
if (isWanted('edits') && hasCorpus) await edits(xmark);
if (isWanted('schemas') && hasCorpus) await schemas(resolve(corpus, 'xml/jats'));
if (isWanted('datalog') && hasCorpus) await datalogOnXMark(xmark);
if (isWanted('datalog')) await localQuery();
if (isWanted('json')) await json();
if (isWanted('index')) await indexTrees();
if (isWanted('siblings')) await siblingConditions();
if (isWanted('scaling')) await scaling();
