/** How the values of a row are read: as the user chose, or else as they clearly ask to be. */
import type { RowAdvice } from '../../engine/output/explain/row-advice';
import { readingFault } from '../../engine/query/form/row-faults';
import type { DraftStep } from '../../engine/query/steps/steps';
import { readsDates, type StrictReading } from '../../engine/query/text/readings';
import { isComparison } from '../../engine/query/text/text-test';
import type { countsNow } from '../results/results';
import { activeQuery } from '../workspace';
import { columnsOf } from './columns';
import { compiled, isActive, readingOf, testOf, withRow, type DraftRow } from './draft';
import { amendDraft, editDraft } from './form';
import { isPeriod, withMeaning } from './typed-tests';

export const withReading = (row: DraftRow, read: DraftRow['read']): DraftRow => ({
  ...row,
  read,
  tests: row.tests.map((test) => withMeaning(test, readingOf({ ...row, read }))),
});

export function readAs(id: number, read: DraftRow['read']): void {
  editDraft((draft) => withRow(draft, id, (row) => withReading(row, read)));
}

/** Ten digits may be a time or an account, and `1.12.20` a date or a version. */
const NAMES_A_TIME = /date|time|stamp|created|updated|modified|published|expire|(?:^|[^a-z])(?:at|ts|dt)$/i;
const CAMEL_AT = /[a-z](?:At|Dt|Ts)$/;

/** The columns that a step orders or adds up. */
function measuredBy(step: DraftStep): string[] {
  if (step.op === 'sort') return step.by.map(({ column }) => column);
  const summaries = step.op === 'group' ? step.values : step.op === 'pivot' ? [step] : [];
  return summaries.flatMap(({ function: kind, of }) =>
    of !== undefined && ['sum', 'avg', 'median', 'min', 'max'].includes(kind) ? of : [],
  );
}

/** The one reading that takes the row's values, if the row is used in a way that needs it. */
function neededReading(
  row: DraftRow,
  { misread, fitting, isPlain }: RowAdvice,
  isMeasured: boolean,
): StrictReading | undefined {
  const [only, other] = fitting;
  if (row.read || !only || other) return undefined;
  if (misread.some(({ offers }) => offers.includes(only))) return only;
  const isEpoch = only.startsWith('epoch');
  if (readsDates(only) && !isEpoch && row.tests.some((test) => isComparison(test.op) && isPeriod(test)))
    return only;
  if (isPlain) return undefined;
  const isTime = readsDates(only) && (NAMES_A_TIME.test(row.name) || CAMEL_AT.test(row.name));
  return (isTime && (row.show || row.aggregates.some((each) => each.function !== 'count'))) ||
    (isMeasured && !isEpoch)
    ? only
    : undefined;
}

/** It is no step to undo, and the row says how it is now read. */
export function adoptReadings({ advice, ran }: NonNullable<ReturnType<typeof countsNow>>): void {
  const query = activeQuery();
  if (!query?.history.present.dialect || compiled(query.history.present) !== ran) return;
  const { present } = query.history;
  const measured = new Set(present.steps?.flatMap(measuredBy));
  const ids =
    measured.size === 0
      ? []
      : columnsOf(present).flatMap(({ title, part, id }) =>
          measured.has(title) && part === 'value' ? id : [],
        );
  const adopted = advice.reduce((draft, own, place) => {
    if (own.fitting.length !== 1) return draft;
    return withRow(draft, ran.ids[place], (row) => {
      const read = neededReading(row, own, ids.includes(row.id));
      const changed = read ? withReading(row, read) : row;
      return changed.tests.filter(isActive).some((test) => readingFault(testOf(test), read)) ? row : changed;
    });
  }, present);
  if (adopted !== present) amendDraft(adopted);
}
