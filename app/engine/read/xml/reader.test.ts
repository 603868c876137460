import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { NodeKind } from '../../tree/labels';
import { placeAt, readXml, XmlReader } from '../index';
import { attempt, fileOf, fileOnDisk, filesOnDisk, read, readInChunks, shown } from '../testing/documents';

const messages = (text: string) =>
  read(text).warnings.map(({ line, column, message }) => `${line}:${column} ${message}`);

describe('the tree', () => {
  it('has attributes, defaults and namespace declarations as nodes, and the roles of IDs', () => {
    const dtd = '<!ATTLIST r xmlns:p CDATA "urn:p" id ID #IMPLIED to IDREFS #IMPLIED p:n CDATA " 1 ">';
    const { documents, warnings } = read(`<!DOCTYPE r [${dtd}]><r to=" a\n b " id="a"> </r>`);
    const { tree } = documents[0];
    expect(
      [...tree.children(1)].map((node) => [tree.kind(node), tree.name(node), tree.leafText(node)]),
    ).toEqual([
      [NodeKind.attribute, 'to', 'a b'],
      [NodeKind.attribute, 'id', 'a'],
      [NodeKind.namespace, 'xmlns:p', 'urn:p'],
      [NodeKind.attribute, 'p:n', ' 1 '],
      [NodeKind.text, '', ' '],
    ]);
    expect(Object.fromEntries(tree.idRoles.get('r') ?? [])).toEqual({ id: 'id', to: 'reference' });
    expect(warnings).toEqual([]);
  });

  it('gives an element from an entity the range of the reference', () => {
    const { tree } = read('<!DOCTYPE r [<!ENTITY in "<b/>"><!ENTITY e "&in;">]>\r\n<r>é&e;</r>').documents[0];
    expect(Buffer.from(tree.source.subarray(tree.start[3], tree.stop[3])).toString()).toBe('&e;');
    expect(placeAt(tree.source, tree.start[3])).toEqual({ line: 2, column: 5 });
  });

  it('is the same across batches of nodes and of rewritten text', () => {
    const text = `<r>${'<a b="&lt;">x&amp;y</a>\n'.repeat(30_000)}${'&amp;long'.repeat(30_000)}</r>`;
    expect(shown(read(text)) === text.replaceAll('\n', '&#10;')).toBe(true);
  });

  it('never changes the bytes that it was given', () => {
    const file = fileOf('a.xml', `<r>${'x'.repeat(100_000)}\r\n</r>`);
    const before = Buffer.from(file.bytes);
    expect(readXml(file).documents[0].tree.leafText(2)).toBe(`${'x'.repeat(100_000)}\n`);
    expect(before.equals(file.bytes)).toBe(true);
  });
});

describe('readers', () => {
  it('can take turns', () => {
    const readers = ['a', 'b'].map((name) => ({ name, reader: new XmlReader({ path: name }) }));
    for (const part of [`<N>${' '.repeat(2000)}<N`, '/></', 'N>']) {
      for (const { name, reader } of readers) reader.write(Buffer.from(part.replaceAll('N', name)));
      read('<other/>');
    }
    expect(readers.map(({ reader }) => shown(reader.end()).replaceAll(' ', ''))).toEqual([
      '<a><a></a></a>',
      '<b><b></b></b>',
    ]);
  });

  it('report a fault from the chunk that holds it, and from then on', () => {
    const reader = new XmlReader({ path: 'a.xml' });
    expect(() => reader.write(Buffer.from(`<a></b>${'<c/>'.repeat(500)}`))).toThrow('a.xml:1:4');
    expect(() => reader.end()).toThrow('a.xml:1:4');
  });
});

describe('near misses', () => {
  it('accepts blank lines before the declaration', () => {
    expect(messages('\n\n<?xml version="1.0"?><r/>')).toEqual([expect.stringMatching(/^3:1 Blank space/)]);
  });

  it('warns once of each prefix that is out of scope', () => {
    const text =
      '<r><p:a q:x="" xmlns:q="u" xmlns:p="u"><p:b xmlns:p="v"/><p:b xml:lang=""/></p:a>\n<p:a/><p:a q:x=""/></r>';
    expect(messages(text)).toEqual([
      expect.stringMatching(/^2:1 The prefix p /),
      expect.stringMatching(/^2:7 The prefix q /),
    ]);
  });

  it('reads joined documents, each with its own DTD and its own part of the file', () => {
    const parts = [
      '<!DOCTYPE r [<!ENTITY e "1"><!ATTLIST r a CDATA "x">]><r>&e;</r><!--c-->\n',
      '<r>&e;</r>',
      '<!DOCTYPE r [<!ENTITY e "2">]><r>&e;</r>\uFEFF',
      '<?xml version="1.0"?><r/>',
    ];
    const file = read(parts.join(''));
    expect(shown(file).split('\n')).toEqual([
      '<r a="x">1</r><!--c-->',
      '<r a="x">1</r>',
      '<r>2</r>',
      '<r></r>',
    ]);
    const ranges = file.documents.map(({ tree }) => tree.source.subarray(tree.start[0], tree.stop[0]));
    expect(ranges.map((bytes) => Buffer.from(bytes).toString())).toEqual(parts);
    expect(file.documents.map(({ dtd }) => dtd !== undefined)).toEqual([true, true, true, false]);
    expect(file.nearMisses[0]).toMatchObject({
      line: 2,
      column: 1,
      message: expect.stringContaining('collection'),
    });
  });
});

