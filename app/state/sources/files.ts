/** The versions of the user's files. An edit makes a new one, and leaves the old as it was. */
import type { OpenFile } from '../../worker/sources/open-files';
import { textBlob } from '../saving/text-blobs';
import { newId, type Catalog } from '../workspace';

export const openFile = (path: string, blob: Blob, encoding?: string): OpenFile => ({
  id: newId(),
  path,
  blob,
  encoding,
});

/** Text that was typed or pasted is UTF-8, whatever its declaration says. */
export const textFile = (path: string, text: string): OpenFile => ({
  ...openFile(path, textBlob(text), 'utf-8'),
  isTyped: true,
});

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

type Versions = Pick<Catalog, 'files' | 'pending'>;

/** Those in use, and then the later ones that are not. */
export const allVersions = ({ files, pending }: Versions): OpenFile[] => [
  ...files,
  ...pending.map(({ file }) => file),
];

/** By path, the files as the user last left them, readable or not. */
export const latestVersions = (catalog: Versions): Map<string, OpenFile> =>
  new Map(allVersions(catalog).map((file) => [file.path, file]));

export const latestVersion = (catalog: Versions, path: string): OpenFile | undefined =>
  allVersions(catalog).findLast((file) => file.path === path);

/** A file's bytes, to be saved. Typed text is UTF-8, so its declaration must say so. */
export async function savedCopy({ blob, isTyped }: OpenFile): Promise<Blob | string> {
  return isTyped
    ? (await blob.text()).replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8')
    : blob;
}
