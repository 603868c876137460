/** A table as CSV or as JSON, a piece for each line. */
import { cellOf, JOINER, type Table } from '../table/table';
import type { WrittenFile } from './typed-columns';

/** The starts that make a spreadsheet run a cell, in their full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Numbers and their separators, which call nothing. A sign inside a number would make it a sum. */
const NUMBER = /^(?:[+-]?[.,]?\d[\d.,'’ \u00a0\u202f]*(?:[eE][+-]?\d+)?)?$/;

function csvCell(text: string, isGuarded: boolean): string {
  const safe =
    isGuarded && FORMULA.test(text) && !text.split(JOINER).every((part) => NUMBER.test(part))
      ? `'${text}`
      : text;
  // Where the list separator is a semicolon or a tab, an unquoted one would start a cell of its own.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A line of one empty cell is quoted, or readers would drop it as blank. */
export const csvLine = (cells: readonly string[], isGuarded = true, separator = ',') =>
  `${cells.map((cell) => csvCell(cell, isGuarded)).join(separator) || '""'}\n`;

export interface CsvStyle {
  /** Unless it is false, a cell that a spreadsheet would run gets an apostrophe. */
  readonly formulaGuard?: boolean;
  readonly separator?: string;
  readonly hasHead?: boolean;
}

export function* csvPieces(
  { columns, length }: Table,
  { formulaGuard, separator, hasHead = true }: CsvStyle = {},
): Generator<string> {
  if (hasHead)
    yield csvLine(
      columns.map(({ title }) => title),
      formulaGuard,
      separator,
    );
  for (let line = 0; line < length; line++)
    yield csvLine(
      columns.map((column) => cellOf(column, line).join(JOINER)),
      formulaGuard,
      separator,
    );
}

export type BinaryFormat = 'xlsx' | 'parquet';

/** Its code is fetched when it is first needed. */
export const writerOf = async (
  format: BinaryFormat,
): Promise<(table: Table) => Generator<number, WrittenFile>> =>
  format === 'xlsx' ? (await import('./excel')).excelFile : (await import('./parquet')).parquetFile;

/** An object for each line. A column that repeats on any line is a list on all of them, so that its type is one. */
export function* jsonPieces({ columns, length }: Table): Generator<string> {
  const isList = columns.map(() => false);
  for (let line = 0; line < length; line++) {
    columns.forEach((column, index) => (isList[index] ||= cellOf(column, line, 0, 2).length > 1));
    yield '';
  }
  yield '[';
  for (let line = 0; line < length; line++) {
    const fields = columns.map((column, index) => {
      const texts =
        column.jsonAt?.(line) ?? cellOf(column, line).map((value) => JSON.stringify(value ?? null));
      return `${JSON.stringify(column.title)}: ${isList[index] ? `[${texts.join()}]` : (texts[0] ?? 'null')}`;
    });
    yield `${line > 0 ? ',' : ''}\n{${fields.join(', ')}}`;
  }
  yield '\n]\n';
}
