/** JSON and `--index`, through the built command. */
import { appendFileSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseForm } from '../engine';
import { pathForIndex } from '../engine/evaluate/index-tree/narrowing';
import { lowerQuery } from '../engine/evaluate/lowered-query';
import { tagged } from '../engine/query/query';
import { jsonText } from '../engine/tree/json';
import { readUnits } from './indexing/extents';
import { readIndexFile } from './indexing/index-file';
import { scratchFolder } from './testing/command';

const { cwd, write, run } = scratchFolder();

const read = (path: string) => readFileSync(join(cwd, path));
const form = (...children) => JSON.stringify({ version: 1, root: { name: '*', children } });

write('a.json', '[{"a/b":1,"tags":["x",["y"]],"@id":7},{"tags":[]}]');
write('b.log', '{"n":1,"k":[2,3]}\n{"n":\n\n{"n":"=4","k":5}\n');
write('sum.json', form({ name: 'n', show: true }, { name: 'k', aggregates: [{ function: 'sum' }] }));
write('odd.json', form({ name: 'a/b', show: true }, { name: '@id', show: true }));

describe('query', () => {
  test.each([
    ['a.json --rpe /tags', '/0/tags/0\n/0/tags/1/0\n'],
    ['a.json --jpath /1/"tags"', '/1/tags\n'],
    ['a.json --xpath /*[2]', '/1\n'],
    ['a.json --form odd.json', '/0/a~1b\n/0/@id\n'],
    ['a.json --rpe /tags --format document', '[{"tags":["x",["y"]]}]\n'],
    ['a.json --jpath /0!"tags"/1 --format document', '{"tags":{"1":["y"]}}\n'],
  ])('%s', (line, stdout) => expect(run(`query ${line}`)).toMatchObject({ status: 0, stdout, stderr: '' }));

  test.each([
    ['paths', 'b.log#1\t/n\nb.log#3\t/n\n'],
    ['csv', "document,n,sum(k)\nb.log#1,1,5\nb.log#3,'=4,5\n"],
    [
      'document',
      '{"n":1,"aggregate":[{"function":"sum","of":"k","value":5}]}\n{"n":"=4","aggregate":[{"function":"sum","of":"k","value":5}]}\n',
    ],
  ])('a bad line is told, and the rest are answered as %s', (format, stdout) => {
    const stderr = expect.stringMatching(
      /^b\.log:2:6: The line ends where a value should come.*left out\.\n$/,
    );
    expect(run(`query b.log --form sum.json --format ${format}`)).toMatchObject({
      status: 2,
      stdout,
      stderr,
    });
  });

  test('standard input, with the records named in JSON output', () => {
    expect(
      JSON.parse(run('query - --form sum.json --format json', '{"n":{"é":"\\u00e9"},"k":1}\n{}').stdout),
    ).toEqual({
      answers: [{ document: '-#1', path: '/n', value: '{"é":"é"}' }],
      aggregates: [{ document: '-#1', group: '', function: 'sum', of: 'k', value: 1 }],
    });
  });

  test('JSON among XML is left out, unless the language is one for JSON', () => {
    write('mixed/a.xml', '<n>1</n>');
    write('mixed/package.json', '{"n":2}');
    expect(run('query mixed --xpath //n')).toMatchObject({
      stdout: '/n[1]\n',
      stderr: expect.stringContaining('left out'),
    });
    expect(run('query mixed --rpe n --format count').stdout).toBe('2\n');
  });

  test.each([
    ['query a.json --rpe /tags --format xml', '--format document'],
    ['query mixed/a.xml --jpath /', 'JPath is for JSON'],
    ['query mixed/a.xml --form odd.json', 'No XML node has the name "a/b"'],
    ['query a.json --jpath /tags', 'jpath:1:2: put a key'],
    ['query a.json --rpe a --jpath /', 'cannot be used with'],
    ['dtd infer a.json', 'is JSON'],
  ])('%s is refused', (line, words) =>
    expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) }),
  );
});

test('validate', () => {
  const { status, stdout } = run('validate a.json b.log --format json');
  expect([
    status,
    ...stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).verdict),
  ]).toEqual([1, 'valid', 'not-well-formed']);
});

test('the automaton of a JPath has letters for arrays', () => {
  const { rules } = JSON.parse(run('automaton --jpath /"a"/0').stdout);
  expect(rules.flatMap(({ names = [] }) => names)).toEqual(expect.arrayContaining(['a[]', 'item']));
});

