/** Between a query and its form file, which also holds the record and the namespaces. */
import { allRows, chainsOf, type Form } from '../../engine/query/form/form';
import { recordNamed } from '../../engine/query/form/table-layout';
import type { Outline } from '../../engine/schema/outline';
import { chosenRecord } from './columns';
import type { NamedQuery } from '../workspace';
import { compiled, draftOf, formRowOf, namespacesUsed, type DraftRow } from './draft';

/** With the namespaces of the catalog, the file also fits documents that use other prefixes. */
export function formFileOf(query: Pick<NamedQuery, 'history' | 'recordId'>, outline?: Outline): Form {
  const { form, rows, places } = compiled(query.history.present);
  const recordId = chosenRecord(query, outline);
  if (form.version === 1) return form;
  const chain = chainsOf(form.root).get(rows[places.get(recordId ?? 0) ?? -1]) ?? [];
  const paths = chain.map((_, at) =>
    chain
      .slice(-1 - at)
      .map(({ name }) => name)
      .join('/'),
  );
  const record = paths.find((path) => recordNamed(form, path) === chain.at(-1));
  const namespaces = namespacesUsed(form.root, { ...outline?.prefixes?.namespaces, ...form.namespaces });
  return { ...form, namespaces, table: record === undefined ? undefined : { record } };
}

export function queryOfFile(form: Form): { draft: DraftRow; recordId?: number } {
  const { version, namespaces, root, table } = form;
  const draft = { ...draftOf(root), ...(version > 1 && { dialect: { version, namespaces } }) };
  const place = table?.record === undefined ? -1 : allRows(root).indexOf(recordNamed(form, table.record));
  return { draft, recordId: compiled(draft).ids[place] };
}

/** A file has no place for muted rows, so each goes back under the row that takes the place of its parent. */
export function withMutedOf(old: DraftRow, draft: DraftRow): DraftRow {
  const left = old.children.filter(({ isMuted }) => !isMuted);
  const children = draft.children.map((child) => {
    const at = left.findIndex(({ name, axis }) => name === child.name && axis === child.axis);
    return at < 0 ? child : withMutedOf(left.splice(at, 1)[0], child);
  });
  const holdsMuted = (row: DraftRow): boolean => row.isMuted || row.children.some(holdsMuted);
  old.children.forEach((child, at) => {
    if (child.isMuted || (left.includes(child) && holdsMuted(child)))
      children.splice(at, 0, formRowOf(child) ? { ...child, isMuted: true } : child);
  });
  return { ...draft, children };
}
