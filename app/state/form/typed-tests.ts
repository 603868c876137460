/** What is typed or picked in a test's box. `> 1000` and `1,000,000` mean what they say. */
import { isDecimal } from '../../engine/query/text/order';
import { quantityText, readQuantity, readsDates, type Reading } from '../../engine/query/text/readings';
import { isComparison, type Comparison } from '../../engine/query/text/text-test';
import { testFor, type DraftTest } from './draft';

const SIGNS: Record<string, Comparison> = { '≥': '>=', '≤': '<=', '≠': '!=', '<>': '!=', '==': '=' };

/** A number or a date in its plain form, if it is written in another. A row's own reading is tried first. */
export function meaningOf(typed: string, reading?: Reading): string | undefined {
  const text = typed.trim();
  if (reading === 'text' || reading === 'raw' || (isDecimal(text) && reading !== 'number-comma'))
    return undefined;
  const readings = readsDates(reading)
    ? ([reading.startsWith('epoch') ? 'date' : reading] as const)
    : ([...(reading === 'number-comma' ? [reading] : []), 'number', 'number-comma', 'date'] as const);
  const [quantity] = readings.flatMap((each) => readQuantity(text, each) ?? []);
  const meaning = quantity && quantityText(quantity);
  return meaning === text ? undefined : meaning;
}

export function typed(test: DraftTest, written: string, reading?: Reading): DraftTest {
  const [, sign, rest] = /^\s*(<>|[<>!=]=|[<>=≥≤≠])\s*([+-]?\p{Sc}?\.?\d.*)/u.exec(written) ?? [];
  const isSigned = sign !== undefined && (test.op === 'words' || isComparison(test.op));
  const [op, text] = isSigned ? [SIGNS[sign] ?? sign, rest] : [test.op, written];
  return withMeaning({ ...test, op, text }, reading);
}

/** A year or a month. */
export const isPeriod = ({ text }: DraftTest): boolean => /^\d{4}(-(0[1-9]|1[0-2]))?$/.test(text.trim());

/** After 2024 is after its last day, and before it is before its first. */
function boundOf({ op, text }: DraftTest): string {
  const period = text.trim();
  if (op === '=' || op === '!=') return `${period}-`;
  const [year, month] = period.split('-');
  if (op === '<' || op === '>=') return `${year}-${month ?? '01'}-01`;
  return `${year}-${month ?? 12}-${new Date(Number(year), Number(month ?? 12), 0).getDate()}`;
}

/** Equality is with the text as it stands, such as `2 kg` or `May 4, 2020`, unless that is only a number or the row has a reading. */
export function withMeaning(test: DraftTest, reading?: Reading): DraftTest {
  if (readsDates(reading) && isComparison(test.op) && isPeriod(test))
    return { ...test, means: boundOf(test) };
  const isLiteral = !reading && (test.op === '=' || test.op === '!=') && !/^[\d\s.,'’+-]+$/.test(test.text);
  return { ...test, means: isComparison(test.op) && !isLiteral ? meaningOf(test.text, reading) : undefined };
}

/** After one of the field's values was picked. Words and patterns would find other values too. */
export function picked(
  { op, not, on }: DraftTest,
  value: string,
  isList = false,
  reading?: Reading,
): DraftTest {
  const exact = { ...testFor(value), not, on };
  if (isList) return { ...exact, op: 'lists' };
  if (op === 'words' || op === 'regex' || op === 'lists')
    return reading ? withMeaning({ ...exact, asText: false }, reading) : exact;
  const isEquality = op === '=' || op === '!=';
  const test = { ...exact, op, asText: exact.asText && isEquality && !reading };
  return isEquality && !reading ? test : withMeaning(test, reading);
}
