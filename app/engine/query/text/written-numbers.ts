/** Numbers as people write them: with thousands separators, a currency or a unit. */

export interface WrittenNumber {
  /** A plain decimal with no needless zeros. */
  readonly numeral: string;
  /** The currency or the unit, or ''. */
  readonly unit: string;
}

const SIGN = '[+\\-−]?';
const CURRENCY = '[A-Z]{0,3}\\p{Sc}|[A-Z]{3}(?= )';
const UNIT = '[A-Z]{0,3}\\p{Sc}|[%‰]|°[CF]?|\\p{L}[\\p{L}/²³·]*\\.?';

const patternWith = (point: string, separator: string) =>
  new RegExp(
    `^(${SIGN})(?:(${CURRENCY}) ?(${SIGN}))?(?=${point}?\\d)` +
      `([1-9]\\d{0,2}([${separator} '’])\\d{3}(?:\\5\\d{3})*|\\d*)(?:${point}(\\d*))?(?:[eE]([+-]?\\d{1,3}))?( ?(?:${UNIT}))?$`,
    'u',
  );

const PATTERNS = { number: patternWith('\\.', ','), 'number-comma': patternWith(',', '.') };

/** These multiply the number, or may. Right after a digit, so may an m. */
const SCALE_LETTER = /^(?:[meE]| ?[kKMB])\.?$|^ ?[kKM]\p{Sc}$/u;
const SCALE_WORD = /^ ?(?:bn|mn|mio|mrd|mld|(?:thousand|[mb]illion|trillion|lakh|crore)s?)\.?$/i;

/** With its point moved `exponent` places to the right. */
function plain(whole: string, fraction: string, exponent: number): string {
  const point = whole.length + exponent;
  const digits = ('0'.repeat(Math.max(0, -point)) + whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point)).replace(/(?<!0)0+$/, '');
  return after ? `${before}.${after}` : before;
}

export function readNumber(text: string, reading: keyof typeof PATTERNS): WrittenNumber | undefined {
  const match = PATTERNS[reading].exec(text.replace(/[\u00a0\u2009\u202f]/g, ' '));
  if (!match) return undefined;
  const [, outerSign, currency = '', innerSign = '', whole, , fraction = '', exponent = '0', unit = ''] =
    match;
  if ((outerSign && innerSign) || SCALE_LETTER.test(unit) || SCALE_WORD.test(unit)) return undefined;
  const size = plain(whole.replace(/\D/g, ''), fraction, Number(exponent));
  const isNegative = /[-−]/.test(outerSign + innerSign) && size !== '0';
  return { numeral: isNegative ? `-${size}` : size, unit: `${currency}${unit}`.trim() };
}
