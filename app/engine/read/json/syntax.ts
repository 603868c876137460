/** The bytes that JSON gives a meaning, and the fault that a scan stops at. */

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

export const isLineEnd = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

/** Where blank space ends. */
export function pastSpace(source: Uint8Array, from: number, staysOnLine: boolean): number {
  let at = from;
  for (; at < source.length; at++) {
    const byte = source[at];
    if (byte !== SPACE && byte !== TAB && (staysOnLine || !isLineEnd(byte))) break;
  }
  return at;
}

/** What should have stood at a place. */
export type Expected =
  | 'value'
  | 'key'
  | 'colon'
  | 'next member'
  | 'next item'
  | 'digit'
  | 'string end'
  | 'escape'
  | 'character'
  | 'line end';

/** It is thrown, but is no `Error`: a file may have a million bad lines, and stack traces are slow. */
export class Fault {
  constructor(
    readonly at: number,
    readonly expected: Expected,
  ) {}
}

export function fail(at: number, expected: Expected): never {
  throw new Fault(at, expected);
}