describe('faults', () => {
  it.each([
    ['', '1:1: The file is empty'],
    ['<!-- c -->\n', '2:1: The file ends before any root'],
    ['{"a": 1}', '1:1: Expected "<" to begin the root element, but found "{"'],
    ['<r>\n<a>\n é<b></b></c></r>', '3:10: The end tag </c> does not match <a>, opened on line 2'],
    ['<r></R>', '1:4: The end tag </R> does not match <r>, opened on line 1. Upper and lower case'],
    ['<r></rr>', '1:4: The end tag </rr> does not match'],
    ['<r>\r\n<t>tw', '2:6: The file ends inside <t>, opened on line 2'],
    ['<root></ro', '1:11: The file ends inside <root>'],
    ['<r a="1', '1:8: The file ends inside <r>'],
    ['<r>a < b</r>', '1:7: Expected an element name after "<", but found a space'],
    ['<r>a <3 b</r>', '1:7: The name of an element may not start with "3"'],
    ['<r>R&D dept</r>', '1:5: An "&" must begin a reference'],
    ['<r>&nbsp;</r>', '1:4: The entity &nbsp; is not declared, and the document has no DTD'],
    ['<r>&#1;</r>', '1:4: &#1; is not the number of a character'],
    ['<r>😀\u0001</r>', '1:5: XML does not allow the character U+0001'],
    ['<r><!-- \u0001 --></r>', '1:9: XML does not allow the character U+0001'],
    ['<r a=“1”/>', '1:6: The value of the attribute a must be in straight quotes'],
    ['<r\u00a0a="1"/>', '1:3: The name of an element may not hold a no-break space'],
    ['<r a="1" a="2"/>', '1:10: <r> has the attribute a twice'],
    ['<r a="1"b="2"/>', '1:9: Expected a space or ">"'],
    ['<r checked/>', '1:11: Expected "=" and a value after the attribute checked'],
    ['<r a="1><b/></r>', '1:9: An attribute value of <r> holds "<"'],
    ['<r>]]></r>', '1:4: Text may not hold "]]>"'],
    ['<r><!-- a -- b --></r>', '1:11: A comment may not hold "--"'],
    ['<r>\n<![CDATA[ </r>', '2:1: This CDATA section is never closed'],
    ['<r/>\ntext', '2:1: Text may not follow the root element'],
    ['<r/></r>', '1:5: The end tag </r> has no start tag'],
    ['<!--c--><?xml version="1.0"?><r/>', '1:9: The XML declaration'],
    ['<?xml version="2"?><r/>', '1:7: In the XML declaration, version must be'],
    ['<!doctype html><r/>', '1:1: XML writes <!DOCTYPE in capitals'],
    ['\n <!DOCTYPE r [<!ELEMENT r (a,b|c)>]><r/>', '2:31: One group may not mix'],
    ['<!DOCTYPE r [<!ELEMENT r ANY>\n<r/>', '2:1: Expected a declaration'],
    ['<!DOCTYPE r [<!ENTITY e "<a>">]>\n<r>&e;</a></r>', '2:4: The element <a> must be closed in the entity'],
    ['<!DOCTYPE r [<!ENTITY e "&f;"><!ENTITY f "&e;">]>\n<r>&e;</r>', '2:4: The entity &e; refers to itself'],
  ])('in %j', (text, expected) => {
    const start = `a.xml:${expected}`;
    expect(String(attempt(() => read(text))).slice(0, start.length)).toBe(start);
    expect(attempt(() => readInChunks(fileOf('a.xml', text), [1]))).toBe(attempt(() => read(text)));
  });

  it('in an external entity are placed in its file', () => {
    const others = { 'ch/1.xml': '<?xml encoding="UTF-8"?>\n<p>é & </p>' };
    expect(attempt(() => read('<!DOCTYPE r [<!ENTITY e SYSTEM "ch/1.xml">]><r>&e;</r>', others))).toMatch(
      /^ch\/1.xml:2:6: An "&"/,
    );
  });
});

describe('files as people save them', () => {
  const open = (folder: string) => {
    const path = fileURLToPath(new URL(`../fixtures/${folder}/a.xml`, import.meta.url));
    return readXml(fileOnDisk(path), { files: filesOnDisk() });
  };

  it.each([
    ['latin1', '<t>Praça São João</t>'],
    ['utf8-bom', '<t>one</t>'],
    ['utf16le', '<t>Łódź</t>'],
    ['default-namespace', '<title>First</title>'],
    ['dtd-missing-html-entity', '<city>Köln</city>'],
    ['dtd-by-url', '<t kind="plain">'],
    ['internal-subset-wins', '<r>draft</r>'],
    ['cdata', '<t>Fish &amp; chips daily</t>'],
    ['concatenated', '<rec><n>1</n></rec>\n<rec><n>2</n></rec>'],
  ])('reads %s', (folder, expected) => expect(shown(open(folder))).toContain(expected));

  it.each([
    ['dtd-missing-own-entity', 'without bib.dtd'],
    ['cut-short', 'a.xml:3:'],
  ])('refuses %s', (folder, expected) => expect(() => open(folder)).toThrow(expected));
});
