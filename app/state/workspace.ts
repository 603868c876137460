/** The open catalogs, each with its files and its form. All that the user has made is here, not in the worker. */
import { create } from 'zustand';
import type { Problem } from '../engine/problem';
import type { CatalogReport } from '../worker/catalog';
import type { OpenFile } from '../worker/open-files';
import type { DraftRow } from './draft';
import type { History } from './history';

/** A version of a file that is not in use: it has not been read yet, or it has this problem. */
export interface PendingFile {
  readonly file: OpenFile;
  readonly problem?: Problem;
}

export interface Catalog {
  readonly id: number;
  readonly name: string;
  readonly isExample: boolean;
  readonly files: readonly OpenFile[];
  readonly pending: readonly PendingFile[];
  readonly report: CatalogReport;
  readonly history: History<DraftRow>;
  readonly xpath: string;
  readonly usesXPath: boolean;
}

interface Workspace {
  readonly catalogs: readonly Catalog[];
  readonly activeId?: number;
  /** Whether the worker holds the active catalog. A new worker does not. */
  readonly isHeld: boolean;
  /** Rises whenever the worker takes up a catalog. */
  readonly loads: number;
}

export const useWorkspace = create<Workspace>(() => ({ catalogs: [], isHeld: false, loads: 0 }));

export const activeOf = ({ catalogs, activeId }: Workspace): Catalog | undefined =>
  catalogs.find(({ id }) => id === activeId);

export const activeCatalog = (): Catalog | undefined => activeOf(useWorkspace.getState());

export const catalogOf = (id: number | undefined): Catalog | undefined =>
  useWorkspace.getState().catalogs.find((catalog) => catalog.id === id);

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
export const textFile = (path: string, text: string): OpenFile => ({
  ...openFile(path, new Blob([text]), 'utf-8'),
  isTyped: true,
});

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A file as the user last left it, readable or not. */
export function latestVersion({ files, pending }: Catalog, path: string): OpenFile | undefined {
  return [...pending.map(({ file }) => file), ...files].find((file) => file.path === path);
}

/** A file's bytes, to be saved. Typed text is UTF-8, so its declaration must say so. */
export async function savedCopy({ blob, isTyped }: OpenFile): Promise<Blob | string> {
  return isTyped
    ? (await blob.text()).replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8')
    : blob;
}
