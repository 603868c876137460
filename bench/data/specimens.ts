/** The XML documents on which speed and memory are measured, each with its queries. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { query, readXml, type XmlDocument } from '../../app/engine';
import { megabytes } from '../report';
import { hasCorpus, inCorpus, isQuick, sized } from '../settings';
import { wordOf } from './dice';
import { auctionSite, entityHeavy, tagDense } from './generated';

export interface Specimen {
  /** With its size. */
  readonly name: string;
  readonly bytes: Buffer;
  /** Of a file that may refer to others. */
  readonly path?: string;
  readonly queries: readonly { readonly id?: string; readonly xpath: string }[];
  /** The name of the elements to search, and a word that is not a part of any longer word. */
  readonly search?: readonly [name: string, word: string];
}

const GENERATED_BYTES = sized(12_000_000);

const specimen = (
  kind: string,
  bytes: Buffer,
  queries: Specimen['queries'],
  search?: Specimen['search'],
): Specimen => ({
  name: `${megabytes(bytes.length)} of ${kind}`,
  bytes,
  queries,
  search,
});

const unnamed = (...xpaths: string[]) => xpaths.map((xpath) => ({ xpath }));

export const xpathMark = () =>
  readFileSync('bench/fixtures/xpathmark.tsv', 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'))
    .map(([id, xpath, answers]) => ({ id, xpath, answers: Number(answers) }));

function unpacked(path: string): Buffer {
  const bytes = readFileSync(path);
  return path.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

/** The auction site in pieces, with each of its lists of records repeated. */
export function* repeated(bytes: Buffer, copies: number): Generator<Uint8Array> {
  const lists = /<(africa|asia|australia|europe|[ns]america|categories|people|(?:open|closed)_auctions)>/g;
  let at = 0;
  for (const { 0: opening, 1: name, index } of bytes.toString('latin1').matchAll(lists)) {
    yield bytes.subarray(at, index + opening.length);
    at = bytes.indexOf(`</${name}>`, index);
    for (let copy = 0; copy < copies; copy++) yield bytes.subarray(index + opening.length, at);
  }
  yield bytes.subarray(at);
}

/** XMark with A1 to A8, or without the corpus a site like it. */
export function xmark(copies = 1): Specimen {
  const site = hasCorpus
    ? unpacked(inCorpus('xmark/auction.xml.gz'))
    : Buffer.from(auctionSite(GENERATED_BYTES));
  return specimen(
    hasCorpus ? 'XMark' : 'generated auctions',
    Buffer.concat([...repeated(site, copies)]),
    xpathMark().filter(({ id }) => /^A[1-8]$/.test(id)),
    ['description', hasCorpus ? 'cleopatra' : wordOf(4200)],
  );
}

export const largeXMark = () => xmark(isQuick ? 2 : 10);

export const sheet = () =>
  specimen(
    'tag-dense XML',
    Buffer.from(tagDense(GENERATED_BYTES)),
    unnamed('//v', '/sheet/rows/row', '//row[c/@s]'),
    ['v', '4242'],
  );

export const dictionary = () =>
  specimen(
    'entity-heavy XML',
    Buffer.from(entityHeavy(GENERATED_BYTES)),
    unnamed('//gloss', '//entry[sense/gloss/i]/head'),
    ['entry', 'sic'],
  );

const files = {
  read: (path: string) => (existsSync(path) ? { path, bytes: readFileSync(path) } : undefined),
  named: () => [],
};

/** A DTD is cached for each `files` object, so every load gets a new one. */
export const load = ({ bytes, path }: Specimen): readonly XmlDocument[] =>
  readXml({ path: path ?? 'specimen.xml', bytes }, path ? { files: { ...files } } : {}).documents;

/** Without `xpaths`, it gets three queries about the element in its middle. */
export function givenSpecimen(path: string, xpaths?: readonly string[]): Specimen {
  const given = { ...specimen(path, unpacked(path), unnamed(...(xpaths ?? []))), path: resolve(path) };
  if (xpaths) return given;
  const [elements] = query(load(given), { xpath: '//*' }).documents;
  let [before, middle] = [elements.count >> 1, ''];
  for ({ path: middle } of elements.answers()) if (before-- === 0) break;
  // In this form a name means the same to both sides, whatever its namespace.
  const hasNamespaces = given.bytes.includes('xmlns');
  const steps = middle
    .split(/\[\d+\]\/?|\//)
    .filter((name) => name !== '')
    .map((name) => (hasNamespaces ? `*[name()='${name}']` : name));
  const [own, parent = '*'] = steps.toReversed();
  return { ...given, queries: unnamed(`/${steps.join('/')}`, `//${own}`, `//${parent}[${own}]`) };
}
