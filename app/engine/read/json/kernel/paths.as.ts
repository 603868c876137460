/**
 * The paths from a record to its values, as a trie of keys. A path remembers its labels, and the key that came after it
 * the last time: records tend to have their keys in one order, so most keys cost one comparison of blocks.
 */
import { labelOf, placeOf } from './host.as';
import { ARRAY, BUCKET_COUNT, BUCKETS, IS_ITEM, MEMORY_BYTES, OBJECT, PATHS, WINDOW_BYTES } from './protocol';
import { byteAt, escapes, pastString } from './scalars.as';

/** The fields of a path. These three hold other paths. */
export const PARENT = 0;
export const FOLLOWER = 4;
export const FIRST_MEMBER = 8;
const ITEMS = 12;
const NEXT_IN_BUCKET = 16;
const PLACE = 20;
export const IS_SKIPPED = 24;
/** Where the object that had it last starts in the source, plus one. That tells a repeated key. */
export const OWNER = 28;
/** The node of the object or the array that is open at it. */
export const NODE = 32;
/** Of its key, with the quotes. An item has none. */
export const LENGTH = 36;
/** Where the object that is open at it starts, as `OWNER` has it. */
export const OPENED = 40;
const LABELS = 44;
const KEY = 56;

/** Past so many paths in one bucket, a record is left to the scanner. */
const LONGEST_CHAIN = 32;

export const RECORD: usize = PATHS;
let free: usize = 0;

export function forgetPaths(): void {
  memory.fill(BUCKETS, 0, PATHS + KEY - BUCKETS);
  free = RECORD + KEY;
}

export function isCrowded(): bool {
  return free > <usize>(PATHS + 256 * BUCKET_COUNT);
}

function newPath(parent: usize, place: i32, isSkipped: bool, length: usize): usize {
  if (free > <usize>(MEMORY_BYTES - 2 * WINDOW_BYTES)) return 0;
  const path = free;
  free += (KEY + length + 7) & ~7;
  memory.fill(path, 0, KEY);
  store<usize>(path, parent, PARENT);
  store<i32>(path, place, PLACE);
  store<i32>(path, i32(isSkipped) | load<i32>(parent, IS_SKIPPED), IS_SKIPPED);
  store<usize>(path, length, LENGTH);
  return path;
}

// @inline
export function itemsOf(path: usize): usize {
  if (!load<usize>(path, ITEMS))
    store<usize>(path, newPath(path, load<i32>(path, PLACE) | IS_ITEM, false, 0), ITEMS);
  return load<usize>(path, ITEMS);
}

// @inline
export function standsAt(path: usize, at: usize): bool {
  let left = load<i32>(path, LENGTH);
  while (true) {
    const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(path, KEY), v128.load(at))));
    if (same >= left) return true;
    if (same < 16) return false;
    left -= 16;
    path += 16;
    at += 16;
  }
}

/** For the key at `at`, which is `offset` in the source. With escapes a key has several spellings, and gets no path. */
export function memberOf(parent: usize, at: usize, offset: i32): usize {
  const before = escapes;
  const end = pastString(at + 1);
  if (!end || escapes != before) return 0;
  let hash = <u32>parent;
  for (let each = at; each < end; each++) hash = (hash ^ byteAt(each)) * 0x01000193;
  const bucket = <usize>BUCKETS + 4 * ((hash ^ (hash >>> 15)) & (BUCKET_COUNT - 1));
  let tried = 0;
  for (let known = load<usize>(bucket); known; known = load<usize>(known, NEXT_IN_BUCKET)) {
    if (load<usize>(known, PARENT) == parent && standsAt(known, at)) return known;
    if (++tried == LONGEST_CHAIN) return 0;
  }
  const place = placeOf(offset, parent == RECORD);
  const path = newPath(parent, place < 0 ? ~place : place, place < 0, end - at);
  if (!path) return 0;
  memory.copy(path + KEY, at, end - at);
  store<usize>(path, load<usize>(bucket), NEXT_IN_BUCKET);
  store<usize>(bucket, path);
  return path;
}

function learnLabel(path: usize, shape: i32): i32 {
  const around = load<i32>(path, LENGTH) ? OBJECT : ARRAY;
  const parentLabel = path == RECORD ? 0 : load<i32>(load<usize>(path, PARENT) + 4 * around, LABELS);
  const label = labelOf(load<i32>(path, PLACE), shape, parentLabel);
  store<i32>(path + 4 * shape, label, LABELS);
  return label;
}

// @inline
export function labelAt(path: usize, shape: i32): i32 {
  const label = load<i32>(path + 4 * shape, LABELS);
  return label ? label : learnLabel(path, shape);
}
