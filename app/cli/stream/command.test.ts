/** `--stream`, through the built command. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Random } from '../../engine/testing/random';
import { CLI, scratchFolder } from '../testing/command';

const { cwd, write, run, shell } = scratchFolder();

const orders = (count: number) =>
  Array.from({ length: count }, (_, at) => ({ buyer: `b${at}`, total: (at * 37) % 200 }));
const shop = (count: number) =>
  `<shop>${orders(count)
    .map(({ buyer, total }) => `<order><buyer>${buyer}</buyer><total>${total}</total></order>\n`)
    .join('')}</shop>`;
const lines = (count: number) =>
  orders(count)
    .map((order) => `${JSON.stringify(order)}\n`)
    .join('');

const SIZES = [20_000, 3, 0, 500, 7];
SIZES.forEach((count, at) => write(`data/${at}.xml.gz`, gzipSync(shop(count))));
write('data/orders.jsonl', lines(100_000));
write('a.xml', shop(9));
write('two.xml', shop(2) + shop(5));
write('a.jsonl', lines(9));
write('a.json', JSON.stringify({ order: orders(9) }));
write('cut.xml', shop(9).slice(0, -30));
write('cut.xml.gz', gzipSync(shop(9)).subarray(0, -4));
const total = { name: 'total', tests: [{ op: '>', value: 100 }], aggregates: [{ function: 'sum' }] };
const order = { name: 'order', children: [{ name: 'buyer', show: true }, total] };
write('form.json', JSON.stringify({ version: 1, root: { name: '*', children: [order] } }));

describe.each(['a.xml', 'two.xml', 'a.xml two.xml', 'a.json', 'a.jsonl'])('%s', (files) => {
  test.each(['paths', 'count', 'json', 'csv', 'document'])('as %s is what loading it gives', (format) => {
    const asked = files === 'a.jsonl' ? '--xpath //buyer' : '--form form.json';
    const line = `query ${files} ${asked} --format ${format}`;
    const [loaded, streamed] = [run(line), run(`${line} --stream`)];
    expect(loaded.stdout.length).toBeGreaterThan(1);
    expect(streamed).toMatchObject({ status: 0, stdout: loaded.stdout });
  });
});

test('threads give the output of one, in the order of the files, and a bad file loses no other', () => {
  const line = 'query data cut.xml a.xml --xpath //order[total>100]/buyer --stream';
  const [one, three] = [run(`${line} --jobs 1`), run(`${line} --jobs 3`)];
  expect(three).toMatchObject({ status: 2, stdout: one.stdout, stderr: one.stderr });
  expect(one.stderr).toMatch(/^cut\.xml:9:/m);
  expect(one.stdout).toMatch(/^data\/0[^]*\ndata\/3[^]*\ncut[^]*\na\.xml/);
  const sorted = ({ stdout }) => stdout.split('\n').sort();
  expect(sorted(run(`${line} --jobs 3 --unordered`))).toEqual(sorted(one));
});

describe('threads that share one file of JSON Lines give what one thread does', () => {
  const random = new Random(1);
  const sale = (at: number) => {
    if (random.oneIn(5000)) return random.pick(['{"shop":', '', '{"shop":"a","amount":"7,5"}', '[]\r']);
    const shop = `s${random.int(1 + (at >> 12))}`;
    return JSON.stringify({
      shop,
      amount: random.int(9999) / 100,
      pad: 'x'.repeat(60),
      late: at > 120_000 ? 1 : undefined,
    });
  };
  const sales = Array.from({ length: 130_000 }, (_, at) => sale(at));
  write('many.jsonl', sales.join('\n'));
  write('worse.jsonl', sales.map((line, at) => (at % 1000 === 999 ? '{,' : line)).join('\n'));
  write('deep.jsonl', sales.with(60_000, '['.repeat(1_200_000)).join('\n'));
  const children = ['shop', 'amount', 'late', 'never'].map((name) => ({
    name,
    quantifier: 'optional',
    show: true,
    ...(name === 'amount' && { read: 'number' }),
  }));
  for (const of of ['amount', 'document']) {
    const values = ['sum', 'first', 'distinct'].map((kind) => ({ as: kind, function: kind, of }));
    const table = { record: '*', steps: [{ op: 'group', by: ['shop'], values }] };
    write(`${of}.json`, JSON.stringify({ version: 2, root: { name: '*', children }, table }));
  }

  test.each([
    'many.jsonl --form amount.json --format csv',
    'many.jsonl --form document.json --format csv',
    'worse.jsonl a.jsonl --xpath //amount[.>50] --format count',
  ])('%s', (line) => {
    const { status, stdout, stderr } = run(`query ${line} --stream --jobs 1`);
    expect(stderr).toMatch(/jsonl:\d{5,}:\d+: .* left out/);
    expect(run(`query ${line} --stream --jobs 3`)).toMatchObject({ status, stdout, stderr });
  });

  test('nothing is said of what follows a fault that ends the file', () => {
    const { status, stdout, stderr } = run(
      'query deep.jsonl --form amount.json --format csv --stream --jobs 3',
    );
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/deep.jsonl:60001:\d+: .*\n.*nothing after this fault was read\n$/);
  });
});

test.each(['cut.xml', 'cut.xml.gz'])('%s gives no count, even where its end is skipped', (file) => {
  const { status, stdout, stderr } = run(`query ${file} --xpath /shop --stream --format count`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/cut short/);
});

test.each([
  ['one record', '{"a":1}\n'],
  ['a long first record', `{"a":"${'x'.repeat(2e6)}"}\n{"a":2}\n`],
])('JSON Lines with %s can go backwards', (_, text) => {
  write('back.jsonl', text);
  const line = 'query back.jsonl --xpath //a/.. --format count';
  expect(run(`${line} --stream`)).toMatchObject({ status: 0, stdout: run(line).stdout });
});

test('a break of a trusted DTD has its place', () => {
  const text = '<!DOCTYPE r [<!ELEMENT r (a)><!ELEMENT a EMPTY>]>\n<r>\n <b/></r>';
  expect(run('query - --xpath //a --stream --schema dtd', text).stderr).toMatch(
    /^-:3:2: The DTD does not allow b/,
  );
});

test('a query that cannot stream says why', () => {
  expect(run('query a.xml --xpath //total/preceding::buyer --stream')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot be streamed, because it /),
  });
});

test.each([
  [[], '/r[1]/a[1]\n/r[1]/a[1]/a[1]\n', '<r><a><a><b/></a><b/>'],
  [['--unordered'], '/r[1]/a[1]/a[1]\n', '<r><a><a><b/>'],
])('a filter with %j prints what is certain while its input is open', async (flags, first, start) => {
  const child = spawn(process.execPath, [CLI, 'query', '-', '--stream', '--xpath', '//a[b]', ...flags]);
  child.stdin.write(start);
  expect(String((await once(child.stdout, 'data'))[0])).toBe(first);
  child.stdin.end(flags.length > 0 ? '</a></a></r>' : '</a></r>');
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test('a closed pipe ends the run quietly', async () => {
  const child = spawn(
    process.execPath,
    [CLI, 'query', 'data', 'a.xml', '--stream', '--jobs=2', '--rpe=/_/_/_'],
    { cwd },
  );
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect((await once(child, 'exit'))[0]).toBe(0);
});

test.skipIf(spawnSync('parallel', ['--version']).status !== 0)('the recipes for GNU parallel work', () => {
  write('hosts', ':\n');
  const blocks = [...readFileSync('docs/streaming.md', 'utf8').matchAll(/```sh\n([^`]*)```/g)];
  const shops = ['a, "b"', 'two\nlines', '007', undefined];
  const sale = (at: number) =>
    `{"shop":${JSON.stringify(shops[at % 4] ?? null)},"total":${at}0000000000.01}\n`;
  write('sales.jsonl', Array.from({ length: 60_000 }, (_, at) => sale(at + 1)).join(''));
  const [byFile, byBlock, byGroup] = blocks.flatMap(([, script]) =>
    script.includes('parallel') ? shell(script) : [],
  );
  expect(byFile.stdout).toBe(run('query data --xpath //order[total>100]/buyer').stdout);
  expect(Number(byBlock.stdout)).toBe(orders(100_000).filter((each) => each.total > 100).length);
  expect(byGroup).toMatchObject({
    status: 0,
    stdout: run('query sales.jsonl --form part.json --format csv').stdout,
  });
  expect(byGroup.stdout).toContain(',4500300000000000150\n');
});
