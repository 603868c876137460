/** Loading catalogs into the worker, and changing their files. A change that breaks a catalog is not taken up. */
import type { Problem } from '../../engine/problem';
import type { DraftStep } from '../../engine/query/steps/steps';
import { mayCover } from '../../engine/query/form/names';
import type { CatalogReport } from '../../worker/sources/catalog';
import type { OpenFile } from '../../worker/sources/open-files';
import { newRoot } from '../form/draft';
import { engine, inTurn, withProgress } from '../engine';
import { record, startHistory } from '../form/history';
import { showOpenQuery } from '../form/open-query';
import { closeSource, showSide } from '../form/query';
import { notify } from '../notices';
import { runIfChanged, runQuery } from '../results/results';
import { leaveComparison } from '../schema/schema';
import { useView } from '../view';
import { openFile } from './files';
import { activeCatalog, catalogOf, newId, newQuery, UNREAD, updateCatalog, useWorkspace } from '../workspace';
import type { Catalog, NamedQuery } from '../workspace';

export const errorsIn = ({ files }: CatalogReport): Problem[] => files.flatMap(({ error }) => error ?? []);

/** Nothing if the user cancelled. Follow it with `adopt` or `turnDown`. */
export function load(files: readonly OpenFile[]): Promise<CatalogReport | undefined> {
  return withProgress('Reading files', (onProgress) =>
    engine.ask((service) => service.sources.load(files, onProgress)),
  );
}

/** Documents of different DTDs are all searched at first, and a JSON root has no name. */
export const firstRoot = ({ outline: { roots }, isMixed, isJson }: CatalogReport) =>
  isMixed || isJson ? '*' : (roots[0] ?? '*');

/** A root row that fits nothing, such as one guessed before the documents came, follows the documents. */
function withFittingRoot(query: NamedQuery, before: Catalog, report: CatalogReport): NamedQuery {
  const { roots } = report.outline;
  const { history } = query;
  const { present } = history;
  const isBlank = present.children.length === 0 && history.past.length === 0;
  const turnsMixed = report.isMixed && before.report !== UNREAD && !before.report.isMixed;
  const follows =
    (isBlank && (present.name === '*' || turnsMixed)) ||
    !roots.some((root) => mayCover(present.name, root, present.dialect ?? { version: 1 }));
  const name = before.ontology?.isOn ? '*' : firstRoot(report);
  if (roots.length === 0 || !follows || name === present.name) return query;
  const renamed = { ...present, name };
  return { ...query, history: isBlank ? startHistory(renamed) : record(history, renamed) };
}

/** When a further document writes a namespace with another prefix, the forms learn of it. */
function withPrefixes(query: NamedQuery, before: Catalog, { outline }: CatalogReport): NamedQuery {
  const { history } = query;
  const { dialect } = history.present;
  const known = { ...before.report.outline.prefixes?.shared, ...dialect?.namespaces };
  const fresh = Object.entries(outline.prefixes?.shared ?? {}).filter(
    ([prefix]) => !Object.hasOwn(known, prefix),
  );
  if (!dialect || before.report === UNREAD || fresh.length === 0) return query;
  const namespaces = { ...Object.fromEntries(fresh), ...dialect.namespaces };
  return {
    ...query,
    history: { ...history, present: { ...history.present, dialect: { ...dialect, namespaces } } },
  };
}

export const turnDown = (): Promise<void> => engine.ask((service) => service.sources.settleLoad(false));

/** The page follows the worker, which has just taken up a catalog in place of the one `before`. */
function enter(id: number, isHeld: boolean, before: Catalog | undefined): void {
  useWorkspace.setState(({ loads }) => ({ activeId: id, isHeld, loads: loads + 1 }));
  const isSwitch = id !== before?.id;
  const isSample = activeCatalog()?.report.sample !== undefined;
  if (isSample && (isSwitch || !before.report.sample)) useView.setState({ resultPane: 'whole' });
  else if (!isSample && useView.getState().resultPane === 'whole') useView.setState({ resultPane: 'table' });
  if (isSwitch) {
    leaveComparison(id);
    showOpenQuery();
    closeSource();
  } else {
    // It may have turned into an edge list.
    showSide({});
    runIfChanged();
  }
}

