/** Reading documents and DTDs. They may refer only to files below the folders that the user has named. */
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isPart } from '../../engine/read/parts';
import { InputError, parseForm, readDtd, type Form } from '../../engine';
import {
  decodeText,
  JsonReader,
  readJson,
  readXml,
  XmlReader,
  type DtdFile,
  type Files,
  type JsonFile,
  type XmlDocument,
  type ReadOptions,
  type SourceFile,
  type XmlFile,
} from '../../engine/read';
import { isNamedZip, unzip } from '../../engine/read/archive';
import { HEAD_BYTES, identify, isJson, isJsonDocument, type Identity } from '../../engine/read/identify';
import { baseName, normalisePath } from '../../engine/read/source/files';
import { concatenate } from '../../engine/read/source/transcode';
import type { Tree } from '../../engine/tree/tree';
import { chunksOf, STANDARD_INPUT } from './chunks';
import { filesBelow, identityOf, isFolder, permission, readFile, slashed } from './disk';
import { note, report, showProgress, withProgress } from '../report';

export interface LookupFlags {
  readonly dtd?: string;
  readonly catalog?: string;
  readonly allowDir?: readonly string[];
  readonly encoding?: string;
}

/** The folders that were given, and the files in those and in archives by their base names. */
export interface Listings {
  readonly folders: string[];
  readonly byName: Map<string, string[]>;
}

/** A document that is put together from others is small itself. */
const LARGEST_MASTER = 1 << 22;

export const readForm = (path: string): Form => parseForm(decodeText(readFile(path)), path);

export class DiskReader {
  private readonly attached: Pick<ReadOptions, 'dtd' | 'catalog'>;
  /** The folders of `--dtd`, `--catalog` and `--allow-dir`. */
  private readonly searched: string[];
  private readonly unpacked = new Map<string, SourceFile & { readonly archive: string }>();
  /** Every path and base name that a document has looked for, with or without success. */
  readonly sought = { paths: new Set<string>(), names: new Set<string>() };
  /** The files that documents have asked for. */
  private readonly used = new Set<string>();
  /** Documents of one folder share their options, and with them their parsed DTD. */
  private readonly optionsByFolder = new Map<string | undefined, ReadOptions>();

  constructor(
    private readonly flags: LookupFlags,
    readonly listings: Listings = { folders: [], byName: new Map() },
  ) {
    const [dtd, catalog] = [flags.dtd, flags.catalog].map((path) =>
      path === undefined ? undefined : readFile(path),
    );
    this.attached = { dtd, catalog };
    this.searched = [
      ...[dtd, catalog].flatMap((file) => (file ? dirname(file.path) : [])),
      ...(flags.allowDir ?? []),
    ];
    // A folder that is not there is refused before any document is read.
    permission(this.searched);
  }

  /**
   * A file stands for itself, and a folder or a zip archive for the documents in it. One that holds none or
   * cannot be opened is reported, and does not lose the others. JSON that lies among XML is mostly settings, so it
   * counts only if the caller `wantsJson`.
   */
  documentPaths(inputs: readonly string[], wantsJson = false): string[] {
    const listings = inputs.map((input) => {
      try {
        const isSingle =
          input === STANDARD_INPUT || (!isFolder(input) && identityOf(input).kind !== 'archive');
        return isSingle ? input : this.list(input, wantsJson);
      } catch (error) {
        report(error);
        return [];
      }
    });
    return listings.flatMap((listing) =>
      typeof listing === 'string' ? listing : this.withoutParts(listing),
    );
  }

  /** The file on disk that a document is, or is packed in. */
  fileOf(path: string): string {
    return this.unpacked.get(path)?.archive ?? path;
  }

  /** The files in the given folders that have this base name. */
  givenAs(name: string): readonly string[] {
    return this.listings.byName.get(name) ?? [];
  }

  /** The document if it is in an archive, and how it finds what it refers to. */
  sourceOf(path: string): { packed?: SourceFile; options: ReadOptions } {
    return { packed: this.unpacked.get(path), options: this.optionsFor(path) };
  }

