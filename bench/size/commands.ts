/** Whole processes of `hedgerow query`: streams against native xmllint, their memory, and cold first runs. */
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { judged, mediansOver, oneByOne, printTable, times } from '../measure';
import { repeated, type Specimen } from './specimens';

const LEAST_SPEED = 2;
const MOST_GROWTH = 1.2;
const [SMALLER, LARGER] = [200e6, 2000e6];
/** Makes a process end by telling the most memory that it had, in kilobytes. */
const TELL_MEMORY = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** A process inherits that figure from its parent, so a small one stands between. */
const BY_WAY_OF = [
  '-e',
  'child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" })',
  '--',
];

/** Some settings of a shell, such as further certificates, double the time that Node takes to start. */
const env = { PATH: process.env.PATH };

function run(command: string, ...parts: string[]) {
  const { status, stdout, stderr } = spawnSync(command, parts, { encoding: 'utf8', maxBuffer: 2 ** 29, env });
  if (status !== 0) throw new Error(`${command} ${parts.join(' ')} failed: ${stderr}`);
  return { stdout, stderr };
}

const counting = (path: string, xpath: string) => [
  'dist/node/cli.js',
  'query',
  path,
  '--xpath',
  xpath,
  '--format=count',
];

export async function inFile<Result>(
  pieces: Iterable<Uint8Array>,
  work: (path: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'hedgerow-bench-'));
  try {
    const path = join(folder, 'specimen.xml');
    const descriptor = openSync(path, 'w');
    for (const piece of pieces) writeFileSync(descriptor, piece);
    closeSync(descriptor);
    return await work(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const withFile = <Result>({ source, bytes }: Specimen, work: (path: string) => Promise<Result>) =>
  source ? work(source.path) : inFile([bytes], work);

async function speedOn(name: string, path: string, xpath: string, least: number, answers: number) {
  const ours = () => run(process.execPath, ...counting(path, xpath), '--stream');
  const [own, other] = await mediansOver(5, [
    ours,
    () => run('xmllint', '--stream', '--noout', '--nonet', path),
  ]);
  const count = Number(ours().stdout);
  const found = judged(count.toLocaleString('en'), count === answers);
  return [name, `\`${xpath}\``, found, own.toFixed(0), times(other / own, least)];
}

/** The first load and the first run of a process, with nothing warm but the file. */
function coldRun(path: string, xpath: string) {
  const { stderr } = run(process.execPath, ...counting(path, xpath), '--stats', '--no-validate');
  const stats = stderr.trim().split('\n').at(-1) ?? '';
  return JSON.parse(stats) as Record<'answers' | 'loadMs' | 'compileMs' | 'runMs', number>;
}

const COLD_PEER = `
  import { readFileSync } from 'node:fs';
  import { ParseOption, XmlDocument } from 'libxml2-wasm';
  const started = performance.now();
  const option = ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_NONET;
  const document = XmlDocument.fromBuffer(readFileSync(process.argv[1]), { option });
  const loaded = performance.now();
  document.eval('count(' + process.argv[2] + ')');
  console.log(JSON.stringify([loaded - started, performance.now() - loaded]));`;

const hasXmllint = () => spawnSync('xmllint', ['--version']).status === 0;
const SPEED_HEAD = ['Document', 'Query', 'Answers', 'ms', 'Against xmllint'];

export async function commands(specimens: readonly Specimen[]): Promise<void> {
  if (!hasXmllint()) console.log('Streams are not timed: there is no xmllint');
  const cold: string[][] = [];
  const streamed: string[][] = [];
  for (const specimen of specimens) {
    const { name, queries, source } = specimen;
    await withFile(specimen, async (path) => {
      for (const [at, xpath] of queries.slice(0, 2).entries()) {
        const { answers, loadMs, compileMs, runMs } = coldRun(path, xpath);
        // The peer would need the DTD of a given file, and might not read its gzip.
        const peer = source
          ? '[]'
          : run(process.execPath, '--input-type=module', '-e', COLD_PEER, path, xpath).stdout;
        const [peerLoad, peerQuery] = JSON.parse(peer) as (number | undefined)[];
        cold.push([
          name,
          `\`${xpath}\``,
          ...[loadMs, peerLoad, compileMs, runMs, peerQuery].map((ms) => ms?.toFixed(0) ?? ''),
        ]);
        if (hasXmllint())
          streamed.push(await speedOn(name, path, xpath, at === 0 ? LEAST_SPEED : 0, answers));
      }
    });
  }
  const head = ['Document', 'Query', 'Load', 'libxml2’s load', 'Compile', 'Run', 'libxml2’s query'];
  printTable('The first load and query of a process, in ms', head, cold);
  if (streamed.length > 0) printTable('Streams, as whole processes', SPEED_HEAD, streamed);
}

/** On an auction site, repeated to size. */
export async function largeStreams({ bytes, queries }: Specimen): Promise<void> {
  const asked = [queries[0], queries[5], '//keyword'];
  const speeds: string[][] = [];
  const once = await inFile([bytes], (path) => coldRun(path, queries[0]).answers);
  const [smaller, larger] = await oneByOne([SMALLER, LARGER], (size) => {
    const copies = Math.round(size / bytes.length);
    return inFile(repeated(bytes, copies), async (path) => {
      if (hasXmllint())
        speeds.push(await speedOn(`${size / 1e6} MB`, path, queries[0], LEAST_SPEED, once * copies));
      return asked.map((xpath) => {
        const { stdout } = run(
          process.execPath,
          ...BY_WAY_OF,
          '--import',
          TELL_MEMORY,
          ...counting(path, xpath),
          '--stream',
        );
        return Number(stdout.trim().split('\n').at(-1)) / 1000;
      });
    });
  });
  if (speeds.length > 0) printTable('Large streams, as whole processes', SPEED_HEAD, speeds);
  printTable(
    'The most memory of a process that streams',
    ['Query', 'MB on 200 MB', 'MB on 2 GB', 'Ratio'],
    asked.map((xpath, at) => [
      `\`${xpath}\``,
      smaller[at].toFixed(0),
      larger[at].toFixed(0),
      judged(`${(larger[at] / smaller[at]).toFixed(2)}×`, larger[at] <= MOST_GROWTH * smaller[at]),
    ]),
  );
}
