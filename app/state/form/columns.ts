/** Which row of a draft each column comes from, so that what is said of a column outlasts a change of its title. */
import { defaultRecord, planColumns } from '../../engine/query/form/table-layout';
import type { Outline } from '../../engine/schema/outline';
import { placesByRow, totalOf } from './row-places';
import { withRenamed } from '../../engine/query/steps/step-columns';
import type { NamedQuery } from '../workspace';
import { compiled, withRow, type DraftRow } from './draft';

export interface DraftColumn {
  readonly title: string;
  readonly id: number;
  /** For an aggregate, its place in the row. */
  readonly part: 'value' | 'name' | number;
}

export function columnsOf(draft: DraftRow): DraftColumn[] {
  const { form, rows, ids, aggregates } = compiled(draft);
  return planColumns(form, aggregates).map(({ title, row, aggregate, isName }) => ({
    title,
    id: ids[rows.indexOf(aggregate?.row ?? row)],
    part: aggregate
      ? aggregates.filter((each) => each.row === aggregate.row).indexOf(aggregate)
      : isName
        ? 'name'
        : 'value',
  }));
}

/** The record that the user chose. Failing that, a lone column that is a long list has a line for each value. */
export function chosenRecord(
  { history: { present }, recordId }: Pick<NamedQuery, 'history' | 'recordId'>,
  outline?: Outline,
): number | undefined {
  if (compiled(present).places.has(recordId ?? 0) || !outline || !present.dialect) return recordId;
  const [only, other] = columnsOf(present);
  const countOf = (id: number) => totalOf(placesByRow(outline)(present).get(id) ?? []);
  return !other && only.part === 'value' && countOf(only.id) > 2 * countOf(recordIdOf(present))
    ? only.id
    : undefined;
}

/** The row that gives the table its lines: the chosen one, while that is part of the query. */
export function recordIdOf(draft: DraftRow, chosen = 0): number {
  const { form, rows, ids, places, aggregates } = compiled(draft);
  return places.has(chosen) ? chosen : ids[rows.indexOf(defaultRecord(form, aggregates))];
}

/**
 * The steps follow the columns of the form through a change of their titles. One that only picks and orders the form's
 * columns also takes the new ones, and lets go of those that are gone. Any other that names one of those says so.
 */
export function withFollowingSteps(before: DraftRow, draft: DraftRow): DraftRow {
  if (!draft.steps?.length || draft.steps !== before.steps) return draft;
  const [old, now] = [before, draft].map(columnsOf);
  const same = (column: DraftColumn, all: readonly DraftColumn[]) =>
    all.find(({ id, part }) => id === column.id && part === column.part);
  const titles = new Map(
    old.flatMap((column) =>
      same(column, now) ? [[column.title, same(column, now)?.title as string] as const] : [],
    ),
  );
  const gone = old
    .map(({ title }) => title)
    .filter((title) => !titles.has(title) && !now.some((column) => column.title === title));
  const added = now.flatMap((column) => (same(column, old) ? [] : column.title));
  const grouping = draft.steps.findIndex(({ op, isMuted }) => (op === 'group' || op === 'pivot') && !isMuted);
  const steps = withRenamed(draft.steps, titles).flatMap((step, place) => {
    if (step.op !== 'columns' || (grouping >= 0 && place > grouping)) return step;
    const keep = [...new Set([...step.keep.filter((title) => !gone.includes(title)), ...added])];
    return keep.length > 0 ? { ...step, keep } : [];
  });
  return { ...draft, steps };
}

/** An empty name gives it its own title back. */
export function withTitle(draft: DraftRow, { id, part }: DraftColumn, name: string): DraftRow {
  const as = name || undefined;
  return withRow(draft, id, (row) => {
    if (typeof part === 'number')
      return { ...row, aggregates: row.aggregates.with(part, { ...row.aggregates[part], as }) };
    return part === 'name' ? { ...row, nameAs: as ?? row.nameAs } : { ...row, as, show: true };
  });
}
