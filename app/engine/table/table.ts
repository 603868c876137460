/** A table is a view: its cells are read from the documents, or from the table before it, when they are asked for. */
import { documentTitle } from '../query/form/table-layout';
import type { Row } from '../query/form/form';
import { documentName, recordNumberOf } from '../tree/json';
import type { Tree } from '../tree/tree';

export type Value = string | number;

/** With `plain`, a value is a number or a date wherever it looks like one and is needed as one. */
export type ColumnType = 'plain' | 'text' | 'number' | 'date' | 'truth';

/** A cell that is not one value. */
export interface Several {
  /** With the gaps that line them up. */
  readonly values: readonly (string | undefined)[];
  /** For each, the slots of the rows on the column's route that it lies under. A gap has only some. */
  readonly paths?: readonly (readonly number[])[];
  readonly nodes?: readonly (number | undefined)[];
}

/** As steps take it. A number is a decimal, a date is in ISO 8601, and neither empty nor unreadable text is a value. */
export type Cell = string | undefined | Several;

/** A node. One that a join has brought has the name of its `catalog`, which is empty for the query's own. */
export interface Source {
  readonly catalog?: string;
  readonly document: number;
  readonly node: number;
}

export interface Column {
  readonly title: string;
  readonly type: ColumnType;
  /** In a form's table, the row at whose nodes it has its values: for an aggregate, the group row. */
  readonly row?: Row;
  /** The rows on the way from the record. Columns whose routes start alike may lie under one repeated row. */
  readonly route?: readonly unknown[];
  readonly isAggregate: boolean;
  /** A sum of its values would mean nothing, as for averages. */
  readonly hasNoTotal?: boolean;
  /** In document order. With `atLeast`, a text may stop early, but then is longer than that. */
  readonly valuesAt: (line: number, atLeast?: number, most?: number) => Value[];
  /** As `valuesAt`, with a gap wherever that keeps its values beside those of the other columns of a repeated row. */
  readonly cellAt?: (line: number, atLeast?: number, most?: number) => (Value | undefined)[];
  /** The cell as JSON texts, if its values have types of their own. */
  readonly jsonAt?: (line: number) => string[];
  readonly read: (line: number) => Cell;
  /** Reads the cells that are not empty from a line on, faster than `read` does, and gives the first line that it leaves to that. */
  readonly runs?: { fill(cells: Cell[], from: number, to: number): number };
  /** The type that JSON gave to all the values that have been read, if it was one. */
  readonly jsonType?: () => string | undefined;
  /** The node of the first value, or failing that of the line. */
  readonly sourceAt?: (line: number) => Source | undefined;
  /** If one value of the documents can stand on several lines: a text that is the same for just those. A sum has one for each such term. */
  readonly origins?: readonly ((line: number) => string)[];
  /** For a total, the lines that it was worked out from. */
  readonly behind?: (line: number) => Table | undefined;
  /** If it is a choice of the lines of another column. */
  readonly view?: { readonly of: Column; readonly length: number; readonly lines: Int32Array };
}

export interface Table {
  readonly length: number;
  readonly columns: readonly Column[];
}

/** The table of a query's answers, before any step. */
export interface RecordTable extends Table {
  documentAt(line: number): number;
  /** The node that the line is about. */
  recordAt(line: number): number;
  /** If spreading has put unrelated lists side by side, a column of each. */
  readonly paired?: readonly [string, string];
}

/** Stands between the values of one cell. */
export const JOINER = '; ';
export const NO_LINE = -1;

export const cellOf = (column: Column, line: number, atLeast?: number, most?: number) =>
  (column.cellAt ?? column.valuesAt)(line, atLeast, most);

export const valuesOf = (cell: Cell): string[] =>
  typeof cell === 'object'
    ? cell.values.filter((value) => value !== undefined)
    : cell === undefined
      ? []
      : [cell];

/** A column that has no documents behind it. */
export function columnOf(
  title: string,
  type: ColumnType,
  read: Column['read'],
  further?: Partial<Column>,
): Column {
  const cellAt = (line: number, _?: number, most?: number) => {
    const cell = read(line);
    return typeof cell === 'object' ? cell.values.slice(0, most) : valuesOf(cell);
  };
  const jsonAt = (line: number) => {
    const own = further?.jsonType?.() ?? type;
    const jsonOf = (value: string) =>
      own === 'number'
        ? jsonNumeral(value)
        : ['truth', 'boolean', 'object'].includes(own)
          ? value
          : JSON.stringify(value);
    return cellAt(line).map((value) => (value === undefined ? 'null' : jsonOf(value)));
  };
  return {
    title,
    type,
    isAggregate: false,
    read,
    cellAt,
    jsonAt,
    valuesAt: (line, _, most) => valuesOf(read(line)).slice(0, most),
    ...further,
  };
}

const jsonNumeral = (numeral: string) =>
  /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(numeral) ? numeral : JSON.stringify(Number(numeral));

/** The table with a first column that names each line's document. */
export function withDocumentColumn<Own extends Table>(
  table: Own,
  nameAt: (line: number) => string,
  further?: Partial<Column>,
): Own {
  const title = documentTitle(table.columns.map((column) => column.title));
  return { ...table, columns: [columnOf(title, 'text', nameAt, further), ...table.columns] };
}

export function withDocumentNames(
  table: RecordTable,
  files: readonly string[],
  trees: readonly Tree[],
): RecordTable {
  const sourceAt = (line: number) => ({ document: table.documentAt(line), node: table.recordAt(line) });
  const nameAt = (line: number) => {
    const { document, node } = sourceAt(line);
    return documentName(files[document], recordNumberOf(trees[document], node));
  };
  return withDocumentColumn(table, nameAt, { sourceAt });
}

/** The table of these lines of another, in this order. `NO_LINE` gives a line of empty cells. */
export function withLines({ columns, length }: Table, lines: Int32Array): Table {
  const at =
    <Rest extends unknown[], Result>(get: (line: number, ...rest: Rest) => Result, none: Result) =>
    (line: number, ...rest: Rest) =>
      lines[line] === NO_LINE ? none : get(lines[line], ...rest);
  return {
    length: lines.length,
    columns: columns.map((column) => ({
      ...column,
      valuesAt: at(column.valuesAt, []),
      cellAt: at(column.cellAt ?? column.valuesAt, []),
      jsonAt: column.jsonAt && at(column.jsonAt, []),
      read: at(column.read, undefined),
      runs: undefined,
      sourceAt: column.sourceAt && at(column.sourceAt, undefined),
      origins: column.origins?.map((originAt) => at(originAt, '')),
      behind: column.behind && at(column.behind, undefined),
      view: { of: column, length, lines },
    })),
  };
}

/** As `withLines`, for lines that may come more than once. */
export function withRepeatedLines(table: Table, lines: Int32Array): Table {
  const { length, columns } = withLines(table, lines);
  const originAt = (line: number) => String(lines[line]);
  return {
    length,
    columns: columns.map((column) => ({ ...column, origins: [...(column.origins ?? []), originAt] })),
  };
}

export const firstLines = (table: Table, count: number): Table =>
  count >= table.length
    ? table
    : withLines(
        table,
        Int32Array.from({ length: count }, (_, line) => line),
      );
