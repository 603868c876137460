/** The stores as saved work. Parts that have not changed are the same objects as last time, so comparing is quick. */
import { remembered } from '../../engine/cached';
import type { OpenFile } from '../../worker/sources/open-files';
import { automatonTexts, useAutomatonTexts } from '../automaton/automaton-texts';
import type { DraftRow } from '../form/draft';
import { unreadFormText } from '../form/form-text';
import { useInspector } from '../automaton/inspector';
import { allVersions } from '../sources/files';
import { activeCatalog, useWorkspace, type Catalog, type NamedQuery } from '../workspace';
import type { Contents, Item, Open, SavedCatalog, SavedFile, SavedQuery, SavedVersion } from './format';
import { contentKeyOf, keyOf } from './keys';
import { flattened } from './rows';

const rowsOf = remembered((draft: DraftRow) => flattened(draft));

const versionOf = remembered(({ blob, encoding, isTyped = false }: OpenFile): SavedVersion => ({
  content: contentKeyOf(blob),
  size: blob.size,
  encoding,
  isTyped,
  modified: blob instanceof File ? blob.lastModified : undefined,
}));

function savedQuery(query: NamedQuery): SavedQuery {
  const { id, name, history, texts, language, start, jumps, recordId, isSpread } = query;
  const { textSteps, widths, hasTotals, picture } = query;
  const { rows, ids } = rowsOf(history.present);
  const record = recordId === undefined ? -1 : ids.indexOf(recordId);
  return {
    key: keyOf(id),
    name,
    rows,
    texts,
    language,
    start,
    jumps,
    record: record < 0 ? undefined : record,
    isSpread,
    textSteps,
    widths,
    hasTotals,
    picture,
    formText: unreadFormText(history.present),
  };
}

function savedFiles({ files, pending, absent = [] }: Catalog): SavedFile[] {
  const byPath = new Map<string, SavedFile>();
  const add = (file: SavedFile) => byPath.set(file.path, { ...byPath.get(file.path), ...file });
  for (const file of files) add({ path: file.path, used: versionOf(file) });
  for (const file of absent) add(file);
  for (const { file } of pending) add({ path: file.path, pending: versionOf(file) });
  return [...byPath.values()];
}

export function savedCatalog(catalog: Catalog): SavedCatalog {
  const { id, name, isExample, queries, queryId, ontology, origin } = catalog;
  return {
    kind: 'catalog',
    key: keyOf(id),
    name,
    isExample,
    files: savedFiles(catalog),
    queries: queries.map(savedQuery),
    openQuery: keyOf(queryId),
    ontology,
    origin: origin && { catalog: keyOf(origin.catalogId), query: keyOf(origin.queryId) },
  };
}

export const currentItems = (): Item[] => [
  ...useWorkspace.getState().catalogs.map(savedCatalog),
  ...automatonTexts(),
];

export function currentOpen(): Open {
  const catalog = activeCatalog();
  const { kind, projection } = useInspector.getState();
  return {
    catalog: catalog && keyOf(catalog.id),
    query: catalog && keyOf(catalog.queryId),
    automaton: useAutomatonTexts.getState().key,
    inspects: kind,
    projection,
  };
}

/** Every version of every file that is at hand. */
export const filesOf = (catalogs: readonly Catalog[]): OpenFile[] => catalogs.flatMap(allVersions);

export const contentsOf = (catalogs: readonly Catalog[]): Contents =>
  new Map(filesOf(catalogs).map(({ blob }) => [contentKeyOf(blob), blob]));
