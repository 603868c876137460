/**
 * Searches over bytes, sixteen at a time.
 *
 * Every text is followed by a NUL, which XML forbids, and by padding. Each search stops at a NUL, so none
 * needs a bounds check.
 */

export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const RETURN: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const BANG: u8 = 0x21;
export const QUOTE: u8 = 0x22;
export const HASH: u8 = 0x23;
export const AMPERSAND: u8 = 0x26;
export const APOSTROPHE: u8 = 0x27;
export const HYPHEN: u8 = 0x2d;
export const SLASH: u8 = 0x2f;
export const COLON: u8 = 0x3a;
export const SEMICOLON: u8 = 0x3b;
export const LESS: u8 = 0x3c;
export const EQUALS: u8 = 0x3d;
export const GREATER: u8 = 0x3e;
export const QUESTION: u8 = 0x3f;
export const OPEN_BRACKET: u8 = 0x5b;
export const CLOSE_BRACKET: u8 = 0x5d;

/** Room after a text for its NUL and for loads that run past it. */
export const PADDING: usize = 32;

/** Sixteen copies of each ASCII byte. V8 loads a block from memory faster than it builds a constant one. */
const REPEATED = memory.data(16 * 128, 16);
for (let byte = 0; byte < 128; byte++) memory.fill(REPEATED + 16 * byte, <u8>byte, 16);

export function repeated(byte: u8): v128 {
  return v128.load(REPEATED + 16 * <usize>byte);
}

export function equalTo(block: v128, byte: u8): v128 {
  return i8x16.eq(block, repeated(byte));
}

function below(block: v128, byte: u8): v128 {
  return i8x16.lt_u(block, repeated(byte));
}

/** Control characters are refused on the way in, so all that is left up to the space is white space. */
export function isSpace(byte: u8): bool {
  return <u32>byte - 1 < <u32>SPACE;
}

// @inline
export function skipSpace(at: usize): usize {
  while (isSpace(load<u8>(at))) at++;
  return at;
}

/** Whether the bytes at `at` spell an ASCII word. */
export function startsWith(at: usize, word: string): bool {
  for (let index = 0; index < word.length; index++) {
    if (<i32>load<u8>(at + index) != word.charCodeAt(index)) return false;
  }
  return true;
}

/** The first byte that may follow a name. The host checks the rest of a name's syntax, once a name. */
// @inline
export function findNameEnd(at: usize): usize {
  while (true) {
    const block = v128.load(at);
    const fromSemicolonToQuestion = below(i8x16.sub(block, repeated(SEMICOLON)), 5);
    const found = i8x16.bitmask(
      v128.or(v128.or(below(block, HYPHEN), equalTo(block, SLASH)), fromSemicolonToQuestion),
    );
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The first `<`, `&`, `]` or NUL. */
// @inline
export function findInText(at: usize): usize {
  while (true) {
    const block = v128.load(at);
    const markup = v128.or(equalTo(block, LESS), equalTo(block, AMPERSAND));
    const found = i8x16.bitmask(v128.or(markup, v128.or(equalTo(block, CLOSE_BRACKET), equalTo(block, 0))));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The first `quote`, `<`, `&`, NUL, or white space other than the space. */
// @inline
export function findInValue(at: usize, quote: u8): usize {
  while (true) {
    const block = v128.load(at);
    const markup = v128.or(equalTo(block, LESS), equalTo(block, AMPERSAND));
    const found = i8x16.bitmask(v128.or(markup, v128.or(equalTo(block, quote), below(block, SPACE))));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The first `byte` or NUL. */
// @inline
export function findByte(at: usize, byte: u8): usize {
  while (true) {
    const block = v128.load(at);
    const found = i8x16.bitmask(v128.or(equalTo(block, byte), equalTo(block, 0)));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The first `>` that is not in quotes, or the NUL. */
// @inline
export function findTagEnd(at: usize): usize {
  while (true) {
    const block = v128.load(at);
    const quotes = v128.or(equalTo(block, QUOTE), equalTo(block, APOSTROPHE));
    const found = i8x16.bitmask(v128.or(quotes, v128.or(equalTo(block, GREATER), equalTo(block, 0))));
    at += found ? ctz(found) : 16;
    if (!found) continue;
    const byte = load<u8>(at);
    if (byte == GREATER || !byte) return at;
    at = findByte(at + 1, byte);
    if (!load<u8>(at)) return at;
    at++;
  }
}

/** The first place where `second` follows `first`, or the NUL. */
export function findPair(at: usize, first: u8, second: u8): usize {
  while (true) {
    const block = v128.load(at);
    const pair = v128.and(equalTo(block, first), equalTo(v128.load(at, 1), second));
    const found = i8x16.bitmask(v128.or(pair, equalTo(block, 0)));
    if (found) return at + ctz(found);
    at += 16;
  }
}

/** The first `]]>` or `-->`, by its first byte, or the NUL. */
export function findCloser(at: usize, byte: u8): usize {
  at = findPair(at, byte, byte);
  while (load<u8>(at) && load<u8>(at, 2) != GREATER) at = findPair(at + 1, byte, byte);
  return at;
}
