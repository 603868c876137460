/** The documents on which speed and memory are measured, each with its queries. */
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { DiskReader } from '../../app/cli/input/reader';
import { readXml, type ReadOptions } from '../../app/engine';
import { isGzip } from '../../app/engine/read/source/gzip';
import { NodeKind } from '../../app/engine/tree/labels';
import { pathOf } from '../../app/engine/tree/paths';
import { wordOf } from '../dice';
import { auctionSite, entityHeavy, tagDense } from './generated';

export interface Specimen {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For a file that may refer to others. */
  readonly source?: { readonly path: string; readonly options: ReadOptions };
  /** The first has child steps only. */
  readonly queries: readonly string[];
  /** Whether those are A1 to A8, which the targets are for. */
  readonly isXPathMark?: boolean;
  /** The name of the elements to search, and a word that is not a part of any longer word. */
  readonly search?: readonly [name: string, word: string];
}

const GENERATED_BYTES = 12_000_000;

const xpathMark = () =>
  readFileSync('bench/fixtures/xpathmark.tsv', 'utf8')
    .split('\n')
    .flatMap((line) => /^A[1-8]\t([^\t]+)/.exec(line)?.[1] ?? []);

function unpacked(path: string): Buffer {
  const bytes = readFileSync(path);
  return isGzip(bytes) ? gunzipSync(bytes) : bytes;
}

/** The auction site in pieces, with each of its lists of records repeated. */
export function* repeated(site: Uint8Array, copies: number): Generator<Uint8Array> {
  const bytes = Buffer.from(site.buffer, site.byteOffset, site.length);
  const lists = /<(africa|asia|australia|europe|[ns]america|categories|people|(?:open|closed)_auctions)>/g;
  let at = 0;
  for (const { 0: opening, 1: name, index } of bytes.toString('latin1').matchAll(lists)) {
    yield bytes.subarray(at, index + opening.length);
    at = bytes.indexOf(`</${name}>`, index);
    for (let copy = 0; copy < copies; copy++) yield bytes.subarray(index + opening.length, at);
  }
  yield bytes.subarray(at);
}

/** XMark if it is there, and otherwise a site like it; that ten times over; and two documents that are hard to read. */
export function standardSpecimens(xmarkPath: string): Specimen[] {
  const isThere = existsSync(xmarkPath);
  const site: Specimen = {
    name: isThere ? 'XMark' : 'Generated auctions',
    bytes: isThere ? unpacked(xmarkPath) : Buffer.from(auctionSite(GENERATED_BYTES)),
    queries: xpathMark(),
    isXPathMark: true,
    search: ['description', isThere ? 'cleopatra' : wordOf(4200)],
  };
  return [
    site,
    { ...site, name: `${site.name} ×10`, bytes: Buffer.concat([...repeated(site.bytes, 10)]) },
    {
      name: 'Tag-dense',
      bytes: Buffer.from(tagDense(GENERATED_BYTES)),
      queries: ['/sheet/title', '/sheet/rows/row', '//v', '//row[c/@s]'],
      search: ['v', '4242'],
    },
    {
      name: 'Entity-heavy',
      bytes: Buffer.from(entityHeavy(GENERATED_BYTES)),
      queries: ['/dictionary/entry', '//gloss', '//entry[sense/gloss/i]/head'],
      search: ['entry', 'sic'],
    },
  ];
}

/** Without `queries`, it gets three about the element in its middle. */
export function givenSpecimen(path: string, queries?: readonly string[]): Specimen {
  const [bytes, options] = [unpacked(path), new DiskReader({}).lookup.optionsFor(path)];
  const [{ tree }] = readXml({ path, bytes }, options).documents;
  let node = Math.max(tree.root, tree.size >> 1);
  while (tree.kind(node) !== NodeKind.element) node--;
  // In this form a name means the same to both sides, whatever its namespace.
  const hasNamespaces = tree.labels.kinds.includes(NodeKind.namespace);
  const steps = pathOf(tree, node)
    .split(/\[\d+\]\/?|\//)
    .filter((name) => name !== '')
    .map((name) => (hasNamespaces ? `*[name()='${name}']` : name));
  const [own, parent = '*'] = steps.toReversed();
  return {
    name: path,
    bytes,
    source: { path, options },
    queries: queries ?? [`/${steps.join('/')}`, `//${own}`, `//${parent}[${own}]`],
  };
}
