/**
 * Finds the file that an external identifier means: by a catalog, then by its relative path, then by its base
 * name. It sees only what `Files` gives it.
 */
import { cached } from '../../cached';
import { InputError, type Place, type Problem } from '../../problem';
import type { ExternalId } from '../../schema/dtd/dtd';
import type { Tree } from '../../tree/tree';
import { abridge } from '../../schema/validate/wording';
import { folderOf, normalisePath, type Files, type ReadOptions, type SourceFile } from '../source/files';
import type { Findings } from '../source/findings';
import { decodeText } from '../source/text';
import { catalogEntries, lookUp, type CatalogEntry } from './catalog';
import { fileNameOf, resolveReference } from './identifiers';

/** Reads a catalog, which is itself XML. */
export type TreeReader = (file: SourceFile) => Tree;

const CATALOG = 'catalog.xml';
const NO_FILES: Files = { read: () => undefined, named: () => [] };

/** Plenty of data is called `catalog.xml` too. */
const isCatalog = (file: SourceFile) =>
  /xmlns:xml:catalog|OASIS\/\/DTD [^"']{0,30}Catalog/.test(
    decodeText({ ...file, bytes: file.bytes.subarray(0, 1 << 14) }),
  );

function sharedLength(first: readonly string[], second: readonly string[]): number {
  const index = first.findIndex((segment, at) => segment !== second[at]);
  return index < 0 ? first.length : index;
}

/** Of files with the same name, those whose folders are most like the wanted ones, then the nearest. */
function byLikeness(paths: readonly string[], wanted: string, from: string): string[] {
  const backwards = (path: string) => normalisePath(path).split('/').reverse();
  const likeness = (path: string) => sharedLength(backwards(path), backwards(wanted));
  const nearness = (path: string) => sharedLength(path.split('/'), normalisePath(from).split('/'));
  return paths.toSorted(
    (a, b) => likeness(b) - likeness(a) || nearness(b) - nearness(a) || a.length - b.length,
  );
}

/** The catalogs of one set of files, each read once. */
export class Catalogs {
  private readonly known = new Map<string, readonly CatalogEntry[] | Problem>();
  private readonly attached = new WeakMap<SourceFile, readonly CatalogEntry[]>();

  constructor(
    readonly files: Files = NO_FILES,
    private readonly readTree: TreeReader,
  ) {}

  /** A catalog that the user named must be readable. */
  ofFile(file: SourceFile): readonly CatalogEntry[] {
    return cached(this.attached, file, () => catalogEntries(this.readTree(file), file.path));
  }

  /** One that was merely found may be broken, or no catalog at all. */
  at(path: string): readonly CatalogEntry[] | Problem {
    let entries = this.known.get(path);
    if (!entries) {
      const file = this.files.read(path);
      try {
        entries = file && isCatalog(file) ? this.ofFile(file) : [];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        entries = { ...error.problem, message: `This catalog was not used. ${error.problem.message}` };
      }
      this.known.set(path, entries);
    }
    return entries;
  }
}

export class Locator {
  constructor(
    private readonly documentPath: string,
    private readonly attached: ReadOptions['catalog'],
    private readonly catalogs: Catalogs,
  ) {}

  /** `place` is where the identifier is written. A file that is not found is noted in `findings`. */
  find(id: ExternalId, place: Place, what: string, findings: Findings): SourceFile | undefined {
    for (const path of this.candidates(id, place.file, findings)) {
      const file = this.catalogs.files.read(normalisePath(path));
      if (file) return file;
    }
    const name = fileNameOf(id.systemId ?? '') || id.systemId || id.publicId || '""';
    const isRemote = resolveReference(id.systemId ?? '', place.file) === undefined;
    const cause = `The ${what} ${abridge(name)} was not found${isRemote ? ', and is never fetched from the network' : ''}`;
    findings.lack(name, { ...place, message: cause });
    return undefined;
  }

  private *candidates(id: ExternalId, from: string, findings: Findings): Generator<string> {
    yield* this.fromCatalogs(id, findings);
    const { systemId = '' } = id;
    const name = fileNameOf(systemId);
    if (name === '') return;
    const path = resolveReference(systemId, from);
    if (path !== undefined) yield path;
    yield resolveReference(`./${encodeURIComponent(name)}`, from) ?? name;
    yield* byLikeness(this.catalogs.files.named(name), folderOf(systemId) + name, from);
  }

  private *fromCatalogs(id: ExternalId, findings: Findings): Generator<string> {
    const first = lookUp(this.attached ? this.catalogs.ofFile(this.attached) : [], id);
    yield* first.paths;
    const found = byLikeness(this.catalogs.files.named(CATALOG), CATALOG, this.documentPath);
    const queue = [...first.catalogs, folderOf(this.documentPath) + CATALOG, ...found];
    // A set's iteration takes in what is added meanwhile, and never the same catalog twice.
    const paths = new Set(queue.map(normalisePath));
    for (const path of paths) {
      const entries = this.catalogs.at(path);
      if ('message' in entries) {
        findings.warn(entries);
        continue;
      }
      const answer = lookUp(entries, id);
      yield* answer.paths;
      for (const next of answer.catalogs) paths.add(next);
    }
  }
}
