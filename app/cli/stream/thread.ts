/** One thread of `pool.ts`. */
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { DiskReader } from '../input/reader';
import { FileJobs } from './file-job';
import type { Output, Task } from './job';
import type { Setup } from './pool';

const { job, flags, listing } = workerData as Setup;
const port = parentPort as MessagePort;
const jobs = new FileJobs(job, new DiskReader(flags, listing));

let outputs: AsyncGenerator<Output> | undefined;
for await (const [task] of on(port, 'message') as AsyncIterable<[Task | null]>) {
  if (task) outputs = jobs.run(task);
  port.postMessage((await outputs?.next())?.value ?? null);
}
