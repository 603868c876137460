/** The line and column that a stream has reached. It drops its text, so they cannot be counted once they are asked for. */
import { equalTo, LINE_FEED } from './bytes.as';

export let line: f64 = 1;
export let column: f64 = 1;

export function resetPlace(): void {
  line = column = 1;
}

/** Zeros follow the text. */
export function countPlace(from: usize, to: usize): void {
  let lineFeeds = 0;
  for (let at = from; at < to; at += 16)
    lineFeeds += popcnt(i8x16.bitmask(equalTo(v128.load(at), LINE_FEED)));
  if (lineFeeds) {
    line += lineFeeds;
    column = 1;
    for (from = to; load<u8>(from - 1) != LINE_FEED;) from--;
  }
  // With their sign, the bytes that continue a character are the lowest.
  const least = i8x16.splat(-64);
  let continuing = 0;
  for (let at = from; at < to; at += 16)
    continuing += popcnt(i8x16.bitmask(i8x16.lt_s(v128.load(at), least)));
  column += <i32>(to - from) - continuing;
}
