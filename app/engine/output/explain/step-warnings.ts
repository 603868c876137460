/** The sentences about what the steps of a table could not read. */
import { figure } from '../../figure';
import type { StrictReading } from '../../query/text/readings';
import { abridge } from '../../schema/validate/wording';
import { dateOf, type Need, type Unread } from '../../table/reading';
import type { StepFindings } from '../../table/steps/pipeline';

const SEVERAL = ['has several values', 'have several values'];
const EMPTY = ['is empty', 'are empty'];

/** What one is, what several are, and what came of it. */
const WORDS: Record<Need, readonly string[]> = {
  number: ['is not a number', 'are not numbers', ''],
  date: ['is not a date', 'are not dates', ''],
  truth: ['is neither true nor false', 'are neither true nor false', ''],
  order: [
    'is not a plain number or date',
    'are not plain numbers or dates',
    '. Such values are sorted as text, after the others',
  ],
  single: [...SEVERAL, '. A formula treats such a cell as empty'],
  key: [...SEVERAL, '. Such a cell is taken as one text'],
  first: [...SEVERAL, '. The first in each cell decides the order'],
  all: [...SEVERAL, '. All the values in each cell are taken'],
  once: [
    'repeats an amount of an earlier line',
    'repeat an amount of an earlier line',
    '. That amount is taken more than once',
  ],
  whole: ['looks like a list', 'look like lists', '. Each is taken as one text, not as its pieces'],
  there: ['is there but empty', 'are there but empty', ', which counts as missing'],
  filled: [...EMPTY, ', so this makes no groups'],
  term: [...EMPTY, ', and there the result is empty too'],
  denied: [...EMPTY, ', and those lines are dropped too'],
};

export const wantsSplit = ({ need }: Pick<Unread, 'need'>): boolean => WORDS[need][0] === SEVERAL[0];

/** The other readings of dates take all that `date` does. */
export const readingsFor = ({ fitting }: Unread): readonly StrictReading[] =>
  fitting.includes('date') && !fitting.includes('number') ? ['date'] : fitting;

export function unreadText(unread: Unread): string {
  const { subject, need, count, total, example = '' } = unread;
  const [one, several, outcome] = WORDS[need];
  const noun = wantsSplit(unread) || one === EMPTY[0] ? 'cell' : 'value';
  const instance = example === '' ? '' : `, such as "${abridge(example)}"`;
  const hint =
    need === 'number' && dateOf(example)
      ? ' For the time between dates, use days(from, to) or hours(from, to).'
      : '';
  return `${subject}: ${figure(count)} of ${figure(total)} ${noun}${total === 1 ? '' : 's'} ${count === 1 ? one : several}${instance}${outcome}.${hint}`;
}

/** With what to write in a form file. */
export const stepWarnings = (findings: readonly StepFindings[]): string[] =>
  findings.flatMap(({ unread, remarks }, place) => [
    ...unread.map((own) => {
      const offers = readingsFor(own).map((reading) => `"${reading}"`);
      const mend = wantsSplit(own)
        ? ' A "split" step gives each value a line.'
        : offers.length > 0
          ? ` On its row, "read": ${offers.join(' or ')} takes that.`
          : '';
      return `step ${place + 1}: ${unreadText(own)}${mend}`;
    }),
    ...remarks.map((remark) => `step ${place + 1}: ${remark}`),
  ]);
