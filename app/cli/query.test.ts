/** The flags and the output of `hedgerow query`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { CLI } from './testing/command';
import { form, sampleFolder } from './testing/sample-folder';

const { cwd, write, run } = sampleFolder();

const FILES = {
  'count.json': form({
    name: 'r',
    children: [
      { name: 't', show: true, aggregates: [{ function: 'count' }] },
      { name: 'u', quantifier: 'optional', aggregates: [{ function: 'max' }] },
    ],
  }),
  'follow.json': form({
    name: 'r',
    children: [{ name: 't', show: true, tests: [{ value: 'namea', follow: true }] }],
  }),
  'long.xml': `<r>${'<t/>'.repeat(200_000)}</r>`,
};
for (const [path, content] of Object.entries(FILES)) write(path, content);

describe('query', () => {
  test.each([
    ['paths', '/r[1]/t[1]\n/r[1]/t[2]\n'],
    ['count', '2\n'],
    ['xml', '<?xml version="1.0" encoding="UTF-8"?>\n<r><t k="plain">one "1"</t><t k="plain">é</t></r>\n'],
  ])('--format %s', (format, stdout) => {
    expect(run(`query a.xml --form t.json --format ${format}`)).toMatchObject({
      status: 0,
      stdout,
      stderr: '',
    });
  });

  test('--format json', () => {
    expect(JSON.parse(run('query a.xml --form t.json --format json').stdout)).toEqual({
      answers: [
        { document: 'a.xml', path: '/r[1]/t[1]', value: 'one "1"' },
        { document: 'a.xml', path: '/r[1]/t[2]', value: 'é' },
      ],
      aggregates: [],
    });
  });

  test('aggregates in JSON', () => {
    expect(JSON.parse(run('query a.xml --form count.json --format json').stdout).aggregates).toEqual([
      { document: 'a.xml', group: '/r[1]', function: 'count', of: 't', value: 2 },
      { document: 'a.xml', group: '/r[1]', function: 'max', of: 'u', value: null },
    ]);
  });

  test.each([
    ['a.xml', 't,count(t),max(u)\n"one ""1""",2,\né,2,\n'],
    ['a.xml --record r', 't,count(t),max(u)\n"one ""1""; é",2,\n'],
    ['a.xml --record r --spread', 't,count(t),max(u)\n"one ""1""",2,\né,2,\n'],
    ['batch/1.xml', 'document,t,count(t),max(u)\nbatch/1.xml#1,,1,\nbatch/1.xml#3,,1,\n'],
  ])('--format csv on %s', (rest, stdout) => {
    expect(run(`query --form count.json --format csv ${rest}`)).toMatchObject({ status: 0, stdout });
  });

  test('a record that is no row is wrong usage', () => {
    expect(run('query a.xml --form t.json --format csv --record z')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: 'hedgerow: the query has no row z to take as the record\n',
    });
  });

  test('no answers is no fault', () => {
    expect(run('query - --form t.json --format xml', '<r/>')).toMatchObject({ status: 0, stdout: '' });
    expect(JSON.parse(run('query - --form t.json --format json', '<r/>').stdout).answers).toEqual([]);
  });

  test('--stats', () => {
    const time = expect.any(Number);
    expect(JSON.parse(run('query a.xml --form t.json --projection demand --stats').stderr)).toEqual({
      ...{ engine: 'automaton', projection: 'demand', states: 7, answers: 2, documents: 1, documentsRead: 1 },
      ...{
        elements: 5,
        elementsRead: 4,
        bytes: 68,
        bytesSkipped: 25,
        loadMs: time,
        compileMs: time,
        runMs: time,
      },
    });
  });

  test('a closed pipe ends the run quietly', async () => {
    const child = spawn(process.execPath, [CLI, 'query', 'long.xml', '--form', 't.json'], { cwd });
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
  });

  test('a closed standard error does not fail the run', async () => {
    const child = spawn(process.execPath, [CLI, 'query', 'a.xml', '--form', 't.json', '--stats'], { cwd });
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

test.each(['auto', 'none', 'safe-no-change', 'congruence', 'demand'])(
  '--xpath with --projection %s',
  (projection) => {
    for (const schema of ['observed', 'dtd', 'none']) {
      const { stdout, stderr } = run(
        `query a.xml --xpath //t[last()]/text()|//u/t/@k --projection ${projection} --schema ${schema} --stats`,
      );
      expect(stdout).toBe('/r[1]/u[1]/t[1]/@k\n/r[1]/t[2]/text()[1]\n');
      expect(JSON.parse(stderr).projection).toBe(projection === 'auto' ? 'congruence' : projection);
    }
  },
);

test('--schema dtd is not trusted where the document breaks the DTD', () => {
  const invalid = '<!DOCTYPE r SYSTEM "r.dtd"><r><t><u>stray</u></t></r>';
  expect(run('query - --xpath //u --schema dtd', invalid).stdout).toBe('/r[1]/t[1]/u[1]\n');
});

test('follow goes through references that were inferred', () => {
  const shelf = `<r>${['a', 'b', 'a', 'c'].map((id) => `<t ref="${id}"/>`).join('')}${['a', 'b', 'c'].map((id) => `<u id="${id}">name${id}</u>`).join('')}</r>`;
  expect(run('query - --form follow.json', shelf).stdout).toBe('/r[1]/t[1]\n/r[1]/t[3]\n');
});
