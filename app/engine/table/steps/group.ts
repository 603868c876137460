/** A line for each combination of keys, in the order of their first lines. It holds its groups, and no lines. */
import { figure } from '../../figure';
import { deferred } from '../../cached';
import type { StepOf } from '../../query/steps/steps';
import { cellsOf, commonType, inSlices, storedColumn } from '../cells';
import { oneValue, type Notes } from '../reading';
import { JOINER, valuesOf, withLines, type Cell, type Column, type ColumnType, type Table } from '../table';
import { columnNamed, StepError, type Stage, type Work } from './stage';
import { adderOf, merge, nothingGathered, resultsOf, type Gathered } from './summaries';

/** A `Map` takes no more. */
const MOST_GROUPS = 16_000_000;

interface Groups {
  readonly ids: Map<string, number>;
  /** By column, and then by group. */
  readonly keys: (string | undefined)[][];
  readonly gathered: Gathered[][];
  /** Of the columns that are read, by their titles. */
  readonly types: Map<string, { readonly type: ColumnType; jsonType?: string }>;
}

/** One text for the keys of a line. Each has its length before it, so that no two combinations give the same. */
export const keyText = (keys: readonly (string | undefined)[]): string =>
  keys.length === 1
    ? (keys[0] ?? '')
    : keys.reduce<string>((text, key = '') => `${text}${key.length} ${key}`, '');

/** For each line, the keys in these columns. A cell of several values is their joined text. */
export function* keysOf(
  table: Table,
  columns: readonly Column[],
  notes: Notes,
  whose = '',
): Work<(line: number) => (string | undefined)[]> {
  const own: { cells: readonly Cell[]; unread: ReturnType<Notes['of']> }[] = [];
  for (const column of columns)
    own.push({ cells: yield* cellsOf(column, table.length), unread: notes.of(whose + column.title, 'key') });
  const joined = (values: string[]) => values.join(JOINER);
  return (line) => own.map(({ cells, unread }) => oneValue(cells[line], unread, line, joined));
}

/** One value is its own key text. Gives the first line whose cell is anything else, or starts a group. */
function findKnown(
  ids: Groups['ids'],
  cells: readonly Cell[],
  idAt: Int32Array,
  from: number,
  to: number,
): number {
  for (let line = from; line < to; line++) {
    const cell = cells[line];
    const id = typeof cell === 'object' ? undefined : ids.get(cell ?? '');
    if (id === undefined) return line;
    idAt[line] = id;
  }
  return to;
}

/** With no `cells`, each line gives an empty value. */
function gather(
  add: ReturnType<typeof adderOf>,
  gathered: readonly Gathered[],
  idAt: Int32Array,
  cells: readonly Cell[] | undefined,
  from: number,
  to: number,
): void {
  for (let line = from; line < to; line++) {
    const cell = cells ? cells[line] : '';
    if (typeof cell === 'string') add(gathered[idAt[line]], cell, line);
    else if (cell) for (const value of valuesOf(cell)) add(gathered[idAt[line]], value, line);
  }
}

export function group(
  { by, values }: Omit<StepOf<'group'>, 'op'>,
  notes: Notes,
): Omit<Stage, 'end'> & { end(): Work<Table> } {
  const empty = (): Groups => ({
    ids: new Map(),
    keys: by.map(() => []),
    gathered: values.map(() => []),
    types: new Map(),
  });
  let groups = empty();
  let behind: Column['behind'];

  function idOf(keys: readonly (string | undefined)[]): number {
    const { ids } = groups;
    const text = keyText(keys);
    const known = ids.get(text);
    if (known !== undefined) return known;
    if (ids.size === MOST_GROUPS)
      throw new StepError(
        `there are over ${figure(MOST_GROUPS)} groups. Group by fewer columns, or filter first`,
      );
    keys.forEach((key, at) => groups.keys[at].push(key));
    for (const own of groups.gathered) own.push(nothingGathered());
    return ids.set(text, ids.size).size - 1;
  }

  function noteType(title: string, type: ColumnType, jsonType: string | undefined): void {
    const known = groups.types.get(title);
    groups.types.set(title, { type, jsonType: known ? commonType(known.jsonType, jsonType) : jsonType });
  }

  return {
    *take(table, isWhole) {
      const { length } = table;
      const read = [...by, ...values.flatMap(({ of }) => of ?? [])].map((title) => columnNamed(table, title));
      const keysAt = yield* keysOf(table, read.slice(0, by.length), notes);
      const idAt = new Int32Array(length);
      if (by.length === 0) idOf([]);
      else {
        const only = by.length === 1 ? yield* cellsOf(read[0], length) : undefined;
        const unread = notes.of(by[0], 'key');
        yield* inSlices(length, (from, to) => {
          for (let line = from; line < to; line++) {
            const end = only ? findKnown(groups.ids, only, idAt, line, to) : line;
            unread.total += end - line;
            if ((line = end) < to) idAt[line] = idOf(keysAt(line));
          }
        });
      }
      for (const [at, summary] of values.entries()) {
        const column = summary.of === undefined ? undefined : columnNamed(table, summary.of);
        const cells = column && (yield* cellsOf(column, length));
        const [add, gathered] = [adderOf(summary, column?.type ?? 'plain', notes, at), groups.gathered[at]];
        yield* inSlices(length, (from, to) => gather(add, gathered, idAt, cells, from, to));
      }
      for (const { title, type, jsonType } of read) noteType(title, type, jsonType?.());
      const lines = deferred(() => idAt.map((_, line) => line));
      if (isWhole)
        behind = (id) =>
          withLines(
            table,
            lines().filter((line) => idAt[line] === id),
          );
      return undefined;
    },

    *end() {
      const kept = (title = '') => {
        const { type = 'plain', jsonType } = groups.types.get(title) ?? {};
        return { type, further: { behind, hasNoTotal: true, ...(jsonType && { jsonType: () => jsonType }) } };
      };
      const hasSeveral = (title: string) => notes.of(title, 'key').count > 0;
      const columns = by.map((title, at) =>
        storedColumn(
          title,
          hasSeveral(title) ? 'plain' : kept(title).type,
          groups.keys[at],
          hasSeveral(title) ? { behind } : kept(title).further,
        ),
      );
      for (const [at, summary] of values.entries()) {
        const { type, cells } = resultsOf(summary, groups.gathered[at], kept(summary.of).type, notes);
        const isPicked = summary.function === 'first' || summary.function === 'list';
        const hasNoTotal = summary.function !== 'sum' && summary.function !== 'count';
        columns.push(
          storedColumn(
            summary.as,
            type,
            cells,
            isPicked ? kept(summary.of).further : { behind, hasNoTotal, isAggregate: type === 'number' },
          ),
        );
        yield at / values.length;
      }
      return { length: groups.ids.size, columns };
    },

    handOver() {
      const done = groups;
      groups = empty();
      return done;
    },

    absorb(gathered) {
      const later = gathered as Groups;
      for (let own = 0; own < later.ids.size; own++) {
        const id = idOf(later.keys.map((keys) => keys[own]));
        values.forEach(({ function: kind }, at) =>
          merge(kind, groups.gathered[at][id], later.gathered[at][own]),
        );
      }
      for (const [title, { type, jsonType }] of later.types) noteType(title, type, jsonType);
    },
  };
}
