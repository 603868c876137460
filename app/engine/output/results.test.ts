import { describe, expect, test } from 'vitest';
import { printDtd, query, resultDtd } from '..';
import { libxml2Complaint } from '../testing/agreement';
import { documentOf, formOf } from '../testing/shorthand';

const xmlOf = (document, root, layout?) =>
  [...query([document], formOf(root)).documents[0].xml(layout)]
    .join('')
    .replace('<?xml version="1.0" encoding="UTF-8"?>\n', '');
const showing = (name) => ({ name: '*', children: [{ name, axis: 'descendant', show: true }] });

describe('the result document', () => {
  test('keeps answers whole and ancestors bare', () => {
    const document = documentOf(
      '<r k="1">x<a k="2">y<b k="3">1 &lt; <i>2</i><!--c--><?p q?></b></a><c/></r>',
    );
    expect(xmlOf(document, showing('b'))).toBe('<r><a><b k="3">1 &lt; <i>2</i><!--c--><?p q?></b></a></r>\n');
    expect(xmlOf(document, showing('@k'), { indent: true })).toBe(
      '<r k="1">\n  <a k="2">\n    <b k="3"/>\n  </a>\n</r>\n',
    );
    expect(xmlOf(document, showing('absent'))).toBe('');
  });

  test('has an answer inside another only once', () => {
    expect(xmlOf(documentOf('<r><a><a>x</a></a><a/></r>'), showing('a'))).toBe(
      '<r><a><a>x</a></a><a/></r>\n',
    );
  });

  test.each([
    ['/comment()[1]', '<!--a--><p:r xmlns:p="u:p"/>'],
    ['/comment()', '<!--a--><p:r xmlns:p="u:p"/><!--b-->'],
  ])('has a root, though the answers of %s lie beside it', (xpath, expected) => {
    const document = documentOf('<!--a--><p:r xmlns:p="u:p" k="1">x</p:r><!--b-->');
    expect([...query([document], { xpath }).documents[0].xml()].join('').split('\n')[1]).toBe(expected);
  });

  test('keeps only the namespace declarations that are needed', () => {
    const document = documentOf(
      '<r xmlns="u:d" xmlns:p="u:hidden" xmlns:q="u:q" xmlns:z="u:z"><p:a xmlns:p="u:p"><b q:k="1"/></p:a><z:c/></r>',
    );
    expect(xmlOf(document, showing('b'))).toBe(
      '<r xmlns="u:d" xmlns:q="u:q"><p:a xmlns:p="u:p"><b q:k="1"/></p:a></r>\n',
    );
  });

  test('writes out entities and defaults, and escapes what a reader would change', () => {
    const document = documentOf(
      '<!DOCTYPE r [<!ENTITY e "<b>]]&gt;</b>"><!ATTLIST r d CDATA "yes">]><r k="&#9;&#10;&quot;">&e;&#13;</r>',
    );
    expect(xmlOf(document, { name: 'r' })).toBe('<r k="&#9;&#10;&quot;" d="yes"><b>]]&gt;</b>&#13;</r>\n');
  });
});

describe('the result DTD', () => {
  const document = documentOf(`<!DOCTYPE r [
    <!ELEMENT r (head, item+, foot)> <!ATTLIST r v CDATA "1">
    <!ELEMENT head (#PCDATA | em)*> <!ELEMENT em (#PCDATA)> <!ELEMENT foot ANY>
    <!ELEMENT item (title, item*)> <!ATTLIST item id ID #REQUIRED see IDREF #IMPLIED>
    <!ELEMENT title (#PCDATA)> <!ATTLIST title as NOTATION (tex) #IMPLIED logo ENTITY #IMPLIED>
    <!NOTATION tex SYSTEM "tex"> <!ENTITY pic SYSTEM "p.tex" NDATA tex>
  ]><r><head/><item id="a" see="b"><title as="tex" logo="pic">T</title></item><item id="b"><title/></item><foot/></r>`);
  const derive = (root) =>
    printDtd(resultDtd(document.dtd, formOf(root), ['r']))
      .replace(/\s+/g, ' ')
      .trim();
  const path = (...names) =>
    names.reduceRight(
      (inner, name) => (inner ? { name, children: [inner] } : { name, show: true }),
      undefined,
    );

  test('an ancestor keeps only the way down, without text or defaults', () => {
    expect(derive(path('r', 'head', 'em'))).toBe(
      '<!ELEMENT r (head?)> <!ELEMENT head (em*)> <!ELEMENT em (#PCDATA)>',
    );
    expect(derive(path('r', 'foot', 'em'))).toBe(
      '<!ELEMENT r (foot?)> <!ELEMENT em (#PCDATA)> <!ELEMENT foot (em*)>',
    );
  });

  test('references are weakened unless the whole document is kept', () => {
    expect(derive(path('r', 'item'))).toContain(
      '<!ELEMENT item (title, item*)> <!ATTLIST item id ID #REQUIRED see NMTOKEN #IMPLIED>',
    );
    expect(derive(path('r'))).toContain('see IDREF #IMPLIED');
  });

  test('an element that is an answer in one place and an ancestor in another keeps its order', () => {
    expect(derive(path('r', 'item', 'item'))).toContain(
      '<!ELEMENT item (title?, item*)> <!ATTLIST item id ID #IMPLIED',
    );
  });

  test('a row that the DTD rules out declares nothing', () => {
    expect(derive(path('r', 'title'))).toBe('');
  });

  test.each([['@as'], ['@logo'], ['title']])('notations and unparsed entities stay valid for %s', (name) => {
    const xml = xmlOf(document, showing(name));
    expect(libxml2Complaint(xml, derive(showing(name)))).toBeUndefined();
    expect(libxml2Complaint(xml, derive(path('r', 'head')))).toBeDefined();
  });
});
