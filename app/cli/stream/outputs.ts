/** Streams some files, on several threads if that pays, and tells of their faults and their progress. */
import { availableParallelism } from 'node:os';
import type { Stats } from '../../engine/evaluate/run-stats';
import { STANDARD_INPUT } from '../input/chunks';
import { statusOf } from '../input/disk';
import type { DiskReader, InputFlags } from '../input/reader';
import { note, showProgress } from '../report';
import { FileJobs } from './file-job';
import { FileReport, summed } from './file-report';
import type { Job, Output, Task } from './job';
import { pooled } from './pool';
import { showsNoRecord, stretchesOf } from './stretches';

/** Threads take longer to start than so much takes to read. */
const LEAST_POOLED = 32_000_000;

/** NaN for what is no file on disk. */
export function sizeOf(path: string): number {
  const status = path === STANDARD_INPUT ? undefined : statusOf(path);
  return status?.isFile() ? status.size : NaN;
}

async function* oneByOne(tasks: readonly Task[], jobs: FileJobs): AsyncGenerator<Output> {
  for (const task of tasks) yield* jobs.run(task);
}

export type StreamFlags = InputFlags & { readonly jobs?: number };

export class Outputs {
  /** The figures of the files that were read to their end, if any was. */
  total?: Stats;

  constructor(
    readonly reader: DiskReader,
    readonly flags: StreamFlags,
  ) {}

  async *of(paths: readonly string[], job: Job): AsyncGenerator<Output> {
    const {
      reader,
      flags: { jobs, ...flags },
    } = this;
    const size = paths.reduce((sum, path) => sum + sizeOf(path), 0);
    // Only this thread has the pipes, and what was unpacked.
    const cores =
      Number.isNaN(size) || reader.listing.unpacked.size > 0
        ? 1
        : jobs || (size < LEAST_POOLED ? 1 : availableParallelism());
    const mayCut = cores > paths.length && job.encoding === undefined && showsNoRecord(job);
    const tasks = paths.flatMap((path): Task[] => (mayCut ? stretchesOf(path, sizeOf(path)) : [{ path }]));
    const [threads, isCut] = [Math.min(tasks.length, cores), tasks.some(({ stretch }) => stretch)];
    const isOrdered =
      isCut ||
      !job.isUnordered ||
      job.format === 'xml' ||
      job.format === 'document' ||
      job.steps !== undefined;
    const own = new FileJobs(job, reader);
    let report = new FileReport(job.query);
    let bytesRead = 0;
    for await (const given of threads > 1
      ? pooled(tasks, threads, { job, flags, listing: reader.listing }, isOrdered, isCut ? own : undefined)
      : oneByOne(tasks, own)) {
      if (given.ending?.task.stretch?.from === 0) report = new FileReport(job.query);
      const output = given.ending ? report.take(given) : given;
      if (!output) continue;
      const { notes, exitCode, stats, isFatal } = output;
      if (!isFatal) yield output;
      notes.forEach(note);
      if (exitCode) process.exitCode = exitCode;
      if (isFatal) return void (this.total = undefined);
      showProgress('Streaming', (bytesRead += output.bytesRead) / size);
      if (stats) this.total = summed(this.total, stats);
    }
  }
}
