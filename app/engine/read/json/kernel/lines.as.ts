/**
 * Turns records that each fill one line into nodes, as `../scanner.ts` does. It stops before the first line that has a
 * fault, a repeated key or a key with escapes, or that the window cuts, and so never has to say what is wrong.
 */
import {
  FIRST_MEMBER,
  FOLLOWER,
  forgetPaths,
  IS_SKIPPED,
  isCrowded,
  itemsOf,
  labelAt,
  LENGTH,
  memberOf,
  NODE,
  OPENED,
  OWNER,
  PARENT,
  RECORD,
  standsAt,
} from './paths.as';
import { ARRAY, COLUMN_BYTES, COLUMNS, ESCAPED, OBJECT, ROOTS, SCALAR, TEXT_LABEL, WINDOW } from './protocol';
import { byteAt, escapes, pastBareScalar, pastString, QUOTE } from './scalars.as';

export { forgetPaths };

const OPEN_ARRAY: u32 = 0x5b;
const OPEN_OBJECT: u32 = 0x7b;
const LINE_FEED: u32 = 0x0a;
const RETURN: u32 = 0x0d;

const LABEL = COLUMNS;
const END = LABEL + COLUMN_BYTES;
const START = END + COLUMN_BYTES;
const STOP = START + COLUMN_BYTES;

/** What the last call of `scan` has read. Values that got no nodes are counted too. */
export let nodes = 0;
export let values = 0;
export let records = 0;
export let escaped = 0;
export let lineFeeds = 0;

// @inline
function pastSpace(at: usize): usize {
  while (byteAt(at) <= 0x20 && (byteAt(at) == 0x20 || byteAt(at) == 0x09)) at++;
  return at;
}

/** Gives the end of the line, or 0. An address plus `shift` is an offset in the source, and node 0 here is `base` there. */
function readRecord(at: usize, shift: i32, base: i32): usize {
  let count = nodes;
  let valueCount = values;
  let escapedCount = escaped;
  // That of the next value, and then of the one that has just ended.
  let path = RECORD;
  while (true) {
    const first = byteAt(at);
    const isKept = !load<i32>(path, IS_SKIPPED);
    const from = <i32>at + shift;
    const node: usize = 4 * count;
    let isFirst = (first | 0x20) == OPEN_OBJECT;
    let isArray = first == OPEN_ARRAY;
    valueCount++;
    if (isFirst) {
      const label = labelAt(path, isArray ? ARRAY : OBJECT);
      store<i32>(path, from + 1, OPENED);
      if (isKept) {
        store<i32>(node, label, LABEL);
        store<i32>(node, from, START);
        store<usize>(path, node, NODE);
        count++;
      }
      at++;
    } else {
      const before = escapes;
      const quotes = i32(first == QUOTE);
      at = quotes ? pastString(at + 1) : pastBareScalar(at);
      if (!at) return 0;
      const label = labelAt(path, SCALAR);
      if (isKept) {
        count += 2;
        store<i32>(node, label, LABEL);
        store<i32>(node, TEXT_LABEL, LABEL + 4);
        store<i32>(node, base + count, END);
        store<i32>(node, base + count, END + 4);
        store<i32>(node, from, START);
        store<i32>(node, from + quotes, START + 4);
        store<i32>(node, <i32>at + shift, STOP);
        store<i32>(node, <i32>at + shift - quotes, STOP + 4);
        if (escapes != before) store<i32>(4 * escapedCount++, base + count - 1, ESCAPED);
      }
    }

    // Closes what ends here, up to where the next value starts.
    while (true) {
      at = pastSpace(at);
      const byte = byteAt(at);
      const open = isFirst ? path : load<usize>(path, PARENT);
      if (!open) {
        if (byte != LINE_FEED && byte != RETURN) return 0;
        store<i32>(4 * records++, base + nodes, ROOTS);
        nodes = count;
        values = valueCount;
        escaped = escapedCount;
        return at;
      }
      if (!isFirst) isArray = !load<i32>(path, LENGTH);
      // A closing bracket is two past its opening one.
      if (byte == (isArray ? OPEN_ARRAY : OPEN_OBJECT) + 2) {
        at++;
        if (!load<i32>(open, IS_SKIPPED)) {
          store<i32>(load<usize>(open, NODE), base + count, END);
          store<i32>(load<usize>(open, NODE), <i32>at + shift, STOP);
        }
        path = open;
        isFirst = false;
        continue;
      }
      if (!isFirst) {
        if (byte != 0x2c) return 0;
        at = pastSpace(at + 1);
      }
      if (isArray) {
        path = itemsOf(open);
        if (!path) return 0;
        break;
      }
      const guess = path + (isFirst ? FIRST_MEMBER : FOLLOWER);
      path = load<usize>(guess);
      if (!path || !standsAt(path, at)) {
        path = byteAt(at) == QUOTE ? memberOf(open, at, <i32>at + shift) : 0;
        if (!path) return 0;
        store<usize>(guess, path);
      }
      if (load<i32>(path, OWNER) == load<i32>(open, OPENED)) return 0;
      store<i32>(path, load<i32>(open, OPENED), OWNER);
      at = pastSpace(at + load<usize>(path, LENGTH));
      if (byteAt(at) != 0x3a) return 0;
      at = pastSpace(at + 1);
      break;
    }
  }
}

/** The window starts at `origin` in the source. Reads from the offset `from`, and gives that of the first line it leaves. */
export function scan(origin: i32, from: i32, base: i32): i32 {
  const shift = origin - WINDOW;
  let at = <usize>(from - shift);
  nodes = values = records = escaped = lineFeeds = 0;
  if (isCrowded()) forgetPaths();
  while (true) {
    const end = readRecord(at, shift, base);
    if (!end) return <i32>at + shift;
    for (at = end; byteAt(at) == LINE_FEED || byteAt(at) == RETURN; at = pastSpace(at + 1))
      lineFeeds += i32(byteAt(at) == LINE_FEED);
  }
}
