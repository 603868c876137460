/** Finds where strings, numbers and the three words end, and checks them on the way (RFC 8259, Sections 6 to 8). */
import { BACKSLASH, fail, QUOTE, SPACE } from './syntax';

const [MINUS, PLUS, POINT, ZERO, NINE, LETTER_E, LETTER_U] = [0x2d, 0x2b, 0x2e, 0x30, 0x39, 0x65, 0x75];
const ESCAPES = new Set(Array.from('"\\/bfnrt', (letter) => letter.charCodeAt(0)));
const WORDS = ['true', 'false', 'null'].map((word) => new TextEncoder().encode(word));

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const isDigit = (byte: number) => byte >= ZERO && byte <= NINE;
const isHex = (byte: number) => isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x66);

/** The first quote, backslash, control character or byte that is not ASCII. Most bytes pass here, four at a time. */
export function pastPlain(source: Uint8Array, view: DataView, from: number): number {
  let at = from;
  for (const last = source.length - 4; at <= last; at += 4) {
    const word = view.getInt32(at, true);
    const marks =
      (((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101) | (word - 0x20202020) | word) &
      0x80808080;
    // A borrow may mark later bytes wrongly, but never the first.
    if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
  while (source[at] >= SPACE && source[at] < 0x80 && source[at] !== QUOTE && source[at] !== BACKSLASH) at++;
  return at;
}

function pastEscape(source: Uint8Array, at: number): number {
  if (ESCAPES.has(source[at + 1])) return at + 2;
  const isUnit = source[at + 1] === LETTER_U && [2, 3, 4, 5].every((digit) => isHex(source[at + digit]));
  return isUnit ? at + 6 : fail(at, 'escape');
}

/** Refuses overlong forms, surrogates and what lies past U+10FFFF. */
function pastCharacter(source: Uint8Array, at: number): number {
  const lead = source[at];
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let isValid = lead >= 0xc2 && lead <= 0xf4 && source[at + 1] >= least && source[at + 1] <= most;
  for (let next = 2; next < length; next++) isValid &&= (source[at + next] & 0xc0) === 0x80;
  return isValid ? at + length : fail(at, 'character');
}

/** The place of the closing quote, from any place in a string; `~place` if there are escapes on the way. */
export function closingQuote(source: Uint8Array, view: DataView, from: number): number {
  let hasEscapes = false;
  for (let at = from; ;) {
    const byte = source[at];
    if (byte === QUOTE) return hasEscapes ? ~at : at;
    if (byte === BACKSLASH) {
      hasEscapes = true;
      at = pastEscape(source, at);
    } else if (byte >= 0x80) at = pastCharacter(source, at);
    else if (byte >= SPACE) at = pastPlain(source, view, at);
    else fail(at, 'string end');
  }
}

/** The text of a string that has been checked, given with its quotes. */
export const stringIn = (quoted: Uint8Array): string => JSON.parse(decoder.decode(quoted)) as string;

function pastDigits(source: Uint8Array, from: number): number {
  let at = from;
  while (isDigit(source[at])) at++;
  return at > from ? at : fail(at, 'digit');
}

/** Where the number, `true`, `false` or `null` at this place ends. */
export function pastBareScalar(source: Uint8Array, from: number): number {
  const first = source[from];
  if (first !== MINUS && !isDigit(first)) {
    const word = WORDS[first === WORDS[0][0] ? 0 : first === WORDS[1][0] ? 1 : 2];
    for (let at = 0; at < word.length; at++) if (source[from + at] !== word[at]) fail(from, 'value');
    return from + word.length;
  }
  let at = first === MINUS ? from + 1 : from;
  at = source[at] === ZERO ? at + 1 : pastDigits(source, at);
  if (source[at] === POINT) at = pastDigits(source, at + 1);
  if ((source[at] | 0x20) !== LETTER_E) return at;
  return pastDigits(source, source[at + 1] === PLUS || source[at + 1] === MINUS ? at + 2 : at + 1);
}
