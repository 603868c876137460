/** Edits to the form of the open query. */
import { create } from 'zustand';
import type { Problem } from '../../engine/problem';
import { covers, type Form } from '../../engine/query/form/form';
import { newerField, readingFault } from '../../engine/query/form/row-faults';
import type { Reading } from '../../engine/query/text/readings';
import { offeredName } from '../../engine/schema/prefixes';
import { selectRow, type countsNow } from '../results/results';
import { withShown, type Choice } from './all-fields';
import { chainTo, moved, type Direction } from './arranging';
import { withDeepRow } from './any-depth';
import { columnsOf, followingColumns } from './columns';
import {
  compile,
  compiled,
  isActive,
  newRoot,
  newRow,
  readingOf,
  testFor,
  withRow,
  type DraftRow,
} from './draft';
import { queryOfFile } from './form-file';
import { withList, type RecordList } from './record-lists';
import { withMeaning } from './typed-tests';
import { isRecord, rowFor, type Found } from './fields';
import { record, redo, undo, type History } from './history';
import { notify } from '../notices';
import { isOnWay, isWayDown, lowestRowOn } from './placing';
import { flattened, rowsFault } from '../saving/rows';
import { useView } from '../view';
import { activeCatalog, activeQuery, type NamedQuery } from '../workspace';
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

const sharedPrefixes = () => activeCatalog()?.report.outline.prefixes?.shared;

const updated = (draft: DraftRow): DraftRow => ({
  ...draft,
  dialect: { version: 2, namespaces: sharedPrefixes() },
});

export const updateForm = (): void => editDraft(updated);

function setHistory(
  id: number | undefined,
  change: (history: History<DraftRow>) => History<DraftRow>,
  shape?: Partial<NamedQuery>,
): void {
  updateQuery(id, (query) => {
    const history = change(query.history);
    return { history, ...followingColumns({ ...query, ...shape }, history.present), ...shape };
  });
}

/** `shape` is what changes in the table with it. */
export function editDraft(
  change: (draft: DraftRow) => DraftRow,
  burst?: string,
  query = activeQuery(),
  shape?: Partial<NamedQuery>,
): void {
  if (!query) return;
  const draft = withFittingVersion(change(query.history.present));
  // A form that could not be read back would stop all work from being saved.
  const fault = rowsFault(flattened(draft).rows);
  if (fault)
    return notify({ tone: 'error', text: `That does not fit: ${fault}. Remove a row to add another.` });
  setHistory(query.id, (history) => record(history, draft, burst), shape);
}

export function editRow(id: number, fields: Partial<DraftRow>, burst?: string): void {
  editDraft((draft) => withRow(draft, id, (row) => ({ ...row, ...fields })), burst);
}

const withReading = (row: DraftRow, read: DraftRow['read']): DraftRow => ({
  ...row,
  read,
  tests: row.tests.map((test) => withMeaning(test, readingOf({ ...row, read }))),
});

export function readAs(id: number, read: Reading | 'plain'): void {
  editDraft((draft) => withRow(draft, id, (row) => withReading(row, read)));
}

/** Where a row can read none of its values, and just one reading takes them all, it gets that. It is no step to undo. */
export function adoptReadings({ advice, ran }: NonNullable<ReturnType<typeof countsNow>>): void {
  const query = activeQuery();
  if (!query?.history.present.dialect || compiled(query.history.present) !== ran) return;
  const present = advice.reduce((draft, { misread: [only, other] }, place) => {
    if (other || !only?.isAll || only.offers.length !== 1) return draft;
    return withRow(draft, ran.ids[place], (row) => (row.read ? row : withReading(row, only.offers[0])));
  }, query.history.present);
  const isSound = () =>
    compile(present).rows.every(({ tests, read }) => !tests.some((test) => readingFault(test, read)));
  if (present !== query.history.present && isSound())
    setHistory(query.id, (history) => ({ ...history, present }));
}

export function renameColumn(title: string, name: string): void {
  editDraft((draft) => {
    const { id, part } = columnsOf(draft).find((column) => column.title === title) ?? {};
    const as = name.trim() || undefined;
    return withRow(draft, id ?? 0, (row) => {
      if (typeof part === 'number')
        return { ...row, aggregates: row.aggregates.with(part, { ...row.aggregates[part], as }) };
      return part === 'name' ? { ...row, nameAs: as ?? row.nameAs } : { ...row, as, show: true };
    });
  });
}

export function openList(list: RecordList): void {
  const query = activeQuery();
  if (!query) return;
  const { draft, recordId } = withList(query.history.present, list);
  editDraft(() => draft, undefined, query, { recordId });
  useView.setState({ resultPane: activeCatalog()?.report.sample ? 'whole' : 'table' });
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
  if (row.axis === 'descendant') return withDeepRow(parent, row, activeCatalog()?.report.outline.places);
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
  if (!draft) return;
  const { row: above, rest } = lowestRowOn(draft, [draft.name, ...(via ?? [])], isOnWay);
  const row = rowFor(field, via ? 'child' : 'descendant');
  addBeneath(above.id, rest, row);
  goTo(row.id);
}

/** A longer way down is not spelt out, row by row. */
const LONGEST_WAY = 30;

/** Adds the rows down to a node, whose `names` run from the root: to show it, or to ask for its `value`. */
export function addNode(written: readonly string[], value?: string): void {
  const draft = activeQuery()?.history.present;
  if (!draft) return;
  const names = written.map((name) => offeredName(name, draft.dialect && sharedPrefixes()));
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
  const { draft, recordId } = queryOfFile(form);
  editDraft(() => draft, undefined, undefined, { recordId });
}

/** Back to the root with one empty search box, and a table of all its lines. */
export function clearForm(): void {
  const shape = { sorting: undefined, limit: undefined, picture: undefined, isSpread: false };
  editDraft((draft) => newRoot(draft.name, sharedPrefixes()), undefined, undefined, shape);
}

export const undoForm = (): void => setHistory(activeQuery()?.id, undo);

export const redoForm = (): void => setHistory(activeQuery()?.id, redo);
