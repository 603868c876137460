/** Which row of a draft each column comes from, so that what is said of a column outlasts a change of its title. */
import { defaultRecord, documentTitle, planColumns } from '../../engine/query/form/table-layout';
import type { Outline } from '../../engine/schema/outline';
import { placesByRow, totalOf } from './row-places';
import { notify } from '../notices';
import type { NamedQuery } from '../workspace';
import { compiled, type DraftRow } from './draft';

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

/** The order and the picture follow their columns. First N in no order would be other lines, so it goes with the order. */
export function followingColumns(query: NamedQuery, draft: DraftRow): Partial<NamedQuery> {
  const { sorting, limit, picture, history, language } = query;
  if (language || (!sorting && !picture)) return {};
  const [before, after] = [history.present, draft].map(columnsOf);
  const renamed = (title: string) => {
    const old = before.find((column) => column.title === title);
    if (!old) return title === documentTitle(before.map((each) => each.title)) ? title : undefined;
    const same = after.find(({ id, part }) => id === old.id && part === old.part);
    // Rows that were typed as a file are all new.
    return (same ?? after.find((each) => each.title === title && !before.some(({ id }) => id === each.id)))
      ?.title;
  };
  const [sorted, pictured] = [sorting, picture].map((each) => each && renamed(each.title));
  if (sorting && sorted === undefined)
    notify({
      tone: 'info',
      text: `The column ${sorting.title} is gone, so the table is no longer sorted${limit ? ', and shows all its lines' : ''}.`,
    });
  return {
    picture: picture && pictured !== undefined ? { ...picture, title: pictured } : undefined,
    ...(sorting &&
      (sorted === undefined
        ? { sorting: undefined, limit: undefined }
        : { sorting: { ...sorting, title: sorted } })),
  };
}
