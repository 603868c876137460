/** `hedgerow query --stream`. */
import { titlesOf } from '../../engine/output/stream/stream-query';
import { csvLine, type BinaryFormat } from '../../engine/output/table-files';
import { documentTitle } from '../../engine/query/form/table-layout';
import type { Stats } from '../../engine/evaluate/run-stats';
import { DiskReader } from '../input/reader';
import { print } from '../output';
import { isForJson } from '../query-flags';
import type { Job } from './job';
import { Outputs, type StreamFlags } from './outputs';
import { Spool } from './spool';
import { printStepped } from './stepped';

function headOf({ format, query, formulaGuard }: Job, isNamed: boolean): string {
  const titles = titlesOf(query);
  if (format === 'csv') return csvLine(isNamed ? [documentTitle(titles), ...titles] : titles, formulaGuard);
  return format === 'json' ? '{"answers": [' : '';
}

/** Gives the figures of the files that were read to their end, if any was. */
export async function streamFiles(
  inputs: readonly string[],
  { format, ...asked }: Omit<Job, 'isBatch' | 'format'> & { readonly format: Job['format'] | BinaryFormat },
  flags: StreamFlags,
): Promise<Stats | undefined> {
  const outputs = new Outputs(new DiskReader(flags), flags);
  const { query } = asked;
  const paths = outputs.reader.documentPaths(inputs, { wantsJson: isForJson(query) });
  const isBinary = format === 'xlsx' || format === 'parquet';
  const job = { ...asked, format: isBinary ? 'csv' : format, isBatch: inputs.length > 1 || paths.length > 1 };
  if (isBinary || (format === 'csv' && query.language === 'form' && query.form.table?.steps)) {
    await printStepped(outputs, paths, job, format);
    return outputs.total;
  }

  const aggregates = new Spool();
  let hasBegun = false;
  /** The first item of a JSON list has no comma before it. */
  function begun(text: string, isNamed: boolean): string {
    if (hasBegun) return text;
    hasBegun = true;
    return headOf(job, isNamed) + (job.format === 'json' ? text.slice(1) : text);
  }
  for await (const { text, isNamed = job.isBatch, ...output } of outputs.of(paths, job)) {
    if (text) await print([begun(text, isNamed)]);
    aggregates.add(output.aggregates);
  }
  const { total } = outputs;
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
