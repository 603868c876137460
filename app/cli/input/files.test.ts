/** How the command finds and reads documents and their DTDs: files, folders and archives. */
import { strToU8, zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../testing/command';
import { sampleFolder } from '../testing/sample-folder';

const { cwd, write, run, valuesOf } = sampleFolder();

const FILES = {
  'pack.zip': zipSync({
    'docs/a.xml': strToU8('<!DOCTYPE r SYSTEM "p.dtd"><r><t/></r>'),
    '../../up.xml': strToU8('<r><t k=""/></r>'),
    'dtds/p.dtd': strToU8('<!ATTLIST t k CDATA "packed">'),
  }),
  'shop/catalog.xml': '<catalog><t/></catalog>',
  'shop/order.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t/></r>',
  'book/main.xml': '<!DOCTYPE b SYSTEM "b.dtd" [<!ENTITY one SYSTEM "c1.xml">]><b>&one;</b>',
  'book/c1.xml': '<c/>',
  'book/dtds/b.dtd': '<!ELEMENT b (c)><!ELEMENT c EMPTY><!ATTLIST c k CDATA "k">',
  'book/feed.rss': 'Warning: deprecated\n<rss/>',
  'apart/a.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t/></r>',
  'broken.zip': 'PK\u0003\u0004',
  'up.xml': '<!DOCTYPE r SYSTEM "../outside/o.dtd"><r><t/></r>',
  'linked.xml': '<!DOCTYPE r SYSTEM "link.dtd"><r><t/></r>',
  '../outside/o.dtd': '<!ATTLIST t k CDATA "outside">',
};
for (const [path, content] of Object.entries(FILES)) write(path, content);
symlinkSync('../outside/o.dtd', join(cwd, 'link.dtd'));

test('in a folder, one bad file does not lose the others', () => {
  const { status, stdout, stderr } = run('query batch --form t.json');
  expect(stdout).toBe(
    'batch/1.xml#1\t/r[1]/t[1]\nbatch/1.xml#3\t/r[1]/t[1]\nbatch/deep/3.data.gz\t/r[1]/t[1]\n',
  );
  expect(stderr).toMatch(/^batch\/2\.xml:2:4: /m);
  expect(status).toBe(2);
});

test('--dtd replaces the DTD that the document names', () => {
  expect(valuesOf('query a.xml --form k.json --dtd other.dtd')).toEqual(['other', 'other', 'other']);
});

test.each(['up.xml', 'linked.xml'])('%s cannot reach outside the allowed folders', (file) => {
  expect(valuesOf(`query ${file} --form k.json`)).toEqual([]);
  expect(run(`query ${file} --form k.json`).stderr).toMatch(/warning: .*\.dtd/);
  expect(valuesOf(`query ${file} --form k.json --allow-dir ../outside`)).toEqual(['outside']);
});

describe('files as people save them', () => {
  const folder = resolve('app/engine/read/fixtures');
  const cases = JSON.parse(readFileSync(join(folder, 'inputs.json'), 'utf8'));

  test.each(cases)('$folder', ({ folder: name, query, values, exit = 0, mentions = '' }) => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [CLI, 'query', ...query, '--format', 'json'],
      { cwd: join(folder, name), encoding: 'utf8' },
    );
    expect({
      status,
      values: stdout ? JSON.parse(stdout).answers.map(({ value }) => value) : undefined,
    }).toEqual({ status: exit, values });
    expect(stderr).toContain(mentions);
  });
});

test('an invalid document is queried, and its problems are listed', () => {
  const invalid = '<!DOCTYPE r SYSTEM "r.dtd"><r><u/><u/><u/><u/><u/></r>';
  const { status, stdout, stderr } = run('query - --xpath //u --format count', invalid);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '5\n' });
  expect(stderr.trim().split('\n')).toEqual([
    ...Array(3).fill(expect.stringMatching(/^-:1:\d+: warning: .*<t>/)),
    expect.stringContaining('2 more'),
  ]);
  expect(run('query - --xpath //u --no-validate', invalid).stderr).toBe('');
});

test('a zip is a folder, and its names cannot lead out of it', () => {
  expect(run('query pack.zip --xpath //t/@k').stdout).toBe(
    'pack.zip/docs/a.xml\t/r[1]/t[1]/@k\npack.zip/up.xml\t/r[1]/t[1]/@k\n',
  );
  expect(run('query broken.zip a.xml --xpath /r')).toMatchObject({
    status: 2,
    stdout: 'a.xml\t/r[1]\n',
    stderr: expect.stringMatching(/^broken\.zip:1:1: The archive is damaged/),
  });
});

test('a zip can be streamed, and gives its DTDs to any number of jobs', () => {
  const line = 'query pack.zip --xpath //t/@k';
  expect(run(`${line} --stream`)).toMatchObject({ status: 0, stdout: run(line).stdout });
  for (const name of ['a', 'b']) write(`served/${name}.xml`, '<!DOCTYPE r SYSTEM "p.dtd"><r><t/></r>');
  write('served/dtds.zip', zipSync({ 'p.dtd': strToU8('<!ATTLIST t k CDATA "packed">') }));
  expect(valuesOf('query served --xpath //@k --stream --jobs 2')).toEqual(['packed', 'packed']);
});

test.each(['', ' --stream'])('a path that leads nowhere loses no other file%s', (flag) => {
  const folder = `loop${flag.trim()}`;
  write(`${folder}/a.xml`, '<r/>');
  symlinkSync('self', join(cwd, folder, 'self'));
  expect(run(`query a.xml/below ${folder} --xpath /r${flag}`)).toMatchObject({
    status: 2,
    stdout: `${folder}/a.xml\t/r[1]\n`,
    stderr: 'a.xml/below: not a directory\n',
  });
});

test('a damaged entry of a zip is reported, and a zip in a folder is opened', () => {
  const zip = Buffer.from(
    zipSync(
      {
        'a.xml': strToU8('<n>1000</n>'),
        'b.xml': strToU8('<n>2</n>'),
        'in.zip': zipSync({ 'c.xml': strToU8('<n>3</n>') }),
      },
      { level: 0 },
    ),
  );
  zip.write('9', zip.indexOf('1000'));
  mkdirSync(join(cwd, 'zips'));
  write('zips/z.zip', zip);
  expect(valuesOf('query zips --xpath /n')).toEqual(['2', '3']);
  expect(run('query zips --xpath /n')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^zips\/z\.zip\/a\.xml:1:1: This entry is damaged/),
  });
});

test('in a folder, entities are no documents, DTDs are found by name, and a faulty feed does not vanish', () => {
  expect(run('query book --xpath //c/@k')).toMatchObject({
    status: 2,
    stdout: 'book/main.xml\t/b[1]/c[1]/@k\n',
    stderr: expect.stringMatching(/^book\/feed\.rss:1:1: /),
  });
  expect(run('query book --xpath //c --format count').stdout).toBe('1\n');
});

test('in a folder, data that is called catalog.xml is a document', () => {
  expect(run('query shop --xpath //t').stdout).toBe(
    'shop/catalog.xml\t/catalog[1]/t[1]\nshop/order.xml\t/r[1]/t[1]\n',
  );
});

test('a DTD of the same name in the working folder is not taken for the missing one', () => {
  expect(run('query apart/a.xml --xpath //@k')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('r.dtd'),
  });
});

test('UTF-8 that is read in a chosen encoding gets a warning', () => {
  expect(run('query a.xml --xpath //t --encoding windows-1252').stderr).toContain('looks like UTF-8');
});
