/** Reads the documents and DTDs that the user has named. */
import { statSync } from 'node:fs';
import { InputError } from '../../engine/problem';
import { JsonReader, readDtd, readJson, readXml, XmlReader } from '../../engine/read';
import type { DtdFile, JsonFile, XmlDocument, XmlFile } from '../../engine/read';
import { HEAD_BYTES, identify, isJson } from '../../engine/read/identify';
import { isPart } from '../../engine/read/parts';
import { concatenate } from '../../engine/read/source/transcode';
import type { Tree } from '../../engine/tree/tree';
import { report, showProgress, withProgress } from '../report';
import { chunksOf, STANDARD_INPUT } from './chunks';
import { identityOf, isFolder, readFile, slashed } from './disk';
import { emptyListing, list, type Listed, type ListOptions } from './listing';
import { Lookup, type LookupFlags } from './lookup';

export interface InputFlags extends LookupFlags {
  readonly encoding?: string;
}

/** A document that is put together from others is small itself. */
const LARGEST_MASTER = 1 << 22;

export class DiskReader {
  readonly lookup: Lookup;

  constructor(
    private readonly flags: InputFlags,
    readonly listing = emptyListing(),
  ) {
    this.lookup = new Lookup(flags, listing);
  }

  /**
   * A file stands for itself, and a folder or a zip archive for the documents in it. One that holds none or
   * cannot be opened is reported, and does not lose the others.
   */
  documentPaths(
    inputs: readonly string[],
    { wantsJson, onDamage = (problem) => report(new InputError(problem)) }: Partial<ListOptions> = {},
  ): string[] {
    const found = inputs.map((input) => {
      try {
        const isSingle =
          input === STANDARD_INPUT || (!isFolder(input) && identityOf(input).kind !== 'archive');
        return isSingle ? input : list(input, this.listing, { wantsJson, onDamage });
      } catch (error) {
        report(error);
        return [];
      }
    });
    return found.flatMap((each) => (typeof each === 'string' ? each : this.withoutParts(each)));
  }

  /** The file on disk that a document is, or is packed in. */
  fileOf(path: string): string {
    return this.listing.unpacked.get(path)?.archive ?? path;
  }

  async read(path: string): Promise<XmlFile | JsonFile> {
    const { encoding } = this.flags;
    const packed = this.listing.unpacked.get(path);
    if (packed) {
      const file = { ...packed, encoding };
      return isJson(file) ? readJson(file) : readXml(file, this.lookup.optionsFor(path));
    }
    const isPiped = path === STANDARD_INPUT;
    const file = { path: slashed(path), size: isPiped ? undefined : statSync(path).size, encoding };
    const readerFor = (bytes: Uint8Array) => {
      const chosen = isJson({ ...file, bytes })
        ? new JsonReader(file)
        : new XmlReader(file, this.lookup.optionsFor(path));
      chosen.write(bytes);
      return chosen;
    };
    let reader: JsonReader | XmlReader | undefined;
    let head: Uint8Array = new Uint8Array(0);
    let done = 0;
    for await (const chunk of chunksOf(path)) {
      if (!chunk) continue;
      if (reader) reader.write(chunk);
      else if ((head = concatenate([head, chunk.slice()])).length >= HEAD_BYTES) reader = readerFor(head);
      done += chunk.length;
      showProgress(`Reading ${path}`, done / (file.size ?? NaN));
    }
    reader ??= readerFor(head);
    return reader instanceof JsonReader ? withProgress(`Parsing ${path}`, reader.end()) : reader.end();
  }

  /** The DTD in a file, or that of the document in it, with the root that its DOCTYPE names. */
  readDtd(
    path: string,
  ): Pick<DtdFile, 'dtd' | 'warnings' | 'missing'> & Pick<XmlDocument, 'evidence'> & { root?: string } {
    const file = readFile(path);
    if (identify(file).kind !== 'document') return readDtd(file, this.lookup.optionsFor(path));
    const { documents, warnings, missing } = readXml(file, this.lookup.optionsFor(path));
    const [{ dtd, doctype, evidence }] = documents;
    if (!dtd) throw new Error(`${path} is a document with no DTD`);
    return { dtd, warnings, missing, evidence, root: doctype?.name };
  }

  /** Leaves out the files that another document takes in as entities. Only one with a DOCTYPE can, and they have none. */
  private withoutParts(documents: readonly Listed[]): string[] {
    const masters = documents.filter(([, identity]) => identity.kind === 'document' && identity.hasDoctype);
    for (const [path] of masters.length < documents.length ? masters : []) this.readAhead(path);
    return documents
      .map(([path]) => path)
      .filter((path) => !(this.lookup.isUsed(path) && isPart(path, () => this.readAhead(path))));
  }

  private readAhead(path: string): Tree | undefined {
    try {
      const file =
        this.listing.unpacked.get(path) ??
        (statSync(path).size <= LARGEST_MASTER ? readFile(path) : undefined);
      return (
        file &&
        readXml({ ...file, encoding: this.flags.encoding }, this.lookup.optionsFor(path)).documents.at(0)
          ?.tree
      );
    } catch {
      // It is reported when it is read in its turn.
      return undefined;
    }
  }
}
