/** Sizes here are such that any quadratic cost would pass the test's time limit many times over. */
import { describe, expect, it } from 'vitest';
import { limits, XmlReader } from '../index';
import { fileOf, read, readInChunks } from '../testing/documents';

const many = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index)).join('');
const sizeOf = (text: string, others?: Record<string, string>) => read(text, others).documents[0].tree.size;

/** Entities `e0` to `eN`, each of which is the one before it ten times. */
const laughs = (sign: '&' | '%', first: string) => {
  const declare = (index: number, text: string) => `<!ENTITY ${sign === '%' ? '%' : ''} e${index} "${text}">`;
  return declare(0, first) + many(12, (index) => declare(index + 1, `${sign}e${index};`.repeat(10)));
};

describe('within the limits', { timeout: 20_000 }, () => {
  it('reads deep nesting', () => {
    expect(sizeOf('<a>'.repeat(limits.depth) + '</a>'.repeat(limits.depth))).toBe(limits.depth + 1);
  });

  it('reads many attributes and many names', () => {
    expect(sizeOf(`<r${many(200_000, (index) => ` a${index}=""`)}/>`)).toBe(200_002);
    expect(sizeOf(`<r>${many(100_000, (index) => `<p${index}:a/>`)}</r>`)).toBe(100_002);
  });

  it('reads long tokens in small chunks', () => {
    const long = '<x>'.repeat(2_000_000);
    const text = `<r a="${'x'.repeat(6_000_000)}"><!--${long}--><![CDATA[${long}]]></r>`;
    expect(readInChunks(fileOf('a.xml', text), [100]).documents[0].tree.size).toBe(5);
  });

  it('reads a large DTD on one line', () => {
    const dtd = many(30_000, (index) => `<!--c--><!ELEMENT e${index} ANY><!ATTLIST a b${index} ID #IMPLIED>`);
    expect(sizeOf(`<!DOCTYPE r [${dtd}]><r>${'<a b1=" x "/>'.repeat(100_000)}</r>`)).toBe(200_002);
  });

  it('reads many documents in one file', () => {
    const { documents } = read('<?xml version="1.0"?><!DOCTYPE r SYSTEM "r.dtd">\n<r/>'.repeat(30_000), {
      'r.dtd': many(1000, (index) => `<!ELEMENT e${index} ANY>`),
    });
    expect(documents).toHaveLength(30_000);
  });

  it('expands any number of ordinary references', () => {
    const text = `<!DOCTYPE r [<!ENTITY n "a noun, common or proper">]><r>${'<p>&n;</p>'.repeat(1_000_000)}</r>`;
    expect(sizeOf(text)).toBe(2_000_002);
  });
});

describe('past the limits', { timeout: 20_000 }, () => {
  const chain = many(200, (index) => `<!ENTITY e${index} "&e${index + 1};">`);
  const defaults = `<!ATTLIST a ${many(2000, (index) => `b${index} CDATA "" `)}>`;

  it.each([
    ['laughs in text', `<!DOCTYPE r [${laughs('&', 'ha')}]><r>&e12;</r>`, /expand to more than/],
    ['empty laughs', `<!DOCTYPE r [${laughs('&', '')}]><r>&e12;</r>`, /expand to more than/],
    ['laughs in a value', `<!DOCTYPE r [${laughs('&', 'ha')}]><r a="&e12;"/>`, /expand to more than/],
    [
      'laughs in a default',
      `<!DOCTYPE r [${laughs('&', '')}<!ATTLIST r a CDATA "&e12;">]><r/>`,
      /expand to more/,
    ],
    ['laughs in a DTD', '<!DOCTYPE r SYSTEM "laughs.dtd"><r/>', /^laughs.dtd.*expand to more than/],
    [
      'a large entity used often',
      `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(1e5)}">]><r>${'&e;'.repeat(1e5)}</r>`,
      /expand/,
    ],
    ['many defaults', `<!DOCTYPE r [${defaults}]><r>${'<a/>'.repeat(1e5)}</r>`, /expand to more than/],
    ['a chain of entities', `<!DOCTYPE r [${chain}]><r>&e0;</r>`, /nested more than 100 deep/],
    ['nested groups', `<!DOCTYPE r [<!ELEMENT r ${'('.repeat(1e5)}>]><r/>`, /nested more than 200 deep/],
    ['nested elements', '<a>'.repeat(limits.depth + 1), /nested more than 1,000,000 deep/],
  ])('refuses %s', (_, text, message) => {
    expect(() => read(text, { 'laughs.dtd': laughs('%', 'ha') })).toThrow(message);
  });

  it('refuses a file by its size, before reading it', () => {
    const reader = new XmlReader({ path: 'a.xml', size: limits.fileBytes + 1 });
    expect(() => reader.write(Buffer.from('<a>'.repeat(1000)))).toThrow(/at most 2,000 MB/);
  });
});