/** Makes the catalog, whose files were just loaded, the active one. */
export async function adopt(id: number, files: readonly OpenFile[], report: CatalogReport): Promise<void> {
  await engine.ask((service) => service.sources.settleLoad(true));
  const before = activeCatalog();
  const inUse = new Set(files);
  updateCatalog(id, (catalog) => {
    const known = new Set(catalog.files);
    const arrived = new Set(files.flatMap((file) => (known.has(file) ? [] : file.path)));
    const absent = catalog.absent?.filter(({ path }) => !arrived.has(path));
    return {
      files,
      report,
      absent,
      pending: catalog.pending.filter(({ file }) => !inUse.has(file)),
      // A root that fits nothing may well fit a file that is still to come.
      queries: absent?.length
        ? catalog.queries
        : catalog.queries.map((query) =>
            withPrefixes(withFittingRoot(query, catalog, report), catalog, report),
          ),
    };
  });
  enter(id, true, before);
}

/** Makes a catalog the active one without reading its files. */
export function enterUnread(id: number): Promise<void> {
  return inTurn(async () => {
    await load([]);
    await engine.ask((service) => service.sources.settleLoad(true));
    enter(id, false, activeCatalog());
  });
}

export function renameCatalog(id: number, name: string): void {
  const old = catalogOf(id)?.name;
  updateCatalog(id, () => ({ name, isExample: false }));
  // A join knows its catalog by name.
  for (const { id: each } of useWorkspace.getState().catalogs)
    updateCatalog(each, ({ queries }) => ({
      queries: queries.map((query) => {
        const { history } = query;
        const isJoined = (step: DraftStep) => step.op === 'join' && step.catalog === old;
        const steps = history.present.steps?.map((step) =>
          isJoined(step) ? { ...step, catalog: name } : step,
        );
        return history.present.steps?.some(isJoined)
          ? { ...query, history: { ...history, present: { ...history.present, steps } } }
          : query;
      }),
    }));
}

export function addCatalog(
  fields: Pick<Catalog, 'name' | 'isExample' | 'files' | 'report' | 'origin'>,
  first?: Partial<NamedQuery>,
): Catalog {
  const query = {
    ...newQuery('Query 1', newRoot(firstRoot(fields.report), fields.report.outline)),
    ...first,
  };
  const catalog = { ...fields, id: newId(), pending: [], queries: [query], queryId: query.id };
  useWorkspace.setState(({ catalogs }) => ({ catalogs: [...catalogs, catalog] }));
  return catalog;
}

/** Keeps new versions of files at once, so that nothing that happens while they are read can lose them. */
export function hold(id: number, files: readonly OpenFile[]): void {
  const paths = new Set(files.map(({ path }) => path));
  updateCatalog(id, ({ pending }) => ({
    pending: [...pending.filter(({ file }) => !paths.has(file.path)), ...files.map((file) => ({ file }))],
  }));
}

/**
 * Loads a catalog with its pending files, and makes it the active one. A version that breaks a file which
 * could be read before stays pending with its problem, and the old version stays in use. Returns the problems
 * of the pending files; nothing if the user cancelled.
 */
export async function settle(id: number | undefined): Promise<Problem[] | undefined> {
  const catalog = catalogOf(id);
  if (!catalog) return [];
  const tried = catalog.pending.map(({ file }) => file);
  const merged = (news: readonly OpenFile[]) => [
    ...new Map([...catalog.files, ...news].map((file) => [file.path, file])).values(),
  ];
  // What a new version breaks can only be told from what could be read without it.
  const before = catalog.report === UNREAD && tried.length > 0 ? await load(catalog.files) : catalog.report;
  let report = before && (await load(merged(tried)));
  if (!before || !report) return undefined;

  const wasReadable = new Set(before.files.flatMap(({ path, error }) => (error ? [] : path)));
  const breakages = report.files.flatMap(({ path, error }) => (error && wasReadable.has(path) ? error : []));
  const byFile = new Map(breakages.toReversed().map((problem) => [problem.file, problem]));
  const placed = tried.filter(({ path }) => byFile.has(path));
  // A sound DTD can break a document too, by dropping an entity; the problem's place is then in the document.
  const blamed = new Set(placed.length > 0 || breakages.length === 0 ? placed : tried);
  const problemOf = ({ path }: OpenFile) => byFile.get(path) ?? breakages[0];
  updateCatalog(id, ({ pending }) => ({
    pending: pending.map((each) =>
      blamed.has(each.file) ? { ...each, problem: problemOf(each.file) } : each,
    ),
  }));

  const taken = tried.filter((file) => !blamed.has(file));
  if (blamed.size > 0) {
    const { activeId, isHeld } = useWorkspace.getState();
    if (taken.length === 0 && activeId === id && isHeld) return turnDown().then(() => breakages);
    report = await load(merged(taken));
    if (!report) return undefined;
  }
  await adopt(catalog.id, merged(taken), report);
  const takenPaths = new Set(taken.map(({ path }) => path));
  return [
    ...breakages,
    ...report.files.flatMap(({ path, error }) => (error && takenPaths.has(path) ? error : [])),
  ];
}

