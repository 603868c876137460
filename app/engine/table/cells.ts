/** All the cells of a column, read once and kept. That is why a change of one step reads no document again. */
import { columnOf, NO_LINE, type Cell, type Column, type ColumnType, type Table } from './table';

/** So many lines are worked on between two pauses. */
export const SLICE = 1 << 12;

/** Does some work on all the lines. A loop runs much faster in a plain function than in a generator. */
export function* inSlices(length: number, work: (from: number, to: number) => void): Generator<number, void> {
  for (let from = 0; from < length; from += SLICE) {
    work(from, Math.min(from + SLICE, length));
    yield from / length;
  }
}

/** By the function that reads them, which outlasts a change of the column's title. */
const kept = new WeakMap<Column['read'], readonly Cell[]>();

function pick(all: readonly Cell[], lines: Int32Array, into: Cell[], from: number, to: number): void {
  for (let line = from; line < to; line++)
    into[line] = lines[line] === NO_LINE ? undefined : all[lines[line]];
}

export function* cellsOf({ read, runs, view }: Column, length: number): Generator<number, readonly Cell[]> {
  const known = kept.get(read);
  if (known) return known;
  // A few lines of a long table are not worth reading all of it.
  const all =
    view && (kept.has(view.of.read) || 4 * length >= view.length)
      ? yield* cellsOf(view.of, view.length)
      : undefined;
  const cells = new Array<Cell>(length).fill(undefined);
  yield* inSlices(length, (from, to) => {
    if (all && view) return pick(all, view.lines, cells, from, to);
    for (let line = from; line < to; line++) {
      if (runs) line = runs.fill(cells, line, to);
      if (line < to) cells[line] = read(line);
    }
  });
  kept.set(read, cells);
  return cells;
}

export function storedColumn(
  title: string,
  type: ColumnType,
  cells: readonly Cell[],
  further?: Partial<Column>,
): Column {
  const read = (line: number) => cells[line];
  kept.set(read, cells);
  return columnOf(title, type, read, further);
}

/** A table that has let go of its documents. It can be sent to another thread. */
export interface Batch {
  length: number;
  readonly columns: readonly (Pick<Column, 'title' | 'type' | 'route' | 'isAggregate'> & {
    jsonType?: string;
    readonly cells: Cell[];
  })[];
}

export function* batchOf({ length, columns }: Table): Generator<number, Batch> {
  const own = [];
  for (const column of columns) {
    const { title, type, route, isAggregate } = column;
    const cells = [...(yield* cellsOf(column, length))];
    own.push({ title, type, route, isAggregate, cells, jsonType: column.jsonType?.() });
  }
  return { length, columns: own };
}

/** For JSON types: nothing has been seen, and several have. */
export const [NO_TYPE, MIXED] = ['none', 'mixed'];
export const commonType = (one = MIXED, other = MIXED): string =>
  one === NO_TYPE ? other : other === NO_TYPE || one === other ? one : MIXED;

export function append(batch: Batch, more: Batch): Batch {
  batch.length += more.length;
  batch.columns.forEach((column, at) => {
    for (const cell of more.columns[at].cells) column.cells.push(cell);
    column.jsonType &&= commonType(column.jsonType, more.columns[at].jsonType);
  });
  return batch;
}

export const tableOf = ({ length, columns }: Batch): Table => ({
  length,
  columns: columns.map(({ title, type, cells, jsonType, ...rest }) =>
    storedColumn(title, type, cells, { ...rest, ...(jsonType && { jsonType: () => jsonType }) }),
  ),
});
