/** Reading from disk. Documents may refer only to files below the folders that the user has named. */
import {
  closeSync,
  createReadStream,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname, join, relative, sep, isAbsolute } from 'node:path';
import { parseForm, readDtd, type Dtd, type Form, type Problem } from '../engine';
import {
  decodeText,
  filesInMemory,
  readXml,
  XmlReader,
  type Files,
  type ReadOptions,
  type SourceFile,
  type XmlFile,
} from '../engine/read';
import { unzip } from '../engine/read/archive';
import { HEAD_BYTES, identify, type Identity } from '../engine/read/identify';
import { report, showProgress } from './report';

export interface LookupFlags {
  readonly dtd?: string;
  readonly catalog?: string;
  readonly allowDir?: readonly string[];
  readonly encoding?: string;
}

const STANDARD_INPUT = '-';
const CHUNK = 1 << 20;

const slashed = (path: string) => path.split(sep).join('/');

function readFile(path: string): SourceFile {
  if (statSync(path).isDirectory()) throw new Error(`${path} is a folder; name a file`);
  return { path: slashed(path), bytes: readFileSync(path) };
}

export const readForm = (path: string): Form => parseForm(decodeText(readFile(path)), path);

/** Nothing for what cannot be looked into without using it up, such as a pipe; reading it will say what is wrong. */
function kindOf(path: string): Identity['kind'] | undefined {
  let descriptor;
  try {
    if (!statSync(path).isFile()) return undefined;
    descriptor = openSync(path, 'r');
    const bytes = Buffer.allocUnsafe(HEAD_BYTES);
    return identify({ path, bytes: bytes.subarray(0, readSync(descriptor, bytes)) }).kind;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The files below a folder in name order, without hidden ones, and not through links to folders. */
function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(path);
      return statSync(path, { throwIfNoEntry: false })?.isFile() ? path : [];
    });
}

function filesWithin(folders: readonly string[]): Files {
  const realFolders = folders.map((folder) => realpathSync(folder));
  const isPermitted = (path: string) => {
    try {
      const real = realpathSync(path);
      const isBelow = (way: string) => way.split(sep)[0] !== '..' && !isAbsolute(way);
      return statSync(real).isFile() && realFolders.some((folder) => isBelow(relative(folder, real)));
    } catch {
      return false;
    }
  };
  return {
    read: (path) => (isPermitted(path) ? readFile(path) : undefined),
    named: (name) => [...new Set(folders.map((folder) => slashed(join(folder, name))))].filter(isPermitted),
  };
}

export class DiskReader {
  private readonly attached: Pick<ReadOptions, 'dtd' | 'catalog'>;
  private readonly allowed: string[];
  private readonly unpacked = new Map<string, { file: SourceFile; options: ReadOptions }>();
  /** Documents of one folder share their options, and with them their parsed DTD. */
  private readonly optionsByFolder = new Map<string, ReadOptions>();

  constructor(private readonly flags: LookupFlags) {
    const [dtd, catalog] = [flags.dtd, flags.catalog].map((path) =>
      path === undefined ? undefined : readFile(path),
    );
    this.attached = { dtd, catalog };
    this.allowed = [
      ...[dtd, catalog].flatMap((file) => (file ? dirname(file.path) : [])),
      ...(flags.allowDir ?? []),
      '.',
    ];
    this.optionsIn('.');
  }

  /**
   * A file stands for itself, and a folder or a zip archive for the documents in it. One that holds none or
   * cannot be opened is reported, and does not lose the others.
   */
  documentPaths(inputs: readonly string[]): string[] {
    return inputs.flatMap((input) => {
      try {
        const isFolder =
          input !== STANDARD_INPUT && statSync(input, { throwIfNoEntry: false })?.isDirectory();
        if (!isFolder && kindOf(input) !== 'archive') return input;
        const paths = isFolder
          ? filesBelow(input).filter((path) => (kindOf(path) ?? 'document') === 'document')
          : this.unpack(input);
        if (paths.length === 0) throw new Error(`${input} holds no XML documents`);
        return paths;
      } catch (error) {
        report(error);
        return [];
      }
    });
  }

  async readXml(path: string): Promise<XmlFile> {
    const packed = this.unpacked.get(path);
    if (packed) return readXml({ ...packed.file, encoding: this.flags.encoding }, packed.options);
    const isPiped = path === STANDARD_INPUT;
    const size = isPiped ? undefined : statSync(path).size;
    const file = { path: slashed(path), size, encoding: this.flags.encoding };
    const reader = new XmlReader(file, this.optionsIn(dirname(path)));
    let done = 0;
    for await (const chunk of isPiped ? process.stdin : createReadStream(path, { highWaterMark: CHUNK })) {
      reader.write(chunk as Buffer);
      done += (chunk as Buffer).length;
      showProgress(`Reading ${path}`, done / (size ?? NaN));
    }
    return reader.end();
  }

  /** The DTD in a file, or that of the document in it. */
  async readDtd(path: string): Promise<{ dtd: Dtd; warnings: Problem[] }> {
    const file = readFile(path);
    if (kindOf(path) !== 'document') return readDtd(file, this.optionsIn(dirname(path)));
    const { documents, warnings } = await this.readXml(path);
    if (!documents[0].dtd) throw new Error(`${path} is a document with no DTD`);
    return { dtd: documents[0].dtd, warnings };
  }

  /** Documents in an archive find their DTDs in it, or else beside it. */
  private unpack(archive: string): string[] {
    const entries = unzip(readFile(archive));
    const [inside, beside] = [filesInMemory(entries), filesWithin([dirname(archive), ...this.allowed])];
    const files: Files = {
      read: (path) => inside.read(path) ?? beside.read(path),
      named: (name) => (inside.named(name).length > 0 ? inside : beside).named(name),
    };
    const options = { ...this.attached, files };
    const documents = entries.filter(
      ({ path, bytes }) => identify({ path, bytes: bytes.subarray(0, HEAD_BYTES) }).kind === 'document',
    );
    for (const file of documents) this.unpacked.set(file.path, { file, options });
    return documents.map(({ path }) => path);
  }

  private optionsIn(folder: string): ReadOptions {
    const options = this.optionsByFolder.get(folder) ?? {
      ...this.attached,
      files: filesWithin([folder, ...this.allowed]),
    };
    this.optionsByFolder.set(folder, options);
    return options;
  }
}
