/** Between a query and its form file, which also holds the record and the namespaces. */
import { allRows, chainsOf, type Form } from '../../engine/query/form/form';
import { printForm, type PrintableForm } from '../../engine/query/form/print-form';
import { columnsUsed } from '../../engine/query/steps/step-columns';
import type { DraftStep } from '../../engine/query/steps/steps';
import { recordNamed } from '../../engine/query/form/table-layout';
import type { Outline } from '../../engine/schema/outline';
import { chosenRecord, columnsOf, withTitle } from './columns';
import type { NamedQuery } from '../workspace';
import { compiled, draftOf, formRowOf, namespacesUsed, type DraftRow } from './draft';

/** A column that a step names gets its title written down, so that a later change of the file does not take it away. */
function withTitlesFixed(draft: DraftRow, steps: readonly DraftStep[]): DraftRow {
  const used = new Set(steps.flatMap(columnsUsed));
  return used.size === 0
    ? draft
    : columnsOf(draft).reduce(
        (root, column) => (used.has(column.title) ? withTitle(root, column, column.title) : root),
        draft,
      );
}

/** With the namespaces of the catalog, the file also fits documents that use other prefixes. Version 1 has no steps. */
export function formFileOf(
  query: Pick<NamedQuery, 'history' | 'recordId'>,
  outline?: Outline,
): PrintableForm {
  const { present } = query.history;
  if (!present.dialect) return compiled(present).form;
  const steps = (present.steps ?? []).flatMap((step) => (step.isMuted ? [] : { ...step, query: undefined }));
  const { form, rows, places } = compiled(withTitlesFixed(present, steps));
  const recordId = chosenRecord(query, outline);
  const chain = chainsOf(form.root).get(rows[places.get(recordId ?? 0) ?? -1]) ?? [];
  const paths = chain.map((_, at) =>
    chain
      .slice(-1 - at)
      .map(({ name }) => name)
      .join('/'),
  );
  const record = paths.find((path) => recordNamed(form, path) === chain.at(-1));
  const namespaces = namespacesUsed(form.root, { ...outline?.prefixes?.namespaces, ...form.namespaces });
  return { ...form, namespaces, table: { record, steps } };
}

export function queryOfFile(form: Form): { draft: DraftRow; recordId?: number } {
  const { version, namespaces, root, table } = form;
  const steps = table?.steps?.map((step) =>
    step.op === 'join' ? { ...step, with: printForm(step.with) } : step,
  );
  const draft = {
    ...draftOf(root),
    ...(version > 1 && { dialect: { version, namespaces } }),
    ...(steps && { steps }),
  };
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
  // Nor has it one for the steps of a form of version 1.
  const steps = [...(draft.steps ?? [])];
  old.steps?.forEach((step, at) => (step.isMuted || !old.dialect) && steps.splice(at, 0, step));
  return { ...draft, children, ...(steps.length > 0 && { steps }) };
}
