/** How documents find their DTDs and entities. They may refer only to files below the folders that the user has named. */
import { dirname, join } from 'node:path';
import { cached } from '../../engine/cached';
import type { Files, ReadOptions } from '../../engine/read';
import { normalisePath } from '../../engine/read/source/files';
import { permission, readFile, slashed } from './disk';
import type { Listing } from './listing';

export interface LookupFlags {
  readonly dtd?: string;
  readonly catalog?: string;
  readonly allowDir?: readonly string[];
}

export class Lookup {
  /** Every path and base name that a document has looked for, with or without success. */
  readonly sought = { paths: new Set<string>(), names: new Set<string>() };
  /** The files that documents have been given. */
  private readonly used = new Set<string>();
  private readonly attached: Pick<ReadOptions, 'dtd' | 'catalog'>;
  /** The folders of `--dtd`, `--catalog` and `--allow-dir`. */
  private readonly searched: string[];
  /** Documents of one folder share their options, and with them their parsed DTD. */
  private readonly optionsByFolder = new Map<string | undefined, ReadOptions>();

  constructor(
    flags: LookupFlags,
    private readonly listing: Listing,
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

  isUsed(path: string): boolean {
    return this.used.has(normalisePath(path));
  }

  optionsFor(path: string): ReadOptions {
    const folder = this.listing.unpacked.has(path) ? undefined : dirname(path);
    return cached(this.optionsByFolder, folder, () => ({
      ...this.attached,
      files: this.filesSeenFrom(folder),
    }));
  }

  /** A document in an archive has no folder of its own. */
  private filesSeenFrom(folder: string | undefined): Files {
    const { byName, unpacked } = this.listing;
    const folders = [...(folder === undefined ? [] : [folder]), ...this.searched, ...this.listing.folders];
    const isPermitted = permission([...folders, '.']);
    return {
      read: (path) => {
        this.sought.paths.add(path);
        const file = unpacked.get(path) ?? (isPermitted(path) ? readFile(path) : undefined);
        if (file) this.used.add(normalisePath(path));
        return file;
      },
      named: (name) => {
        const neighbours = folders.map((each) => slashed(join(each, name)));
        this.sought.names.add(name);
        for (const path of neighbours) this.sought.paths.add(path);
        const found = new Set([...(byName.get(name) ?? []), ...neighbours]);
        return [...found].filter((path) => unpacked.has(path) || isPermitted(path));
      },
    };
  }
}
