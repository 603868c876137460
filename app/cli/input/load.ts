/** The documents that a query runs on, with their names and what is to be said of their files. */
import type { Problem } from '../../engine/problem';
import { ONLY_GRAPH, type Notations } from '../../engine/query/notations';
import type { GraphFile, JsonFile, XmlDocument, XmlFile } from '../../engine/read';
import { documentCount } from '../../engine/tree/json';
import { elementCount } from '../../engine/tree/name-pairs';
import { badRecordError, note, report, warn } from '../report';
import type { DiskReader } from './reader';

export interface NamedDocument extends XmlDocument {
  readonly name: string;
  /** The only nodes that need be read, if an index has said so. */
  readonly roots?: Int32Array;
}

/** What is known of a file without having its trees. */
export interface FileFacts {
  readonly isJson: boolean;
  readonly documents: number;
  readonly elements: number;
  readonly bytes: number;
  readonly warnings: readonly Problem[];
  readonly badLines: readonly Problem[];
  readonly badLineCount: number;
}

export function factsOf(file: XmlFile | JsonFile | GraphFile): FileFacts {
  const trees = file.documents.map(({ tree }) => tree);
  const sum = (count: typeof elementCount) => trees.reduce((total, tree) => total + count(tree), 0);
  const { badLines = [], badLineCount = 0 } = 'badLines' in file ? file : {};
  return {
    isJson: 'badLines' in file,
    documents: sum(documentCount),
    elements: sum(elementCount),
    bytes: sum(({ start, stop }) => stop[0] - start[0]),
    warnings: file.warnings,
    badLines,
    badLineCount,
  };
}

export class Loaded {
  readonly documents: NamedDocument[] = [];
  /** The XML files that were read. */
  readonly files = new Map<string, XmlFile>();
  /** Of all the files, whether they were read or not. */
  readonly totals = { documents: 0, elements: 0, bytes: 0, hasSeveral: false };
  notations: Notations = { hasXml: false, hasJson: false };

  /** Counts a file, and tells of its problems. */
  tellOf(
    path: string,
    { isJson, documents, elements, bytes, warnings, badLines, badLineCount }: FileFacts,
  ): void {
    const { totals } = this;
    warnings.forEach(warn);
    for (const problem of badLines) report(badRecordError(problem));
    if (badLineCount > badLines.length)
      note(`${path}: ${badLineCount - badLines.length} more records are left out`);
    totals.documents += documents;
    totals.elements += elements;
    totals.bytes += bytes;
    totals.hasSeveral ||= documents + badLineCount > 1;
    this.notations = { ...this.notations, [isJson ? 'hasJson' : 'hasXml']: true };
  }

  addGraph(name: string, file: GraphFile): void {
    this.tellOf(name, factsOf(file));
    this.notations = ONLY_GRAPH;
    this.documents.push({ ...file.documents[0], name });
  }

  /** A document with no roots is left out. */
  add(path: string, file: XmlFile | JsonFile, rootsOf?: (document: number) => Int32Array | undefined): void {
    if (!('badLines' in file)) this.files.set(path, file);
    for (const [index, document] of file.documents.entries()) {
      const [name, roots] = [file.documents.length > 1 ? `${path}#${index + 1}` : path, rootsOf?.(index)];
      if (roots?.length !== 0) this.documents.push({ ...document, name, roots });
    }
  }
}

/** One bad file does not lose the others. */
export async function readOrReport(
  path: string,
  reader: DiskReader,
): Promise<XmlFile | JsonFile | undefined> {
  try {
    return await reader.read(path);
  } catch (error) {
    report(error);
    return undefined;
  }
}

export async function loadAll(paths: readonly string[], reader: DiskReader): Promise<Loaded> {
  const loaded = new Loaded();
  for (const path of paths) {
    const file = await readOrReport(path, reader);
    if (!file) continue;
    loaded.tellOf(path, factsOf(file));
    loaded.add(path, file);
  }
  return loaded;
}
