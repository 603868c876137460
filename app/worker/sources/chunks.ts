/** Reads a file a chunk at a time. */
import { bytesOf, type OpenFile } from './open-files';

const CHUNK = 1 << 20;
const LEAST_STREAMED = 8 * CHUNK;
const STALLED_MS = 3000;

/**
 * Several times as fast as slices, because one buffer serves all. It stops early where the browser has no such reader, where
 * a read fails, and where one is never answered, as happens in Chromium.
 */
async function* intoOneBuffer(blob: Blob): AsyncGenerator<Uint8Array> {
  let reader: ReadableStreamBYOBReader;
  try {
    reader = blob.stream().getReader({ mode: 'byob' });
  } catch {
    return;
  }
  const stop = () => void reader.cancel().catch(() => undefined);
  try {
    for (let buffer = new ArrayBuffer(CHUNK); ;) {
      const timer = setTimeout(stop, STALLED_MS);
      const read = await reader.read(new Uint8Array(buffer)).catch(() => undefined);
      clearTimeout(timer);
      if (!read || read.done) return;
      yield read.value;
      buffer = read.value.buffer;
    }
  } finally {
    stop();
  }
}

/** Each is valid until the next is asked for. */
export async function* chunksOf(file: OpenFile): AsyncGenerator<Uint8Array> {
  let at = 0;
  for await (const chunk of file.blob.size < LEAST_STREAMED ? [] : intoOneBuffer(file.blob)) {
    at += chunk.length;
    yield chunk;
  }
  for (; at < file.blob.size; at += CHUNK) yield bytesOf(file, at, at + CHUNK).bytes;
}
