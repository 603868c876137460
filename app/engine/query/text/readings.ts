/** The ways in which a row's values can be read. `docs/forms.md` says what each takes. */
import { readDate, type DateReading, type WrittenDate } from './written-dates';
import { readNumber, type WrittenNumber } from './written-numbers';

export const NUMBER_READINGS = ['number', 'number-comma'] as const;
export const DATE_READINGS = ['date', 'date-dmy', 'date-mdy', 'epoch-s', 'epoch-ms'] as const;
export const READINGS = ['text', 'raw', ...NUMBER_READINGS, ...DATE_READINGS] as const;

export type Reading = (typeof READINGS)[number];
export type NumberReading = (typeof NUMBER_READINGS)[number];
/** One that some values do not fit. */
export type StrictReading = NumberReading | DateReading;

export type Quantity = WrittenNumber | WrittenDate;

export const readsNumbers = (reading: Reading | undefined): reading is NumberReading =>
  reading === 'number' || reading === 'number-comma';

export const readsDates = (reading: Reading | undefined): reading is DateReading =>
  DATE_READINGS.includes(reading as DateReading);

export const isStrict = (reading: Reading | undefined): reading is StrictReading =>
  readsNumbers(reading) || readsDates(reading);

/** No number or date is longer, and the patterns are not tried on what is. */
export const LONGEST_QUANTITY = 200;

export function readQuantity(text: string, reading: StrictReading): Quantity | undefined {
  if (text.length > LONGEST_QUANTITY) return undefined;
  return readsNumbers(reading) ? readNumber(text, reading) : readDate(text, reading);
}

/** As a cell has it. */
export const quantityText = (quantity: Quantity): string =>
  'iso' in quantity ? quantity.iso : quantity.numeral;
