/** Finds where a word may be in a block of text, sixteen bytes at a time. The host writes the block and the word. */

export const BLOCK_BYTES: usize = 1 << 16;
export const block = memory.data(<i32>BLOCK_BYTES + 64, 16);
/** At most 32 bytes, in lower case. */
export const word = memory.data(32, 16);

const LOWER_CASE: u8 = 0x20;

function isWordAt(at: usize, length: usize): bool {
  for (let index: usize = 1; index < length; index++)
    if ((load<u8>(block + at + index) | LOWER_CASE) != load<u8>(word + index)) return false;
  return true;
}

/** The first place before `to` that has the word in either case, or a byte above 127; otherwise `to`. */
export function find(from: usize, to: usize, length: usize): usize {
  const lower = i8x16.splat(LOWER_CASE);
  const first = v128.load8_splat(word);
  const last = v128.load8_splat(word + length - 1);
  for (let at = from; at < to; at += 16) {
    const bytes = v128.load(block + at);
    const starts = i8x16.eq(v128.or(bytes, lower), first);
    const ends = i8x16.eq(v128.or(v128.load(block + at + length - 1), lower), last);
    for (let found = i8x16.bitmask(v128.or(bytes, v128.and(starts, ends))); found; found &= found - 1) {
      const place = at + ctz(found);
      if (load<i8>(block + place) < 0 || isWordAt(place, length)) return min(place, to);
    }
  }
  return to;
}
