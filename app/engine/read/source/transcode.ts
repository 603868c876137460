/**
 * Any encoding to UTF-8, a chunk at a time. Input that is not valid becomes the byte 0xFF, which UTF-8 never
 * holds, so it is reported later, with its line and column, like any other bad byte.
 */
import { isNarrow, isWide } from './encoding';

export type Transcoder = (chunk: Uint8Array, isLast: boolean) => Uint8Array;

const BAD_BYTE = 0xff;
const encoder = new TextEncoder();

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length === 1) return filled[0];
  const whole = new Uint8Array(filled.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of filled) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The index of the first byte above 127, or -1. It looks at four bytes at a time. */
export function findNonAscii(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  while (at + 4 <= bytes.length && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at < bytes.length ? at : -1;
}

function fromLegacy(name: string): Transcoder {
  const decoder = new TextDecoder(name);
  return (chunk, isLast) => {
    if (isNarrow(name) && findNonAscii(chunk) < 0) return chunk;
    // Node 20 decodes Windows-1252 rightly only in streaming mode, so even the last chunk is streamed.
    const text = decoder.decode(chunk, { stream: true }) + (isLast ? decoder.decode() : '');
    const pieces = text.split('\uFFFD').map((piece) => encoder.encode(piece));
    return concatenate(pieces.flatMap((piece, index) => (index ? [Uint8Array.of(BAD_BYTE), piece] : piece)));
  };
}

function writeUtf8(output: Uint8Array, at: number, code: number): number {
  if (code < 0x80) {
    output[at++] = code;
  } else if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
    output[at++] = BAD_BYTE;
  } else {
    let following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    output[at++] = (0xff80 >> following) | (code >> (6 * following));
    while (following--) output[at++] = 0x80 | ((code >> (6 * following)) & 0x3f);
  }
  return at;
}

/** `TextDecoder` has no UTF-32, and in UTF-16 it cannot tell a lone surrogate from a real U+FFFD. */
function fromWide(name: string): Transcoder {
  const width = name.startsWith('utf-16') ? 2 : 4;
  const isLittle = name.endsWith('le');
  let rest: Uint8Array = new Uint8Array(0);
  return (chunk, isLast) => {
    const input = concatenate([rest, chunk]);
    const view = new DataView(input.buffer, input.byteOffset, input.length);
    const output = new Uint8Array(Math.ceil(1.5 * input.length) + 1);
    let length = 0;
    let at = 0;
    for (; at + width <= input.length; at += width) {
      let code = width === 2 ? view.getUint16(at, isLittle) : view.getUint32(at, isLittle);
      if (width === 2 && (code & 0xfc00) === 0xd800) {
        if (at + 4 > input.length) break;
        const low = view.getUint16(at + 2, isLittle);
        if ((low & 0xfc00) === 0xdc00) {
          code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
          at += 2;
        }
      }
      length = writeUtf8(output, length, code);
    }
    rest = Uint8Array.from(input.subarray(at));
    if (isLast && rest.length > 0) output[length++] = BAD_BYTE;
    return output.subarray(0, length);
  };
}

export function transcoderFrom(name: string): Transcoder {
  if (name === 'utf-8') return (chunk) => chunk;
  return isWide(name) ? fromWide(name) : fromLegacy(name);
}
