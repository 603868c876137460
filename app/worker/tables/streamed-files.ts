/** Streams the whole files of a catalog that holds only samples of them. */
import type { RunOptions } from '../../engine/output/query-outcome';
import type { ResultPart } from '../../engine/output/stream/part';
import { headsOf, pieceOf } from '../../engine/output/stream/pieces';
import { StreamQuery, type StreamOptions } from '../../engine/output/stream/stream-query';
import { formatProblem } from '../../engine/problem';
import type { Query } from '../../engine/query/query';
import { finished } from '../../engine/slices';
import { append, batchOf, tableOf, type Batch } from '../../engine/table/cells';
import type { Pipeline } from '../../engine/table/steps/pipeline';
import type { Table } from '../../engine/table/table';
import { documentName } from '../../engine/tree/json';
import type { Catalog, WholeFile } from '../sources/catalog';
import { chunksOf } from '../sources/chunks';
import type { Task } from '../task';

export const streamOptionsOf = ({ projection, engine, schema }: RunOptions): Partial<StreamOptions> => ({
  projection,
  engine,
  schema: schema === 'dtd' ? 'dtd' : 'none',
});

/** `onChunk` is told of each chunk's length after it has been read. Gives the warnings. */
export async function streamFile(
  { file, options: own }: WholeFile,
  query: Query,
  options: StreamOptions,
  onPart: (part: ResultPart) => void,
  onChunk: (length: number) => Promise<void>,
): Promise<string[]> {
  const stream = new StreamQuery(file, query, { ...options, ...own }, onPart);
  for await (const chunk of chunksOf(file)) {
    stream.write(chunk);
    await onChunk(chunk.length);
  }
  stream.end();
  return stream.warnings;
}

/** What names the documents of a file, if the catalog has several. */
export function namerOf(
  { documents, report }: Catalog,
  path = '',
): ((record?: number) => string) | undefined {
  const hasSeveral = documents.some(
    (each) => each.path === path && (each.name !== path || each.tree.json?.numbers),
  );
  return report.documents > 1
    ? (record) => documentName(path, record ?? (hasSeveral ? 1 : undefined))
    : undefined;
}

/** All of a query's table, after its steps. It adds to the `warnings`. */
export async function streamedTable(
  catalog: Catalog,
  query: Query,
  pipeline: Pipeline,
  task: Task,
  warnings: string[],
): Promise<Table> {
  const heads = headsOf(query);
  let held: Batch | undefined;
  const hold = (ready: Table | undefined) => {
    const batch = ready && finished(batchOf(ready));
    held = held && batch ? append(held, batch) : (held ?? batch);
  };
  const onProblem: StreamOptions['onProblem'] = (problem, isBadRecord) =>
    isBadRecord && warnings.length < 5 && warnings.push(formatProblem(problem));
  hold(finished(pipeline.take(pieceOf({}, heads, namerOf(catalog)))));
  for (const whole of catalog.wholeFiles ?? []) {
    const nameOf = namerOf(catalog, whole.file.path);
    const onPart = (part: ResultPart) => hold(finished(pipeline.take(pieceOf(part, heads, nameOf))));
    let read = 0;
    const onChunk = (length: number) =>
      task.checkpoint(`Streaming ${whole.file.path}`, (read += length) / whole.file.blob.size);
    warnings.push(...(await streamFile(whole, query, { wanted: 'table', onProblem }, onPart, onChunk)));
  }
  hold(await task.finish('Joining', pipeline.end()));
  return tableOf(held as Batch);
}
