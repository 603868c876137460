/** A table is a view: its cells are read from the documents when they are asked for. */
import { documentTitle } from '../query/form/table-layout';
import type { Row } from '../query/form/form';
import { documentName, recordNumberOf } from '../tree/json';
import type { Tree } from '../tree/tree';

export type Value = string | number;

export interface Column {
  readonly title: string;
  /** In a form's table, the row at whose nodes it has its values: for an aggregate, the group row. */
  readonly row?: Row;
  readonly isAggregate: boolean;
  /** In document order. With `atLeast`, a text may stop early, but then is longer than that. */
  readonly valuesAt: (line: number, atLeast?: number, most?: number) => Value[];
  /** As `valuesAt`, with a gap wherever that keeps its values beside those of the other columns of a repeated row. */
  readonly cellAt?: (line: number, atLeast?: number, most?: number) => (Value | undefined)[];
  /** The cell as JSON texts, if its values have types of their own. */
  readonly jsonAt?: (line: number) => string[];
  /** The node of the first value. */
  nodeAt(line: number): number | undefined;
}

export interface Table {
  readonly length: number;
  readonly columns: readonly Column[];
  documentAt(line: number): number;
  /** The node that the line is about. */
  recordAt(line: number): number;
  /** If spreading has put unrelated lists side by side, a column of each. */
  readonly paired?: readonly [string, string];
}

/** Stands between the values of one cell. */
export const JOINER = '; ';

export const cellOf = (column: Column, line: number, atLeast?: number, most?: number) =>
  (column.cellAt ?? column.valuesAt)(line, atLeast, most);

/** The table with a first column that names each line's document. */
export function withDocumentNames(table: Table, files: readonly string[], trees: readonly Tree[]): Table {
  const column: Column = {
    title: documentTitle(table.columns.map(({ title }) => title)),
    isAggregate: false,
    valuesAt(line) {
      const index = table.documentAt(line);
      return [documentName(files[index], recordNumberOf(trees[index], table.recordAt(line)))];
    },
    nodeAt: () => undefined,
  };
  return { ...table, columns: [column, ...table.columns] };
}

/** The table of these lines of another, in this order. */
export function withLines(table: Table, lines: Int32Array): Table {
  return {
    ...table,
    length: lines.length,
    columns: table.columns.map((column) => ({
      ...column,
      valuesAt: (line, atLeast, most) => column.valuesAt(lines[line], atLeast, most),
      cellAt: (line, atLeast, most) => cellOf(column, lines[line], atLeast, most),
      jsonAt: column.jsonAt && ((line) => column.jsonAt?.(lines[line]) ?? []),
      nodeAt: (line) => column.nodeAt(lines[line]),
    })),
    documentAt: (line) => table.documentAt(lines[line]),
    recordAt: (line) => table.recordAt(lines[line]),
  };
}
