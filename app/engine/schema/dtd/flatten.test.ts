import { expect, test } from 'vitest';
import { readDtd } from '../../read';
import { fileOf, filesOf } from '../../read/testing/documents';
import { flattenDtd } from './flatten';

const flat = (text: string, others = {}) =>
  [...flattenDtd(readDtd(fileOf('dtd/main.dtd', text), { files: filesOf(others) }).dtd)].join('');

test('writes out modules and parameter entities, and keeps comments and the addresses of entities', () => {
  const module = `<!ENTITY % inner "b">

<!-- The whole. -->
<!ELEMENT r (%inner;)*>

<!-- kind: what it is -->
<!ATTLIST r kind (x | y) "x" n CDATA #IMPLIED m CDATA #IMPLIED>

<!-- The small print. -->
<!ENTITY legal SYSTEM "legal.xml">`;
  expect(
    flat('<!ENTITY % inner "a"><!ENTITY % m SYSTEM "parts/m.mod">%m;', { 'dtd/parts/m.mod': module }),
  ).toBe(
    `<!-- The whole. -->
<!ELEMENT r (a)*>
<!-- what it is -->
<!ATTLIST r kind (x | y) "x">
<!ATTLIST r
  n CDATA #IMPLIED
  m CDATA #IMPLIED>

<!-- The small print. -->
<!ENTITY legal SYSTEM "parts/legal.xml">
`,
  );
});

test('refuses a DTD that lacks a module', () => {
  expect(() => flat('<!ENTITY % m SYSTEM "m.mod">%m;')).toThrow(/m\.mod was not found/);
});
