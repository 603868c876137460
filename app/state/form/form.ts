/** Edits to the form of the open query. */
import { create } from 'zustand';
import type { Problem } from '../../engine/problem';
import { covers, type Form } from '../../engine/query/form/form';
import { selectRow } from '../results/results';
import { withShown, type Choice } from './all-fields';
import { chainTo, moved, type Direction } from './arranging';
import { compiled, draftOf, isActive, newRow, testFor, withRow, type DraftRow } from './draft';
import { isRecord, rowFor, type Found } from './fields';
import { record, redo, undo } from './history';
import { notify } from '../notices';
import { isWayDown, lowestRowOn } from './placing';
import { flattened, rowsFault } from '../saving/rows';
import { useView } from '../view';
import { activeCatalog, activeQuery } from '../workspace';
import { showSide, updateQuery } from './query';

interface FormView {
  /** Rows that the user has opened or closed. */
  readonly toggled: ReadonlyMap<number, boolean>;
  /** The row that is to take the focus: one just added, or the parent of one just removed. */
  readonly focusId?: number;
  /** What was last typed in the Text view, and the draft that stood after it. */
  readonly typed?: { readonly text: string; readonly draft: DraftRow; readonly problem?: Problem };
}

export const useFormView = create<FormView>(() => ({ toggled: new Map() }));

export function editDraft(
  change: (draft: DraftRow) => DraftRow,
  burst?: string,
  query = activeQuery(),
): void {
  if (!query) return;
  const draft = change(query.history.present);
  // A form that could not be read back would stop all work from being saved.
  const fault = rowsFault(flattened(draft).rows);
  if (fault)
    return notify({ tone: 'error', text: `That does not fit: ${fault}. Remove a row to add another.` });
  updateQuery(query.id, ({ history }) => ({ history: record(history, draft, burst) }));
}

export function editRow(id: number, fields: Partial<DraftRow>, burst?: string): void {
  editDraft((draft) => withRow(draft, id, (row) => ({ ...row, ...fields })), burst);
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

export function setOpen(id: number, isOpen: boolean): void {
  useFormView.setState(({ toggled }) => ({ toggled: new Map(toggled).set(id, isOpen) }));
}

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

function append(parent: DraftRow, row: DraftRow): DraftRow {
  setOpen(parent.id, true);
  return { ...parent, children: [...parent.children, row] };
}

function reveal(row: DraftRow): void {
  const outline = activeCatalog()?.report.outline;
  // A plain value is there to be tested or shown; its attributes can wait.
  setOpen(
    row.id,
    !outline?.elements.get(row.name)?.hasText || isRecord(outline, { name: row.name, isUsed: true }),
  );
  useFormView.setState({ focusId: row.id });
}

export function addRow(parentId: number, row: DraftRow): void {
  editDraft((draft) => withRow(draft, parentId, (parent) => append(parent, row)));
  reveal(row);
}

/** Adds a row beneath another, with the rows `via` which it is reached. Those that are there already are used. */
function addBeneath(id: number, via: readonly string[], row: DraftRow): void {
  const place = (parent: DraftRow, [name, ...rest]: readonly string[]): DraftRow => {
    if (name === undefined) return append(parent, row);
    const known = parent.children.find((child) => child.name === name && isWayDown(child));
    if (!known) return append(parent, place(newRow(name), rest));
    setOpen(parent.id, true);
    return withRow(parent, known.id, (child) => place(child, rest));
  };
  editDraft((draft) => withRow(draft, id, (parent) => place(parent, via)));
  reveal(row);
}

export function showFields(id: number, choices: readonly Choice[]): void {
  setOpen(id, true);
  editDraft((draft) => withRow(draft, id, (row) => withShown(row, choices)));
}

export function addFound({ field, via }: Found): void {
  const draft = activeQuery()?.history.present;
  if (draft) addBeneath(draft.id, via ?? [], rowFor(field, via ? 'child' : 'descendant'));
}

/** A longer way down is not spelt out, row by row. */
const LONGEST_WAY = 30;

/** Adds the rows down to a node, whose `names` run from the root: to show it, or to ask for its `value`. */
export function addNode(names: readonly string[], value?: string): void {
  const draft = activeQuery()?.history.present;
  if (!draft) return;
  if (!covers(draft.name, names[0])) editRow(draft.id, { name: '*' });
  const test = value === undefined ? undefined : testFor(value);
  if (names.length === 1) {
    editRow(draft.id, test ? { tests: [...draft.tests.filter(isActive), test] } : { show: true });
    return goTo(draft.id);
  }
  const name = names[names.length - 1];
  const { row: above, rest } = lowestRowOn(draft, names.slice(0, -1));
  const isFar = rest.length > LONGEST_WAY;
  const row = newRow(name, {
    axis: isFar ? 'descendant' : 'child',
    ...(test ? { tests: [test] } : { show: true }),
  });
  addBeneath(above.id, isFar ? [] : rest, row);
  goTo(row.id);
}

export function setForm(form: Form): void {
  editDraft(() => draftOf(form.root));
}

/** Back to the root with one empty search box. */
export function clearForm(): void {
  editDraft((draft) => newRow(draft.name));
}

export function undoForm(): void {
  updateQuery(activeQuery()?.id, ({ history }) => ({ history: undo(history) }));
}

export function redoForm(): void {
  updateQuery(activeQuery()?.id, ({ history }) => ({ history: redo(history) }));
}
