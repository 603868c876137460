/** The columns of a form's table, and the row that gives it its lines. Both follow from the form alone. */
import type { PlacedAggregate } from './aggregates';
import { allRows, chainsOf, isGroup, shownRows, type Form, type Row } from './form';

export interface ColumnPlan {
  readonly title: string;
  /** The row at whose nodes the column has its values: for an aggregate, the group row. */
  readonly row: Row;
  readonly aggregate?: PlacedAggregate;
}

/** A root that is shown only because nothing else is would put a whole document in a cell beside the aggregates. */
function rowsWithColumns(form: Form, aggregates: readonly PlacedAggregate[]): Row[] {
  return [...shownRows(form)].filter(({ show }) => show || aggregates.length === 0);
}

/** A title is a row's name, with as many of the names above it as it takes to tell it from the others. A root `*` is the record. */
export function planColumns(form: Form, aggregates: readonly PlacedAggregate[]): ColumnPlan[] {
  const chains = chainsOf(form.root);
  const shown = new Set(rowsWithColumns(form, aggregates));
  const plans = allRows(form.root).flatMap((row) => {
    const names = (chains.get(row) as Row[]).flatMap((each) =>
      isGroup(each) && each !== form.root ? [] : each.name,
    );
    const path = (length: number) => names.slice(-length).join('/');
    // A spreadsheet takes a leading @ for a formula.
    const name = row === form.root && row.name === '*' ? 'record' : path(1).replace(/^@/, '');
    const own = { row, titles: [name, path(2), path(3), path(Infinity)] };
    const aggregated = aggregates
      .filter((aggregate) => aggregate.row === row)
      .map((aggregate) => {
        const title = (length: number) => `${aggregate.function}(${path(length)})`;
        const titles = [title(1), `${title(1)} per ${aggregate.groupName}`, title(2), title(Infinity)];
        return { row: aggregate.group, aggregate, titles };
      });
    return [...(shown.has(row) ? [own] : []), ...aggregated];
  });

  const seen = new Map<string, number>();
  return plans.map(({ titles, ...plan }) => {
    const isOwn = (title: string, level: number) =>
      plans.filter((other) => other.titles[level] === title).length === 1;
    const title = titles.find(isOwn) ?? titles[0];
    const times = (seen.get(title) ?? 0) + 1;
    seen.set(title, times);
    return { ...plan, title: times > 1 ? `${title} (${times})` : title };
  });
}

/**
 * The lowest row above all the shown rows, which may be one of them. A row that is shown alone is its own record,
 * unless the row above it has more to say of each line: further rows or tests.
 */
export function defaultRecord(form: Form, aggregates: readonly PlacedAggregate[]): Row {
  const chains = chainsOf(form.root);
  const shown = rowsWithColumns(form, aggregates);
  const [first, ...others] = (shown.length > 0 ? shown : aggregates.map(({ group }) => group)).map(
    (row) => chains.get(row) as Row[],
  );
  const common = first.filter((row, depth) => others.every((chain) => chain[depth] === row));
  const [above, lowest] = [common[common.length - 2], common[common.length - 1]];
  const isField = shown.length === 1 && common.length > 2 && above.children.length + above.tests.length > 1;
  return isField ? above : lowest;
}

/**
 * The row that the user names as the record: the first whose names, from the root down, end as the given ones do,
 * such as `city` or `province/city`. A query in a text language has no form, and so no such row.
 */
export function recordNamed(form: Form | undefined, path: string): Row {
  const end = `/${path.replace(/^\//, '')}`;
  for (const [row, chain] of form ? chainsOf(form.root) : []) {
    const names = chain.map(({ name }) => `/${name}`).join('');
    if (names.endsWith(end)) return row;
  }
  throw new Error(`the query has no row ${path} to take as the record`);
}
