/** Runs the built `validate` command, as a script would. */
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from './testing/command';

const { write, run: hedgerow } = scratchFolder();

const laughs = Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
const FILES = {
  'r.dtd': '<!ELEMENT r (t+)><!ELEMENT t (#PCDATA)>',
  'twice.dtd': '<!ELEMENT r ANY>\n<!ELEMENT r ANY>',
  'good.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t/></r>',
  'bad.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r>\n</r>',
  'broken.xml': '<r>\n<t></r>',
  'entity.xml': '<!DOCTYPE r SYSTEM "r.dtd"><r><t>&own;</t></r>',
  'bare.xml': Buffer.from('<r><t>é</t></r>', 'latin1'),
  'prefix.xml': '<p:r/>',
  'cut.xml.gz': gzipSync('<r><t/></r>').subarray(0, 20),
  'laughs.xml': `<!DOCTYPE r [<!ENTITY e0 "ha">${laughs}]><r>&e30;</r>`,
  'flood.xml': `<!DOCTYPE r SYSTEM "r.dtd"><r><t/>${'<u/>'.repeat(1500)}</r>`,
  'notes/only.txt': 'not a document',
};
for (const [path, content] of Object.entries(FILES)) write(path, content);

const run = (line: string, input?: string) => hedgerow(['validate', ...line.split(' ')], input);
const linesOf = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('prints the problems of each file, then its verdict', () => {
  expect(run('bad.xml good.xml')).toMatchObject({
    status: 1,
    stdout: 'bad.xml:2:1: Expected <t> here, not </r>.\nbad.xml: invalid (1 problem)\ngood.xml: valid\n',
    stderr: '',
  });
});

test('gives a line of JSON to every file, whatever is wrong with the others', () => {
  const verdicts = {
    'absent.xml': 'unreadable',
    'cut.xml.gz': 'unreadable',
    'laughs.xml': 'unreadable',
    notes: 'unreadable',
    'broken.xml': 'not-well-formed',
    'prefix.xml': 'not-well-formed',
    'entity.xml': 'invalid',
    'flood.xml': 'invalid',
    'bad.xml': 'invalid',
    'good.xml': 'valid',
  };
  const { status, stdout } = run(`${Object.keys(verdicts).join(' ')} --format json`);
  const lines = linesOf(stdout);
  expect(status).toBe(1);
  expect(lines.map(({ file, verdict }) => [file, verdict])).toEqual(Object.entries(verdicts));
  expect([lines[7].problems.length, lines[7].total]).toEqual([1000, 1500]);
  expect(lines.slice(8)).toEqual([
    {
      file: 'bad.xml',
      verdict: 'invalid',
      problems: [{ line: 2, column: 1, message: 'Expected <t> here, not </r>.' }],
    },
    { file: 'good.xml', verdict: 'valid', problems: [] },
  ]);
});

test('a damaged entry of a zip gets its verdict too', () => {
  const zip = Buffer.from(
    zipSync({ 'a.xml': Buffer.from('<n>1000</n>'), 'b.xml': Buffer.from('<n/>') }, { level: 0 }),
  );
  zip.write('9', zip.indexOf('1000'));
  write('z.zip', zip);
  const { status, stdout } = run('z.zip --well-formed --format json');
  expect([status, ...linesOf(stdout).map(({ file, verdict }) => `${file} ${verdict}`)]).toEqual([
    1,
    'z.zip/a.xml unreadable',
    'z.zip/b.xml valid',
  ]);
});

test('names the file of a problem that is in the DTD', () => {
  const [{ problems }] = linesOf(run('- --dtd twice.dtd --format json', '<r/>').stdout);
  expect(problems).toMatchObject([{ file: 'twice.dtd', line: 2, column: 1 }]);
});

test.each([
  [
    'prefix.xml entity.xml --well-formed --no-namespaces',
    0,
    'prefix.xml: well-formed\nentity.xml: well-formed\n',
  ],
  ['bare.xml --dtd r.dtd --encoding latin1', 0, 'bare.xml: valid\n'],
  ['good.xml --dtd absent.dtd', 2, ''],
  ['good.xml --format csv', 2, ''],
])('validate %s', (line, status, stdout) => {
  expect(run(line)).toMatchObject({ status, stdout });
});
