/** What lies in the folders and zip archives that the user has named. */
import { dirname } from 'node:path';
import type { Problem } from '../../engine/problem';
import type { SourceFile } from '../../engine/read';
import { isNamedZip, unzip } from '../../engine/read/archive';
import { identify, isJsonDocument, type Identity } from '../../engine/read/identify';
import { baseName, normalisePath } from '../../engine/read/source/files';
import { note } from '../report';
import { filesBelow, identityOf, isFolder, readFile } from './disk';

/** Plain data, so that it can be sent to a thread. */
export interface Listing {
  readonly folders: string[];
  /** The paths of the files, by their base names. */
  readonly byName: Map<string, string[]>;
  /** The files of the archives, by their paths. */
  readonly unpacked: Map<string, SourceFile & { readonly archive: string }>;
}

export interface ListOptions {
  /** JSON that lies among XML is mostly settings, and is left out without this. */
  readonly wantsJson?: boolean;
  /** Is told of each archive, or entry of one, that cannot be unpacked. */
  readonly onDamage: (problem: Problem) => void;
}

export type Listed = readonly [path: string, Identity];

export const emptyListing = (): Listing => ({ folders: [], byName: new Map(), unpacked: new Map() });

/** Adds a folder or an archive to the listing, and returns its documents. */
export function list(
  input: string,
  { folders, byName, unpacked }: Listing,
  { wantsJson, onDamage }: ListOptions,
): Listed[] {
  let isDamaged = false;
  const unpack = (archive: string) => {
    const { files, problems } = unzip(readFile(archive));
    for (const problem of problems) onDamage(problem);
    isDamaged ||= problems.length > 0;
    return files.map((file) => {
      const path = normalisePath(file.path);
      unpacked.set(path, { ...file, path, archive });
      return path;
    });
  };
  const paths = isFolder(input)
    ? filesBelow(input).flatMap((path) => (isNamedZip(path) ? unpack(path) : path))
    : unpack(input);
  folders.push(isFolder(input) ? input : dirname(input));
  for (const path of paths) if (!byName.get(baseName(path))?.push(path)) byName.set(baseName(path), [path]);

  const documents = paths.flatMap((path): Listed[] => {
    const packed = unpacked.get(path);
    const identity = packed ? identify(packed) : identityOf(path);
    return identity.kind === 'document' ? [[path, identity]] : [];
  });
  if (documents.length === 0 && !isDamaged) throw new Error(`${input} holds no XML or JSON documents`);
  const xml = documents.filter(([, identity]) => !isJsonDocument(identity));
  if (wantsJson || xml.length === 0 || xml.length === documents.length) return documents;
  note(`${input}: warning: the JSON files among its XML are left out; name them to have them read`);
  return xml;
}
