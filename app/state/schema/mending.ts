/** Which problem of the documents is being looked at, and applying a mend to the page's copy of a file. */
import { create } from 'zustand';
import type { OpenFile } from '../../worker/sources/open-files';
import { editFile } from '../sources/catalogs';
import { notify } from '../notices';
import { latestVersion, textFile } from '../sources/files';
import { catalogOf, type Catalog } from '../workspace';

interface Mending {
  /** The key of a cause. Where the catalog has no such cause, its first is shown. */
  readonly cause?: string;
  readonly instance: number;
}

export const useMending = create<Mending>(() => ({ instance: 0 }));

/** The files that a catalog's documents and DTDs may refer to, in the versions that are in use. */
export function companionsOf({ files, report }: Catalog): OpenFile[] {
  const documents = new Set(report.files.flatMap(({ path, kind }) => (kind === 'document' ? path : [])));
  return files.filter(({ path }) => !documents.has(path));
}

export async function applyMend(catalogId: number, path: string, mended: Blob): Promise<void> {
  const text = await mended.text();
  const catalog = catalogOf(catalogId);
  const previous = catalog && latestVersion(catalog, path);
  if (!previous) return;
  const version = textFile(path, text);
  await editFile(catalogId, version);
  const undo = () => {
    const now = catalogOf(catalogId);
    if (now && latestVersion(now, path)?.id === version.id) void editFile(catalogId, previous);
    else notify({ tone: 'error', text: `${path} has been edited since, so the mend was not undone.` });
  };
  notify({
    tone: 'info',
    topic: 'mend',
    text: `Mended the page's copy of ${path}. The file on disk is as it was.`,
    action: { label: 'Undo the mend', run: undo },
  });
}
