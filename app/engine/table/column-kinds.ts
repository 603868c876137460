/** What a column seems to hold, judged from some of its lines. It chooses what is offered, and never a result. */
import { isNumeral } from './decimals';
import { dateOf } from './reading';
import type { Column, Table } from './table';

export type ColumnKind = 'number' | 'date' | 'text';

const ENOUGH = 30;
const MOST_CELLS = 30_000;
const LONGEST = 50;

const known = new WeakMap<Column['read'], ColumnKind>();

export function kindOf({ type, read, valuesAt }: Column, { length, columns }: Table): ColumnKind {
  if (type !== 'plain') return type === 'truth' ? 'text' : type;
  if (known.has(read)) return known.get(read) as ColumnKind;
  const values: string[] = [];
  for (let line = 0; line < Math.min(length, MOST_CELLS / columns.length) && values.length < ENOUGH; line++)
    values.push(...valuesAt(line, LONGEST, 1).map(String).filter(Boolean));
  const mostFit = (fits: (value: string) => unknown) => values.filter(fits).length > 0.75 * values.length;
  const kind = mostFit(dateOf)
    ? 'date'
    : mostFit((value) => isNumeral(value) && !/^0\d/.test(value))
      ? 'number'
      : 'text';
  known.set(read, kind);
  return kind;
}