  async read(path: string): Promise<XmlFile | JsonFile> {
    const { encoding } = this.flags;
    const packed = this.unpacked.get(path);
    if (packed) {
      const file = { ...packed, encoding };
      return isJson(file) ? readJson(file) : readXml(file, this.optionsFor(path));
    }
    const isPiped = path === STANDARD_INPUT;
    const file = { path: slashed(path), size: isPiped ? undefined : statSync(path).size, encoding };
    const readerFor = (bytes: Uint8Array) => {
      const chosen = isJson({ ...file, bytes })
        ? new JsonReader(file)
        : new XmlReader(file, this.optionsFor(path));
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
    if (identify(file).kind !== 'document') return readDtd(file, this.optionsFor(path));
    const { documents, warnings, missing } = readXml(file, this.optionsFor(path));
    const [{ dtd, doctype, evidence }] = documents;
    if (!dtd) throw new Error(`${path} is a document with no DTD`);
    return { dtd, warnings, missing, evidence, root: doctype?.name };
  }

  private list(input: string, wantsJson: boolean): [path: string, Identity][] {
    let hasFaults = false;
    const unpack = (archive: string) => {
      const { files, problems } = unzip(readFile(archive));
      for (const problem of problems) report(new InputError(problem));
      hasFaults ||= problems.length > 0;
      for (const file of files)
        this.unpacked.set(normalisePath(file.path), { ...file, path: normalisePath(file.path), archive });
      return files.map(({ path }) => normalisePath(path));
    };
    const paths = isFolder(input)
      ? filesBelow(input).flatMap((path) => (isNamedZip(path) ? unpack(path) : path))
      : unpack(input);
    this.listings.folders.push(isFolder(input) ? input : dirname(input));
    for (const path of paths)
      if (!this.listings.byName.get(baseName(path))?.push(path))
        this.listings.byName.set(baseName(path), [path]);

    const documents = paths.flatMap((path): [string, Identity][] => {
      const packed = this.unpacked.get(path);
      const identity = packed ? identify(packed) : identityOf(path);
      return identity.kind === 'document' ? [[path, identity]] : [];
    });
    if (documents.length === 0 && !hasFaults) throw new Error(`${input} holds no XML or JSON documents`);
    const xml = documents.filter(([, identity]) => !isJsonDocument(identity));
    if (wantsJson || xml.length === 0 || xml.length === documents.length) return documents;
    note(`${input}: warning: the JSON files among its XML are left out; name them to have them read`);
    return xml;
  }

  /** Leaves out the files that another document takes in as entities. Only one with a DOCTYPE can, and they have none. */
  private withoutParts(listing: readonly [string, Identity][]): string[] {
    const masters = listing.filter(([, identity]) => identity.kind === 'document' && identity.hasDoctype);
    for (const [path] of masters.length < listing.length ? masters : []) this.readAhead(path);
    return listing
      .map(([path]) => path)
      .filter((path) => !(this.used.has(normalisePath(path)) && isPart(path, () => this.readAhead(path))));
  }

  private readAhead(path: string): Tree | undefined {
    try {
      const file =
        this.unpacked.get(path) ?? (statSync(path).size <= LARGEST_MASTER ? readFile(path) : undefined);
      return (
        file &&
        readXml({ ...file, encoding: this.flags.encoding }, this.optionsFor(path)).documents.at(0)?.tree
      );
    } catch {
      // It is reported when it is read in its turn.
      return undefined;
    }
  }

  private optionsFor(path: string): ReadOptions {
    const folder = this.unpacked.has(path) ? undefined : dirname(path);
    const options = this.optionsByFolder.get(folder) ?? {
      ...this.attached,
      files: this.filesSeenFrom(folder),
    };
    this.optionsByFolder.set(folder, options);
    return options;
  }

  /** A document in an archive has no folder of its own. */
  private filesSeenFrom(folder: string | undefined): Files {
    const folders = [...(folder === undefined ? [] : [folder]), ...this.searched, ...this.listings.folders];
    const isPermitted = permission([...folders, '.']);
    return {
      read: (path) => {
        this.sought.paths.add(path);
        const file = this.unpacked.get(path) ?? (isPermitted(path) ? readFile(path) : undefined);
        if (file) this.used.add(normalisePath(path));
        return file;
      },
      named: (name) => {
        const neighbours = folders.map((each) => slashed(join(each, name)));
        this.sought.names.add(name);
        for (const path of neighbours) this.sought.paths.add(path);
        const found = new Set([...(this.listings.byName.get(name) ?? []), ...neighbours]);
        return [...found].filter((path) => this.unpacked.has(path) || isPermitted(path));
      },
    };
  }
}
