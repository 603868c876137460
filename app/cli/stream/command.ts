/** `hedgerow query --stream`. */
import { availableParallelism } from 'node:os';
import { titlesOf } from '../../engine/output/stream/stream-query';
import { csvLine } from '../../engine/output/table-files';
import { documentTitle } from '../../engine/query/form/table-layout';
import type { Stats } from '../../engine/evaluate/run-stats';
import { STANDARD_INPUT } from '../input/chunks';
import { statusOf } from '../input/disk';
import { DiskReader, type InputFlags } from '../input/reader';
import { print } from '../output';
import { isForJson } from '../query-flags';
import { note, showProgress } from '../report';
import { FileJobs, type Job, type Output } from './file-job';
import { pooled } from './pool';
import { Spool } from './spool';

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
function sizeOf(path: string): number {
  const status = path === STANDARD_INPUT ? undefined : statusOf(path);
  return status?.isFile() ? status.size : NaN;
}

async function* oneByOne(paths: readonly string[], jobs: FileJobs): AsyncGenerator<Output> {
  for (const path of paths) yield* jobs.run(path);
}

function headOf({ format, query }: Job, isNamed: boolean): string {
  const titles = titlesOf(query);
  if (format === 'csv') return csvLine(isNamed ? [documentTitle(titles), ...titles] : titles);
  return format === 'json' ? '{"answers": [' : '';
}

/** Gives the figures of the files that were read to their end, if any was. */
export async function streamFiles(
  inputs: readonly string[],
  asked: Omit<Job, 'isBatch'>,
  { jobs, ...flags }: InputFlags & { readonly jobs?: number },
): Promise<Stats | undefined> {
  const reader = new DiskReader(flags);
  const paths = reader.documentPaths(inputs, { wantsJson: isForJson(asked.query) });
  const job = { ...asked, isBatch: inputs.length > 1 || paths.length > 1 };
  const size = paths.reduce((sum, path) => sum + sizeOf(path), 0);
  // Only this thread has the pipes, and what was unpacked.
  const threads =
    Number.isNaN(size) || reader.listing.unpacked.size > 0
      ? 1
      : Math.min(paths.length, jobs || (size < LEAST_POOLED ? 1 : availableParallelism()));
  const isOrdered = !job.isUnordered || job.format === 'xml' || job.format === 'document';
  const outputs =
    threads > 1
      ? pooled(paths, threads, { job, flags, listing: reader.listing }, isOrdered)
      : oneByOne(paths, new FileJobs(job, reader));

  const aggregates = new Spool();
  let total: Stats | undefined;
  let [hasBegun, bytesRead] = [false, 0];
  /** The first item of a JSON list has no comma before it. */
  function begun(text: string, isNamed: boolean): string {
    if (hasBegun) return text;
    hasBegun = true;
    return headOf(job, isNamed) + (job.format === 'json' ? text.slice(1) : text);
  }
  for await (const { text, notes, exitCode, isNamed = job.isBatch, stats, ...output } of outputs) {
    if (text) await print([begun(text, isNamed)]);
    aggregates.add(output.aggregates);
    notes.forEach(note);
    if (exitCode) process.exitCode = exitCode;
    showProgress('Streaming', (bytesRead += output.bytesRead) / size);
    if (stats)
      total = {
        ...stats,
        ...Object.fromEntries(SUMMED.map((field) => [field, stats[field] + (total?.[field] ?? 0)])),
      };
  }
  // What was cut short by a fault is not made to look complete.
  if (!total) return undefined;
  await print([
    begun('', job.isBatch || total.documents > 1),
    job.format === 'count' ? `${total.answers}\n` : '',
  ]);
  if (job.format !== 'json') return total;
  await print(['\n], "aggregates": [']);
  let hasAny = false;
  for await (const piece of aggregates.pieces()) {
    await print([hasAny ? piece : piece.slice(1)]);
    hasAny = true;
  }
  await print([`${hasAny ? '\n' : ''}]}\n`]);
  return total;
}
