/** A zip archive is a folder that came as one file. */
import { unzipSync } from 'fflate';
import { InputError } from '../problem';
import { normalisePath, type SourceFile } from './source/files';
import { inMegabytes, limits } from './source/limits';

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);

const isHidden = (path: string) => /(^|\/)(\.|__MACOSX\/)/.test(path);

/** The files in it, in name order and without hidden ones. Their paths lie below that of the archive. */
export function unzip({ path, bytes }: SourceFile): SourceFile[] {
  const refusal = (message: string) => new InputError({ file: path, line: 1, column: 1, message });
  // A name cannot lead out of the archive.
  const inside = (name: string) => normalisePath(`/${name}`);
  const isFile = (name: string) => !/[/\\]$/.test(name) && !isHidden(inside(name));
  try {
    // The sizes are added up before anything is unpacked, and no entry can grow beyond the size that it states.
    let total = 0;
    unzipSync(bytes, {
      filter({ originalSize }) {
        total += originalSize;
        return false;
      },
    });
    if (total > limits.fileBytes)
      throw refusal(
        `The archive holds more than ${inMegabytes(limits.fileBytes)}. Unpack it, and open fewer files at a time.`,
      );
    return Object.entries(unzipSync(bytes, { filter: ({ name }) => isFile(name) }))
      .map(([name, content]) => ({ path: path + inside(name), bytes: content }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(
      `The archive is damaged, encrypted, or packed in a way that Hedgerow does not read (${(error as Error).message}). Unpack it, and open the folder.`,
    );
  }
}
