/** Reads a file or a pipe a chunk at a time. */
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';

export const STANDARD_INPUT = '-';
const CHUNK = 1 << 18;
/** A pipe is taken to have gone quiet after the first of these, and nothing is held back for longer than the second. */
const [QUIET_MS, LONGEST_WAIT_MS] = [20, 200];

/** Each is valid until the next is asked for. Gives nothing in place of a chunk whenever a pipe has gone quiet. */
export async function* chunksOf(
  path: string,
  { from = 0, to = Infinity } = {},
): AsyncGenerator<Uint8Array | undefined> {
  if (path !== STANDARD_INPUT && statSync(path).isFile()) {
    const [descriptor, buffer] = [openSync(path, 'r'), new Uint8Array(CHUNK)];
    try {
      for (
        let at = from, length;
        (length = readSync(descriptor, buffer, 0, Math.min(CHUNK, to - at), at)) > 0;
        at += length
      )
        yield buffer.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
    return;
  }
  const pipe = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  const chunks = (pipe as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
  try {
    for (let flushed = performance.now(); ;) {
      const next = chunks.next();
      let timer;
      const isQuiet = await Promise.race([
        next.then(() => false),
        new Promise((resolve) => (timer = setTimeout(resolve, QUIET_MS, true))),
      ]);
      clearTimeout(timer);
      if (isQuiet || performance.now() - flushed > LONGEST_WAIT_MS) {
        yield undefined;
        flushed = performance.now();
      }
      const { done, value } = await next;
      if (done) return;
      yield value;
    }
  } finally {
    pipe.destroy();
  }
}
