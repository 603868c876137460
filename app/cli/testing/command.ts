/** The built command, in a folder that is removed after the tests. */
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const CLI = resolve('dist/node/cli.js');

export function scratchFolder() {
  const outer = mkdtempSync(join(tmpdir(), 'hedgerow-'));
  const cwd = join(outer, 'work');
  const options = { cwd, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  mkdirSync(cwd);
  afterAll(() => rmSync(outer, { recursive: true }));

  function write(path: string, content: string | Uint8Array) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }

  /** A line is split at its spaces. */
  const run = (line: string | string[], input?: string) =>
    spawnSync(process.execPath, [CLI, ...(Array.isArray(line) ? line : line.split(' '))], {
      ...options,
      input,
    });

  /** Runs a script that has `hedgerow` on its path. */
  function shell(script: string) {
    write('../bin/hedgerow', `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
    chmodSync(join(outer, 'bin/hedgerow'), 0o755);
    const env = { ...process.env, HOME: outer, PATH: join(outer, 'bin') + delimiter + process.env.PATH };
    return spawnSync('sh', ['-c', script], { ...options, env });
  }

  return { cwd, write, run, shell };
}
