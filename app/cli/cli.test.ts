/** Runs the built command, as a script would. */
import { strToU8, zipSync } from 'fflate';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CLI, scratchFolder } from './testing/command';

const { cwd, write, run } = scratchFolder();

const form = (root) => JSON.stringify({ version: 1, root });
const FILES = {
  'a.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t>one "1"</t><u><t/></u><t>é</t></r>',
  'r.dtd': '<!ELEMENT r (t | u)*><!ELEMENT t (#PCDATA)><!ATTLIST t k CDATA "plain"><!ELEMENT u (t)>',
  'other.dtd': '<!ATTLIST t k CDATA "other">',
  't.json': form({ name: 'r', children: [{ name: 't', show: true }] }),
  'k.json': form({ name: '*', children: [{ name: '@k', axis: 'descendant', show: true }] }),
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
  'bad.json': '{"version": 1,\n"root": {"name": "r", "sow": true}}',
  'batch/1.xml': '<r><t/></r><r/><r><t/></r>',
  'batch/2.xml': '<r>\n<t></r>',
  'batch/deep/3.data.gz': gzipSync('<r><t/></r>'),
  'batch/notes.txt': 'not a document',
  'long.xml': `<r>${'<t/>'.repeat(200_000)}</r>`,
  'up.xml': '<!DOCTYPE r SYSTEM "../outside/o.dtd"><r><t/></r>',
  'linked.xml': '<!DOCTYPE r SYSTEM "link.dtd"><r><t/></r>',
  '../outside/o.dtd': '<!ATTLIST t k CDATA "outside">',
};
for (const [path, content] of Object.entries(FILES)) write(path, content);
symlinkSync('../outside/o.dtd', join(cwd, 'link.dtd'));

const valuesOf = (line: string) =>
  JSON.parse(run(`${line} --format json`).stdout).answers.map(({ value }) => value);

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

