import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { xmlCleanupInputProvider, xmlRegisterInputProvider, type XmlInputProvider } from 'libxml2-wasm';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { corpusPath, describeCorpus } from '../testing/corpus';
import { checkFile, filesInMemory, readDtd, readXml } from './index';
import { fileOnDisk, filesOnDisk, readInChunks } from './testing/documents';
import { asJudged, judge } from './testing/libxml2';

const open = (path: string) => readXml(fileOnDisk(corpusPath(path)), { files: filesOnDisk() });
const dtdOf = (path: string) => open(`xml/${path}`).documents[0].dtd;

/** All other documents are valid. */
const PROBLEMS = {
  'JMdict_mini.xml': ['4983: Expected <r_ele> or <sense> here, not </entry>.'],
  'dblp-internal-subset.xml': [expect.stringContaining('The DTD declares no elements')],
};

/** libxml2 refuses DITA for expanding too much for the text read, so each module that it gets is padded. */
function paddedModules(): XmlInputProvider {
  const unread = new Map<number, Uint8Array>();
  return {
    match: (path) => existsSync(path),
    open(path) {
      unread.set(unread.size + 1, Buffer.concat([readFileSync(path), Buffer.alloc(100_000, ' ')]));
      return unread.size;
    },
    read(handle, buffer) {
      const bytes = unread.get(handle) ?? new Uint8Array(0);
      buffer.set(bytes.subarray(0, buffer.length));
      unread.set(handle, bytes.subarray(buffer.length));
      return Math.min(bytes.length, buffer.length);
    },
    close: () => true,
  };
}

/** libxml2-wasm has no catalogs, so it is told the DTD's file by a changed DOCTYPE. */
function withDtdNamed(bytes: Uint8Array, folder: string): Uint8Array {
  if (!readdirSync(folder).includes('catalog.xml')) return bytes;
  const catalog = readFileSync(`${folder}/catalog.xml`, 'utf8');
  const text = Buffer.from(bytes).toString('latin1');
  const changed = text.replace(/PUBLIC\s+("[^"]*")\s+"[^"]*"/, (_, id: string) => {
    return `SYSTEM ${catalog.split(`${id} uri=`)[1].split('/>')[0]}`;
  });
  return Buffer.from(changed, 'latin1');
}

describeCorpus('real documents', () => {
  beforeAll(() => void xmlRegisterInputProvider(paddedModules()));
  afterAll(() => xmlCleanupInputProvider());

  it.each(['dblp', 'dita', 'jats', 'jmdict', 'mondial', 'shakespeare', 'xhtml', 'xkb'])(
    'reads %s as libxml2 does, and gives its verdicts',
    (name) => {
      const folder = corpusPath(`xml/${name}`);
      const names = readdirSync(folder).filter((file) =>
        /(?<!^catalog)\.(xml|x?html|dita(map)?)$/.test(file),
      );
      expect(names).not.toEqual([]);
      const files = filesOnDisk();
      for (const path of names.map((file) => `${folder}/${file}`)) {
        const file = fileOnDisk(path);
        const read = readXml(file, { files });
        const { documents, warnings } = read;
        const problems = checkFile(read, path).problems.map(({ line, message }) => `${line}: ${message}`);
        expect(problems, path).toEqual(PROBLEMS[basename(path)] ?? []);
        expect(warnings).toEqual([]);
        expect(documents[0].dtd).toBeDefined();
        const theirs = judge(withDtdNamed(file.bytes, folder), path);
        expect('refusal' in theirs && theirs.refusal, path).toBe(false);
        expect('canonical' in theirs && theirs.canonical === asJudged(documents[0].tree), path).toBe(true);
      }
    },
  );

  it('reads XMark through gzip and in chunks as libxml2 does, in less than twice its size', () => {
    const file = fileOnDisk(corpusPath('xmark/auction.xml.gz'));
    const bytes = gunzipSync(file.bytes);
    const theirs = judge(bytes, file.path);
    const inChunks = readInChunks(file, [100_003], { files: filesOnDisk() }).documents[0].tree;
    expect('canonical' in theirs && theirs.canonical === asJudged(inChunks)).toBe(true);

    const { tree } = readXml({ ...file, bytes }).documents[0];
    const arrays = [tree.label, tree.end, tree.start, tree.stop, tree.source, tree.rewritten];
    expect(arrays.reduce((sum, array) => sum + array.buffer.byteLength, 0)).toBeLessThan(2 * bytes.length);
  });

  it.each([
    ['dblp/dblp.xml', 41, 65],
    ['dita/rel3.7.dita', 480, 18],
    ['xhtml/services.html', 77, 253],
  ])('finds every declaration of %s', (path, elements, entities) => {
    const dtd = dtdOf(path);
    expect([dtd?.elements.size, dtd?.entities.size]).toEqual([elements, entities]);
  });

  it.each([
    ['jats/example-jats-1-1.xml', 'abstract', /^A short summation of the content of an article\.$/],
    ['jats/example-jats-1-1.xml', 'license', /licen[sc]e|conditions/i],
    ['dita/ant.dita', 'shortdesc', /^Short Description$/],
    ['jmdict/JMdict_mini.xml', 'ent_seq', /^A unique numeric sequence number/],
    ['jmdict/kanjidic2_mini.xml', 'literal', /^The character itself/],
    ['mondial/mondial-europe.xml', 'height', /^height of a dam$/],
    ['xhtml/services.html', 'base', /^document base URI$/],
    ['dblp/dblp.xml', 'dblp', /^$/],
    ['xkb/evdev.xml', 'xkbConfigRegistry', /^$/],
  ])('in %s, describes %s', (path, element, comment) => {
    expect(dtdOf(path)?.elements.get(element)?.comment ?? '').toMatch(comment);
  });

  it('opens JATS without its modules, and names them', () => {
    const file = fileOnDisk(corpusPath('xml/jats/dtd/JATS-journalpublishing1.dtd'));
    expect(readDtd(file, { files: filesInMemory([]) }).missing).toContain('JATS-modules1.ent');
  });

  it('finds the modules of JATS by name when their folders are lost', () => {
    const folder = corpusPath('xml/jats');
    const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
      /\.(dtd|ent|mod)$/.test(path),
    );
    const files = filesInMemory(
      paths.map((path) => ({ ...fileOnDisk(`${folder}/${path}`), path: path.replace(/.*[/\\]/, '') })),
    );
    const { documents, missing } = readXml(fileOnDisk(`${folder}/example-jats-1-1.xml`), { files });
    expect(missing).toEqual([]);
    expect(documents[0].dtd?.elements.size).toBe(451);
  });
});
