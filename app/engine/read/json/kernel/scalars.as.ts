/** As `../scalars.ts`, with strings searched sixteen bytes at a time. Each function gives 0 for a fault. */

export const QUOTE: u32 = 0x22;
const BACKSLASH: u32 = 0x5c;
const MINUS: u32 = 0x2d;

/** V8 loads a block from memory faster than it builds a constant one. */
const BLOCKS = memory.data(48, 16);
memory.fill(BLOCKS, <u8>QUOTE, 16);
memory.fill(BLOCKS + 16, <u8>BACKSLASH, 16);
memory.fill(BLOCKS + 32, 0x20, 16);

/** Counts the escapes that have been passed. */
export let escapes = 0;

// @inline
export function byteAt(at: usize): u32 {
  return <u32>load<u8>(at);
}

// @inline
function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

function pastEscape(at: usize): usize {
  const letter = byteAt(at + 1);
  escapes++;
  if (letter == QUOTE || letter == BACKSLASH || letter == 0x2f) return at + 2;
  if (letter == 0x62 || letter == 0x66 || letter == 0x6e || letter == 0x72 || letter == 0x74) return at + 2;
  if (letter != 0x75) return 0;
  for (let digit = at + 2; digit < at + 6; digit++)
    if (!isDigit(byteAt(digit)) && (byteAt(digit) | 0x20) - 0x61 > 5) return 0;
  return at + 6;
}

// @inline
function pastCharacter(at: usize): usize {
  const lead = byteAt(at);
  const second = byteAt(at + 1);
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) != 0x80) return 0;
  if (lead < 0xe0) return at + 2;
  const least: u32 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const most: u32 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (second < least || second > most || (byteAt(at + 2) & 0xc0) != 0x80) return 0;
  if (lead < 0xf0) return at + 3;
  return (byteAt(at + 3) & 0xc0) == 0x80 ? at + 4 : 0;
}

/** From a place in a string to past its closing quote. */
// @inline
export function pastString(at: usize): usize {
  do {
    const block = v128.load(at);
    const marks = v128.or(i8x16.eq(block, v128.load(BLOCKS)), i8x16.eq(block, v128.load(BLOCKS + 16)));
    // Taken as signed, the bytes that are not ASCII lie below the space too.
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_s(block, v128.load(BLOCKS + 32))));
    if (!found) {
      at += 16;
      continue;
    }
    at += ctz(found);
    const byte = byteAt(at);
    if (byte == QUOTE) return at + 1;
    at = byte == BACKSLASH ? pastEscape(at) : pastCharacter(at);
  } while (at);
  return 0;
}

// @inline
function pastDigits(from: usize): usize {
  let at = from;
  while (isDigit(byteAt(at))) at++;
  return at > from ? at : 0;
}

// @inline
export function pastBareScalar(at: usize): usize {
  const first = byteAt(at);
  if (first > 0x39) {
    const word = load<u32>(at);
    // "true", "null" and "fals", with the first letter lowest.
    if (word == 0x65757274 || word == 0x6c6c756e) return at + 4;
    return word == 0x736c6166 && byteAt(at + 4) == 0x65 ? at + 5 : 0;
  }
  if (first == MINUS) at++;
  at = byteAt(at) == 0x30 ? at + 1 : pastDigits(at);
  if (at && byteAt(at) == 0x2e) at = pastDigits(at + 1);
  if (!at || (byteAt(at) | 0x20) != 0x65) return at;
  return pastDigits(byteAt(at + 1) == 0x2b || byteAt(at + 1) == MINUS ? at + 2 : at + 1);
}
