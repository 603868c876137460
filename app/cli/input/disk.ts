/** The file system, as far as the command line may see it. */
import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { SourceFile } from '../../engine/read';
import { HEAD_BYTES, identify, type Identity } from '../../engine/read/identify';

export const slashed = (path: string): string => path.split(sep).join('/');

/** Nothing for a path that leads nowhere, for whatever cause; reading it will tell which. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => statusOf(path)?.isDirectory() === true;

export function readFile(path: string): SourceFile {
  if (isFolder(path)) throw new Error(`${path} is a folder; name a file`);
  return { path: slashed(path), bytes: readFileSync(path) };
}

export function readHead(path: string, most: number): SourceFile {
  const [descriptor, bytes] = [openSync(path, 'r'), Buffer.allocUnsafe(most)];
  try {
    return { path, bytes: bytes.subarray(0, readSync(descriptor, bytes)) };
  } finally {
    closeSync(descriptor);
  }
}

/** What cannot be looked into without using it up, such as a pipe, passes for a document; reading it will tell. */
export function identityOf(path: string): Identity {
  try {
    return statSync(path).isFile() ? identify(readHead(path, HEAD_BYTES)) : { kind: 'document' };
  } catch {
    return { kind: 'document' };
  }
}

/**
 * The files below a folder in name order, without hidden ones, and not through links to folders. A folder that cannot
 * be listed passes for a file, so that it is reported in its turn and does not lose the others.
 */
export function filesBelow(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    return [slashed(folder)];
  }
  return entries
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(path);
      return statusOf(path)?.isFile() ? slashed(path) : [];
    });
}

/** Tells whether a path is a file below one of the folders, after links are resolved. */
export function permission(folders: readonly string[]): (path: string) => boolean {
  const realFolders = folders.map((folder) => realpathSync(folder));
  const isBelow = (way: string) => way.split(sep)[0] !== '..' && !isAbsolute(way);
  return (path) => {
    try {
      const real = realpathSync(path);
      return statSync(real).isFile() && realFolders.some((folder) => isBelow(relative(folder, real)));
    } catch {
      return false;
    }
  };
}
