import { expect, test } from 'vitest';
import { readDtd, readXml } from '../../read';
import { fileOf, filesOf } from '../../read/testing/documents';
import { finished } from '../../slices';
import { flatFile, tryChange } from './try-change';

const OLD = '<!ELEMENT r (a*)> <!ELEMENT a (#PCDATA)> <!ATTLIST a k CDATA "1"> <!ENTITY e "x">';

function fateOf(body: string, changed: string) {
  const [{ tree }] = readXml({
    path: 'a.xml',
    bytes: Buffer.from(`<!DOCTYPE r [${OLD}]>\n ${body}`),
  }).documents;
  const [before, after] = [OLD, changed].map((text) =>
    flatFile(readDtd({ path: 'a.dtd', bytes: Buffer.from(text) }).dtd),
  );
  return finished(tryChange(tree, 'a.xml', before, after));
}

test('a document that does not use what was lost stays valid', () => {
  expect(fateOf('<r><a>&e;</a></r>', OLD.replace('a*', 'a+'))).toEqual({ kind: 'stays' });
});

test('a problem has its place in the file', () => {
  const changed = OLD.replace('a*', 'a?');
  expect(fateOf('<r><a/><a/></r>', changed)).toMatchObject({ first: { file: 'a.xml', line: 2, column: 9 } });
  expect(fateOf('<r><a/>\n<a/></r>', changed)).toMatchObject({ first: { line: 3, column: 1 } });
});

test('the defaults and entities of the old DTD do not carry over', () => {
  expect(fateOf('<r><a/><a/></r>', OLD.replace('"1"', '#REQUIRED'))).toMatchObject({
    kind: 'breaks',
    total: 2,
  });
  expect(fateOf('<r><a>&e;</a></r>', OLD.replace('ENTITY e', 'ENTITY f')).kind).toBe('breaks');
});

test('a document that was invalid already is not blamed on the change', () => {
  expect(fateOf('<r><b/></r>', OLD.replace('a*', 'a+'))).toEqual({ kind: 'invalid' });
});

test('a fault of the DTD itself breaks no document', () => {
  expect(fateOf('<r/>', `${OLD} <!ATTLIST a n (x | y) "z">`)).toEqual({ kind: 'stays' });
});

test('a document with an external entity is judged with that file, and not passed without it', () => {
  const old = OLD.replace('"x"', 'SYSTEM "parts/e.ent"');
  const files = filesOf({ 'parts/e.ent': '<a/>' });
  const [{ tree }] = readXml(fileOf('a.xml', `<!DOCTYPE r [${old}]><r><a/>&e;</r>`), { files }).documents;
  const [before, harmless, harmful] = ['a*', 'a+', 'a?'].map((model) =>
    flatFile(readDtd(fileOf('a.dtd', old.replace('a*', model))).dtd),
  );
  expect(finished(tryChange(tree, 'a.xml', before, harmless, files)).kind).toBe('stays');
  expect(finished(tryChange(tree, 'a.xml', before, harmful, files)).kind).toBe('breaks');
  expect(finished(tryChange(tree, 'a.xml', before, harmful)).kind).toBe('invalid');
});
