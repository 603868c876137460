/** The faults of a row that can be found without the pattern library, which the first screen does not load. */
import { isDecimal } from '../text/order';
import { readsDates, readsNumbers, type Reading } from '../text/readings';
import { isComparison } from '../text/text-test';
import { readIsoDate } from '../text/written-dates';
import type { Row, Test } from './form';

/** Why a test cannot stand on a row with this reading. */
export function readingFault({ op, value, on }: Test, reading: Reading | undefined): string | undefined {
  if (on || !isComparison(op)) return undefined;
  if (readsDates(reading) && !readIsoDate(String(value)))
    return 'not a date such as 2024-05-31 or 2024-05-31T09:30:00Z, and its row is read as dates';
  return readsNumbers(reading) && !isDecimal(String(value))
    ? 'not a number such as 1234.5, and its row is read as numbers'
    : undefined;
}

export const ARRAY_AXIS_FAULT = 'a row for arrays looks only at children, not at any depth';

/** The first field of a row that only version 2 has. */
export const newerField = (row: Omit<Row, 'children'>): (string | number)[] | undefined =>
  [
    ...(['as', 'nameAs', 'position', 'arrayDepth', 'read'] as const).flatMap((field) =>
      row[field] === undefined ? [] : [[field]],
    ),
    ...row.tests.flatMap(({ on, follow }, at) =>
      on || follow === 'once' ? [['tests', at, on ? 'on' : 'follow']] : [],
    ),
    ...(row.aggregates ?? []).flatMap(({ as }, at) => (as === undefined ? [] : [['aggregates', at, 'as']])),
  ].at(0);
