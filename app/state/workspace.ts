/** The open catalogs, each with its files and its form. All that the user has made is here, not in the worker. */
import { create } from 'zustand';
import type { Problem } from '../engine/problem';
import type { CatalogReport } from '../worker/catalog';
import type { OpenFile } from '../worker/open-files';
import type { DraftRow } from './draft';
import type { History } from './history';

/** A version of a file that cannot be read. It waits in the editor while the results stay as they were. */
export interface BrokenFile {
  readonly file: OpenFile;
  readonly problem: Problem;
}

export interface Catalog {
  readonly id: number;
  readonly name: string;
  readonly isExample: boolean;
  readonly files: readonly OpenFile[];
  readonly broken: readonly BrokenFile[];
  readonly report: CatalogReport;
  readonly history: History<DraftRow>;
}

interface Workspace {
  readonly catalogs: readonly Catalog[];
  /** The catalog that the worker holds. */
  readonly activeId?: number;
  /** Rises whenever the worker takes up a catalog. */
  readonly loads: number;
}

export const useWorkspace = create<Workspace>(() => ({ catalogs: [], loads: 0 }));

export const activeOf = ({ catalogs, activeId }: Workspace): Catalog | undefined =>
  catalogs.find(({ id }) => id === activeId);

export const activeCatalog = (): Catalog | undefined => activeOf(useWorkspace.getState());

export function updateCatalog(id: number | undefined, change: (catalog: Catalog) => Partial<Catalog>): void {
  useWorkspace.setState(({ catalogs }) => ({
    catalogs: catalogs.map((catalog) => (catalog.id === id ? { ...catalog, ...change(catalog) } : catalog)),
  }));
}

let lastId = 0;

export const newId = (): number => ++lastId;

export const openFile = (path: string, blob: Blob, encoding?: string): OpenFile => ({
  id: newId(),
  path,
  blob,
  encoding,
});

/** Text that was typed or pasted is UTF-8, whatever its declaration says. */
export const textFile = (path: string, text: string): OpenFile => openFile(path, new Blob([text]), 'utf-8');

/** A file as the user last left it, readable or not. */
export function latestVersion({ files, broken }: Catalog, path: string): OpenFile | undefined {
  return [...broken.map(({ file }) => file), ...files].find((file) => file.path === path);
}

/** A file's bytes, to be saved. Typed text is UTF-8, so its declaration must say so. */
export async function savedCopy({ blob, encoding }: OpenFile): Promise<Blob | string> {
  return encoding
    ? (await blob.text()).replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8')
    : blob;
}
