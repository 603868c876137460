/**
 * The part of the file that is in the kernel's memory: the token that the last chunk cut, then the new chunk.
 *
 * From `cursor` to `windowEnd` there is only valid UTF-8, of characters that XML allows, with `\n` line ends.
 * Nothing that scans has to check that again.
 */
import {
  BANG,
  equalTo,
  findTagEnd,
  LESS,
  LINE_FEED,
  PADDING,
  QUESTION,
  repeated,
  RETURN,
  SPACE,
  TAB,
} from './bytes.as';

/** The longest opening that tells one kind of markup from another: `<![CDATA[` or `<!DOCTYPE`. */
const LOOKAHEAD: usize = 9;

let buffer: usize = 0;
let capacity: usize = 0;
let afterReturn = false;
/** What `lastSafeStart` found in this window, or 0. */
let safeStart: usize = 0;

export let cursor: usize = 0;
export let windowEnd: usize = 0;
/** An address in the window, plus this, is an offset in the file. */
export let origin: usize = 0;
export let sawReturn = false;

export function resetWindow(): void {
  capacity = 1 << 18;
  buffer = cursor = windowEnd = heap.alloc(capacity + PADDING);
  origin = 0 - buffer;
  afterReturn = sawReturn = false;
}

export function moveCursor(to: usize): void {
  cursor = to;
}

export function moveOrigin(dropped: usize): void {
  origin -= dropped;
}

/** Drops what has been scanned, and makes room for `length` bytes at `windowEnd`. */
export function reserve(length: usize): void {
  const kept = windowEnd - cursor;
  if (kept + length > capacity) {
    capacity = max(capacity * 2, kept + length);
    buffer = heap.alloc(capacity + PADDING);
  }
  if (cursor != buffer) memory.copy(buffer, cursor, kept);
  origin += cursor - buffer;
  cursor = buffer;
  windowEnd = buffer + kept;
}

/** The length of the character that starts with a byte above 127, or 0 if it is cut short or not allowed. */
function wideLength(at: usize, available: usize): usize {
  const word = load<u32>(at);
  if ((word & 0xc0e0) == 0x80c0) return available >= 2 && (word & 0x1e) != 0 ? 2 : 0;
  if ((word & 0xc0c0f0) == 0x8080e0) {
    const code = ((word & 0x0f) << 12) | ((word & 0x3f00) >> 2) | ((word >> 16) & 0x3f);
    return available >= 3 && code >= 0x800 && code < 0xfffe && (code & 0xf800) != 0xd800 ? 3 : 0;
  }
  if ((word & 0xc0c0c0f8) == 0x808080f0) {
    const plane = ((word & 0x07) << 2) | ((word >> 12) & 0x03);
    return available >= 4 && plane >= 1 && plane <= 16 ? 4 : 0;
  }
  return 0;
}

/** Compared with their sign, bytes above 127 are below the space too. */
// @inline
function unusualAt(at: usize): v128 {
  const block = v128.load(at);
  return v128.andnot(
    i8x16.lt_s(block, repeated(SPACE)),
    v128.or(equalTo(block, LINE_FEED), equalTo(block, TAB)),
  );
}

/** The first byte that is a carriage return or starts no whole, allowed character; otherwise `end`. */
function findUnclean(at: usize, end: usize): usize {
  while (at < end) {
    const found = i8x16.bitmask(unusualAt(at)) | (i8x16.bitmask(unusualAt(at + 16)) << 16);
    if (!found) {
      at += 32;
      continue;
    }
    at += ctz(found);
    do {
      if (at >= end) return end;
      const length = wideLength(at, end - at);
      if (!length) return at;
      at += length;
    } while (load<i8>(at) < 0);
  }
  return end;
}

/** Takes in up to `length` bytes that were written at `windowEnd`, and tells how many it took. */
export function accept(length: usize): usize {
  safeStart = 0;
  const first = windowEnd;
  const end = first + length;
  let from = first;
  while (from < end) {
    if (afterReturn && load<u8>(from) == LINE_FEED) from++;
    const to = findUnclean(from, end);
    if (from != windowEnd) memory.copy(windowEnd, from, to - from);
    windowEnd += to - from;
    from = to;
    afterReturn = to < end && load<u8>(to) == RETURN;
    if (!afterReturn) break;
    sawReturn = true;
    store<u8>(windowEnd++, LINE_FEED);
    from++;
  }
  memory.fill(windowEnd, 0, PADDING);
  return from - first;
}

/** The end of the last tag, if nothing but text follows it; otherwise 0. */
function endOfLastTag(): usize {
  let tag = windowEnd;
  while (tag > cursor && load<u8>(tag) != LESS) tag--;
  if (load<u8>(tag) != LESS || load<u8>(tag, 1) == BANG || load<u8>(tag, 1) == QUESTION) return 0;
  const last = findTagEnd(tag);
  return load<u8>(last) ? last + 1 : 0;
}

/**
 * The last `<` whose kind can be told. No text, tag or reference holds a `<`, so any that starts before this
 * one also ends before it, and can be scanned with no thought of chunks. A stream `isEager`, and takes that tag too.
 */
export function lastSafeStart(isEager: bool): usize {
  if (!safeStart && isEager) safeStart = endOfLastTag();
  if (!safeStart) {
    if (windowEnd - cursor <= LOOKAHEAD) return cursor;
    safeStart = windowEnd - LOOKAHEAD;
    while (safeStart > cursor && load<u8>(safeStart) != LESS) safeStart--;
  }
  return safeStart;
}
