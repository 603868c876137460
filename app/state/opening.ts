/** What becomes of files that are dropped, picked or pasted. */
import { formatProblem, type Problem } from '../engine/problem';
import type { Identity } from '../engine/read/identify';
import type { CatalogReport } from '../worker/catalog';
import type { OpenFile } from '../worker/open-files';
import { activate, addCatalog, adopt, errorsIn, hold, inTurn, load, settle, turnDown } from './catalogs';
import { engine, withProgress } from './engine';
import { setForm } from './form';
import { addForm, isBlank } from './named-queries';
import { firstFree } from './names';
import { dismiss, notify } from './notices';
import { importWorkspace } from './saving/exchange';
import { contentsFolder, isIndex } from './saving/workspace-file';
import { showSource, useView } from './view';
import {
  activeCatalog,
  baseName,
  catalogOf,
  isGraph,
  openFile,
  openQueryOf,
  textFile,
  UNREAD,
  useWorkspace,
  type Catalog,
} from './workspace';

type Sorted = OpenFile & Identity;

const PASTED_EXTENSIONS = {
  document: 'xml',
  dtd: 'dtd',
  edges: 'csv',
  form: 'json',
  part: 'xml',
  archive: 'xml',
  other: 'xml',
};
const UNCHANGED = 'Your open files and your query are as they were.';

const isJson = (file: Sorted) => file.kind === 'document' && file.isJson === true;
const isXml = (file: Sorted) => file.kind === 'dtd' || (file.kind === 'document' && !file.isJson);

const isReadable = ({ kind }: Sorted) => kind === 'document' || kind === 'dtd';
/** Tables that come with documents are left aside. */
const areEdgeLists = (files: readonly Sorted[]) =>
  files.some(({ kind }) => kind === 'edges') && !files.some(isReadable);

function catalogName(files: readonly Sorted[]): string {
  const [folder] = files[0].path.split('/');
  if (files.every(({ path }) => path.startsWith(`${folder}/`))) return folder;
  const documents = files.filter(({ kind }) => kind === 'document');
  const { path } =
    documents[0] ??
    files.find((file) => file.kind === 'dtd' || (file.kind === 'edges' && !file.hasOnlyNodes)) ??
    files[0];
  const name = baseName(path).replace(/(\.[^.]+)?(\.gz)?$/, '');
  return documents.length > 1 ? `${name} +${documents.length - 1}` : name;
}

/** The active one, then the latest first. */
function allCatalogs(): Catalog[] {
  const { catalogs } = useWorkspace.getState();
  return [...new Set([activeCatalog(), ...catalogs.toReversed()])].filter((each) => each !== undefined);
}

/** The user's own catalogs, as far as it is known what is in them. */
const ownCatalogs = () => allCatalogs().filter(({ isExample, report }) => !isExample && report !== UNREAD);

const pathsOf = ({ files, pending, absent = [] }: Catalog) =>
  [...files, ...pending.map(({ file }) => file), ...absent].map(({ path }) => path);

/** The catalog that has asked for one of these files by name. */
function askerOf(files: readonly OpenFile[]): Catalog | undefined {
  const names = new Set(files.map(({ path }) => baseName(path)));
  return allCatalogs().find(({ absent }) => absent?.some(({ path }) => names.has(baseName(path))));
}

