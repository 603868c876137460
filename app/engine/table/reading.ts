/** How a step takes the values of a column, and keeps count of those that it cannot read. */
import { cached } from '../cached';
import { takes } from '../evaluate/text/misreadings';
import { DATE_READINGS, NUMBER_READINGS, type StrictReading } from '../query/text/readings';
import { readIsoDate, type WrittenDate } from '../query/text/written-dates';
import { isNumeral } from './decimals';
import { valuesOf, type Cell, type ColumnType } from './table';

/** `step-warnings.ts` has the sentence for each. Those of the second kind come from `cautions.ts`. */
export type Need = 'number' | 'date' | 'truth' | 'single' | 'key' | 'first' | 'order' | Caution;
type Caution = 'all' | 'whole' | 'there' | 'once' | 'filled' | 'term' | 'denied';

/** Plain data, so that threads can add theirs up. */
export interface Unread {
  /** A column, or a part of a formula. */
  readonly subject: string;
  readonly need: Need;
  total: number;
  count: number;
  example?: string;
  /** The first lines that have such a value, in the table that the step gets. */
  readonly lines: number[];
  /** The readings that take all those values. */
  fitting: readonly StrictReading[];
}

const MOST_LINES = 1000;
const MOST_REMEMBERED = 1 << 14;

const FITTING: Partial<Record<Need, readonly StrictReading[]>> = {
  number: NUMBER_READINGS,
  date: DATE_READINGS,
  order: [...NUMBER_READINGS, ...DATE_READINGS],
};

const dates = new Map<string, WrittenDate | null>();

/** The same dates come again and again, and are slow to parse. */
export function dateOf(text: string): WrittenDate | undefined {
  if (text[4] !== '-') return undefined;
  // A time to the second seldom comes twice.
  if (text[10] === 'T' && text.length >= 19 && text.length <= 24) return readIsoDate(text);
  if (dates.size >= MOST_REMEMBERED) dates.clear();
  return cached(dates, text, () => readIsoDate(text) ?? null) ?? undefined;
}

export function miss(unread: Unread, value: string, line: number): undefined {
  unread.count++;
  unread.example ??= value;
  if (unread.lines.length < MOST_LINES && unread.lines.at(-1) !== line) unread.lines.push(line);
  if (unread.fitting.length > 0) unread.fitting = unread.fitting.filter((reading) => takes(reading, value));
  return undefined;
}

/** What one step could not read. */
export class Notes {
  private readonly tallies = new Map<string, Unread>();

  get all(): Unread[] {
    return [...this.tallies.values()];
  }

  /** Each `use` of a subject is counted apart, so that a value which a formula reads twice counts once. */
  of(subject: string, need: Need, use = 0): Unread {
    return cached(this.tallies, `${use} ${need} ${subject}`, () => ({
      subject,
      need,
      total: 0,
      count: 0,
      lines: [],
      fitting: FITTING[need] ?? [],
      use,
    }));
  }

  add(others: readonly (Unread & { readonly use?: number })[]): void {
    for (const { subject, need, use, total, count, example, fitting } of others) {
      const own = this.of(subject, need, use);
      own.total += total;
      own.count += count;
      own.example ??= example;
      own.fitting = own.fitting.filter((reading) => fitting.includes(reading));
    }
  }

  /** Gives them, and starts again from none. */
  take(): Unread[] {
    const all = structuredClone(this.all);
    for (const own of this.tallies.values()) own.total = own.count = 0;
    return all;
  }
}

export const mayBeNumber = (type: ColumnType, value: string): boolean =>
  (type === 'plain' || type === 'number') && isNumeral(value);

export function numberIn(value: string, type: ColumnType, unread: Unread, line: number): string | undefined {
  unread.total++;
  return mayBeNumber(type, value) ? value : miss(unread, value, line);
}

export function dateIn(value: string, unread: Unread, line: number): WrittenDate | undefined {
  unread.total++;
  return dateOf(value) ?? miss(unread, value, line);
}

/** The one value of a cell. Of several, it is what `several` makes of them. */
export function oneValue(
  cell: Cell,
  unread: Unread,
  line: number,
  several: (values: string[]) => string | undefined,
): string | undefined {
  unread.total++;
  if (typeof cell !== 'object') return cell;
  const values = valuesOf(cell);
  if (values.length < 2) return values[0];
  miss(unread, values.slice(0, 5).join('; '), line);
  return several(values);
}
