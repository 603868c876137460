/** Which of the open catalogs new files belong to. */
import type { Identity } from '../../engine/read/identify';
import type { OpenFile } from '../../worker/sources/open-files';
import { allVersions, baseName } from './files';
import { activeCatalog, isGraph, UNREAD, useWorkspace, type Catalog } from '../workspace';

export type Sorted = OpenFile & Identity;

export const isJson = (file: Sorted) => file.kind === 'document' && file.isJson === true;
export const isXml = (file: Sorted) => file.kind === 'dtd' || (file.kind === 'document' && !file.isJson);

export const isReadable = ({ kind }: Sorted) => kind === 'document' || kind === 'dtd';
/** Tables that come with documents are left aside. */
export const areEdgeLists = (files: readonly Sorted[]) =>
  files.some(({ kind }) => kind === 'edges') && !files.some(isReadable);

/** The active one, then the latest first. */
export function allCatalogs(): Catalog[] {
  const { catalogs } = useWorkspace.getState();
  return [...new Set([activeCatalog(), ...catalogs.toReversed()])].filter((each) => each !== undefined);
}

/** The user's own catalogs, as far as it is known what is in them. */
export const ownCatalogs = () =>
  allCatalogs().filter(({ isExample, report }) => !isExample && report !== UNREAD);

export const pathsOf = (catalog: Catalog) =>
  [...allVersions(catalog), ...(catalog.absent ?? [])].map(({ path }) => path);

/** The catalog that has asked for one of these files by name. */
export function askerOf(files: readonly OpenFile[]): Catalog | undefined {
  const names = new Set(files.map(({ path }) => baseName(path)));
  return allCatalogs().find(({ absent }) => absent?.some(({ path }) => names.has(baseName(path))));
}

/** Files that were asked for go back to their places and encodings, with or without the folder they once came in. */
export function inTheirPlaces(catalog: Catalog, files: readonly OpenFile[]): readonly OpenFile[] {
  if (!catalog.absent?.length) return files;
  const soleByName = (paths: Iterable<string>) => {
    const sole = new Map<string, string | undefined>();
    for (const path of paths) sole.set(baseName(path), sole.has(baseName(path)) ? undefined : path);
    return sole;
  };
  const [places, given] = [soleByName(new Set(pathsOf(catalog))), soleByName(files.map(({ path }) => path))];
  const absent = new Map(catalog.absent.map(({ path, used, pending }) => [path, pending ?? used]));
  return files.map((file) => {
    const name = baseName(file.path);
    const path = (given.get(name) && places.get(name)) ?? file.path;
    const version = absent.get(path);
    return { ...file, path, encoding: file.encoding ?? (version?.isTyped ? undefined : version?.encoding) };
  });
}

export const isMissedBy = ({ report }: Catalog, { path }: OpenFile) =>
  report.missing.includes(baseName(path));

/** Whether files, by their names and first bytes, complete a catalog or are more of the same. */
export function belongsTo(catalog: Catalog, files: readonly Sorted[]): boolean {
  const { documents, outline, files: reports } = catalog.report;
  const isActive = catalog === activeCatalog();
  const byPath = new Map(reports.map((file) => [file.path, file]));
  const reportOn = ({ path }: OpenFile) => byPath.get(path);
  const added = files.filter((file) => file.kind === 'document' && !(file.isJson && files.some(isXml)));
  if (files.some((file) => isMissedBy(catalog, file))) return true;
  if (areEdgeLists(files))
    return (
      isActive &&
      isGraph(catalog) &&
      files.every((file) => reportOn(file) ?? (file.kind !== 'edges' || file.hasOnlyNodes))
    );
  if (isGraph(catalog)) return false;
  // Modules that came before their DTD wait in a catalog of their own.
  if (isActive && !catalog.absent?.length && reports.every(({ kind }) => kind === 'part' || kind === 'other'))
    return true;
  if (added.length === 0) {
    const areParts = files.every(({ kind }) => kind !== 'dtd');
    return (
      (isActive && files.some(reportOn)) || (areParts && (isActive || catalog.report.missing.length > 0))
    );
  }
  const fits = (file: Sorted & { root?: string }) =>
    // All JSON has the same root, so only a new version of a file is known to belong.
    isJson(file)
      ? isActive && reportOn(file)
      : documents > 0
        ? isActive && outline.roots.includes(file.root ?? '')
        : outline.elements.has(file.root ?? '');
  return added.every((file) => fits(file) || (isActive && reportOn(file)?.error));
}
