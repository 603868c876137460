/** What becomes of files that are dropped, picked or pasted. */
import { formatProblem } from '../../engine/problem';
import type { OpenFile } from '../../worker/sources/open-files';
import { showSide } from '../form/query';
import { addCatalog, adopt, errorsIn, hold, load, settle, turnDown } from './catalogs';
import { engine, inTurn, withProgress } from '../engine';
import { setForm } from '../form/form';
import {
  type Sorted,
  isJson,
  isXml,
  isReadable,
  areEdgeLists,
  allCatalogs,
  ownCatalogs,
  pathsOf,
  askerOf,
  inTheirPlaces,
  isMissedBy,
  belongsTo,
} from './homes';
import { addForm, isBlank } from '../form/named-queries';
import { firstFree } from '../names';
import { dismiss, notify } from '../notices';
import { tellOf, tellOfBadLines, tellOfReplaced } from './opening-notices';
import { importWorkspace } from '../saving/exchange';
import { contentsFolder, isIndex } from '../saving/workspace-file';
import { baseName, latestVersions, openFile, textFile } from './files';
import { activeCatalog, catalogOf, isGraph, openQueryOf, useWorkspace, type Catalog } from '../workspace';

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

/** Whether two files are, as far as can be told without reading them, the same one on disk. */
function sameFileKey({ path, blob }: OpenFile): string | undefined {
  return blob instanceof File ? `${baseName(path)} ${blob.size} ${blob.lastModified}` : undefined;
}

async function join(catalog: Catalog, offered: readonly OpenFile[]): Promise<boolean> {
  const given = inTheirPlaces(catalog, offered);
  const latest = latestVersions(catalog);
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

/** Gives each kind of record in a catalog's files a catalog of its own. The mixed one stays only if it has work in it. */
export function openApart({ id, files, queries, report: { kinds = [] } }: Catalog): Promise<void> {
  return inTurn(async () => {
    for (const paths of kinds) {
      const own = files.filter(({ path }) => paths.includes(path));
      const report = await load(own);
      if (!report) return;
      const name = catalogName(own.map((file) => ({ ...file, path: baseName(file.path), kind: 'document' })));
      await adopt(addCatalog({ name, isExample: false, files: own, report }).id, own, report);
    }
    if (queries.every(isBlank) && files.length === kinds.flat().length && !catalogOf(id)?.pending.length)
      useWorkspace.setState(({ catalogs }) => ({ catalogs: catalogs.filter((other) => other.id !== id) }));
  });
}

async function openForm(file: OpenFile): Promise<void> {
  const read = await engine.ask((service) => service.sources.readForm(file));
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
    if (query.language) showSide({ queryPane: 'form' });
    return setForm(read.form);
  }
  const text = `${file.path} is not a form that can be opened. Your query is as it was.`;
  notify({ tone: 'error', text, detail: formatProblem(read.problem) });
}

/** Tells what each file is, and unpacks archives. Nothing if the user cancelled. */
async function sort(files: readonly OpenFile[]): Promise<Sorted[] | undefined> {
  const identities = await withProgress('Looking at the files', (onProgress) =>
    engine.ask((service) => service.sources.identify(files, onProgress)),
  );
  if (!identities) return undefined;
  const groups: Sorted[][] = [];
  for (const [index, file] of files.entries()) {
    if (identities[index].kind !== 'archive' || (file.path.includes('/') && !/\.zip$/i.test(file.path))) {
      groups.push([{ ...file, ...identities[index] }]);
      continue;
    }
    const archive = await withProgress(`Unpacking ${file.path}`, () =>
      engine.ask((service) => service.sources.unpack(file)),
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
