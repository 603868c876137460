/** Edits to the form of the open query. */
import type { Form } from '../../engine/query/form/form';
import { newerField } from '../../engine/query/form/row-faults';
import { selectRow } from '../results/results';
import { chainTo, moved, type Direction } from './arranging';
import { withFollowingSteps } from './columns';
import { compile, compiled, newRoot, withRow, type DraftRow } from './draft';
import { queryOfFile } from './form-file';
import { setOpen, useFormView } from './form-view';
import { record, redo, undo, type History } from './history';
import { notify } from '../notices';
import { flattened, rowsFault } from '../saving/rows';
import { showSteps } from '../results/table';
import { useView } from '../view';
import { activeCatalog, activeQuery, UNREAD, type NamedQuery } from '../workspace';
import { showSide, updateQuery } from './query';

/** A draft of version 1 goes over to version 2 when it is given something that only that has. */
function withFittingVersion(draft: DraftRow): DraftRow {
  if (draft.dialect || !compile(draft).rows.some(newerField)) return draft;
  notify({
    tone: 'info',
    text: 'This query is now a form of version 2.',
    detail: 'In it, null and nil values count as missing, and the parts of a cell have spaces between them.',
  });
  return updated(draft);
}

export const updated = (draft: DraftRow): DraftRow => ({
  ...draft,
  dialect: { version: 2, namespaces: activeCatalog()?.report.outline.prefixes?.shared },
});

export const updateForm = (): void => editDraft(updated);

function setHistory(
  id: number | undefined,
  change: (history: History<DraftRow>) => History<DraftRow>,
  shape?: Partial<NamedQuery>,
): void {
  updateQuery(id, (query) => ({ history: change(query.history), ...shape }));
}

/** `shape` is what changes in the table with it. */
export function editDraft(
  change: (draft: DraftRow) => DraftRow,
  burst?: string,
  query = activeQuery(),
  shape?: Partial<NamedQuery>,
): void {
  if (!query) return;
  const { present } = query.history;
  const changed = change(present);
  const draft = changed === present ? present : withFollowingSteps(present, withFittingVersion(changed));
  // A form that could not be read back would stop all work from being saved.
  const fault = rowsFault(flattened(draft).rows);
  if (fault)
    return notify({ tone: 'error', text: `That does not fit: ${fault}. Remove a row to add another.` });
  setHistory(query.id, (history) => record(history, draft, burst), shape);
}

export function editRow(id: number, fields: Partial<DraftRow>, burst?: string): void {
  editDraft((draft) => withRow(draft, id, (row) => ({ ...row, ...fields })), burst);
}

/** A change that is no step to undo. */
export function amendDraft(present: DraftRow): void {
  setHistory(activeQuery()?.id, (history) => ({ ...history, present }));
}

/** The rows of the open form from its root down to this one. */
export function rowsDownTo(id: number): readonly DraftRow[] {
  const draft = activeQuery()?.history.present;
  return draft ? chainTo(draft, id) : [];
}

export function removeRow(id: number): void {
  useFormView.setState({ focusId: rowsDownTo(id).at(-2)?.id });
  editDraft((draft) => withRow(draft, id, () => undefined));
}

/** Moves, copies or groups a row. It stays in view, and keeps the focus; a group that is gone hands it up. */
export function arrange(id: number, change: (root: DraftRow, id: number) => DraftRow): void {
  const parent = rowsDownTo(id).at(-2);
  editDraft((draft) => change(draft, id));
  goTo(rowsDownTo(id).length > 0 ? id : (parent?.id ?? id));
}

export const moveRow = (id: number, direction: Direction): void =>
  arrange(id, (root) => moved(root, id, direction));

/** The draft rows at these places in `allRows` of the form. */
export function formRowsAt(places: readonly number[]): { id: number; name: string }[] {
  const draft = activeQuery()?.history.present;
  if (!draft) return [];
  const { rows, ids } = compiled(draft);
  const named = places.flatMap((place) =>
    place < rows.length ? [[ids[place], rows[place].name] as const] : [],
  );
  return [...new Map(named)].map(([id, name]) => ({ id, name }));
}

/** Rows further down are only ever opened by hand: a browser cannot lay out hundreds of levels. */
export const DEEPEST_OPEN = 30;

/** Gives a row the focus, with the rows above it open. */
export function goTo(id: number): void {
  for (const above of rowsDownTo(id).slice(0, -1).slice(0, DEEPEST_OPEN)) setOpen(above.id, true);
  useView.setState({ tab: 'query', isResultsWide: false });
  showSide({ queryPane: 'form' });
  useFormView.setState({ focusId: id });
}

/** Goes to a row in the form, and highlights its matches. */
export function showRow(id: number): void {
  goTo(id);
  useView.setState({ resultPane: 'matches' });
  selectRow(id);
}

export function setForm(form: Form): void {
  const { draft, recordId } = queryOfFile(form);
  editDraft(() => draft, undefined, undefined, { recordId });
  showSteps();
}

/** Back to the root with one empty search box, and a table of all its lines. */
export function clearForm(): void {
  const shape = { picture: undefined, isSpread: false };
  editDraft(
    (draft) => newRoot(draft.name, (activeCatalog()?.report ?? UNREAD).outline),
    undefined,
    undefined,
    shape,
  );
}

export const undoForm = (): void => setHistory(activeQuery()?.id, undo);

export const redoForm = (): void => setHistory(activeQuery()?.id, redo);