/** Also serves to hand the active catalog to a new worker. */
export const activate = (id: number | undefined): Promise<void> => inTurn(() => settle(id));

/** After a cancel. If the worker has died since, that may have been of reading the files again. */
export function runAgain(): Promise<void> {
  const { isHeld, activeId } = useWorkspace.getState();
  return isHeld ? runQuery() : activate(activeId);
}

export function editFile(id: number, file: OpenFile): Promise<void> {
  hold(id, [file]);
  return inTurn(async () => {
    // A later edit may have been read with this one's turn, and a catalog that was left waits for its return.
    const isUnread = catalogOf(id)?.pending.some((each) => each.file === file && !each.problem);
    if (isUnread && id === activeCatalog()?.id) await settle(id);
  });
}

/** Reads a file in another encoding, and with it the others that have failed for lack of one. */
export function chooseEncoding(
  { id, files, report }: Catalog,
  file: OpenFile,
  encoding: string | undefined,
): Promise<void> {
  const lacksEncoding = (reason: Problem['reason']) =>
    reason?.code === 'wrong-choice' || (reason?.code === 'bad-bytes' && !reason.isDeclared);
  const failed = new Set(
    report.files.flatMap(({ path, error }) =>
      error?.file === path && lacksEncoding(error.reason) ? path : [],
    ),
  );
  const others = files.filter(({ path }) => path !== file.path && failed.has(path) && failed.has(file.path));
  if (others.length > 0)
    notify({
      tone: 'info',
      text: `The same encoding is used for the other ${others.length} that declare none.`,
    });
  hold(
    id,
    [file, ...others].map(({ path, blob }) => openFile(path, blob, encoding)),
  );
  return activate(id);
}

export function removeFile(path: string): Promise<void> {
  return inTurn(async () => {
    const catalog = activeCatalog();
    if (!catalog) return;
    const { id, files, pending } = catalog;
    const others = files.filter((file) => file.path !== path);
    const report = await load(others);
    if (!report) return;
    closeSource();
    updateCatalog(id, (now) => ({ pending: now.pending.filter(({ file }) => file.path !== path) }));
    await adopt(id, others, report);
    const restore = async () => {
      for (const versions of [files, pending.map(({ file }) => file)]) {
        hold(
          id,
          versions.filter((file) => file.path === path),
        );
        await activate(id);
      }
    };
    notify({ tone: 'info', text: `Closed ${path}.`, action: { label: 'Reopen', run: () => void restore() } });
  });
}

/** Stops asking for a file. */
export function forgetAbsent(id: number, path: string): void {
  updateCatalog(id, ({ absent }) => ({ absent: absent?.filter((file) => file.path !== path) }));
}

export function closeCatalog(id: number): Promise<void> {
  return inTurn(async () => {
    const { catalogs, activeId } = useWorkspace.getState();
    if (id === activeId) await settle(catalogs.findLast((other) => other.id !== id)?.id);
    const catalog = catalogOf(id);
    if (!catalog || id === useWorkspace.getState().activeId) return;
    useWorkspace.setState((now) => ({ catalogs: now.catalogs.filter((other) => other.id !== id) }));
    const restore = () => {
      useWorkspace.setState((now) => ({ catalogs: [...now.catalogs, catalog] }));
      void activate(id);
    };
    notify({ tone: 'info', text: `Closed ${catalog.name}.`, action: { label: 'Reopen', run: restore } });
  });
}
