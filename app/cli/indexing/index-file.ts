/** The file that `--index` names. `docs/stored-formats.md` describes its format. */
import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { ByteReader, ByteWriter } from '../../engine/evaluate/index-tree/bytes';
import type { CompactSet } from '../../engine/evaluate/index-tree/compact-set';
import { IndexTree, type UnitRange } from '../../engine/evaluate/index-tree/index-tree';
import type { FileFacts } from '../input/load';

/** Where the units of a JSON file lie in it, so that a few can be read without the rest. */
export interface Extents {
  readonly starts: CompactSet;
  /** For each unit and one past the last, the bytes that lie between the units up to there. */
  readonly gaps: CompactSet;
  /** The number of each record. Absent for the items of an array. */
  readonly numbers?: CompactSet;
}

export interface Source extends FileFacts, UnitRange {
  /** Changes whenever the file does. */
  readonly stamp: string;
  readonly extents?: Extents;
}

/** What the trees of XML files depend on, beside those files. */
export interface Surroundings {
  readonly paths: readonly string[];
  readonly names: readonly string[];
  /** Of the flags, the files at those paths, and the files with those names. */
  readonly stamp: string;
}

export interface StoredIndex {
  surroundings: Surroundings;
  readonly sources: Map<string, Source>;
  readonly index: IndexTree;
}

const MAGIC = Buffer.from('Hedgerow index\n');
const VERSION = 1;
/** The version and the checksum have 32 bits each. */
const BODY = MAGIC.length + 8;

/** The file is not ours to replace. */
export class ForeignFileError extends Error {}

function writeSource(out: ByteWriter, path: string, source: Source): void {
  const {
    stamp,
    first,
    count,
    isJson,
    documents,
    elements,
    bytes,
    badLineCount,
    warnings,
    badLines,
    extents,
  } = source;
  for (const text of [path, stamp]) out.text(text);
  for (const number of [first, count, Number(isJson), documents, elements, bytes, badLineCount])
    out.number(number);
  for (const problems of [warnings, badLines]) out.text(JSON.stringify(problems));
  out.optional(extents, ({ starts, gaps, numbers }) => {
    for (const set of [starts, gaps]) out.bytes(set);
    out.optional(numbers, (set) => out.bytes(set));
  });
}

const readSource = (from: ByteReader): Source => ({
  stamp: from.text(),
  first: from.number(),
  count: from.number(),
  isJson: from.number() === 1,
  documents: from.number(),
  elements: from.number(),
  bytes: from.number(),
  badLineCount: from.number(),
  warnings: JSON.parse(from.text()) as Source['warnings'],
  badLines: JSON.parse(from.text()) as Source['badLines'],
  extents: from.optional(() => ({
    starts: from.bytes(),
    gaps: from.bytes(),
    numbers: from.optional(() => from.bytes()),
  })),
});

/** Nothing if there is no file or an empty one. Throws `ForeignFileError`, or for a damaged index any other error. */
export function readIndexFile(path: string): StoredIndex | undefined {
  if (!existsSync(path)) return undefined;
  if (!statSync(path).isFile()) throw new ForeignFileError('this is not a file');
  const bytes = readFileSync(path);
  if (bytes.length === 0) return undefined;
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, bytes.length)))
    throw new ForeignFileError('this is not an index, or its start is damaged');
  // The checksum covers the version, so that a damaged one is not taken for a newer.
  if (bytes.length < BODY || bytes.readUInt32LE(MAGIC.length) !== crc32(bytes.subarray(MAGIC.length + 4)))
    throw new Error('its checksum is wrong');
  const version = bytes.readUInt32LE(MAGIC.length + 4);
  if (version !== VERSION)
    throw new ForeignFileError(`this index has version ${version}, which needs a newer Hedgerow`);

  const from = new ByteReader(new Uint8Array(bytes.buffer, bytes.byteOffset + BODY, bytes.length - BODY));
  return {
    surroundings: {
      paths: from.list(() => from.text()),
      names: from.list(() => from.text()),
      stamp: from.text(),
    },
    sources: new Map(from.list(() => [from.text(), readSource(from)] as const)),
    index: IndexTree.read(from),
  };
}

/** The old file stays whole until the new one is. */
export function writeIndexFile(path: string, { surroundings, sources, index }: StoredIndex): void {
  const out = new ByteWriter();
  out.raw(new Uint8Array(BODY));
  for (const texts of [surroundings.paths, surroundings.names]) out.list(texts, (text) => out.text(text));
  out.text(surroundings.stamp);
  out.list([...sources], ([name, source]) => writeSource(out, name, source));
  index.write(out);
  const bytes = Buffer.from(out.finish().buffer);
  MAGIC.copy(bytes);
  bytes.writeUInt32LE(VERSION, MAGIC.length + 4);
  bytes.writeUInt32LE(crc32(bytes.subarray(MAGIC.length + 4)), MAGIC.length);

  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
