/** Runs the benchmarks that are named on the command line, or all of them. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { edits } from './edits';
import { scaling } from './scaling';
import { siblingConditions } from './sibling-conditions';
import { xpathMark } from './xpathmark';

const xmark = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus', 'xmark/auction.xml.gz');
const names = process.argv.slice(2);
const isWanted = (name: string) => names.length === 0 || names.includes(name);

const hasXmark = existsSync(xmark);
if (!hasXmark) console.log(`XPathMark and the edits are skipped: there is no ${xmark}`);

if (isWanted('xpathmark') && hasXmark) await xpathMark(xmark, 'bench/fixtures/xpathmark.tsv');
if (isWanted('edits') && hasXmark) await edits(xmark);
if (isWanted('siblings')) await siblingConditions();
if (isWanted('scaling')) await scaling();
