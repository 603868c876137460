/** Runs the sections that are named on the command line, or all of them, and writes each one's report into the docs. */
import { spawnSync } from 'node:child_process';
import { datalog } from './datalog';
import { edits } from './edits';
import { indexTrees } from './index-trees';
import { json } from './json';
import { loading } from './loading';
import { opening } from './opening';
import { projection } from './projection';
import { publish } from './publish';
import { queries, words } from './queries';
import { markdownOf, type Report } from './report';
import { scaling } from './scaling';
import { schemas } from './schemas';
import { given, hasCorpus, inCorpus, isQuick, named } from './settings';
import { siblingConditions } from './sibling-conditions';
import { steps } from './steps';
import { streams } from './streams';
import { tables } from './tables';

const SECTIONS: Record<string, () => Promise<Report>> = {
  queries,
  edits,
  opening,
  tables,
  steps,
  words,
  loading,
  streams,
  projection,
  datalog,
  json,
  index: indexTrees,
  schemas,
  siblings: siblingConditions,
  scaling,
};
const NEED_CORPUS = ['projection', 'datalog', 'schemas'];
const FOR_ANY_DOCUMENT = ['queries', 'loading'];
/** An exit code that tells a missed target from a section that failed, and so wrote nothing. */
const MISSED = 3;

async function runHere(name: string): Promise<void> {
  if (!hasCorpus && NEED_CORPUS.includes(name))
    return console.log(`\n${name} is skipped: there is no ${inCorpus('.')}`);
  const report = await SECTIONS[name]();
  console.log(`\n## ${name}, in ${process.uptime().toFixed(0)} s\n\n${markdownOf(report)}`);
  if (isQuick) return;
  if (!given.print && !given.document) await publish(name, report);
  if (report.targets.some(({ isMet }) => !isMet)) process.exitCode = MISSED;
}

/** In a process of its own, a section does not depend on the heap and the compiled code that others leave, nor on their failures. */
function runApart(names: readonly string[]): void {
  const options = process.argv.slice(2).filter((part) => !named.includes(part));
  const [missed, failed]: string[][] = [[], []];
  for (const name of names) {
    const parts = [...process.execArgv, process.argv[1], name, ...options];
    const { status } = spawnSync(process.execPath, parts, { stdio: 'inherit' });
    if (status !== 0) (status === MISSED ? missed : failed).push(name);
  }
  console.log(`\nAll this took ${process.uptime().toFixed(0)} s.`);
  if (missed.length > 0) console.error(`These sections missed a target: ${missed.join(', ')}`);
  if (failed.length > 0) console.error(`These sections failed, and wrote nothing: ${failed.join(', ')}`);
  process.exitCode = failed.length > 0 ? 1 : missed.length > 0 ? MISSED : 0;
}

const known = given.document ? FOR_ANY_DOCUMENT : Object.keys(SECTIONS);
// A misspelt name would measure nothing, and so seem to meet every target.
const unknown = named.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(
    `There is no section ${unknown}${given.document ? ' for a given document' : ''}. They are: ${known.join(', ')}`,
  );
  process.exitCode = 2;
} else if (named.length === 1) await runHere(named[0]);
else runApart(named.length > 0 ? named : known);
