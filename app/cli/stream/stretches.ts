/**
 * One large file of JSON Lines, cut between lines so that threads can share it. A thread does not know how many lines and
 * records came before its stretch. So it numbers its lines from 1, and gets only work in which no record's number shows.
 */
import { closeSync, openSync, readSync } from 'node:fs';
import { titlesOf } from '../../engine/output/stream/stream-query';
import { documentTitle } from '../../engine/query/form/table-layout';
import { startsAsLines } from '../../engine/read/json/stream-reader';
import { LINE_FEED, OPEN_ARRAY, OPEN_OBJECT } from '../../engine/read/json/syntax';
import type { Job, Task } from './job';

const STRETCH = 1 << 22;
const GLIMPSE = 1 << 16;

/** A count, or a grouping that has no use for the column of documents. */
export function showsNoRecord({ format, steps = [], query }: Job): boolean {
  const last = steps.at(-1)?.op;
  if (last !== 'group' && last !== 'pivot') return format === 'count';
  return !JSON.stringify(steps).includes(documentTitle(titlesOf(query)));
}

export function stretchesOf(path: string, size: number): Task[] {
  if (size < 2 * STRETCH) return [{ path }];
  const [descriptor, buffer] = [openSync(path, 'r'), new Uint8Array(GLIMPSE)];
  const glimpse = (offset: number) => buffer.subarray(0, readSync(descriptor, buffer, 0, GLIMPSE, offset));
  const cuts = [0];
  try {
    if (!startsAsLines(glimpse(0))) return [{ path }];
    for (let offset = STRETCH; offset < size; offset += STRETCH) {
      const bytes = glimpse(offset);
      const next = bytes.indexOf(LINE_FEED) + 1;
      // With any other start, a stretch might be taken for gzip or for another encoding.
      if (next > 0 && (bytes[next] === OPEN_OBJECT || bytes[next] === OPEN_ARRAY)) cuts.push(offset + next);
    }
  } finally {
    closeSync(descriptor);
  }
  return cuts.map((from, at) => ({
    path,
    stretch: { from, to: cuts.at(at + 1) ?? Infinity, isLast: at === cuts.length - 1 },
  }));
}
