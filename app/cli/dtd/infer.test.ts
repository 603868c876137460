/** Runs the built command, as a script would. */
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/command';

const { write, run: hedgerow } = scratchFolder();

const FILES = {
  'batch/1.xml': '<r><a id="x"/><b to="x">text</b></r>',
  'batch/2.xml': '<r><a id="x"/><a id="y"/></r>',
  'broken.xml': '<r>\n<a></r>',
  'latin.xml': Buffer.from('<é/>', 'latin1'),
  'entities.xml': '<!DOCTYPE r SYSTEM "../outside/r.dtd"><r>&outer;&amp;</r>',
  '../outside/r.dtd': '<!ENTITY outer "&inner;"><!ENTITY unused "u"><!ENTITY inner "i">',
};
for (const [path, content] of Object.entries(FILES)) write(path, content);

const infer = (line: string, input?: string) => hedgerow(['dtd', 'infer', ...line.split(' ')], input);

const BATCH_DTD = `<!ELEMENT r (a+, b?)>
<!ELEMENT a EMPTY>
<!ATTLIST a
  id ID #REQUIRED>
<!ELEMENT b (#PCDATA)>
<!ATTLIST b
  to IDREF #REQUIRED>
`;

test('prints one DTD for all the documents of a folder', () => {
  expect(infer('batch')).toMatchObject({ status: 0, stdout: BATCH_DTD, stderr: '' });
});

test('reports unreadable files, and keeps the others', () => {
  const { status, stdout, stderr } = infer('broken.xml absent.xml batch');
  expect({ status, stdout }).toEqual({ status: 2, stdout: BATCH_DTD });
  expect(stderr).toMatch(/^broken\.xml:2:\d+: .*\nabsent\.xml: no such file.*\n$/);
});

test('reads standard input and a chosen encoding', () => {
  expect(infer('- latin.xml --encoding latin1', '<r/>').stdout).toBe(
    '<!ELEMENT r EMPTY>\n<!ELEMENT é EMPTY>\n',
  );
});

test('keeps the entities that the documents use, from a DTD that it is allowed to read', () => {
  expect(infer('entities.xml')).toMatchObject({ status: 2, stdout: '' });
  expect(infer('entities.xml --allow-dir ../outside').stdout).toBe(
    '<!ELEMENT r (#PCDATA)>\n<!ENTITY outer "&#38;inner;">\n<!ENTITY inner "i">\n',
  );
});
