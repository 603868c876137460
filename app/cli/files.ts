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
  XmlReader,
  type Files,
  type ReadOptions,
  type SourceFile,
  type XmlFile,
} from '../engine/read';
import { HEAD_BYTES, identify } from '../engine/read/identify';
import { showProgress } from './report';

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

function isDocument(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(HEAD_BYTES);
    return identify({ path, bytes: bytes.subarray(0, readSync(descriptor, bytes)) }).kind === 'document';
  } finally {
    closeSync(descriptor);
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

/** A file stands for itself, and a folder for the documents below it. */
export function documentPaths(input: string): string[] {
  if (input === STANDARD_INPUT || !statSync(input, { throwIfNoEntry: false })?.isDirectory()) return [input];
  const paths = filesBelow(input).filter((path) => {
    try {
      return isDocument(path);
    } catch {
      // Reading it will say what is wrong.
      return true;
    }
  });
  if (paths.length === 0) throw new Error(`${input} holds no XML documents`);
  return paths;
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

  async readXml(path: string): Promise<XmlFile> {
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
    if (!isDocument(path)) return readDtd(file, this.optionsIn(dirname(path)));
    const { documents, warnings } = await this.readXml(path);
    if (!documents[0].dtd) throw new Error(`${path} is a document with no DTD`);
    return { dtd: documents[0].dtd, warnings };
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
