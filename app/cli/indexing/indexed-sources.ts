/** `--index`: keeps an index in step with the files, and reads only the documents that it cannot rule out. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { IndexTree, unitsOf } from '../../engine/evaluate/index-tree/index-tree';
import { candidatesIn, pathForIndex, rootsToRun } from '../../engine/evaluate/index-tree/narrowing';
import { lowerQuery } from '../../engine/evaluate/lowered-query';
import type { Query } from '../../engine/query/query';
import type { JsonFile, XmlFile } from '../../engine/read';
import { STANDARD_INPUT } from '../input/chunks';
import { factsOf, Loaded, readOrReport } from '../input/load';
import type { DiskReader, InputFlags } from '../input/reader';
import { explain, note, report, withProgress } from '../report';
import { extentsOf, readUnits } from './extents';
import { ForeignFileError, readIndexFile, writeIndexFile } from './index-file';
import type { StoredIndex, Surroundings } from './index-file';

interface IndexFlags extends InputFlags {
  readonly threshold?: number;
}

/** With more of a file to read than this, it is quicker to read it all. */
const MOST_READ_SINGLY = 0.25;
/** Past these, deleted units and small segments are cleared out by building the index anew. */
const [MOST_DEAD, MOST_SPARE_SEGMENTS] = [0.5, 64];
const SMALL_SEGMENT = 1e6;

/** The time of the last change of status is one that no program can set back. Nothing for what is no file. */
function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile()
      ? [stats.size, stats.mtimeNs, stats.ctimeNs, stats.ino].map((part) => part.toString(36)).join()
      : undefined;
  } catch {
    return undefined;
  }
}

function surroundingsOf(
  paths: readonly string[],
  names: readonly string[],
  reader: DiskReader,
  flags: IndexFlags,
): Surroundings {
  const { dtd, catalog, allowDir, encoding } = flags;
  const stamps = [dtd, catalog, ...paths].map((path) => path && stampOf(reader.fileOf(path)));
  const all = [
    dtd,
    catalog,
    allowDir,
    encoding,
    stamps,
    names.map((name) => reader.listing.byName.get(name) ?? []),
  ];
  return { paths, names, stamp: createHash('sha256').update(JSON.stringify(all)).digest('base64') };
}

/** What can be kept of the file at this path, and whether it may be written. */
function openStored(path: string): { stored?: StoredIndex; mayWrite: boolean } {
  try {
    return { stored: readIndexFile(path), mayWrite: true };
  } catch (error) {
    const isForeign = error instanceof ForeignFileError || 'errno' in (error as Error);
    const outcome = isForeign
      ? 'It is left as it is, and no index is kept; delete it or name another'
      : 'It is built anew';
    note(
      `${path}: warning: ${isForeign ? '' : 'this index is damaged: '}${(error as Error).message}. ${outcome}.`,
    );
    return { mayWrite: !isForeign };
  }
}

export class IndexedSources {
  /** The files that had to be read to bring the index up to date; nothing for one that could not be. */
  private readonly atHand = new Map<string, XmlFile | JsonFile | undefined>();

  private constructor(
    private readonly stored: StoredIndex,
    private readonly paths: readonly string[],
    private readonly reader: DiskReader,
  ) {}

  static async open(
    indexPath: string,
    paths: readonly string[],
    reader: DiskReader,
    flags: IndexFlags,
  ): Promise<IndexedSources> {
    const { stored: old, mayWrite } = openStored(indexPath);
    const stamps = new Map(
      paths.map((path) => [path, path === STANDARD_INPUT ? undefined : stampOf(reader.fileOf(path))]),
    );
    const fresh = {
      surroundings: surroundingsOf([], [], reader, flags),
      sources: new Map(),
      index: new IndexTree(flags.threshold ?? old?.index.threshold),
    };
    const before = old?.sources.size;
    const kept = old && withoutChanged(old, stamps, reader, flags);
    const sources = new IndexedSources(kept ?? fresh, paths, reader);
    const hasLost = kept?.sources.size !== before;
    const hasGained = await sources.addMissing(stamps);
    if (mayWrite && (hasGained || (hasLost && sources.stored.sources.size > 0)))
      sources.save(indexPath, flags);
    return sources;
  }

