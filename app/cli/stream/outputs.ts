/** Streams some files, on several threads if that pays, and tells of their faults and their progress. */
import { availableParallelism } from 'node:os';
import type { Stats } from '../../engine/evaluate/run-stats';
import { STANDARD_INPUT } from '../input/chunks';
import { statusOf } from '../input/disk';
import type { DiskReader, InputFlags } from '../input/reader';
import { note, showProgress } from '../report';
import { FileJobs, type Job, type Output } from './file-job';
import { pooled } from './pool';

/** Threads take longer to start than so much takes to read. */
const LEAST_POOLED = 32_000_000;
const SUMMED = [
  'answers',
  'documents',
  'documentsRead',
  'elements',
  'elementsRead',
  'bytes',
  'bytesSkipped',
  'compileMs',
  'runMs',
] as const;

/** NaN for what is no file on disk. */
export function sizeOf(path: string): number {
  const status = path === STANDARD_INPUT ? undefined : statusOf(path);
  return status?.isFile() ? status.size : NaN;
}

async function* oneByOne(paths: readonly string[], jobs: FileJobs): AsyncGenerator<Output> {
  for (const path of paths) yield* jobs.run(path);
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
    const threads =
      Number.isNaN(size) || reader.listing.unpacked.size > 0
        ? 1
        : Math.min(paths.length, jobs || (size < LEAST_POOLED ? 1 : availableParallelism()));
    const isOrdered =
      !job.isUnordered || job.format === 'xml' || job.format === 'document' || job.steps !== undefined;
    let bytesRead = 0;
    for await (const output of threads > 1
      ? pooled(paths, threads, { job, flags, listing: reader.listing }, isOrdered)
      : oneByOne(paths, new FileJobs(job, reader))) {
      const { notes, exitCode, stats, isFatal } = output;
      if (!isFatal) yield output;
      notes.forEach(note);
      if (exitCode) process.exitCode = exitCode;
      if (isFatal) return void (this.total = undefined);
      showProgress('Streaming', (bytesRead += output.bytesRead) / size);
      if (stats)
        this.total = {
          ...stats,
          ...Object.fromEntries(SUMMED.map((field) => [field, stats[field] + (this.total?.[field] ?? 0)])),
        };
    }
  }
}
