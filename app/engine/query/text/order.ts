/** The two orders that comparisons use. Each returns a number whose sign is that of `a - b`. */
import type { Comparison } from './text-test';

const DECIMAL = /^([+-]?)(?:(\d+)(?:\.(\d*))?|\.(\d+))(?:[eE]([+-]?\d+))?$/;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/** False only if no numeral starts so. */
export const mayStartDecimal = (start: string): boolean => /^[\d.eE+-]*$/.test(start);

/** The numeral as `0.digits × 10^magnitude`, with no zero at either end of the digits. */
function scientific(numeral: string): { digits: string; magnitude: number } {
  const [, , whole = '', fraction = '', bareFraction = '', exponent = '0'] = DECIMAL.exec(numeral) ?? [];
  const all = whole + fraction + bareFraction;
  const first = all.search(/[1-9]/);
  let last = all.length;
  while (all[last - 1] === '0') last--;
  return { digits: all.slice(first, last), magnitude: whole.length - first + Number(exponent) };
}

/** Compares two decimal numerals: as doubles, and digit by digit where doubles skip integers. */
export function compareDecimals(a: string, b: string): number {
  const [x, y] = [Number(a), Number(b)];
  if (x !== y) return x < y ? -1 : 1;
  if (Math.abs(x) <= Number.MAX_SAFE_INTEGER) return 0;
  const [left, right] = [scientific(a), scientific(b)];
  return Math.sign(x) * (left.magnitude - right.magnitude || compareCodePoints(left.digits, right.digits));
}

/** JavaScript's `<` compares UTF-16 units, which puts U+10000 before U+E000. */
export function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

export function satisfies(op: Comparison, order: number): boolean {
  switch (op) {
    case '=':
      return order === 0;
    case '!=':
      return order !== 0;
    case '<':
      return order < 0;
    case '<=':
      return order <= 0;
    case '>':
      return order > 0;
    case '>=':
      return order >= 0;
  }
}

/** XPath 1.0's numerals, with the exponent that libxml2 and later versions of XPath also read. */
const XPATH_NUMERAL = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/;

export const xpathNumber = (text: string): number => (XPATH_NUMERAL.test(text) ? Number(text) : NaN);

/** NaN differs from everything, and is neither less nor greater. */
export function compareDoubles(op: Comparison, a: number, b: number): boolean {
  if (Number.isNaN(a) || Number.isNaN(b)) return op === '!=';
  return satisfies(op, a === b ? 0 : a - b);
}
