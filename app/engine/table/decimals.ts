/**
 * Exact arithmetic on decimal numerals. Nearly all have few digits, and are worked with as whole numbers of their last
 * place, which a double holds exactly. The others go to big.js.
 */
import Big from 'big.js';

const MOST_DIGITS = 15;
const LIMIT = 10 ** MOST_DIGITS;
const POWERS = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** Adding 1 to `1e999999` would take a million digits. */
const DECIMAL = /^[+-]?(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:[eE][+-]?0*(?:[12]?\d?\d|30[0-8]))?$/;

export const isNumeral = (text: string): boolean => DECIMAL.test(text);

const bigOf = (numeral: string) => new Big(numeral.replace(/^\+/, ''));
const textOf = (big: Big) => (big.eq(0) ? '0' : big.toFixed());

/** NaN for a numeral that is not short and plain. */
function placesOf(numeral: string): number {
  if (numeral.length > MOST_DIGITS || numeral.includes('e') || numeral.includes('E')) return NaN;
  const point = numeral.indexOf('.');
  return point < 0 ? 0 : numeral.length - point - 1;
}

const unitsOf = (numeral: string, places: number) => Math.round(Number(numeral) * POWERS[places]);

function fromUnits(units: number, places: number): string {
  const text = String(units / POWERS[places] + 0);
  return text.includes('e') ? textOf(new Big(text)) : text;
}

/** A running total, as plain data. `rest` has what did not fit into `units`. */
export interface Sum {
  units: number;
  places: number;
  rest?: string;
}

export function addTo(sum: Sum, numeral: string): void {
  const places = Math.max(sum.places, placesOf(numeral));
  const [before, term] = [sum.units * POWERS[places - sum.places], unitsOf(numeral, places)];
  if (Math.abs(before) + Math.abs(term) < LIMIT) {
    sum.units = before + term;
    sum.places = places;
    return;
  }
  sum.rest = textOf(bigOf(numeral).plus(sumText(sum)));
  sum.units = sum.places = 0;
}

export function sumText({ units, places, rest }: Sum): string {
  return rest === undefined ? fromUnits(units, places) : textOf(new Big(rest).plus(fromUnits(units, places)));
}

export function plus(a: string, b: string): string {
  const sum = { units: 0, places: 0 };
  addTo(sum, a);
  addTo(sum, b);
  return sumText(sum);
}

export const negated = (numeral: string): string =>
  numeral.startsWith('-') ? numeral.slice(1) : `-${numeral.replace(/^\+/, '')}`;

/** With no needless zeros or signs. */
export const plainNumeral = (numeral: string): string => plus(numeral, '0');

export function times(a: string, b: string): string | undefined {
  const [left, right] = [placesOf(a), placesOf(b)];
  const units = unitsOf(a, left) * unitsOf(b, right);
  if (Math.abs(units) < LIMIT && left + right <= MOST_DIGITS) return fromUnits(units, left + right);
  const product = textOf(bigOf(a).times(bigOf(b)));
  return isNumeral(product) ? product : doubleText(Number(product));
}

/** In its shortest form. Nothing for a division by zero. */
export const doubleText = (double: number): string | undefined =>
  Number.isFinite(double) ? String(double + 0) : undefined;

/** It is rounded only once, so three times 0.2 has the mean 0.2. */
export function meanOf(sum: string, count: number): string | undefined {
  const places = placesOf(sum);
  return doubleText(
    count * POWERS[places] < LIMIT ? unitsOf(sum, places) / (count * POWERS[places]) : Number(sum) / count,
  );
}

/** Halves go away from zero. */
export const rounded = (numeral: string, places: number): string =>
  textOf(bigOf(numeral).round(places, Big.roundHalfUp));

export const floored = (numeral: string): string =>
  textOf(bigOf(numeral).round(0, numeral.startsWith('-') ? Big.roundUp : Big.roundDown));
