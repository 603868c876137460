/** The DTDs to compare. A copy to edit, or a file to compare with, gets a catalog of its own. */
import type { OpenFile } from '../../worker/sources/open-files';
import type { DtdFiles } from '../../worker/schema/dtd-comparer';
import type { SchemaChoice } from '../../worker/schema/choice';
import { addCatalog } from '../sources/catalogs';
import { askWithProgress } from '../engine';
import { unusedName } from '../names';
import { notify } from '../notices';
import { baseName, latestVersions, textFile } from '../sources/files';
import { catalogOf, newId, UNREAD, useWorkspace, type Catalog } from '../workspace';
import { useComparing, type Side } from './schema';

/** Documents are offered for the DTDs inside them only where a catalog has no DTD file. */
const DOCUMENTS_OFFERED = 20;

/** The files of a catalog that has not been read are known only by their names. */
function pathsOfKind(catalog: Catalog, kind: 'dtd' | 'document'): string[] {
  if (catalog.report !== UNREAD)
    return catalog.report.files.flatMap((file) => (file.kind === kind ? file.path : []));
  const pattern = kind === 'dtd' ? /\.dtd$/i : /\.(xml|x?html)(\.gz)?$/i;
  return [...latestVersions(catalog).keys()].flatMap((path) =>
    pattern.test(path) && baseName(path) !== 'catalog.xml' ? path : [],
  );
}

export function dtdPathsOf(catalog: Catalog): string[] {
  const paths = pathsOfKind(catalog, 'dtd');
  const mayHaveDtd = catalog.report === UNREAD || catalog.report.hasDtd;
  return paths.length > 0 || !mayHaveDtd
    ? paths
    : pathsOfKind(catalog, 'document').slice(0, DOCUMENTS_OFFERED);
}

/** The file, and all that it may refer to, as the user last left them. */
export function filesOf(catalog: Catalog, path?: string): OpenFile[] {
  const documents = new Set(pathsOfKind(catalog, 'document'));
  return [...latestVersions(catalog).values()].filter(
    (file) => file.path === path || !documents.has(file.path),
  );
}

export function dtdFilesOf(side: Side): DtdFiles | undefined {
  const catalog = side === 'chosen' ? undefined : catalogOf(side.catalogId);
  return side !== 'chosen' && catalog ? { path: side.path, files: filesOf(catalog, side.path) } : undefined;
}

/** It is not made the active one, so the documents stay loaded and keep their DTD. */
function compareWith(name: string, files: readonly OpenFile[], path: string, isEdited: boolean): void {
  const { id } = addCatalog({
    name: unusedName(name, useWorkspace.getState().catalogs),
    isExample: false,
    files: files.map((file) => ({ ...file, id: newId() })),
    report: UNREAD,
  });
  useComparing.setState({ after: { catalogId: id, path }, edited: isEdited ? path : undefined });
}

async function withItsParts(source: DtdFiles): Promise<OpenFile[] | undefined> {
  const paths = await askWithProgress('Reading the DTD', (service) => service.comparer.partsOf(source));
  return paths && source.files.filter(({ path }) => paths.includes(path));
}

/** Copies the old DTD with its modules, and opens the copy in the editor as the new one. */
export async function editCopy(catalog: Catalog, choice: SchemaChoice): Promise<void> {
  let source = dtdFilesOf(useComparing.getState().before);
  if (!source) {
    const files = filesOf(catalog);
    const origin = await askWithProgress('Copying the DTD', (service, onProgress) =>
      service.comparer.originOf(choice, pathsOfKind(catalog, 'dtd'), files, onProgress),
    );
    if (!origin) return;
    if (origin.path === undefined) {
      const path = `${choice.root.replace(':', '-')}.dtd`;
      return compareWith(`Copy of the DTD of ${catalog.name}`, [textFile(path, origin.text)], path, true);
    }
    source = { path: origin.path, files };
    useComparing.setState({ before: { catalogId: catalog.id, path: origin.path } });
  }
  const parts = await withItsParts(source);
  if (parts) compareWith(`Copy of ${baseName(source.path)}`, parts, source.path, true);
}

/** Modules that were not picked with the DTD are taken from the catalog. */
export async function openToCompare(catalog: Catalog, picked: readonly OpenFile[]): Promise<void> {
  const main = picked.find(({ path }) => /\.dtd$/i.test(path)) ?? picked.at(0);
  if (!main) return;
  const names = new Set(picked.map(({ path }) => baseName(path)));
  const others = filesOf(catalog).filter(({ path }) => !names.has(baseName(path)));
  const parts = await withItsParts({ path: main.path, files: [...picked, ...others] });
  if (!parts) return;
  const borrowed = others.filter((file) => parts.includes(file));
  if (borrowed.length > 0)
    notify({
      tone: 'info',
      text: `${main.path} refers to files that did not come with it. Those of ${catalog.name} are used.`,
    });
  compareWith(baseName(main.path), [...picked, ...borrowed], main.path, false);
}
