/** The functions of a group. Each keeps plain data, so that what two threads have gathered can be merged. */
import type { Summary } from '../../query/steps/steps';
import { compareDecimals } from '../../query/text/order';
import { addTo, meanOf, plainNumeral, plus, sumText, times, type Sum } from '../decimals';
import { dateOf, mayBeNumber, miss, numberIn, type Notes } from '../reading';
import type { Cell, ColumnType } from '../table';

export interface Gathered extends Sum {
  count: number;
  /** The least or the greatest number, or the first value. */
  best?: string;
  /** The same for dates, with the number of those. */
  bestDate?: string;
  dates?: number;
  values?: string[];
  different?: Set<string>;
}

export const nothingGathered = (): Gathered => ({ count: 0, units: 0, places: 0 });

type Kind = Summary['function'];

const instantOf = (iso: string) => dateOf(iso)?.instant ?? 0;
const signOf = (kind: Kind) => (kind === 'min' ? -1 : 1);

function offerNumber(kind: Kind, into: Gathered, numeral: string | undefined): void {
  if (
    numeral !== undefined &&
    (into.best === undefined || signOf(kind) * compareDecimals(numeral, into.best) > 0)
  )
    into.best = numeral;
}

function offerDate(kind: Kind, into: Gathered, iso: string | undefined): void {
  if (
    iso !== undefined &&
    (into.bestDate === undefined || signOf(kind) * (instantOf(iso) - instantOf(into.bestDate)) > 0)
  )
    into.bestDate = iso;
}

export function adderOf(
  { function: kind, of = '' }: Summary,
  type: ColumnType,
  notes: Notes,
  use: number,
): (into: Gathered, value: string, line: number) => void {
  const unread = () =>
    notes.of(of, type === 'date' && (kind === 'min' || kind === 'max') ? 'date' : 'number', use);
  switch (kind) {
    case 'count':
      return (into) => into.count++;
    case 'distinct':
      return (into, value) => (into.different ??= new Set()).add(value);
    case 'first':
      return (into, value) => (into.best ??= value);
    case 'list':
      return (into, value) => (into.values ??= []).push(value);
    case 'min':
    case 'max': {
      const own = unread();
      if (own.total === 0) own.fitting = notes.of(of, 'order', use).fitting;
      return (into, value, line) => {
        own.total++;
        if (mayBeNumber(type, value)) {
          into.count++;
          offerNumber(kind, into, value);
        } else if (dateOf(value)) {
          into.dates = (into.dates ?? 0) + 1;
          offerDate(kind, into, value);
        } else miss(own, value, line);
      };
    }
    default: {
      const own = unread();
      return (into, value, line) => {
        if (numberIn(value, type, own, line) === undefined) return;
        into.count++;
        if (kind === 'median') (into.values ??= []).push(value);
        else addTo(into, value);
      };
    }
  }
}

/** `later` is of lines that come after those of `into`. */
export function merge(kind: Kind, into: Gathered, later: Gathered): void {
  into.count += later.count;
  if (later.dates) into.dates = (into.dates ?? 0) + later.dates;
  addTo(into, sumText(later));
  if (kind === 'first') into.best ??= later.best;
  else offerNumber(kind, into, later.best);
  offerDate(kind, into, later.bestDate);
  for (const value of later.values ?? []) (into.values ??= []).push(value);
  for (const value of later.different ?? []) (into.different ??= new Set()).add(value);
}

function median(values: readonly string[]): string | undefined {
  const sizes = Float64Array.from(values, Number);
  const order = Int32Array.from(values.keys()).sort(
    (a, b) => sizes[a] - sizes[b] || compareDecimals(values[a], values[b]),
  );
  return times(plus(values[order[(values.length - 1) >> 1]], values[order[values.length >> 1]]), '0.5');
}

/** The cell of each group. Where the least or the greatest is sought among both numbers and dates, the fewer count as unread. */
export function resultsOf(
  { function: kind, of = '' }: Summary,
  groups: readonly Gathered[],
  type: ColumnType,
  notes: Notes,
): { type: ColumnType; cells: Cell[] } {
  const results = (own: ColumnType, result: (group: Gathered) => Cell) => ({
    type: own,
    cells: groups.map(result),
  });
  switch (kind) {
    case 'count':
      return results('number', ({ count }) => String(count));
    case 'distinct':
      return results('number', ({ different }) => String(different?.size ?? 0));
    case 'sum':
      return results('number', (group) => (group.count > 0 ? sumText(group) : undefined));
    case 'avg':
      return results('number', (group) =>
        group.count > 0 ? meanOf(sumText(group), group.count) : undefined,
      );
    case 'median':
      return results('number', ({ values }) => values && median(values));
    case 'first':
      return results(type, ({ best }) => best);
    case 'list':
      return results(type, ({ values }) => (values && values.length > 1 ? { values } : values?.[0]));
    case 'min':
    case 'max': {
      const numbers = groups.reduce((sum, { count }) => sum + count, 0);
      const dates = groups.reduce((sum, group) => sum + (group.dates ?? 0), 0);
      const isDated = type === 'date' || dates > numbers;
      const example = groups.map(({ best, bestDate }) => (isDated ? best : bestDate)).find(Boolean);
      if (example)
        Object.assign(notes.of(of, isDated ? 'date' : 'number', -1), {
          total: numbers + dates,
          count: Math.min(numbers, dates),
          example,
          fitting: [],
        });
      return isDated
        ? results('date', ({ bestDate }) => bestDate)
        : results('number', ({ best }) => best && plainNumeral(best));
    }
  }
}
