/** One thread of `pool.ts`. */
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { DiskReader } from '../input/reader';
import { FileJobs, type Output } from './file-job';
import type { Setup } from './pool';

const { job, flags, listing } = workerData as Setup;
const port = parentPort as MessagePort;
const jobs = new FileJobs(job, new DiskReader(flags, listing));

let outputs: AsyncGenerator<Output> | undefined;
for await (const [path] of on(port, 'message') as AsyncIterable<[string | null]>) {
  if (path !== null) outputs = jobs.run(path);
  port.postMessage((await outputs?.next())?.value ?? null);
}
