import { once } from 'node:events';
import { clearProgress } from './report';

const BATCH = 1 << 16;

/** Writes to standard output in batches, no faster than it is read. */
export async function print(pieces: Iterable<string>): Promise<void> {
  clearProgress();
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH) continue;
    if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
    batch = '';
  }
  await new Promise((written) => process.stdout.write(batch, written));
}

export async function printBytes(bytes: Uint8Array): Promise<void> {
  clearProgress();
  await new Promise((written) => process.stdout.write(bytes, written));
}
