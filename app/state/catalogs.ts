/** Loading catalogs into the worker, and changing their files. A change that breaks a catalog is not taken up. */
import type { Problem } from '../engine/problem';
import { covers } from '../engine/query/form/form';
import type { CatalogReport } from '../worker/catalog';
import type { OpenFile } from '../worker/open-files';
import { newRow, type DraftRow } from './draft';
import { engine, withProgress } from './engine';
import { record, startHistory } from './history';
import { notify } from './notices';
import { closeSource } from './view';
import { activeCatalog, newId, updateCatalog, useWorkspace, type Catalog } from './workspace';

let queue: Promise<unknown> = Promise.resolve();

/** Runs changes to the workspace one after another, so that each sees what the last one left. */
export function inTurn(change: () => Promise<void> | void): Promise<void> {
  const done = queue.then(change).catch((error: Error) => notify({ tone: 'error', text: error.message }));
  return (queue = done);
}

export const errorsIn = ({ files }: CatalogReport): Problem[] => files.flatMap(({ error }) => error ?? []);

/** Nothing if the user cancelled. Follow it with `adopt` or `turnDown`. */
export function load(files: readonly OpenFile[]): Promise<CatalogReport | undefined> {
  return withProgress('Reading files', (onProgress) =>
    engine.ask((service) => service.load(files, onProgress)),
  );
}

export const turnDown = (): Promise<void> => engine.ask((service) => service.settleLoad(false));

/** Makes the catalog, whose files were just loaded, the active one. */
export async function adopt(id: number, change: Partial<Catalog> & Pick<Catalog, 'report'>): Promise<void> {
  await engine.ask((service) => service.settleLoad(true));
  if (id !== useWorkspace.getState().activeId) closeSource();
  updateCatalog(id, ({ history }) => {
    // A root row that fits nothing, such as one guessed before the documents came, follows the documents.
    const { roots } = change.report.outline;
    const { present } = history;
    const isBlank = present.children.length === 0 && history.past.length === 0;
    const fits =
      roots.length === 0 ||
      (roots.some((root) => covers(present.name, root)) && !(isBlank && present.name === '*'));
    const renamed = { ...present, name: roots[0] };
    return {
      ...change,
      history: fits ? history : isBlank ? startHistory(renamed) : record(history, renamed),
    };
  });
  useWorkspace.setState(({ loads }) => ({ activeId: id, loads: loads + 1 }));
}

export function addCatalog(
  fields: Pick<Catalog, 'name' | 'isExample' | 'files' | 'report'>,
  draft?: DraftRow,
): Catalog {
  const history = startHistory(draft ?? newRow(fields.report.outline.roots[0] ?? '*'));
  const catalog = { ...fields, id: newId(), broken: [], history };
  useWorkspace.setState(({ catalogs }) => ({ catalogs: [...catalogs, catalog] }));
  return catalog;
}

async function reload({ id, files }: Pick<Catalog, 'id' | 'files'>): Promise<void> {
  const report = await load(files);
  if (report) await adopt(id, { files, report });
}

/** Also serves to hand the active catalog to a new worker. */
export function activate(id: number | undefined): Promise<void> {
  return inTurn(async () => {
    const catalog = useWorkspace.getState().catalogs.find((each) => each.id === id);
    if (catalog) await reload(catalog);
  });
}

/**
 * Puts files into a catalog, in place of those with the same paths. A new version that breaks a file which
 * could be read before is kept aside with its problem, and the old version stays in use.
 */
export async function putFiles(catalog: Catalog, added: readonly OpenFile[]): Promise<Problem[]> {
  const merged = (news: readonly OpenFile[]) => [
    ...new Map([...catalog.files, ...news].map((file) => [file.path, file])).values(),
  ];
  const wasReadable = new Set(catalog.report.files.flatMap(({ path, error }) => (error ? [] : path)));

  let taken = added;
  let report = await load(merged(taken));
  if (!report) return [];
  const breakages = report.files.flatMap(({ path, error }) => (error && wasReadable.has(path) ? error : []));
  const placed = added.filter(({ path }) => breakages.some(({ file }) => file === path));
  // A sound DTD can break a document too, by dropping an entity; the problem's place is then in the document.
  const blamed = placed.length > 0 || breakages.length === 0 ? placed : added;
  const broken = [
    ...catalog.broken.filter(({ file }) => !added.some(({ path }) => path === file.path)),
    ...blamed.map((file) => ({
      file,
      problem: breakages.find((problem) => problem.file === file.path) ?? breakages[0],
    })),
  ];

  if (blamed.length > 0) {
    taken = added.filter((file) => !blamed.includes(file));
    report = taken.length > 0 ? await load(merged(taken)) : undefined;
  }
  if (report) {
    await adopt(catalog.id, { files: merged(taken), report, broken });
  } else {
    await turnDown();
    updateCatalog(catalog.id, () => ({ broken }));
  }
  const fresh = report?.files.flatMap(({ path, error }) =>
    error && taken.some((file) => file.path === path) ? error : [],
  );
  return [...breakages, ...(fresh ?? [])];
}

export function editFile(catalogId: number, file: OpenFile): Promise<void> {
  return inTurn(async () => {
    const catalog = useWorkspace.getState().catalogs.find(({ id }) => id === catalogId);
    if (catalog && catalog === activeCatalog()) await putFiles(catalog, [file]);
    else
      updateCatalog(catalogId, ({ files }) => ({
        files: files.map((old) => (old.path === file.path ? file : old)),
      }));
  });
}

export function removeFile(path: string): Promise<void> {
  return inTurn(async () => {
    const catalog = activeCatalog();
    if (!catalog) return;
    const { id, files, broken } = catalog;
    closeSource();
    updateCatalog(id, () => ({ broken: broken.filter(({ file }) => file.path !== path) }));
    await reload({ id, files: files.filter((file) => file.path !== path) });
    const restore = () => {
      updateCatalog(id, (now) => ({
        files: [
          ...now.files.filter((file) => file.path !== path),
          ...files.filter((file) => file.path === path),
        ],
      }));
      void activate(id);
    };
    notify({ tone: 'info', text: `Closed ${path}.`, action: { label: 'Reopen', run: restore } });
  });
}

export function closeCatalog(catalog: Catalog): Promise<void> {
  return inTurn(async () => {
    const { catalogs, activeId } = useWorkspace.getState();
    const others = catalogs.filter(({ id }) => id !== catalog.id);
    if (catalog.id === activeId) await reload(others[others.length - 1]);
    if (catalog.id === useWorkspace.getState().activeId) return;
    useWorkspace.setState((now) => ({ catalogs: now.catalogs.filter(({ id }) => id !== catalog.id) }));
    const restore = () => {
      useWorkspace.setState((now) => ({ catalogs: [...now.catalogs, catalog] }));
      void activate(catalog.id);
    };
    notify({ tone: 'info', text: `Closed ${catalog.name}.`, action: { label: 'Reopen', run: restore } });
  });
}