  async load(query: Query): Promise<Loaded> {
    const { sources, index } = this.stored;
    const loaded = new Loaded();
    for (const path of this.paths) {
      const file = this.atHand.get(path);
      const facts = sources.get(path) ?? (file && factsOf(file));
      if (facts) loaded.tellOf(path, facts);
    }
    const asked = pathForIndex(lowerQuery(query, loaded.notations));
    const candidates = index.page(asked).units;

    for (const path of this.paths) {
      const source = sources.get(path);
      const units = source && candidatesIn(candidates, source);
      if (units?.length === 0) continue;
      if (
        units &&
        source.extents &&
        !this.atHand.has(path) &&
        units.length <= MOST_READ_SINGLY * source.count
      ) {
        loaded.documents.push({ tree: readUnits(path, source.extents, units), name: path });
        continue;
      }
      const file = this.atHand.has(path) ? this.atHand.get(path) : await readOrReport(path, this.reader);
      if (!file) continue;
      loaded.add(path, file, (document) => {
        const { tree } = file.documents[document];
        return (
          units &&
          rootsToRun(tree, candidatesIn(units, { first: document, count: unitsOf(tree).length }), asked)
        );
      });
    }
    return loaded;
  }

  /** Returns whether any was added. What has no stamp, such as a pipe, is read and not indexed. */
  private async addMissing(stamps: ReadonlyMap<string, string | undefined>): Promise<boolean> {
    const { sources, index } = this.stored;
    const before = sources.size;
    for (const [path, stamp] of stamps) {
      if (sources.has(path)) continue;
      const file = await readOrReport(path, this.reader);
      this.atHand.set(path, file);
      if (!file || stamp === undefined) continue;
      const ranges = file.documents.map(({ tree }) => withProgress(`Indexing ${path}`, index.insert(tree)));
      const count = ranges.reduce((sum, range) => sum + range.count, 0);
      const extents = 'badLines' in file && this.reader.fileOf(path) === path ? extentsOf(file) : undefined;
      sources.set(path, { ...factsOf(file), stamp, first: ranges[0].first, count, extents });
    }
    withProgress('Indexing', index.seal());
    return sources.size > before;
  }

  private save(indexPath: string, flags: IndexFlags): void {
    const { stored, reader } = this;
    const paths = new Set([...stored.surroundings.paths, ...reader.lookup.sought.paths]);
    const names = new Set([...stored.surroundings.names, ...reader.lookup.sought.names]);
    stored.surroundings = surroundingsOf([...paths], [...names], reader, flags);
    try {
      writeIndexFile(indexPath, stored);
    } catch (error) {
      report(new Error(`the index cannot be saved as ${indexPath}: ${explain(error).replace(/^.*: /, '')}`));
    }
  }
}

/** Deletes the files that have changed or gone. Nothing if it is better to start again. */
function withoutChanged(
  stored: StoredIndex,
  stamps: ReadonlyMap<string, string | undefined>,
  reader: DiskReader,
  flags: IndexFlags,
): StoredIndex | undefined {
  const { surroundings, sources, index } = stored;
  if (surroundingsOf(surroundings.paths, surroundings.names, reader, flags).stamp !== surroundings.stamp)
    return undefined;
  if (index.threshold !== (flags.threshold ?? index.threshold)) return undefined;
  for (const [path, source] of sources) {
    if (stamps.get(path) === source.stamp) continue;
    index.delete(source);
    sources.delete(path);
  }
  const small = index.segments.filter(({ bytes }) => bytes < SMALL_SEGMENT).length;
  return index.deadShare > MOST_DEAD || small > MOST_SPARE_SEGMENTS + index.segments.length / 2
    ? undefined
    : stored;
}
