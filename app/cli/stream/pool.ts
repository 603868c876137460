/** Spreads files over threads, and gives their output in the order of the files. */
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Listing } from '../input/listing';
import type { InputFlags } from '../input/reader';
import type { Job, Output } from './file-job';

export interface Setup {
  readonly job: Job;
  readonly flags: InputFlags;
  readonly listing: Listing;
}

/** A thread that is ahead of the printing stops once this much text waits. */
const MOST_WAITING = 1 << 23;

/** A cell counts as a short text. */
const sizeOf = ({ text, aggregates, handovers }: Output) =>
  handovers.reduce(
    (sum, { batch }) => sum + 16 * (batch ? batch.length * batch.columns.length : 0),
    text.length + aggregates.length,
  );

interface Queue {
  readonly outputs: Output[];
  isDone: boolean;
}

export async function* pooled(
  paths: readonly string[],
  threads: number,
  setup: Setup,
  isOrdered: boolean,
): AsyncGenerator<Output> {
  const queues = paths.map((): Queue => ({ outputs: [], isDone: false }));
  let [started, printing, waiting] = [0, 0, 0];
  let failure: { error: unknown } | undefined;
  const wakers: (() => void)[] = [];
  const change = () => new Promise<void>((wake) => wakers.push(wake));
  const tell = () => wakers.splice(0).forEach((wake) => wake());

  /** A worker is sent a path, answers with an output, and is sent nothing for each next one. It ends a file with nothing. */
  async function drive(worker: Worker): Promise<void> {
    const messages = on(worker, 'message') as AsyncIterator<[Output | null]>;
    while (started < paths.length) {
      const index = started++;
      const queue = queues[isOrdered ? index : printing];
      for (let request: string | null = paths[index]; ; request = null) {
        worker.postMessage(request);
        const [output] = (await messages.next()).value as [Output | null];
        if (!output) break;
        queue.outputs.push(output);
        waiting += sizeOf(output);
        tell();
        while (waiting > MOST_WAITING && (queue !== queues[printing] || queue.outputs.length > 0))
          await change();
      }
      queue.isDone = isOrdered;
      tell();
    }
  }

  const workers = Array.from(
    { length: threads },
    () => new Worker(new URL('stream-thread.js', import.meta.url), { workerData: setup }),
  );
  Promise.all(workers.map(drive))
    .then(
      () => queues.forEach((queue) => (queue.isDone = true)),
      (error: unknown) => (failure = { error }),
    )
    .finally(tell);
  try {
    for (; printing < paths.length; printing++, tell()) {
      const queue = queues[printing];
      while (!queue.isDone || queue.outputs.length > 0) {
        if (failure) throw failure.error;
        const output = queue.outputs.shift();
        if (!output) {
          await change();
          continue;
        }
        yield output;
        waiting -= sizeOf(output);
        tell();
      }
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
