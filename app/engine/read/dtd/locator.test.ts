import { describe, expect, it } from 'vitest';
import { readXml, type Files, type ReadOptions } from '../index';
import { fileOf, filesOf, shown } from '../testing/documents';

const dtdSaying = (word: string) => `<!ATTLIST r from CDATA "${word}">`;
const catalog = (entries: string) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const open = (systemId: string, options: ReadOptions) =>
  readXml(fileOf('docs/a.xml', `<!DOCTYPE r PUBLIC "-//R//EN" "${systemId}"><r/>`), options);

/** Which of some DTDs is used. */
function chosen(
  systemId: string,
  paths: string[],
  others: Record<string, string> = {},
  options: ReadOptions = {},
) {
  const files = filesOf({ ...Object.fromEntries(paths.map((path) => [path, dtdSaying(path)])), ...others });
  return /from="(.*)"/.exec(shown(open(systemId, { files, ...options })))?.[1];
}

describe('finding the DTD', () => {
  it('tries the attached file, catalogs, the relative path and the base name, in that order', () => {
    const paths = ['far/r.dtd', 'dtd/r.dtd', 'found.dtd', 'named.dtd'];
    const beside = { 'docs/catalog.xml': catalog('<public publicId="-//R//EN" uri="../found.dtd"/>') };
    const named = { catalog: fileOf('c.xml', catalog('<public publicId="-//R//EN" uri="named.dtd"/>')) };
    expect([
      chosen('../dtd/r.dtd', paths, beside, { ...named, dtd: fileOf('x.dtd', dtdSaying('attached')) }),
      chosen('../dtd/r.dtd', paths, beside, named),
      chosen('../dtd/r.dtd', paths, beside),
      chosen('../dtd/r.dtd', paths),
      chosen('../dtd/r.dtd', paths.slice(0, 1)),
    ]).toEqual(['attached', 'named.dtd', 'found.dtd', 'dtd/r.dtd', 'far/r.dtd']);
  });

  it.each([
    ['http://example.org/v2/r.dtd?x=1', 'lib/v2/r.dtd'],
    ['C:\\work\\v1\\r.dtd', 'lib/v1/r.dtd'],
    ['..\\lib\\v2\\r.dtd', 'lib/v2/r.dtd'],
    ['file:///abs/r.dtd', '/abs/r.dtd'],
    ['my%20r.dtd', 'docs/my r.dtd'],
  ])('follows %s', (systemId, path) => {
    expect(chosen(systemId, ['lib/v1/r.dtd', 'lib/v2/r.dtd', '/abs/r.dtd', 'docs/my r.dtd'])).toBe(path);
  });

  it.each([
    '<system systemId="http://example.org/v2/s.dtd" uri="lib/v2/s.dtd"/>',
    '<rewriteSystem systemIdStartString="http://example.org/" rewritePrefix="lib/"/>',
    '<group xml:base="lib/"><systemSuffix systemIdSuffix="/s.dtd" uri="v2/s.dtd"/></group>',
    '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="lib/more.xml"/>',
    '<delegatePublic publicIdStartString="-//R" catalog="lib/more.xml"/>',
  ])('follows the catalog entry %s', (entry) => {
    const others = {
      'catalog.xml': catalog(entry),
      'lib/more.xml': catalog('<public publicId="-//R//EN" uri="v2/s.dtd"/>'),
    };
    expect(chosen('http://example.org/v2/s.dtd', ['lib/v2/s.dtd', 'docs/s.dtd'], others)).toBe(
      'lib/v2/s.dtd',
    );
  });

  it('passes over data called catalog.xml, and warns of a broken catalog', () => {
    const warningsWith = (text: string) =>
      open('r.dtd', { files: filesOf({ 'docs/catalog.xml': text, 'docs/r.dtd': '' }) }).warnings;
    expect(warningsWith('<catalog><book>')).toEqual([]);
    expect(warningsWith(catalog('<public>'))).toMatchObject([{ file: 'docs/catalog.xml' }]);
  });

  it('applies an attached DTD with no DOCTYPE, and after an internal subset', () => {
    const dtd = fileOf('x.dtd', '<!ENTITY e "outer"><!ATTLIST r a CDATA "1">');
    const texts = ['<r>&e;</r>', '<!DOCTYPE r SYSTEM "gone.dtd" [<!ENTITY e "inner">]><r>&e;</r>'];
    const files = texts.map((text) => readXml(fileOf('a.xml', text), { dtd }));
    expect(files.map(shown)).toEqual(['<r a="1">outer</r>', '<r a="1">inner</r>']);
    expect(files.flatMap((file) => file.missing)).toEqual([]);
  });

  it('names a missing DTD, and goes on with the entities of HTML', () => {
    const file = readXml(
      fileOf('a.xml', '<!DOCTYPE r SYSTEM "https://example.org/r.dtd"><r a="&euro;">&LT;&nbsp;</r>'),
    );
    expect([shown(file), file.documents[0].dtd, file.missing, file.nearMisses]).toEqual([
      '<r a="€">&lt;\u00a0</r>',
      undefined,
      ['r.dtd'],
      [],
    ]);
    expect(file.warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/r.dtd was not found, and is never fetched/),
      expect.stringMatching(/meaning in HTML/),
    ]);
  });

  it('parses a shared DTD once, and repeats what it lacks for each document', () => {
    const given = filesOf({ 'docs/r.dtd': '<!ENTITY % m SYSTEM "m.ent">%m;' });
    const reads: string[] = [];
    const files: Files = { ...given, read: (path) => (reads.push(path), given.read(path)) };
    const [first, second] = [open('r.dtd', { files }), open('r.dtd', { files })];
    expect(second.documents[0].dtd).toBe(first.documents[0].dtd);
    expect(second.missing).toEqual(['m.ent']);
    expect(reads.filter((path) => path === 'docs/r.dtd')).toHaveLength(1);
  });
});
