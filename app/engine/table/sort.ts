/** Orders the lines of a table by the first value in one column: numbers, dates, then text, and empty cells always last. */
import { compareDecimals, isDecimal } from '../query/text/order';
import { readIsoDate } from '../query/text/written-dates';
import type { Table } from './table';

export interface Sorting {
  readonly column: number;
  readonly isDescending: boolean;
}

/** Texts that agree this far keep the order of the documents. */
const KEY_LENGTH = 200;
const SLICE = 1 << 12;

/** Equal lines keep their order. Only the distinct values are compared; the lines are then dealt out by rank. */
export function* sortedLines(table: Table, { column, isDescending }: Sorting): Generator<number, Int32Array> {
  const ids = new Map([['', 0]]);
  const idAt = new Int32Array(table.length);
  for (let line = 0; line < table.length; line++) {
    const key = String(table.columns[column].valuesAt(line, KEY_LENGTH, 1)[0] ?? '');
    ids.set(key, (idAt[line] = ids.get(key) ?? ids.size));
    if (line % SLICE === 0) yield line / table.length;
  }

  const keys = [...ids.keys()];
  const [numbers, dates, texts]: number[][] = [[], [], []];
  const values = Float64Array.from(keys, (key, id) => {
    const date = readIsoDate(key);
    if (id > 0) (date ? dates : isDecimal(key) ? numbers : texts).push(id);
    return date ? date.instant : Number(key);
  });
  const direction = isDescending ? -1 : 1;
  dates.sort((a, b) => direction * (values[a] - values[b]));
  numbers.sort((a, b) => direction * (values[a] - values[b] || compareDecimals(keys[a], keys[b])));
  yield 1;
  const { compare } = new Intl.Collator('en', { numeric: true });
  texts.sort((a, b) => direction * compare(keys[a], keys[b]));

  const counts = new Int32Array(keys.length);
  for (const id of idAt) counts[id]++;
  const next = new Int32Array(keys.length);
  let start = 0;
  for (const id of [...numbers, ...dates, ...texts, 0]) {
    next[id] = start;
    start += counts[id];
  }
  const order = new Int32Array(table.length);
  idAt.forEach((id, line) => (order[next[id]++] = line));
  return order;
}
