import type { Reading } from '../../engine/query/text/readings';
import { isActive, type DraftRow } from '../../state/form/draft';
import { editRow, readAs } from '../../state/form/form';
import { adviceOn, useResults } from '../../state/results/results';
import { counted } from '../kit/amounts';
import { Link } from '../kit/controls';

export const READING_WORDS: Record<Reading, string> = {
  text: 'text',
  raw: 'text with its line breaks',
  number: 'numbers like 1,234.5',
  'number-comma': 'numbers like 1.234,5',
  date: 'dates',
  'date-dmy': 'dates, day first',
  'date-mdy': 'dates, month first',
  'epoch-s': 'seconds since 1970',
  'epoch-ms': 'milliseconds since 1970',
};

export function ReadingOffers({
  id,
  readings,
}: {
  readonly id: number;
  readonly readings: readonly Reading[];
}) {
  return readings.map((reading) => (
    <Link key={reading} onClick={() => readAs(id, reading)}>
      Read as {READING_WORDS[reading]}
    </Link>
  ));
}

/** What the row's values say against it, and the way out. */
export function RowAdvice({ row }: { readonly row: DraftRow }) {
  const advice = useResults((results) => adviceOn(results, row.id));
  if (!advice) return null;
  const { misread, dates, contains } = advice;
  const test = contains && row.tests.filter(isActive).at(contains.test);
  const loosened = () =>
    row.tests.map((each) =>
      each === test ? { ...each, op: 'contains' as const, text: each.text.trim(), ignoreCase: true } : each,
    );
  return (
    <>
      {misread.map(({ text, offers }) => (
        <p key={text} className="row-note danger">
          <span>{text}.</span> <ReadingOffers id={row.id} readings={offers} />
        </p>
      ))}
      {misread.length === 0 && dates.length > 0 && !row.read && (
        <p className="row-note">
          <span>These look like dates.</span> <ReadingOffers id={row.id} readings={dates} />
        </p>
      )}
      {test && (
        <p className="row-note">
          <span>
            “{test.text.trim()}” is only a part of {counted(contains.count, 'value')}.
          </span>
          <Link onClick={() => editRow(row.id, { tests: loosened() })}>Use “contains”</Link>
        </p>
      )}
    </>
  );
}
