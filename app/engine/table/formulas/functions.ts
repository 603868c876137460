/** The functions of formulas that are missing wherever one of their arguments is. */
import { RE2JS } from 're2js';
import { cached } from '../../cached';
import type { FunctionName } from '../../query/steps/formula';
import { DAY, type WrittenDate } from '../../query/text/written-dates';
import { doubleText, floored, plainNumeral, rounded } from '../decimals';
import type { ColumnType } from '../table';

export type Definition = { readonly gives: ColumnType } & (
  | { readonly takes: 'number' | 'text'; readonly apply: (...values: string[]) => string | undefined }
  | { readonly takes: 'date'; readonly apply: (...dates: WrittenDate[]) => string | undefined }
);

const MOST_PATTERNS = 100;
const MOST_PLACES = 400;
const patterns = new Map<string, RE2JS>();

/** Throws if it is no pattern, which only one from a column can be. */
export function patternOf(text: string): RE2JS {
  if (patterns.size > MOST_PATTERNS) patterns.clear();
  return cached(patterns, text, () => RE2JS.compile(text));
}

function extract(text: string, pattern: string): string | undefined {
  const matcher = patternOf(pattern).matcher(text);
  return matcher.find() ? (matcher.group(Math.min(1, matcher.groupCount())) ?? undefined) : undefined;
}

/** `$1` stands for the first group, if the pattern has one. All else in `by` is taken as it is. */
function replace(text: string, pattern: string, by: string): string {
  const matcher = patternOf(pattern).matcher(text);
  const filled = (sign: string, group: string) =>
    Number(group) <= matcher.groupCount() ? (matcher.group(Number(group)) ?? '') : sign;
  let [result, done] = ['', 0];
  for (; matcher.find(); done = matcher.end())
    result += text.slice(done, matcher.start()) + by.replace(/\$([1-9])/g, filled);
  return result + text.slice(done);
}

/** The day as it was written, whatever its zone. */
const dayOf = ({ iso }: WrittenDate) => new Date(iso.slice(0, 10));
const weekdayOf = (date: WrittenDate) => dayOf(date).getUTCDay() || 7;

/** As in ISO 8601, a week belongs to the year of its Thursday. */
function week(date: WrittenDate): string {
  const thursday = new Date(dayOf(date).getTime() + (4 - weekdayOf(date)) * DAY);
  const year = String(thursday.getUTCFullYear()).padStart(4, '0');
  const number = Math.floor((thursday.getTime() - Date.parse(`${year}-01-01`)) / (7 * DAY)) + 1;
  return `${year}-W${String(number).padStart(2, '0')}`;
}

const between = (unit: number) => (from: WrittenDate, to: WrittenDate) =>
  doubleText((to.instant - from.instant) / unit);
const placesIn = (numeral: string) =>
  Math.max(-MOST_PLACES, Math.min(MOST_PLACES, Math.trunc(Number(numeral))));

export const DEFINITIONS: Record<
  Exclude<FunctionName, 'if' | 'coalesce' | 'missing' | 'concat'>,
  Definition
> = {
  round: { takes: 'number', gives: 'number', apply: (x, places = '0') => rounded(x, placesIn(places)) },
  floor: { takes: 'number', gives: 'number', apply: floored },
  abs: { takes: 'number', gives: 'number', apply: (x) => plainNumeral(x.replace(/^-/, '')) },
  lower: { takes: 'text', gives: 'plain', apply: (text) => text.toLowerCase() },
  upper: { takes: 'text', gives: 'plain', apply: (text) => text.toUpperCase() },
  length: { takes: 'text', gives: 'number', apply: (text) => String([...text].length) },
  contains: { takes: 'text', gives: 'truth', apply: (text, part) => String(text.includes(part)) },
  extract: { takes: 'text', gives: 'plain', apply: extract },
  replace: { takes: 'text', gives: 'plain', apply: replace },
  year: { takes: 'date', gives: 'number', apply: ({ iso }) => String(Number(iso.slice(0, 4))) },
  month: { takes: 'date', gives: 'text', apply: ({ iso }) => iso.slice(0, 7) },
  week: { takes: 'date', gives: 'text', apply: week },
  day: { takes: 'date', gives: 'date', apply: ({ iso }) => iso.slice(0, 10) },
  hour: { takes: 'date', gives: 'number', apply: ({ iso }) => String(Number(iso.slice(11, 13))) },
  weekday: { takes: 'date', gives: 'number', apply: (date) => String(weekdayOf(date)) },
  seconds: { takes: 'date', gives: 'number', apply: between(1000) },
  minutes: { takes: 'date', gives: 'number', apply: between(60_000) },
  hours: { takes: 'date', gives: 'number', apply: between(3_600_000) },
  days: { takes: 'date', gives: 'number', apply: between(DAY) },
};
