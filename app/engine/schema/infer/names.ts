/** Finds, in UTF-8, the names that may be IDs: XML names without a colon, as namespaces require. */
import type { Tree } from '../../tree/tree';

const asciiTable = (pattern: RegExp) =>
  Uint8Array.from({ length: 0x80 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
const STARTS_NAME = asciiTable(/[A-Za-z_]/);
const CONTINUES_NAME = asciiTable(/[\w.-]/);

type Ranges = readonly (readonly [first: number, last: number])[];

/** XML 1.0, productions 4 and 4a, beyond ASCII. */
const WIDE_STARTS: Ranges = [
  [0xc0, 0xd6],
  [0xd8, 0xf6],
  [0xf8, 0x2ff],
  [0x370, 0x37d],
  [0x37f, 0x1fff],
  [0x200c, 0x200d],
  [0x2070, 0x218f],
  [0x2c00, 0x2fef],
  [0x3001, 0xd7ff],
  [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd],
  [0x10000, 0xeffff],
];
const WIDE_OTHERS: Ranges = [...WIDE_STARTS, [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];

function isAmong(ranges: Ranges, code: number): boolean {
  for (const range of ranges) if (code >= range[0] && code <= range[1]) return true;
  return false;
}

const decoder = new TextDecoder();

/** In a file that declares no encoding, libxml2 takes IDs beyond ASCII for invalid. */
export const allowsWideNames = ({ source }: Tree): boolean =>
  /^<\?xml\s[^>]*encoding/.test(decoder.decode(source.subarray(0, 100)));

/** Where the name that starts at `from` ends; at `from` if none starts there. */
export function nameEnd(bytes: Uint8Array, from: number, to: number, allowsWide: boolean): number {
  let at = from;
  while (at < to) {
    const byte = bytes[at];
    if (byte < 0x80) {
      if (!(at === from ? STARTS_NAME : CONTINUES_NAME)[byte]) break;
      at++;
      continue;
    }
    const length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    let code = byte & (0x7f >> length);
    for (let next = 1; next < length; next++) code = (code << 6) | (bytes[at + next] & 0x3f);
    if (!allowsWide || !isAmong(at === from ? WIDE_STARTS : WIDE_OTHERS, code)) break;
    at += length;
  }
  return at;
}
