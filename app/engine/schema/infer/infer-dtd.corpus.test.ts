import { readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { readXml } from '../../read';
import { fileOnDisk, filesOnDisk } from '../../read/testing/documents';
import { resultPieces } from '../../output/result/result-document';
import { libxml2Complaint } from '../../testing/agreement';
import { corpusPath, describeCorpus, hasCorpus } from '../../testing/corpus';
import { documentOf } from '../../testing/shorthand';
import { isDeterministic } from '../content/determinism';
import { printDtd } from '../dtd/print-dtd';
import { inferDtd } from './infer-dtd';

/** Each document with its entities and defaults written out and no DOCTYPE, and its tree as first read. */
function documentsIn(name: string) {
  const folder = corpusPath(`xml/${name}`);
  const files = filesOnDisk();
  return readdirSync(folder)
    .filter((file) => /\.(xml|x?html|dita(map)?)$/.test(file))
    .map((file) => {
      const { tree } = readXml(fileOnDisk(`${folder}/${file}`), { files }).documents[0];
      const text = [...resultPieces(tree, Int32Array.of(tree.root))].join('');
      return { text, tree: documentOf(text).tree, original: tree };
    });
}

function expectValid(texts: string[], trees): string {
  const dtd = inferDtd(trees);
  const printed = printDtd(dtd);
  for (const text of texts) expect(libxml2Complaint(text, printed)).toBeUndefined();
  for (const { content } of dtd.elements.values()) {
    if (content.kind === 'children') expect(isDeterministic(content.particle)).toBe(true);
  }
  return printed;
}

const EXPECTED = {
  mondial: [
    '(city+ | province+)',
    'water IDREF',
    'car_code ID #REQUIRED',
    'capital IDREF',
    'memberships IDREFS',
  ],
  shakespeare: ['PGROUP (PERSONA+, GRPDESCR)', 'LINE (#PCDATA | STAGEDIR)*'],
  xkb: ['layout (configItem, variantList?)', 'allowMultipleSelection (false | true)'],
};

describeCorpus('inferred DTDs of real documents', () => {
  it.each(hasCorpus ? readdirSync(corpusPath('xml')) : [])('hold for %s, one by one and together', (name) => {
    const documents = documentsIn(name);
    expect(documents).not.toEqual([]);
    for (const { text, tree, original } of documents) {
      expectValid([text], [tree]);
      expectValid([text], [original]);
    }
    const printed = expectValid(
      documents.map(({ text }) => text),
      documents.map(({ tree }) => tree),
    );
    for (const part of EXPECTED[name] ?? []) expect(printed).toContain(part);
  });

  it('hold for XMark', () => {
    const bytes = gunzipSync(fileOnDisk(corpusPath('xmark/auction.xml.gz')).bytes);
    const { tree } = readXml({ path: 'auction.xml', bytes }).documents[0];
    const printed = expectValid([bytes.toString()], [tree]);
    expect(printed).toContain('description (parlist | text)');
    expect(printed).toContain('address (street, city, country, province?, zipcode)');
    expect(printed).toContain('<!ATTLIST seller\n  person IDREF #REQUIRED>');
  });
});