describe('--index', () => {
  const records = Array.from({ length: 400 }, (_, n) => ({
    id: `é${n}`,
    n,
    list: [n % 7, { deep: n % 50 }],
  }));
  const lines = records.map((record) => JSON.stringify(record)).join('\n');

  /** Returns how many documents were read. */
  function expectSame(line: string, index: string, warning?: string): number {
    const [plain, indexed] = [run(`query ${line} --stats`), run(`query ${line} --stats --index ${index}`)];
    const [own, other] = [indexed, plain].map(({ stderr }) => stderr.trim().split('\n'));
    const [stats, expected] = [own, other].map((told) => JSON.parse(told.pop()));
    if (warning) expect(own.shift()).toContain(warning);
    expect([indexed.status, indexed.stdout, own]).toEqual([plain.status, plain.stdout, other]);
    expect(stats).toMatchObject({
      answers: expected.answers,
      documents: expected.documents,
      elements: expected.elements,
      bytes: expected.bytes,
    });
    expect(stats.answers).toBeGreaterThan(0);
    return stats.documentsRead;
  }

  test.each([
    ['lines.jsonl', lines],
    ['windows.jsonl', `\uFEFF${lines.replaceAll('\n', '\r\n\r\n').replace('"n":5,', '"n":,')}`],
    ['laid-out.json', records.map((record) => JSON.stringify(record, undefined, 1)).join('\n')],
    ['packed.jsonl.gz', gzipSync(lines)],
    ['wide.jsonl', Buffer.from(`\uFEFF${lines}`, 'utf16le')],
    ['array.json', JSON.stringify(records, undefined, 2)],
  ])('gives the same output for %s, when it is built and when it is used', (path, content) => {
    write(path, content);
    write(
      'f.json',
      form({ name: 'list', children: [{ name: 'deep', tests: [{ op: '=', value: 49 }], show: true }] }),
    );
    const start = path === 'array.json' ? '/' : '';
    expect(expectSame(`${path} --form f.json --format csv`, `${path}.index`)).toBeLessThan(20);
    const { mtimeMs } = statSync(join(cwd, `${path}.index`));
    expect(
      expectSame(`${path} --jpath ${start}(^/"id"/"é399")/"list"/1 --format json`, `${path}.index`),
    ).toBeLessThan(20);
    expect(statSync(join(cwd, `${path}.index`)).mtimeMs).toBe(mtimeMs);
  });

  test('notices a change that keeps the size and the time, a longer file, and files that come and go', () => {
    write('logs/1.jsonl', lines);
    write('logs/2.jsonl', lines);
    const line = 'logs --jpath /"id"/"é10"';
    const keepTime = () => utimesSync(join(cwd, 'logs/2.jsonl'), 1000, 1000);
    keepTime();
    expectSame(line, 'logs.index');
    write('logs/2.jsonl', lines.replace('é11', 'é10'));
    keepTime();
    expectSame(line, 'logs.index');
    appendFileSync(join(cwd, 'logs/2.jsonl'), '\n{"id":"é10"}');
    write('logs/0.jsonl', lines);
    rmSync(join(cwd, 'logs/1.jsonl'));
    expectSame(line, 'logs.index');
    expect(expectSame(line, 'logs.index')).toBeLessThan(20);
  });

  test('serves XML, and notices a DTD that appears or changes', () => {
    for (const n of [1, 2, 3])
      write(`xml/${n}.xml`, `<!DOCTYPE r SYSTEM "r.dtd"><r><t${n === 1 ? ' k="new"' : ''}>${n}</t></r>`);
    const line = "xml --xpath //t[@k='new'] --no-validate";
    expect(expectSame(line, 'xml.index')).toBe(1);
    write('xml/r.dtd', '<!ATTLIST t k CDATA "new">');
    expect(expectSame(line, 'xml.index')).toBe(3);
    write('xml/r.dtd', '<!ATTLIST t k CDATA "old">');
    expect(expectSame(line, 'xml.index')).toBe(1);
  });

  test('a query that suits XML and JSON together still runs when only the XML is left', () => {
    write('both/a.xml', '<r><a/></r>');
    write('both/b.json', '{"b":1}');
    write('both.json', form({ name: 'a b', quantifier: 'optional', show: true }, { name: 'a', show: true }));
    expect(expectSame('both/a.xml both/b.json --form both.json', 'both.index')).toBe(1);
  });

  test('a damaged one is built anew; a newer one and any other file are left as they are', () => {
    write('c.jsonl', lines);
    const line = 'c.jsonl --xpath /*[n=7]';
    expectSame(line, 'c.index');
    const good = read('c.index');
    for (const bad of [good.subarray(0, 9), good.subarray(0, 900), Buffer.from(good).fill(7, 500, 501)]) {
      write('c.index', bad);
      expectSame(line, 'c.index', 'damaged');
      expect(read('c.index')).toEqual(good);
    }
    const newer = Buffer.from(good);
    newer.writeUInt32LE(2, 19);
    newer.writeUInt32LE(crc32(newer.subarray(19)), 15);
    write('c.index', newer);
    expectSame(line, 'c.index', 'version 2');
    expectSame(line, 'c.jsonl', 'not an index');
    expect([read('c.index'), read('c.jsonl').toString()]).toEqual([newer, lines]);
  });

  test('version 1 opens, and its sets, hashes and extents mean what they did', () => {
    const folder = 'app/cli/fixtures/index-v1';
    const { index, sources } = readIndexFile(`${folder}/index`);
    const found = (query) => [
      ...index.page(pathForIndex(lowerQuery(tagged(query), { hasXml: true, hasJson: true }))).units,
    ];
    expect([...sources.keys()]).toEqual(['notes.jsonl', 'shelf.xml']);
    expect(found({ jpath: '/"id"/"note-3"' })).toEqual([3]);
    expect(found({ jpath: '/"size"/2.5' })).toEqual([2]);
    expect(found({ rpe: '/by/k4' })).toEqual([4]);
    expect(found(parseForm(form({ name: 'text', tests: [{ op: 'words', value: 'cafe' }] }), 'form'))).toEqual(
      [1],
    );
    expect(found({ xpath: "//book[@lang='en']" })).toEqual([5]);
    const tree = readUnits(`${folder}/notes.jsonl`, sources.get('notes.jsonl').extents, Int32Array.of(4));
    expect(JSON.parse(jsonText(tree, 1)).id).toBe('note-4');
  });
});

test('a key with a line break stays on one line', () =>
  expect(run('query - --rpe _', '{"x\\ny":3,"z":4}').stdout).toBe('"/x\\ny"\n/z\n'));

test('an object is no number, whatever its scalars spell', () => {
  const input = '{"n":1,"k":{"x":1,"y":2}}';
  expect(run('query - --form sum.json --format csv', input).stdout).toMatch(/^1,\s*$/m);
  expect(run('query - --xpath /*[k>10] --format count', input).stdout).toBe('0\n');
});
