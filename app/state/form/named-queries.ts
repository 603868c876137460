/** Opening, making, renaming, copying and deleting the queries of a catalog. */
import type { Form } from '../../engine/query/form/form';
import { activate, firstRoot } from '../sources/catalogs';
import { isActive, newRoot } from './draft';
import { queryOfFile } from './form-file';
import { startHistory } from './history';
import { firstFree, unusedName } from '../names';
import { notify } from '../notices';
import { showOpenQuery } from './open-query';
import { updateQuery } from './query';
import { draftRows, flattened } from '../saving/rows';
import { activeCatalog, catalogOf, newId, newQuery, openQueryOf, updateCatalog } from '../workspace';
import type { Catalog, NamedQuery } from '../workspace';

/** Opens a query, and its catalog if that is not the active one. */
export async function openQuery(catalogId: number, queryId: number): Promise<void> {
  updateCatalog(catalogId, ({ queries }) => (queries.some(({ id }) => id === queryId) ? { queryId } : {}));
  if (catalogId === activeCatalog()?.id) showOpenQuery();
  else await activate(catalogId);
}

/** Adds a query to a catalog, at the end unless a place is given, and opens it. */
function insert(catalogId: number, query: NamedQuery, place = Infinity): Promise<void> {
  updateCatalog(catalogId, ({ queries }) => ({
    queries: queries.toSpliced(place, 0, { ...query, name: unusedName(query.name, queries) }),
  }));
  return openQuery(catalogId, query.id);
}

export function blankQuery(catalog: Catalog): NamedQuery {
  const { queries, report } = catalog;
  const name = firstFree(
    (number) => `Query ${number}`,
    new Set(queries.map((query) => query.name)),
    queries.length + 1,
  );
  const root =
    report.outline.roots.length > 0 ? firstRoot(report) : openQueryOf(catalog).history.present.name;
  return newQuery(name, newRoot(root, report.outline));
}

export const addQuery = (catalog: Catalog): Promise<void> => insert(catalog.id, blankQuery(catalog));

export function addForm(catalogId: number, name: string, form: Form): Promise<void> {
  const { draft, recordId } = queryOfFile(form);
  return insert(catalogId, { ...newQuery(name, draft), recordId });
}

/** Whether nothing has been entered in it. */
export function isBlank({ history: { present }, texts }: NamedQuery): boolean {
  const { children, tests, aggregates, nameAs, steps } = present;
  return (
    !steps?.length &&
    nameAs === undefined &&
    children.length === 0 &&
    aggregates.length === 0 &&
    !tests.some(isActive) &&
    Object.values(texts).join('').trim() === ''
  );
}

export function renameQuery(id: number, name: string): void {
  updateQuery(id, () => ({ name }));
}

/** The copy has rows of its own, as what is open and selected goes by their ids. */
export function copyQuery(query: NamedQuery, catalogId: number): Promise<void> {
  const { rows, ids } = flattened(query.history.present);
  const copies = draftRows(rows);
  const recordId = copies.find((_, place) => ids[place] === query.recordId)?.id;
  return insert(catalogId, { ...query, id: newId(), history: startHistory(copies[0]), recordId });
}

/** A catalog's last query gives way to a blank one. */
export function deleteQuery(catalogId: number, id: number): void {
  const catalog = catalogOf(catalogId);
  const place = catalog?.queries.findIndex((query) => query.id === id) ?? -1;
  if (!catalog || place < 0) return;
  const query = catalog.queries[place];
  const queries = catalog.queries.length > 1 ? catalog.queries.toSpliced(place, 1) : [blankQuery(catalog)];
  const queryId = catalog.queryId === id ? (queries[place] ?? queries[place - 1]).id : catalog.queryId;
  updateCatalog(catalogId, () => ({ queries, queryId }));
  if (catalogId === activeCatalog()?.id && queryId !== catalog.queryId) showOpenQuery();
  notify({
    tone: 'info',
    text: `Deleted ${query.name}.`,
    action: { label: 'Bring it back', run: () => void insert(catalogId, query, place) },
  });
}
