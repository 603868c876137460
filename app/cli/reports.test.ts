/** Kinds of trouble that users of such tools report, each on a small file. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import cases from './fixtures/reports.json';
import { CLI } from './testing/command';

test.each(cases.flatMap((each) => [each, { ...each, args: [...each.args, '--stream'] }]))(
  '$folder: $args',
  ({ folder, args, output, mentions }) => {
    const cwd = new URL(`fixtures/reports/${folder}`, import.meta.url);
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: output });
    if (mentions) expect(stderr).toContain(mentions);
    else expect(stderr).toBe('');
  },
);
