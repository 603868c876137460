/** Reads a set of files into documents and DTDs. A file that cannot be read does not stop the others. */
import type { Problem } from '../engine/problem';
import { readDtd, XmlReader, type ReadOptions, type XmlFile } from '../engine/read';
import type { Identity } from '../engine/read/identify';
import type { Dtd } from '../engine/schema/dtd';
import { outlineOf, type Outline } from '../engine/schema/outline';
import { printDtd } from '../engine/schema/print-dtd';
import { elementCount } from '../engine/tree/name-pairs';
import type { Tree } from '../engine/tree/tree';
import { bytesOf, GivenFiles, identityOf, problemOf, type OpenFile } from './open-files';
import { Cancelled, type Task } from './task';

export interface FileReport {
  readonly path: string;
  readonly kind: Identity['kind'];
  readonly elements: number;
  /** Why it could not be read. The place may be in another file, such as its DTD. */
  readonly error?: Problem;
  readonly warnings: readonly Problem[];
}

export interface CatalogReport {
  readonly files: readonly FileReport[];
  readonly documents: number;
  /** Whether any element is declared. */
  readonly hasDtd: boolean;
  /** DTDs and modules that were wanted and not given. */
  readonly missing: readonly string[];
  readonly outline: Outline;
}

export interface LoadedDocument {
  readonly path: string;
  /** The path, with `#N` if the file holds several documents. */
  readonly name: string;
  readonly tree: Tree;
}

export interface Schema {
  /** The first file that has this DTD. */
  readonly name: string;
  readonly dtd: Dtd;
  readonly roots: Set<string>;
}

export interface Catalog {
  readonly documents: readonly LoadedDocument[];
  readonly schemas: readonly Schema[];
  readonly report: CatalogReport;
}

/** What came of reading one file; a DTD file has `dtd` and no documents. */
type Reading = Omit<XmlFile, 'nearMisses'> & { readonly dtd?: Dtd; readonly error?: Problem };

const CHUNK = 1 << 22;
const NOTHING: Reading = { documents: [], warnings: [], missing: [] };

const declaresElements = (dtd?: Dtd): dtd is Dtd => dtd !== undefined && dtd.elements.size > 0;

async function attempt(file: OpenFile, read: () => Promise<Reading> | Reading): Promise<Reading> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { ...NOTHING, error: problemOf(error, file.path) };
  }
}

function distinctSchemas(found: { name: string; dtd: Dtd; root?: string }[]): Schema[] {
  const texts = new Map<Dtd, string>();
  const schemas = new Map<string, Schema>();
  for (const { name, dtd, root } of found) {
    const text = texts.get(dtd) ?? printDtd(dtd);
    texts.set(dtd, text);
    const schema = schemas.get(text) ?? { name, dtd, roots: new Set() };
    schemas.set(text, schema);
    if (root) schema.roots.add(root);
  }
  return [...schemas.values()];
}

export async function loadCatalog(files: readonly OpenFile[], task: Task): Promise<Catalog> {
  const given = new GivenFiles(files);
  const options: ReadOptions = { files: given };
  const identities = new Map(files.map((file) => [file, identityOf(file)]));
  const ofKind = (kind: Identity['kind']) => files.filter((file) => identities.get(file)?.kind === kind);
  const readings = new Map<OpenFile, Reading>();
  const total = ofKind('document').reduce((sum, { blob }) => sum + blob.size, 1);
  let done = 0;

  const readDocument = (file: OpenFile, readOptions: ReadOptions) =>
    attempt(file, async () => {
      const reader = new XmlReader(
        { path: file.path, encoding: file.encoding, size: file.blob.size },
        readOptions,
      );
      for (let at = 0; at < file.blob.size; at += CHUNK) {
        await task.checkpoint(`Reading ${file.path}`, Math.min(1, (done + at) / total));
        reader.write(bytesOf(file, at, at + CHUNK).bytes);
      }
      done += file.blob.size;
      return reader.end();
    });

  for (const file of ofKind('document')) readings.set(file, await readDocument(file, options));

  // DTDs that no document named are read for themselves, unless they turn out to be modules of each other.
  const unnamed = ofKind('dtd').filter(({ path }) => !given.used.has(path));
  for (const file of unnamed) {
    await task.checkpoint(`Reading ${file.path}`, 1);
    readings.set(file, await attempt(file, () => ({ ...NOTHING, ...readDtd(bytesOf(file), options) })));
  }
  for (const file of unnamed) if (given.used.has(file.path)) readings.delete(file);

  // A document that found no declarations takes a given DTD that declares its root.
  const attached = new Map(
    unnamed
      .filter((file) => readings.get(file)?.dtd)
      .map((file) => [file, { ...options, dtd: bytesOf(file) }]),
  );
  for (const [file, identity] of identities) {
    const [first] = readings.get(file)?.documents ?? [];
    if (identity.kind !== 'document' || declaresElements(first?.dtd)) continue;
    const root = first?.tree.name(first.tree.root) ?? identity.root ?? '';
    const fitting = [...attached].find(([dtdFile]) => readings.get(dtdFile)?.dtd?.elements.has(root));
    if (fitting) readings.set(file, await readDocument(file, fitting[1]));
  }

  const documents = [...readings].flatMap(([{ path }, { documents: inFile }]) =>
    inFile.map((document, index) => ({
      ...document,
      path,
      name: inFile.length > 1 ? `${path}#${index + 1}` : path,
    })),
  );
  const schemas = distinctSchemas(
    documents.length > 0
      ? documents.flatMap(({ name, dtd, tree }) =>
          declaresElements(dtd) ? { name, dtd, root: tree.name(tree.root) } : [],
        )
      : [...readings].flatMap(([{ path }, { dtd }]) => (declaresElements(dtd) ? { name: path, dtd } : [])),
  );
  const report: CatalogReport = {
    files: [...identities].map(([file, { kind }]) => {
      const { documents: inFile, error, warnings } = readings.get(file) ?? NOTHING;
      const elements = inFile.reduce((sum, { tree }) => sum + elementCount(tree), 0);
      return { path: file.path, kind, elements, error, warnings };
    }),
    documents: documents.length,
    hasDtd: schemas.length > 0,
    missing: [...new Set([...readings.values()].flatMap(({ missing }) => missing))],
    outline: outlineOf(
      schemas.map(({ dtd }) => dtd),
      documents.map(({ tree }) => tree),
    ),
  };
  return { documents, schemas, report };
}
