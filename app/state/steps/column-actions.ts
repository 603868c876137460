/** What a column's head and its menu do, to the steps or to the row that the column comes from. */
import { columnText } from '../../engine/query/steps/formula';
import { freeTitle, type SortKey } from '../../engine/query/steps/steps';
import type { Bin } from '../../engine/table/distribution';
import { columnsOf, withTitle, type DraftColumn } from '../form/columns';
import { editDraft, editRow } from '../form/form';
import { notify } from '../notices';
import { shapeTable, useTable } from '../results/table';
import { activeQuery, queryOf } from '../workspace';
import { countStep, periodStep, sortStep, titlesOf, type PERIODS } from './new-steps';
import { addSteps, editStep, openSteps, pickStep, removeStep, shownSteps } from './steps';

const shownColumns = () => useTable.getState().table?.headings ?? [];

/** Where the sort of the table on show stands, or would: before any steps at the end that only cut it. */
function sortPlace(): number {
  return openSteps()
    .slice(0, shownSteps())
    .findLastIndex(({ op, isMuted }) => !isMuted && op !== 'limit' && op !== 'columns');
}

export function sortKeyNow(): SortKey | undefined {
  const step = openSteps()[sortPlace()];
  return step?.op === 'sort' ? step.by.at(0) : undefined;
}

export function sortBy(title: string, descending: boolean): void {
  if (sortKeyNow()) editStep(sortPlace(), sortStep(title, descending));
  else addSteps([sortStep(title, descending)], false, sortPlace() + 1);
}

/** Rising, then falling, then not at all. */
export function cycleSorting(title: string): void {
  const key = sortKeyNow();
  if (key?.column === title && key.descending) removeStep(sortPlace());
  else sortBy(title, key?.column === title);
}

export const countBy = (title: string): void =>
  addSteps([countStep(title), sortStep(countStep(title).values[0].as, true)]);

/** The group opens, so that a sum is a few clicks more. */
export function countByPeriod(period: (typeof PERIODS)[number], title: string): void {
  const step = periodStep(period, title, shownColumns());
  const at = shownSteps();
  addSteps([step, countStep(step.as), sortStep(step.as, false)]);
  pickStep(at + 2, true);
}

/** The bars of a distribution as the lines of the table. */
export function tabulate(title: string, bin?: Bin): void {
  shapeTable({ picture: undefined });
  if (!bin) return countBy(title);
  const width = Number((bin.to - bin.from).toPrecision(12));
  const as = freeTitle(`${title} from`, titlesOf(shownColumns()));
  addSteps([
    { op: 'derive', as, formula: `floor(round(${columnText(title)} / ${width}, 9)) * ${width}` },
    countStep(as),
    sortStep(as, false),
  ]);
}

/** The place of the step that made a column, among the first so many; -1 if the query did. */
function makerOf(title: string, before: number): number {
  const reports = useTable.getState().table?.steps ?? [];
  return openSteps()
    .slice(0, before)
    .findLastIndex(
      (step, place) =>
        !step.isMuted &&
        (!reports[place]?.columns.some((column) => column.title === title) ||
          (step.op === 'group' && !step.by.includes(title))),
    );
}

/** The form's own column, if that is what the title stands for after so many steps. */
export function formColumn(title: string, before = shownSteps()): DraftColumn | undefined {
  const query = activeQuery();
  const isOwn = query && queryOf(query).language === 'form' && makerOf(title, before) < 0;
  return isOwn ? columnsOf(query.history.present).find((column) => column.title === title) : undefined;
}

function keepColumns(keep: readonly string[]): void {
  const place = shownSteps() - 1;
  const last = openSteps()[place];
  if (last?.op === 'columns' && !last.isMuted) editStep(place, { ...last, keep });
  else addSteps([{ op: 'columns', keep }]);
}

export function renameColumn(title: string, typed: string): void {
  const [name, titles] = [typed.trim(), titlesOf(shownColumns())];
  if (titles.includes(name))
    return name === title ? undefined : notify({ tone: 'error', text: `There is a column ${name} already.` });
  const own = formColumn(title);
  if (own) return editDraft((draft) => withTitle(draft, own, name));
  if (name === '') return;
  const place = makerOf(title, shownSteps());
  const step = openSteps()[place];
  if (step?.op === 'derive') editStep(place, { ...step, as: name });
  else if (step?.op === 'group')
    editStep(place, {
      ...step,
      values: step.values.map((value) => (value.as === title ? { ...value, as: name } : value)),
    });
  else
    addSteps([
      { op: 'derive', as: name, formula: columnText(title) },
      { op: 'columns', keep: titles.map((each) => (each === title ? name : each)) },
    ]);
}

export function moveColumn(title: string, to: number): void {
  keepColumns(
    titlesOf(shownColumns())
      .filter((each) => each !== title)
      .toSpliced(to, 0, title),
  );
}

export function hideColumn(title: string): void {
  const own = openSteps().length === 0 ? formColumn(title) : undefined;
  if (own?.part === 'value') editRow(own.id, { show: false });
  else keepColumns(titlesOf(shownColumns()).filter((each) => each !== title));
}