describe('automaton', () => {
  /** Runs the printed tables on a hedge, given as letters and lists. */
  function accepts({ initial, treeInitial, states, rules }, hedge) {
    const target = (kind, from, fits = () => true) =>
      rules.find((rule) => rule.kind === kind && rule.from === from && fits(rule))?.to;
    const read = (start, items) =>
      items.reduce((state, item) => {
        if (states[state]?.projection && item !== 'x') return state;
        if (typeof item === 'string') return target('letter', state, ({ names }) => names.includes(item));
        const inner = read(treeInitial[0] ?? target('opening', state), item);
        return states[inner]?.selecting
          ? inner
          : target('apply', state, ({ treeState }) => treeState === inner);
      }, start);
    return states[read(initial[0], hedge)]?.final === true;
  }

  test.each(['auto', 'none', 'safe-no-change', 'congruence', 'demand'])(
    'the JSON under %s is the automaton of the query',
    (projection) => {
      const automaton = JSON.parse(run(`automaton --xpath /a[b]/c --projection ${projection}`).stdout);
      expect(accepts(automaton, [['a', ['c', 'x'], ['other element'], ['b']]])).toBe(true);
      expect(accepts(automaton, [['a', ['c', 'x'], ['c']]])).toBe(false);
      expect(accepts(automaton, [['a', ['c'], ['b']]])).toBe(false);
      expect(automaton.states.some((state) => state.projection)).toBe(projection !== 'none');
    },
  );

  test.each(['auto', 'none'])('--nre under %s', (projection) => {
    const automaton = JSON.parse(run(`automaton --nre μz.⟨a·z*⟩ --projection ${projection}`).stdout);
    expect([[['a', ['a']]], [['a', []]], ['a']].map((hedge) => accepts(automaton, hedge))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('DOT quotes what the user wrote', () => {
    expect(run("automaton --xpath //t[.='\"\\'] --format dot").stdout).toMatch(
      /^digraph automaton \{[^]*\\"\\\\[^]*shape=hexagon[^]*\}\n$/,
    );
  });

  test('past its budget it gives up with exit code 3, and the query still runs', () => {
    const wide = `//r[${Array.from({ length: 40 }, (_, index) => `f${index}`).join('][')}]`;
    expect(run(`automaton --xpath ${wide} --projection congruence`)).toMatchObject({
      status: 3,
      stdout: '',
      stderr: expect.stringContaining('gave up'),
    });
    expect(JSON.parse(run(`query a.xml --xpath ${wide} --schema none --stats`).stderr).projection).toBe(
      'demand',
    );
  });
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

test('follow goes through references that were inferred', () => {
  const shelf = `<r>${['a', 'b', 'a', 'c'].map((id) => `<t ref="${id}"/>`).join('')}${['a', 'b', 'c'].map((id) => `<u id="${id}">name${id}</u>`).join('')}</r>`;
  expect(run('query - --form follow.json', shelf).stdout).toBe('/r[1]/t[1]\n/r[1]/t[3]\n');
});

test('dtd result', () => {
  const stdout = '<!ELEMENT r (t*)>\n<!ELEMENT t (#PCDATA)>\n<!ATTLIST t\n  k CDATA "plain">\n';
  expect(run('dtd result --form t.json --dtd r.dtd')).toMatchObject({ status: 0, stdout });
  expect(run('dtd result --form t.json --dtd a.xml')).toMatchObject({ status: 0, stdout });
  expect(run('dtd result --form k.json --dtd r.dtd --root u').stdout).toBe(
    '<!ELEMENT t EMPTY>\n<!ATTLIST t\n  k CDATA #IMPLIED>\n<!ELEMENT u (t?)>\n',
  );
});

test.each([
  ['query a.xml --form bad.json', /^bad\.json:2:23: unknown field "sow"/],
  ['query absent.xml --form t.json', /^absent\.xml: no such file/],
  ['query a.xml --form t.json --dtd absent.dtd', /^absent\.dtd: no such file/],
  ['query a.xml --form batch', /batch is a folder/],
  ['query a.xml', /--form/],
  ['query a.xml --form t.json --spread', /add --format csv/],
  ['query a.xml --form t.json --format yaml', /paths, count, xml, json/],
  ['dtd result --form k.json --dtd r.dtd', /--root/],
  ['dtd result --form t.json --dtd other.dtd', /does not declare the root element r/],
  ['serve --port many', /0 to 65535/],
  ['query a.xml --xpath //t[', /^xpath:1:5: /],
  ['query a.xml --xpath //t/namespace::*', /namespace axis/],
  ['query a.xml --xpath //t --form t.json', /cannot be used with/],
  ['automaton --nre <a', /^expression:1:\d: /],
  ['automaton --nre a --projection demand', /needs a path query/],
  ['nonsense', /unknown command/],
])('%s is refused in one line', (line, message) => {
  const { status, stdout, stderr } = run(line);
  expect({ status, stdout, lines: stderr.trim().split('\n').length }).toEqual({
    status: 2,
    stdout: '',
    lines: 1,
  });
  expect(stderr).toMatch(message);
});

test('serve gives the app on the loopback address, and nothing beside it', async () => {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  try {
    const [line] = await once(server.stdout, 'data');
    const port = /^Hedgerow is at http:\/\/127\.0\.0\.1:(\d+)\/$/m.exec(line)[1];
    const statusOf = async (path) =>
      (await once(get({ host: '127.0.0.1', port, path, agent: false }), 'response'))[0].resume().statusCode;
    const paths = ['/', '/examples/movies/movies.dtd', '/../node/cli.js', '/%2e%2e/node/cli.js', '/%'];
    expect(await Promise.all(paths.map(statusOf))).toEqual([200, 200, 404, 404, 404]);
    expect(run(`serve --port ${port}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is taken'),
    });
  } finally {
    server.kill();
  }
});

test('the built library answers a form', async () => {
  const { parseForm, query, readXml } = await import(resolve('dist/node/index.js'));
  const { documents } = readXml({ path: 'a.xml', bytes: new TextEncoder().encode('<r><t>one</t></r>') });
  const [result] = query(documents, parseForm(FILES['t.json'])).documents;
  expect([...result.answers()]).toEqual([{ path: '/r[1]/t[1]', value: 'one' }]);
});

describe('dtd sample', () => {
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';
  test.each([
    ['', 0, `${declaration}<r/>\n`, ''],
    [' --xpath //u', 0, `${declaration}<r>\n  <u>\n    <t k="plain"/>\n  </u>\n</r>\n`, ''],
    [' --form t.json', 0, `${declaration}<r>\n  <t k="plain"/>\n</r>\n`, ''],
    [' --xpath //t/u', 1, '', 'hedgerow: there is no such document. The DTD allows no u in t.\n'],
    [' --xpath //u[.="a"][t="b"]', 3, '', expect.stringContaining('There may be none')],
    [' --root z', 2, '', 'hedgerow: r.dtd does not declare the root element z\n'],
  ])('with "%s"', (rest, status, stdout, stderr) => {
    expect(run(`dtd sample --dtd r.dtd --root r${rest}`)).toMatchObject({ status, stdout, stderr });
  });
});
