/** The columns of a form's table, and the row that gives it its lines. Both follow from the form alone. */
import type { PlacedAggregate } from './aggregates';
import { allRows, chainsOf, hasColumns, isGroup, type Form, type Row } from './form';
import { localPart } from './names';

export interface ColumnPlan {
  readonly title: string;
  /** The row at whose nodes the column has its values: for an aggregate, the group row. */
  readonly row: Row;
  readonly aggregate?: PlacedAggregate;
  /** It holds the names or keys of the row's nodes. */
  readonly isName?: boolean;
}

const positionText = (position: number) =>
  position > 0 ? position : position === -1 ? 'last' : `last${position + 1}`;

/** A root that is shown only because nothing else is would put a whole document in a cell beside the other columns. */
export function rowsWithColumns(form: Form): Row[] {
  return hasColumns(form) ? allRows(form.root).filter(({ show, nameAs }) => show || nameAs) : [form.root];
}

/**
 * A title is a row's name, with as many of the names above it as it takes to tell it from the others. From version 2 on,
 * it has prefixes only if those are what tells it. A root `*` is the record.
 */
export function planColumns(form: Form, aggregates: readonly PlacedAggregate[]): ColumnPlan[] {
  const chains = chainsOf(form.root);
  const spellings = form.version > 1 ? [localPart, String] : [String];
  const plans = allRows(form.root).flatMap(
    (row): (Omit<ColumnPlan, 'title'> & { titles: string[]; given?: string })[] => {
      const steps = (chains.get(row) as Row[]).filter((each) => !isGroup(each) || each === form.root);
      const paths = (length: number) =>
        spellings.map((spell) =>
          steps
            .slice(-length)
            .map(({ name, position }) => spell(name) + (position ? `[${positionText(position)}]` : ''))
            .join('/'),
        );
      const levels = (lengths: number[]) => lengths.flatMap(paths);
      // A spreadsheet takes a leading @ for a formula.
      const names = paths(1).map((name) =>
        row === form.root && row.name === '*' ? 'record' : name.replace(/^@/, ''),
      );
      const array = steps.at(-2);
      if (array?.arrayDepth && row.name === '*' && row.position)
        names.unshift(`${array.name === '*' ? 'item' : array.name}[${positionText(row.position)}]`);
      else names.unshift(names[0]);
      const own = {
        row,
        given: row.as,
        titles: [...names, ...levels(form.version > 1 ? [2, 3, 4, 5, 6, Infinity] : [2, 3, Infinity])],
      };
      const aggregated = aggregates
        .filter((aggregate) => aggregate.row === row)
        .map((aggregate) => {
          const titled = (path: string) => `${aggregate.function}(${path})`;
          const short = paths(1).map(titled);
          const grouped = short.map((title, at) => `${title} per ${spellings[at](aggregate.groupName)}`);
          const titles = [...short, ...grouped, ...levels([2, Infinity]).map(titled)];
          return { row: aggregate.group, aggregate, given: aggregate.as, titles };
        });
      return [
        ...(row.nameAs ? [{ row, isName: true, given: row.nameAs, titles: [] }] : []),
        ...(row.show || (row === form.root && !hasColumns(form)) ? [own] : []),
        ...aggregated,
      ];
    },
  );

  const seen = new Map<string, number>();
  return plans.map(({ titles, given, ...plan }) => {
    const isOwn = (title: string, level: number) =>
      plans.filter((other) => (other.given ?? other.titles[level]) === title).length === 1;
    const title = given ?? titles.find(isOwn) ?? titles[0];
    const times = (seen.get(title) ?? 0) + 1;
    seen.set(title, times);
    return { ...plan, title: times > 1 ? `${title} (${times})` : title };
  });
}

/**
 * The one that the form names, or else the lowest row above all the shown rows, which may be one of them. A row that is shown alone is its own record,
 * unless the row above it has more to say of each line: further rows or tests.
 */
export function defaultRecord(form: Form, aggregates: readonly PlacedAggregate[]): Row {
  if (form.table?.record !== undefined) return recordNamed(form, form.table.record);
  const chains = chainsOf(form.root);
  const shown = rowsWithColumns(form);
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

/** Of the column that names each line's document. */
export const documentTitle = (others: readonly string[]): string =>
  others.includes('document') ? '(document)' : 'document';
