/** A table as CSV or as JSON, a piece for each line. `order` lists the lines, if they are sorted. */
import { cellOf, JOINER, type Table } from '../table/table';

/** The starts that make a spreadsheet run a cell, in their full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Numbers and their separators, which call nothing. A sign inside a number would make it a sum. */
const NUMBER = /^(?:[+-]?[.,]?\d[\d.,'’ \u00a0\u202f]*(?:[eE][+-]?\d+)?)?$/;

function csvCell(text: string): string {
  const safe =
    FORMULA.test(text) && !text.split(JOINER).every((part) => NUMBER.test(part)) ? `'${text}` : text;
  // Where the list separator is a semicolon or a tab, an unquoted one would start a cell of its own.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A line of one empty cell is quoted, or readers would drop it as blank. */
export const csvLine = (cells: readonly string[]) => `${cells.map(csvCell).join(',') || '""'}\n`;

export function* csvPieces({ columns, length }: Table, order?: Int32Array): Generator<string> {
  yield csvLine(columns.map(({ title }) => title));
  for (let at = 0; at < length; at++) {
    yield csvLine(columns.map((column) => cellOf(column, order?.[at] ?? at).join(JOINER)));
  }
}

/** An object for each line. A column that repeats on any line is a list on all of them, so that its type is one. */
export function* jsonPieces({ columns, length }: Table, order?: Int32Array): Generator<string> {
  const isList = columns.map(() => false);
  for (let line = 0; line < length; line++) {
    columns.forEach((column, index) => (isList[index] ||= cellOf(column, line, 0, 2).length > 1));
    yield '';
  }
  yield '[';
  for (let at = 0; at < length; at++) {
    const fields = columns.map((column, index) => {
      const line = order?.[at] ?? at;
      const texts =
        column.jsonAt?.(line) ?? cellOf(column, line).map((value) => JSON.stringify(value ?? null));
      return `${JSON.stringify(column.title)}: ${isList[index] ? `[${texts.join()}]` : (texts[0] ?? 'null')}`;
    });
    yield `${at > 0 ? ',' : ''}\n{${fields.join(', ')}}`;
  }
  yield '\n]\n';
}
