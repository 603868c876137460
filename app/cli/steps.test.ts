/** The steps of a form, through the built command. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import readExcel from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from './testing/command';

const { cwd, write, run, shell } = scratchFolder();

const shown = (...names) => names.map((name) => ({ name, show: true, quantifier: 'optional' }));
const formOf = (steps, names = ['who', 'sum']) => ({
  version: 2,
  root: { name: '*', children: shown(...names) },
  table: { steps },
});
const save = (name, steps) => write(name, JSON.stringify(formOf(steps)));
const TOTAL = { op: 'group', by: ['who'], values: [{ as: 'total', function: 'sum', of: 'sum' }] };

write('in/1.jsonl', '{"who":"a","sum":0.1}\n{"who":"=b","sum":"n/a"}\n');
write('in/2.jsonl', '{"who":"=b","sum":2}\n{"who":"a","sum":0.2}\n');
write('people.jsonl', '{"who":"a","town":"Graz"}\n{"who":"c","town":"Linz"}\n');
save('total.json', [TOTAL]);
save('top.json', [
  { op: 'sort', by: [{ column: 'who', descending: true }] },
  { op: 'limit', count: 2 },
]);
save('none.json', [
  { op: 'filter', formula: '[who] = "z"' },
  { ...TOTAL, by: [] },
]);
save('gone.json', [TOTAL, { op: 'sort', by: [{ column: 'sum' }] }]);
save('join.json', [
  { op: 'join', catalog: 'People', on: [['who', 'who']], with: formOf([], ['who', 'town']) },
  { ...TOTAL, by: ['town'] },
]);

describe.each(['', ' --stream', ' --stream --jobs 2'])('query%s', (flags) => {
  const csv = (form, more = '') => run(`query in${more} --form ${form} --format csv${flags}`);

  test('groups across files, and counts what it cannot read', () => {
    expect(csv('total.json')).toMatchObject({
      status: 0,
      stdout: "who,total\na,0.3\n'=b,2\n",
      stderr: expect.stringContaining('step 1: sum: 1 of 4 values is not a number, such as "n/a"'),
    });
    expect(csv('total.json', ' --no-formula-guard').stdout).toContain('\n=b,2');
  });

  test('keeps the top lines with their documents', () =>
    expect(csv('top.json').stdout).toBe('document,who,sum\nin/1.jsonl#1,a,0.1\nin/2.jsonl#2,a,0.2\n'));

  test('gives one line of totals over no lines', () => expect(csv('none.json').stdout).toBe('total\n""\n'));

  test('stops at a column that is gone', () =>
    expect(csv('gone.json')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('step 2: there is no column “sum”'),
    }));

  test('gives each side of a join its own files', () =>
    expect(csv('join.json', ' people.jsonl')).toMatchObject({
      status: 0,
      stdout: 'town,total\nGraz,0.3\n,2\n',
      stderr: expect.stringContaining('2 of 4 lines found no partner'),
    }));

  test('writes Excel', async () => {
    expect(shell(`hedgerow query in --form total.json --format xlsx${flags} > t.xlsx`).status).toBe(0);
    expect((await readExcel(readFileSync(join(cwd, 't.xlsx'))))[0].data).toEqual([
      ['who', 'total'],
      ['a', 0.3],
      ['=b', 2],
    ]);
  });
});

test('an index rules out no document that a join needs', () =>
  expect(run('query in people.jsonl --form join.json --format csv --index index').stdout).toBe(
    'town,total\nGraz,0.3\n,2\n',
  ));

test('a stream says which step holds its lines', () => {
  save('sorted.json', [{ op: 'sort', by: [{ column: 'who' }] }]);
  expect(run('query in --form sorted.json --format csv --stream').stderr).toContain(
    'step 1 must hold all the lines',
  );
});

test('the example is a join and a monthly total', () => {
  const example = join(process.cwd(), 'public/examples/nursery');
  const { stdout, stderr } = run([
    'query',
    `${example}/nursery.xml`,
    '--form',
    `${example}/form.json`,
    '--format',
    'csv',
  ]);
  expect([stdout.split('\n').slice(0, 2), stderr]).toEqual([['month,kind,total', '2025-01,council,635'], '']);
});
