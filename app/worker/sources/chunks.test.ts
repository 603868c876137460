import { afterEach, expect, test, vi } from 'vitest';
import { chunksOf } from './chunks';

vi.mock('./open-files', () => ({
  bytesOf: ({ blob }, from, to) => ({ bytes: blob.bytes.subarray(from, to) }),
}));
afterEach(() => vi.useRealTimers());

const bytes = Buffer.from(Uint32Array.from({ length: 2_500_000 }, (_, at) => at).buffer);

test.each([
  ['stalls', () => new Promise(() => undefined)],
  ['fails', () => Promise.reject(new Error('gone'))],
])('a file is read whole although its stream %s', async (_, pull) => {
  vi.useFakeTimers();
  const start = (controller) => controller.enqueue(Uint8Array.from(bytes.subarray(0, 1000)));
  const blob = {
    bytes,
    size: bytes.length,
    stream: () => new ReadableStream({ type: 'bytes', start, pull }),
  };
  const chunks = [];
  const reading = (async () => {
    for await (const chunk of chunksOf({ blob })) chunks.push(Buffer.from(chunk));
  })();
  await vi.runAllTimersAsync();
  await reading;
  expect(chunks[0]).toHaveLength(1000);
  expect(Buffer.concat(chunks).equals(bytes)).toBe(true);
});
