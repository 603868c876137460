/** Wrong usage and bad input, in any command. */
import { expect, test } from 'vitest';
import { sampleFolder } from './testing/sample-folder';

const { write, run } = sampleFolder();

write('bad.json', '{"version": 1,\n"root": {"name": "r", "sow": true}}');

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
