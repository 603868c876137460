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

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

/** The places of the numeral that `unitsOf` read last. */
let lastPlaces = 0;

/** The digits of a numeral as a whole number. NaN for one that is not short and plain. */
function unitsOf(numeral: string): number {
  const { length } = numeral;
  if (length > MOST_DIGITS || length === 0) return NaN;
  const first = Number(numeral.charCodeAt(0) === MINUS);
  let units = 0;
  let point = -1;
  for (let at = first; at < length; at++) {
    const digit = numeral.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) units = 10 * units + digit;
    else if (digit === POINT - ZERO && point < 0) point = at;
    else return NaN;
  }
  lastPlaces = point < 0 ? 0 : length - point - 1;
  return length === first + Number(point >= 0) ? NaN : first ? -units : units;
}

export const isNumeral = (text: string): boolean => !Number.isNaN(unitsOf(text)) || DECIMAL.test(text);

const bigOf = (numeral: string) => new Big(numeral.replace(/^\+/, ''));
const textOf = (big: Big) => (big.eq(0) ? '0' : big.toFixed());

const fractions = new Array<string | undefined>(1000);

/** From the point on; nothing for 0. */
const thousandths = (count: number) => (fractions[count] ??= String(count / 1000).slice(1));

function fromUnits(units: number, places: number): string {
  // To write a whole number is several times as fast as to write a double.
  if (places <= 3 && units > 0 && units < 2 ** 30) {
    const fraction = units % POWERS[places];
    return `${(units - fraction) / POWERS[places]}${thousandths(fraction * POWERS[3 - places])}`;
  }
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
  const units = unitsOf(numeral);
  const places = Math.max(sum.places, lastPlaces);
  const before = sum.units * POWERS[places - sum.places];
  const term = units * POWERS[places - lastPlaces];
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
  const left = unitsOf(a);
  const leftPlaces = lastPlaces;
  const units = left * unitsOf(b);
  const places = leftPlaces + lastPlaces;
  if (Math.abs(units) < LIMIT && places <= MOST_DIGITS) return fromUnits(units, places);
  const product = textOf(bigOf(a).times(bigOf(b)));
  return isNumeral(product) ? product : doubleText(Number(product));
}

/** In its shortest form. Nothing for a division by zero. */
export const doubleText = (double: number): string | undefined =>
  Number.isFinite(double) ? String(double + 0) : undefined;

/** It is rounded only once, so three times 0.2 has the mean 0.2. */
export function meanOf(sum: string, count: number): string | undefined {
  const units = unitsOf(sum);
  const divisor = count * POWERS[lastPlaces];
  return doubleText(divisor < LIMIT && !Number.isNaN(units) ? units / divisor : Number(sum) / count);
}

/** Halves go away from zero. */
export const rounded = (numeral: string, places: number): string =>
  textOf(bigOf(numeral).round(places, Big.roundHalfUp));

export const floored = (numeral: string): string =>
  textOf(bigOf(numeral).round(0, numeral.startsWith('-') ? Big.roundUp : Big.roundDown));
