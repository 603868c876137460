import { expect, test } from 'vitest';
import { tagged } from '../../query/query';
import { judgeVerdict } from '../../read/testing/libxml2';
import { finished } from '../../slices';
import { parseDtd, randomPair } from '../compare/testing/small-dtds';
import { Random } from '../../testing/random';
import { formOf } from '../../testing/shorthand';
import { compareDtds } from '../compare/compare-dtds';
import { distinguish, sampleDocument } from './questions';
import { rowMarks } from './row-marks';

const LEAVES = '<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT p:c EMPTY>';
const universeOf = (text: string) => ({ dtd: parseDtd(text), roots: ['r'] });
const sample = (text: string, xpath?: string) =>
  finished(sampleDocument(universeOf(text), xpath === undefined ? undefined : tagged({ xpath })));

test.each(['structure', 'attributes', 'prefixes'] as const)(
  'sampling and comparing agree on whether a DTD has documents: %s',
  (theme) => {
    for (let seed = 0; seed < 200; seed++) {
      const [text] = randomPair(new Random(seed), theme);
      const dtd = parseDtd(text);
      const { verdict, caveat } = sample(text);
      const has = (namespaces) => compareDtds(dtd, dtd, 'r', { namespaces }).forward.hasDocuments;
      expect(verdict, text).toBe(has(false) ? 'found' : 'none');
      expect(verdict === 'found' && !caveat?.includes('namespaces'), text).toBe(has(true));
    }
  },
);

test.each([
  ['<!ELEMENT r (p:c | (a, a))>', '/r', '<r><a/><a/></r>'],
  ['<!ELEMENT r (a | (b, b))><!ATTLIST a p:k CDATA #REQUIRED>', '/r', '<r><b/><b/></r>'],
  [
    '<!ELEMENT r (p:c | s)><!ELEMENT s (p:c)><!ATTLIST s xmlns:p CDATA #IMPLIED>',
    '//p:c',
    '<r><s xmlns:p="urn:p"><p:c/></s></r>',
  ],
  [
    '<!ELEMENT r (a, b*)><!ATTLIST a to IDREFS #FIXED "x y"><!ATTLIST b id ID #IMPLIED>',
    '//a',
    '<r><a to="x y"/><b id="x"/><b id="y"/></r>',
  ],
])('%s has a sample for %s', (declarations, xpath, expected) => {
  const text = declarations + LEAVES;
  const { xml, caveat } = sample(text, xpath);
  expect([xml.replace(/^.*|\n */g, ''), caveat]).toEqual([expected, undefined]);
  const typed = xml.replace('?>', '?><!DOCTYPE r SYSTEM "t.dtd">');
  expect(judgeVerdict(Buffer.from(typed), { 't.dtd': text })).toBe('valid');
});

test('the prefix xml is bound to its own namespace', () => {
  expect(sample('<!ELEMENT r EMPTY><!ATTLIST r xmlns:xml CDATA #REQUIRED>').xml).toContain(
    '"http://www.w3.org/XML/1998/namespace"',
  );
});

test.each([
  ['<!ELEMENT r (p:c)>', 'only where namespaces are not checked'],
  ['<!ELEMENT r (a)><!ELEMENT a ANY>', 'faults of its own'],
  ['<!ELEMENT r (a)><!ATTLIST a i ID #IMPLIED j ID #IMPLIED>', 'faults of its own'],
  ['<!ELEMENT r (a)><!ENTITY % m SYSTEM "gone.mod">%m;', 'gone.mod was not found'],
])('a sample of %s says why a validator may refuse it', (declarations, words) => {
  expect(sample(declarations + LEAVES).caveat).toContain(words);
});

test.each([
  ['<!ELEMENT r (r)>', 'No r can end: each one must hold another r.'],
  [
    '<!ELEMENT r (a, s)><!ELEMENT s (t)><!ELEMENT t (s)>',
    'No r is valid: it must hold s. The recursion through s cannot end.',
  ],
  [
    '<!ELEMENT r (s | z)><!ELEMENT s (z)>',
    'No r is valid: it must hold s or z. The DTD does not declare the element z.',
  ],
  [
    '<!ELEMENT r (a)><!ATTLIST a k ENTITY #REQUIRED>',
    'No r is valid: it must hold a. No a is valid: its attribute k must name an unparsed entity, and the DTD declares none that it may name.',
  ],
  [
    '<!ELEMENT r (a, b)><!ATTLIST a to IDREFS #FIXED "x y"><!ATTLIST b id ID #IMPLIED>',
    'No document can have all the IDs that its fixed references name.',
  ],
])('%s has no document, and the reason names the cause', (declarations, reason) => {
  expect(sample(declarations + LEAVES)).toEqual({ verdict: 'none', reason });
});

test('nothing is ruled out while a module is missing', () => {
  const text = '<!ELEMENT r (z*)><!ENTITY % m SYSTEM "gone.mod">%m;';
  expect(sample(text, '//z').verdict).toBe('gave up');
  expect(
    finished(distinguish(tagged({ xpath: '//z' }), tagged({ xpath: '//y' }), universeOf(text))).verdict,
  ).toBe('gave up');
  expect(finished(rowMarks(formOf({ name: 'r', children: [{ name: 'z' }] }), universeOf(text)))).toEqual([]);
});
