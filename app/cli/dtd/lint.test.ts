/** Runs the built commands, as a script would. */
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/command';

const { write, run: hedgerow } = scratchFolder();

const MANY = Array.from({ length: 2000 }, (_, n) => `e${n}`);
const FILES = {
  'two.dtd': '<!ELEMENT r (a)>\n<!ELEMENT s (a)>\n<!ELEMENT a EMPTY>',
  'own.xml': '<!DOCTYPE r [\n<!ELEMENT r EMPTY>\n  <!ELEMENT s (r)>]><r/>',
  'broken.dtd': '<!ELEMENT r (a',
  'modular.dtd': '<!ENTITY % m SYSTEM "../outside/m.mod">%m;',
  '../outside/m.mod': '<!-- All there is. -->\n<!ELEMENT r EMPTY>',
  'huge.dtd': `<!ELEMENT r (${MANY.join('?, ')}, e0)>${MANY.map((name) => `<!ELEMENT ${name} EMPTY>`).join('')}`,
};
for (const [path, content] of Object.entries(FILES)) write(path, content);

test.each([
  ['lint two.dtd', 0, /^$/, /the root may be r or s/],
  ['lint two.dtd --root r', 1, /^two\.dtd:2:1: <s> is unreachable from the root <r>.*\n$/, /^$/],
  ['lint two.dtd --root x', 2, /^$/, /does not declare the root element x/],
  ['lint own.xml', 1, /^own\.xml:3:3: <s> is unreachable/, /^$/],
  ['lint broken.dtd', 2, /^$/, /^broken\.dtd:1:15: Expected/],
  ['lint modular.dtd', 2, /^modular\.dtd:1:1: The DTD module m\.mod was not found/, /^$/],
  ['lint modular.dtd --allow-dir ../outside', 0, /^$/, /^$/],
  ['lint huge.dtd', 3, /^$/, /gave up on whether the model of r is deterministic/],
  ['flatten modular.dtd', 2, /^$/, /m\.mod was not found/],
  ['flatten modular.dtd --allow-dir ../outside', 0, /^<!-- All there is\. -->\n<!ELEMENT r EMPTY>\n/, /^$/],
])('dtd %s exits with %d', (line, status, stdout, stderr) => {
  expect(hedgerow(['dtd', ...line.split(' ')])).toMatchObject({
    status,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});
