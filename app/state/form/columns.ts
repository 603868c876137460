/** Which row of a draft each column comes from, so that what is said of a column outlasts a change of its title. */
import { documentTitle, planColumns } from '../../engine/query/form/table-layout';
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
