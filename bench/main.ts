/** Runs the benchmarks that are named on the command line, or all of them. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { scaling } from './scaling';
import { siblingConditions } from './sibling-conditions';
import { xpathMark } from './xpathmark';

const xmark = resolve(process.env.HEDGEROW_CORPUS ?? '../shared/corpus', 'xmark/auction.xml.gz');
const names = process.argv.slice(2);
const isWanted = (name: string) => names.length === 0 || names.includes(name);

if (isWanted('xpathmark')) {
  if (existsSync(xmark)) xpathMark(xmark, 'bench/fixtures/xpathmark.tsv');
  else console.log(`XPathMark is skipped: there is no ${xmark}`);
}
if (isWanted('siblings')) siblingConditions();
if (isWanted('scaling')) scaling();
