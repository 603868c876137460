/** Spreads files, or stretches of them, over threads, and gives their output in order. */
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Listing } from '../input/listing';
import type { InputFlags } from '../input/reader';
import type { FileJobs } from './file-job';
import type { Job, Output, Task } from './job';

export interface Setup {
  readonly job: Job;
  readonly flags: InputFlags;
  readonly listing: Listing;
}

/** A thread that is ahead of the printing stops once this much text waits. */
const MOST_WAITING = 1 << 23;

/** A cell counts as a short text. The groups of a stretch count as a long one. */
const sizeOf = ({ text, aggregates, handovers, ending }: Output) =>
  handovers.reduce(
    (sum, { batch }) => sum + 16 * (batch ? batch.length * batch.columns.length : 0),
    text.length + aggregates.length + (ending ? MOST_WAITING / 32 : 0),
  );

interface Queue {
  readonly outputs: Output[];
  isDone: boolean;
}

/** A worker is sent a task, answers with an output, and is sent nothing for each next one. It ends a file with nothing. */
async function* outputsOf(
  worker: Worker,
  messages: AsyncIterator<unknown>,
  task: Task,
): AsyncGenerator<Output> {
  for (let request: Task | null = task; ; request = null) {
    worker.postMessage(request);
    const [output] = (await messages.next()).value as [Output | null];
    if (!output) return;
    yield output;
    if (task.stretch) return;
  }
}

/** With `own`, this thread is one of them. It is at work while the others start. */
export async function* pooled(
  tasks: readonly Task[],
  threads: number,
  setup: Setup,
  isOrdered: boolean,
  own?: FileJobs,
): AsyncGenerator<Output> {
  const queues = tasks.map((): Queue => ({ outputs: [], isDone: false }));
  let [started, printing, waiting] = [0, 0, 0];
  let failure: { error: unknown } | undefined;
  const wakers: (() => void)[] = [];
  const change = () => new Promise<void>((wake) => wakers.push(wake));
  const tell = () => wakers.splice(0).forEach((wake) => wake());

  async function drive(run: (task: Task) => AsyncGenerator<Output>): Promise<void> {
    while (started < tasks.length) {
      const index = started++;
      const queue = queues[isOrdered ? index : printing];
      for await (const output of run(tasks[index])) {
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
    { length: own ? threads - 1 : threads },
    () => new Worker(new URL('stream-thread.js', import.meta.url), { workerData: setup }),
  );
  const runners = workers.map((worker) => outputsOf.bind(undefined, worker, on(worker, 'message')));
  Promise.all([...(own ? [own.run.bind(own)] : []), ...runners].map(drive))
    .then(
      () => queues.forEach((queue) => (queue.isDone = true)),
      (error: unknown) => (failure = { error }),
    )
    .finally(tell);
  try {
    for (; printing < tasks.length; printing++, tell()) {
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
    started = tasks.length;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
