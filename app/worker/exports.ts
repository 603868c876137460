/** What a run can be saved as. Each is written in slices, so that it can be cancelled. */
import { Zip, ZipDeflate } from 'fflate';
import { baseName } from '../engine/read/source/files';
import { resultOf } from '../engine/results/query-result';
import { resultJson } from '../engine/results/result-json';
import { csvPieces, jsonPieces } from '../engine/results/table/write';
import { printDtd } from '../engine/schema/print-dtd';
import { resultDtdOf } from './dtd-changes';
import type { QueryRun } from './query-run';
import type { TableView } from './table-view';
import type { Task } from './task';

export interface ResultFile {
  readonly path: string;
  readonly blob: Blob;
}

const BATCH = 1 << 16;
const PIECES_BETWEEN_PAUSES = 256;

export async function blobOf(pieces: Iterable<string>, task: Task): Promise<Blob> {
  const encoder = new TextEncoder();
  const parts: BlobPart[] = [];
  let [batch, count] = ['', 0];
  for (const piece of pieces) {
    batch += piece;
    if (batch.length >= BATCH) {
      parts.push(encoder.encode(batch));
      batch = '';
    }
    if (batch === '' || ++count % PIECES_BETWEEN_PAUSES === 0) await task.checkpoint('Writing', 0);
  }
  return new Blob([...parts, batch]);
}

export async function tableFile(
  { table, order }: TableView,
  format: 'csv' | 'json',
  task: Task,
): Promise<Blob> {
  if (format === 'json') return blobOf(jsonPieces(table, order), task);
  // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
  return new Blob(['\uFEFF', await blobOf(csvPieces(table, order), task)]);
}

export function answersFile({ outcome, catalog }: QueryRun, task: Task): Promise<Blob> {
  return blobOf(
    resultJson(
      resultOf(outcome),
      catalog.documents.map(({ name }) => name),
    ),
    task,
  );
}

/** The result documents, side by side with the result DTDs that their DOCTYPEs name. Only a form over XML has those. */
export async function resultFiles(run: QueryRun, task: Task): Promise<ResultFile[]> {
  const taken = new Set<string>();
  const freePath = (stem: string, extension: string) => {
    let path = `${stem}.${extension}`;
    for (let copy = taken.size; taken.has(path.toLowerCase()); copy++)
      path = `${stem}-${copy + 1}.${extension}`;
    taken.add(path.toLowerCase());
    return path;
  };

  const files: ResultFile[] = [];
  const dtds = new Map<number, ResultFile | undefined>();
  for (const [index, { name, schema, tree }] of run.catalog.documents.entries()) {
    if (run.evaluation.answers[index].length === 0) continue;
    if (schema >= 0 && !dtds.has(schema)) {
      const dtd = resultDtdOf(run, schema);
      const text = dtd ? printDtd(dtd) : '';
      dtds.set(schema, text === '' ? undefined : { path: freePath('result', 'dtd'), blob: new Blob([text]) });
    }
    const pieces = run.outcome.resultPieces(index, { indent: true, dtdPath: dtds.get(schema)?.path });
    const stem = baseName(name).replace(/(\.[^.#]+)?(\.gz)?(?:#(\d+))?$/, (_, _kind, _gz, nth) =>
      nth ? `-${nth}` : '',
    );
    files.push({
      path: freePath(
        stem,
        tree.graph ? 'csv' : !tree.json ? 'xml' : run.outcome.isLines(index) ? 'jsonl' : 'json',
      ),
      blob: await blobOf(pieces, task),
    });
  }
  return [...files, ...[...dtds.values()].flatMap((file) => file ?? [])];
}

export async function zipOf(files: readonly ResultFile[], task: Task): Promise<Blob> {
  const parts: BlobPart[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as Uint8Array<ArrayBuffer>);
  });
  for (const [index, { path, blob }] of files.entries()) {
    const entry = new ZipDeflate(path);
    zip.add(entry);
    for (let at = 0; at < blob.size; at += 16 * BATCH) {
      await task.checkpoint('Packing', (index + at / blob.size) / files.length);
      entry.push(
        new Uint8Array(await blob.slice(at, at + 16 * BATCH).arrayBuffer()),
        at + 16 * BATCH >= blob.size,
      );
    }
  }
  zip.end();
  return new Blob(parts);
}