/** Files that were asked for go back to their places and encodings, with or without the folder they once came in. */
function inTheirPlaces(catalog: Catalog, files: readonly OpenFile[]): readonly OpenFile[] {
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

const isMissedBy = ({ report }: Catalog, { path }: OpenFile) => report.missing.includes(baseName(path));

/** Whether files, by their names and first bytes, complete a catalog or are more of the same. */
function belongsTo(catalog: Catalog, files: readonly Sorted[]): boolean {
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

/** `catalogId` gives the catalog in which the first problem can be mended. */
function tellOf(problems: readonly Problem[], consequence: string, catalogId: () => number): void {
  if (problems.length === 0) return;
  const [first] = problems;
  const run = async () => {
    const id = catalogId();
    if (id !== activeCatalog()?.id) await activate(id);
    showSource({ path: first.file, line: first.line, column: first.column });
  };
  const files = new Set(problems.map(({ file }) => file)).size;
  notify({
    tone: 'error',
    text: `${files > 1 ? `${files} files` : first.file} could not be read. ${consequence}`,
    detail: formatProblem(first),
    action: { label: 'Fix in the editor', run: () => void run() },
  });
}

function tellOfBadLines(report: CatalogReport | undefined): void {
  const count = report?.files.reduce((sum, { badLineCount = 0 }) => sum + badLineCount, 0);
  const first = report?.files.find(({ badLineCount }) => badLineCount)?.problems.at(0);
  if (!first) return;
  notify({
    tone: 'error',
    text: `${count === 1 ? 'One record' : `${count} records`} could not be read. The others are open.`,
    detail: formatProblem(first),
    action: { label: 'Fix in the editor', run: () => showSource({ ...first, path: first.file }) },
  });
}

/** Whether two files are, as far as can be told without reading them, the same one on disk. */
function sameFileKey({ path, blob }: OpenFile): string | undefined {
  return blob instanceof File ? `${baseName(path)} ${blob.size} ${blob.lastModified}` : undefined;
}

/** Tells the user of versions that new files are about to replace, and offers a way back. */
function tellOfReplaced(id: number, replaced: readonly OpenFile[]): void {
  const offer = (
    some: readonly OpenFile[],
    words: string,
    label: string,
    kept: (file: OpenFile) => OpenFile,
  ) => {
    const run = () => {
      hold(id, some.map(kept));
      void activate(id);
    };
    const what = some.length > 3 ? `${some.length} files` : some.map(({ path }) => path).join(', ');
    if (some.length > 0)
      notify({ tone: 'info', text: `This replaced ${words} ${what}.`, action: { label, run } });
  };
  offer(
    replaced.filter(({ isTyped }) => isTyped),
    'your edited',
    'Bring the edits back',
    (file) => file,
  );
  offer(
    replaced.filter(({ isTyped }) => !isTyped),
    'the earlier',
    'Keep both',
    (file) => {
      const catalog = catalogOf(id);
      const numbered = (number: number) => file.path.replace(/(\.[^./]*)?$/, ` (${number})$1`);
      return { ...file, path: firstFree(numbered, new Set(catalog && pathsOf(catalog)), 2) };
    },
  );
}

async function join(catalog: Catalog, offered: readonly OpenFile[]): Promise<boolean> {
  const given = inTheirPlaces(catalog, offered);
  const latest = new Map(
    [...catalog.files, ...catalog.pending.map(({ file }) => file)].map((file) => [file.path, file]),
  );
  // A file that was opened by itself comes again with its folder.
  const loose = new Set(
    [...latest.values()].flatMap((file) => (file.path.includes('/') ? [] : (sameFileKey(file) ?? []))),
  );
  const files = given.filter((file) => !file.path.includes('/') || !loose.has(sameFileKey(file) ?? ''));
  const replaced = files.flatMap((file) => {
    const old = latest.get(file.path);
    return old && (old.isTyped || sameFileKey(old) !== sameFileKey(file) || old.blob.size !== file.blob.size)
      ? old
      : [];
  });
  tellOfReplaced(catalog.id, replaced);
  hold(catalog.id, files);
  const problems = await settle(catalog.id);
  tellOf(problems ?? [], 'All else is as it was.', () => catalog.id);
  if (problems) tellOfBadLines(catalogOf(catalog.id)?.report);
  return problems !== undefined && problems.length < given.length;
}

/** Returns whether they were taken. */
async function openSources(files: readonly Sorted[], chosen?: Catalog): Promise<boolean> {
  const isJsonOnly = files.some(isJson) && !files.some(isXml);
  const mayJoin =
    chosen &&
    (chosen.report.documents === 0 ||
      (chosen.report.isJson === isJsonOnly && isGraph(chosen) === areEdgeLists(files)) ||
      !(files.some(isReadable) || areEdgeLists(files)));
  const home =
    (mayJoin ? chosen : undefined) ??
    askerOf(files) ??
    ownCatalogs().find((catalog) => belongsTo(catalog, files));
  if (home) return join(home, files);

  const report = await load(files);
  if (!report) return false;
  const errors = errorsIn(report);
  const hasDocuments = files.some(({ kind }) => kind === 'document') || areEdgeLists(files);
  const create = () => addCatalog({ name: catalogName(files), isExample: false, files, report }).id;
  if (hasDocuments ? report.documents === 0 : errors.length > 0) {
    await turnDown();
    // Documents that only lack a file are kept in waiting, so that the file finds them when it is dropped.
    const waiting = report.missing.length > 0 ? create() : undefined;
    tellOf(errors, UNCHANGED, () => waiting ?? create());
    return false;
  }

  // A DTD of any name serves documents that have none, if it declares their root.
  const isServed = ({ report: { hasDtd, outline } }: Catalog) =>
    !hasDtd && outline.roots.some((root) => report.outline.elements.has(root));
  const served = hasDocuments ? undefined : ownCatalogs().find(isServed);
  if (served) return join(served, files);
  const id = create();
  await adopt(id, files, report);
  tellOf(errors, 'The others are open.', () => id);
  tellOfBadLines(report);
  return true;
}

async function openForm(file: OpenFile): Promise<void> {
  const read = await engine.ask((service) => service.readForm(file));
  if ('form' in read) {
    const catalog = activeCatalog();
    if (!catalog) return;
    if (isGraph(catalog))
      return notify({
        tone: 'error',
        text: `${file.path} is a form, and an edge list has none. Open its documents first.`,
      });
    const query = openQueryOf(catalog);
    if (!isBlank(query)) return addForm(catalog.id, file.path.replace(/(?<=.)\.[^.]*$/, ''), read.form);
    // The form that was just opened is the one to run.
    if (query.language) useView.setState({ queryPane: 'form' });
    return setForm(read.form);
  }
  const text = `${file.path} is not a form that can be opened. Your query is as it was.`;
  notify({ tone: 'error', text, detail: formatProblem(read.problem) });
}

/** Tells what each file is, and unpacks archives. Nothing if the user cancelled. */
async function sort(files: readonly OpenFile[]): Promise<Sorted[] | undefined> {
  const identities = await withProgress('Looking at the files', (onProgress) =>
    engine.ask((service) => service.identify(files, onProgress)),
  );
  if (!identities) return undefined;
  const groups: Sorted[][] = [];
  for (const [index, file] of files.entries()) {
    if (identities[index].kind !== 'archive' || (file.path.includes('/') && !/\.zip$/i.test(file.path))) {
      groups.push([{ ...file, ...identities[index] }]);
      continue;
    }
    const archive = await withProgress(`Unpacking ${file.path}`, () =>
      engine.ask((service) => service.unpack(file)),
    );
    const [first, ...others] = archive.problems;
    // A workspace is imported whole or not at all.
    const isWorkspace =
      archive.entries.some(({ path }) => isIndex(path)) ||
      archive.problems.some((each) => isIndex(each.file));
    const usable = first && isWorkspace ? [] : archive.entries;
    if (first) {
      const text = `${file.path} could not be unpacked${usable.length > 0 ? ' in full' : ''}.`;
      notify({
        tone: 'error',
        text,
        detail: formatProblem(first) + (others.length > 0 ? ` (and ${others.length} more)` : ''),
      });
    } else if (archive.entries.length === 0) {
      notify({ tone: 'error', text: `${file.path} is empty.` });
    }
    const entries = await sort(usable.map(({ path, blob }) => openFile(path, blob)));
    if (!entries) return undefined;
    groups.push(entries);
  }
  return groups.flat();
}

/** Imports the workspaces among the files, and returns the other files. */
async function withoutWorkspaces(files: readonly Sorted[]): Promise<readonly Sorted[]> {
  let rest = files;
  for (const index of files.filter(({ path }) => isIndex(path))) {
    await importWorkspace(index, files);
    rest = rest.filter((file) => file !== index && !file.path.startsWith(contentsFolder(index.path)));
  }
  return rest;
}

/** The files find their own catalog, unless one is chosen. */
export function openFiles(files: readonly OpenFile[], catalogId?: number): Promise<void> {
  return inTurn(async () => {
    if (files.length === 0) return;
    dismiss();
    const sorted = await withoutWorkspaces((await sort(files)) ?? []);
    const isForm = ({ kind, path }: Sorted) => kind === 'form' && !path.includes('/');
    // A catalog has one notation, so JSON that was picked along with XML gets its own.
    const isApart = (file: Sorted) => isJson(file) && !file.path.includes('/') && sorted.some(isXml);
    if (sorted.some(isApart)) await openSources(sorted.filter(isApart));
    const sources = sorted.filter((file) => !isForm(file) && !isApart(file));
    const isWanted = (file: Sorted) =>
      (file.kind !== 'other' && file.kind !== 'archive') ||
      ownCatalogs().some((catalog) => isMissedBy(catalog, file));

    if (sources.some(isWanted) || askerOf(sources)) {
      // A form that came with documents is for those, not for whatever was open before.
      if (!(await openSources(sources, catalogOf(catalogId)))) return;
    } else if (sources.length > 0) {
      const what =
        sources.length > 1 ? `None of these ${sources.length} files is` : `${sources[0].path} is not`;
      return notify({
        tone: 'error',
        text: `${what} XML, JSON, an edge list, a DTD, a form or a workspace. ${UNCHANGED}`,
      });
    } else if (catalogId !== undefined && catalogId !== activeCatalog()?.id && sorted.length > 0) {
      await settle(catalogId);
    }
    for (const file of sorted.filter(isForm)) await openForm(file);
  });
}

export async function openText(text: string): Promise<void> {
  const { kind = 'other' } = (await sort([textFile('pasted', text)]))?.[0] ?? {};
  const extension = /^\s*[[{]/.test(text) ? 'json' : PASTED_EXTENSIONS[kind];
  const taken = new Set(
    allCatalogs()
      .flatMap(pathsOf)
      .map((path) => path.replace(/\.\w+$/, '')),
  );
  await openFiles([textFile(`${firstFree((number) => `pasted-${number}`, taken)}.${extension}`, text)]);
}
