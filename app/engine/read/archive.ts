/** A zip archive is a folder that came as one file. */
import { unzipSync } from 'fflate';
import { InputError, type Problem } from '../problem';
import { normalisePath, type SourceFile } from './source/files';
import { extendCrc } from './source/gzip';
import { inMegabytes, limits } from './source/limits';

export interface Archive {
  /** In name order, without hidden ones. Their paths lie below that of the archive. */
  readonly files: SourceFile[];
  /** The entries that had to be left out. */
  readonly problems: Problem[];
}

const DEEPEST_NESTING = 3;
const END_RECORD = 0x06054b50;

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);

/** Office files and the like are zips too. Met among other files, only one that is named so is unpacked. */
export const isNamedZip = (path: string): boolean => /\.zip$/i.test(path);

const isHidden = (path: string) => /(^|\/)(\.|__MACOSX\/)/.test(path);
/** A name cannot lead out of the archive. */
const inside = (name: string) => normalisePath(`/${name}`);
const isFile = (name: string) => !/[/\\]$/.test(name) && !isHidden(inside(name));
const problemAt = (file: string, message: string): Problem => ({ file, line: 1, column: 1, message });

/** The checksums in the central directory, in its order. fflate neither checks nor reports them. */
function statedChecksums(bytes: Uint8Array, count: number): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let end = bytes.length - 22;
  while (view.getUint32(end, true) !== END_RECORD) end--;
  let entry = view.getUint32(end + 16, true);
  // Zip64 keeps the directory's offset in a record of its own, which a locator points to.
  if (entry === 0xffffffff) entry = view.getUint32(view.getUint32(end - 12, true) + 48, true);
  return Array.from({ length: count }, () => {
    const checksum = view.getInt32(entry + 16, true);
    entry +=
      46 +
      view.getUint16(entry + 28, true) +
      view.getUint16(entry + 30, true) +
      view.getUint16(entry + 32, true);
    return checksum;
  });
}

/** Adds an archive's files to `into`, and returns how many bytes of `room` are left. */
function unpack({ path, bytes }: SourceFile, into: Archive, room: number, depth: number): number {
  // The sizes are added up before anything is unpacked, and no entry can grow beyond the size that it states.
  const names: string[] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      names.push(name);
      room -= originalSize;
      return false;
    },
  });
  if (room < 0) {
    throw new InputError(
      problemAt(
        path,
        `The archive holds more than ${inMegabytes(limits.fileBytes)}. Unpack it, and open fewer files at a time.`,
      ),
    );
  }

  const checksums = statedChecksums(bytes, names.length);
  const contents = unzipSync(bytes, { filter: ({ name }) => isFile(name) });
  const lastOfPath = new Map(names.map((name, index) => [inside(name), index]));
  for (const [index, name] of names.entries()) {
    if (!isFile(name)) continue;
    const file = { path: path + inside(name), bytes: contents[name] };
    const leaveOut = (why: string) => into.problems.push(problemAt(file.path, why));
    if (lastOfPath.get(inside(name)) !== index)
      leaveOut('A later entry of the archive has the same name, so this one was left out.');
    else if (extendCrc(0, file.bytes) !== checksums[index])
      leaveOut('This entry is damaged: its checksum is wrong. Fetch or pack the archive again.');
    else if (!isNamedZip(name)) into.files.push(file);
    else if (depth === DEEPEST_NESTING)
      leaveOut(`Archives are unpacked only ${DEEPEST_NESTING} deep. Unpack the outer ones first.`);
    else room = orRefusal(file.path, into, () => unpack(file, into, room, depth + 1)) ?? room;
  }
  return room;
}

function orRefusal(path: string, { problems }: Archive, work: () => number): number | undefined {
  try {
    return work();
  } catch (error) {
    const message = `The archive is damaged, encrypted, or packed in a way that Hedgerow does not read (${(error as Error).message}). Unpack it, and open the folder.`;
    problems.push(error instanceof InputError ? error.problem : problemAt(path, message));
    return undefined;
  }
}

export function unzip(archive: SourceFile): Archive {
  const into: Archive = { files: [], problems: [] };
  orRefusal(archive.path, into, () => unpack(archive, into, limits.fileBytes, 1));
  into.files.sort((a, b) => (a.path < b.path ? -1 : 1));
  return into;
}
