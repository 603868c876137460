/** Whole processes of the built command and of its peers, and files for them to read. */
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const COMMAND = 'dist/node/cli.js';

/** Some settings of a shell, such as further certificates, double the time that Node takes to start. */
const env = { PATH: process.env.PATH };

export function run(program: string, parts: readonly string[], expected = 0) {
  const { status, stdout, stderr, error } = spawnSync(program, parts, {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    env,
  });
  if (status !== expected)
    throw new Error(`${program} ${parts.join(' ')} ended with ${status}: ${error?.message ?? stderr}`);
  return { stdout, stderr };
}

export const hedgerow = (parts: readonly string[], expected?: number) =>
  run(process.execPath, [COMMAND, ...parts], expected);

/** Makes a process end by telling the most memory that it had, in kilobytes. */
const TELL_MEMORY =
  'data:text/javascript,import{isMainThread}from"node:worker_threads";' +
  'if(isMainThread)process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
/** A process inherits that figure from its parent, so a small one stands between. */
const BY_WAY_OF = [
  '-e',
  'child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" })',
  '--',
];

/** What the command prints, and the most bytes of memory that it has, in all its threads. */
export function weighed(parts: readonly string[]) {
  const { stdout } = run(process.execPath, [...BY_WAY_OF, '--import', TELL_MEMORY, COMMAND, ...parts]);
  const last = stdout.lastIndexOf('\n', stdout.length - 2) + 1;
  return { stdout: stdout.slice(0, last), memory: 1024 * Number(stdout.slice(last)) };
}

const scratch = mkdtempSync(join(tmpdir(), 'hedgerow-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
// Without a handler, an interrupt would leave gigabytes behind.
process.on('SIGINT', () => process.exit(130));

export const scratchPath = (name: string) => join(scratch, name);

/** The path of a file that lasts as long as this process. */
export function scratchFile(name: string, pieces: Iterable<Uint8Array | string>): string {
  const path = scratchPath(name);
  writeFileSync(path, '');
  for (const piece of pieces) appendFileSync(path, piece);
  return path;
}
