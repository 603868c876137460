/** What the values of a row say against it, with the ways out. */
import type { RowAdvice } from '../../engine/output/explain/row-advice';
import { readsDates, type Reading } from '../../engine/query/text/readings';
import { isActive, newTest, titleOf, withRow, type DraftRow, type DraftTest } from './draft';
import type { FormNote } from './form-notes';
import { withReading } from './row-readings';
import { picked } from './typed-tests';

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

const values = (count: number, kind = '') =>
  `${count.toLocaleString('en')} ${kind}value${count === 1 ? '' : 's'}`;

export function valueNotes(
  row: DraftRow,
  { misread, fitting, isPlain, contains, exact, empty }: RowAdvice,
): FormNote[] {
  const { id } = row;
  const mend = (label: string, change: (own: DraftRow) => DraftRow) => ({
    label,
    change: (root: DraftRow) => withRow(root, id, change),
  });
  const readings = (all: readonly Reading[]) =>
    all.map((read) => mend(`Read as ${READING_WORDS[read]}`, (own) => withReading(own, read)));
  const withTest = (old: DraftTest, test: DraftTest) => (own: DraftRow) => ({
    ...own,
    tests: own.tests.map((each) => (each === old ? test : each)),
  });
  const tests = row.tests.filter(isActive);
  const notes: Omit<FormNote, 'id'>[] = misread.map(({ text, offers, examples }) => ({
    text: `${text}.`,
    isWarning: true,
    mends: readings(offers),
    examples,
  }));

  if (misread.length === 0 && fitting.length > 0 && !isPlain && row.show && !row.read)
    notes.push({
      text: `These look like ${readsDates(fitting[0]) ? 'dates' : 'numbers'}.`,
      mends: readings(fitting),
    });
  const strict = contains && tests.at(contains.test);
  if (strict) {
    const text = strict.text.trim();
    notes.push({
      text: `“${text}” is only a part of ${values(contains.count)} of ${titleOf(row)}.`,
      isWarning: true,
      mends: [
        mend('Use “contains”', withTest(strict, { ...strict, op: 'contains', text, ignoreCase: true })),
      ],
    });
  }
  const search = exact && tests.at(exact.test);
  if (exact && search?.op === 'words')
    notes.push({
      text: `“${search.text.trim()}” also finds ${values(exact.others, 'other ')} of ${titleOf(row)}, such as “${exact.other}”.`,
      isWarning: true,
      mends: [
        mend(`Only “${exact.value}”`, withTest(search, picked(search, exact.value, search.follow !== false))),
      ],
    });
  if (empty > 0 && tests.length === 0) {
    const filled: DraftTest = { ...newTest(), op: '!=', countsEmpty: true };
    notes.push({
      text: `${titleOf(row)} has ${values(empty, 'empty ')}, which count as being there.`,
      isWarning: true,
      mends: [
        mend('Take empty for missing', (own) => ({
          ...own,
          quantifier: own.quantifier ?? 'optional',
          tests: [filled],
        })),
      ],
    });
  }
  return notes.map((note) => ({ ...note, id }));
}
