/** The limits of `docs/input.md`, through the built command with little memory for objects. */
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { limits } from '../engine/read/source/limits';
import { CLI, scratchFolder } from './testing/command';

const MEMORY_CAP = '--max-old-space-size=256';
const { cwd, write } = scratchFolder();

const run = (...words: string[]) =>
  spawnSync(process.execPath, [MEMORY_CAP, CLI, ...words], { cwd, encoding: 'utf8' });
const count = () => run('query', 'input', '--xpath', '//a', '--format', 'count');
const save = (content: string | Uint8Array) => write('input', content);

const many = (times: number, part: (index: number) => string) =>
  Array.from({ length: times }, (_, index) => part(index)).join('');
const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
const groups = (depth: number) =>
  `<!DOCTYPE a [<!ELEMENT a ${'('.repeat(depth)}a?${')'.repeat(depth)}>]><a/>`;

/** A reference through `depth` entities, each of which repeats the next. */
const entities = (depth: number, repeats: number) =>
  `<!DOCTYPE a [<!ELEMENT a ANY><!ENTITY e0 "ha">${many(
    depth - 1,
    (index) => `<!ENTITY e${index + 1} "${`&e${index};`.repeat(repeats)}">`,
  )}]><a>&e${depth - 1};</a>`;

function zipStating(size: number): Buffer {
  const zip = Buffer.from(zipSync({ 'a.xml': Buffer.from(nested(100)) }, { level: 0 }));
  const SIZE_IN_DIRECTORY = 24;
  zip.writeUInt32LE(size, zip.indexOf('PK\x01\x02') + SIZE_IN_DIRECTORY);
  return zip;
}

function expectRefusal(cause: RegExp): void {
  const { status, stdout, stderr } = count();
  expect(stderr).toMatch(/^input:\d+:\d+: .*\n$/);
  expect(stderr).toMatch(cause);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

describe('past a limit, one line gives the place and the cause', () => {
  test.each([
    ['depth', () => nested(limits.depth + 1), /nested more than 1,000,000 deep/],
    ['names', () => `<a>${many(limits.names, (index) => `<e${index}/>`)}</a>`, /1,000,000 different names/],
    ['documents', () => '<a/>'.repeat(limits.documents + 1), /1,000,000 root elements/],
    ['entity growth', () => entities(12, 10), /expand to more than 16 MB/],
    ['entity nesting', () => entities(limits.entityNesting + 1, 1), /nested more than 100 deep/],
    ['group nesting', () => groups(limits.groupNesting + 1), /nested more than 200 deep/],
    ['the size that a zip archive states', () => zipStating(limits.fileBytes + 1), /more than 2,000 MB/],
  ])('%s', (_, make, cause) => {
    save(make());
    expectRefusal(cause);
  });

  // Elsewhere, the hole in the file takes no room and no time.
  test.skipIf(process.platform === 'win32')('the size of a file', () => {
    save('<a>'.repeat(1000));
    truncateSync(join(cwd, 'input'), limits.fileBytes + 1);
    expectRefusal(/at most 2,000 MB/);
  });
});

describe('within the limits, it answers', () => {
  const references = () =>
    `<!DOCTYPE r [<!ELEMENT r (a*)><!ELEMENT a (#PCDATA)><!ENTITY n "a noun, common or proper">]>
    <r>${'<a>&n;</a>'.repeat(1_000_000)}</r>`;

  test.each([
    ['the deepest elements', () => nested(limits.depth), limits.depth],
    ['the deepest entities', () => entities(limits.entityNesting, 1), 1],
    ['the deepest groups', () => groups(limits.groupNesting), 1],
    ['references that add more than the free growth', references, 1_000_000],
    ['100,000 names', () => `<a>${many(100_000, (index) => `<e${index}/>`)}</a>`, 1],
  ])('%s', (_, make, answers) => {
    save(make());
    expect(count()).toMatchObject({ status: 0, stdout: `${answers}\n`, stderr: '' });
  });

  test('10,000 documents', () => {
    save('<a/>'.repeat(10_000));
    expect(count()).toMatchObject({ status: 0, stdout: '10000\n' });
  });

  test('infers a DTD for the deepest elements', () => {
    save(nested(limits.depth));
    expect(run('dtd', 'infer', 'input')).toMatchObject({ status: 0, stdout: '<!ELEMENT a (a?)>\n' });
  });
});
