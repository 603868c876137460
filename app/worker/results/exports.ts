/** What a run can be saved as. Each is written in slices, so that it can be cancelled. */
import { Zip, ZipDeflate } from 'fflate';
import { baseName } from '../../engine/read/source/files';
import { referenceNote } from '../../engine/tree/references';
import { printDtd } from '../../engine/schema/dtd/print-dtd';
import { blobOf, BlobWriter } from './blob-writer';
import { resultDtdOf } from './dtd-changes';
import type { QueryRun } from './query-run';
import { streamFile, streamOptionsOf } from '../tables/streamed-files';
import type { Task } from '../task';

export interface ResultFile {
  readonly path: string;
  readonly blob: Blob;
}

const PACKED_AT_ONCE = 1 << 20;

function resultExtension({ catalog, outcome }: QueryRun, document: number): string {
  const { graph, json } = catalog.documents[document].tree;
  return graph ? 'csv' : !json ? 'xml' : outcome.isLines(document) ? 'jsonl' : 'json';
}

/** The start of a result document. */
export function resultPreview(run: QueryRun, document: number, most: number) {
  let text = '';
  for (const piece of run.outcome.resultPieces(document, { indent: true }))
    if ((text += piece).length > most) break;
  return { text: text.slice(0, most), isCut: text.length > most, extension: resultExtension(run, document) };
}

/** Gives paths that differ from all that it gave before. */
function pathGiver(): (stem: string, extension: string) => string {
  const taken = new Set<string>();
  return (stem, extension) => {
    let path = `${stem}.${extension}`;
    for (let copy = taken.size; taken.has(path.toLowerCase()); copy++)
      path = `${stem}-${copy + 1}.${extension}`;
    taken.add(path.toLowerCase());
    return path;
  };
}

const stemOf = (name: string) =>
  baseName(name).replace(/(\.[^.#]+)?(\.gz)?(?:#(\d+))?$/, (_, _kind, _gz, nth) => (nth ? `-${nth}` : ''));

/** The result documents of files that are too large to load, by a stream of their own. */
async function streamedResultFiles(
  { catalog, query, outcome: { options } }: QueryRun,
  task: Task,
): Promise<ResultFile[]> {
  const { wholeFiles = [], report } = catalog;
  const freePath = pathGiver();
  const files: ResultFile[] = [];
  const total = wholeFiles.reduce((sum, { file }) => sum + file.blob.size, 0);
  let read = 0;
  for (const whole of wholeFiles) {
    const writer = new BlobWriter();
    await streamFile(
      whole,
      query,
      { ...streamOptionsOf(options), wanted: 'document', indent: true },
      ({ text = [] }) => {
        for (const piece of text) writer.add(piece);
      },
      (length) => task.checkpoint(`Streaming ${whole.file.path}`, (read += length) / total),
    );
    const { blob } = writer;
    if (blob.size > 0)
      files.push({ path: freePath(stemOf(whole.file.path), report.isJson ? 'jsonl' : 'xml'), blob });
  }
  return files;
}

/** The result documents, side by side with the result DTDs that their DOCTYPEs name. Only a form over XML has those. */
export async function resultFiles(run: QueryRun, task: Task, keepsReferences = false): Promise<ResultFile[]> {
  if (run.catalog.wholeFiles) return streamedResultFiles(run, task);
  const freePath = pathGiver();
  const files: ResultFile[] = [];
  const dtds = new Map<number, ResultFile | undefined>();
  for (const [index, { name, schema, tree }] of run.catalog.documents.entries()) {
    if (run.evaluation.answers[index].length === 0) continue;
    if (schema >= 0 && !dtds.has(schema)) {
      const dtd = resultDtdOf(run, schema, keepsReferences);
      const text = dtd ? printDtd(dtd) : '';
      dtds.set(schema, text === '' ? undefined : { path: freePath('result', 'dtd'), blob: new Blob([text]) });
    }
    const dtdPath = dtds.get(schema)?.path;
    const note = keepsReferences && dtdPath ? referenceNote(tree) : '';
    const pieces = run.outcome.resultPieces(index, { indent: true, dtdPath, keepsIds: note !== '' });
    files.push({
      path: freePath(stemOf(name), resultExtension(run, index)),
      blob: new Blob([await blobOf(pieces, task), note]),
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
    for (let at = 0; at < blob.size; at += PACKED_AT_ONCE) {
      await task.checkpoint('Packing', (index + at / blob.size) / files.length);
      entry.push(
        new Uint8Array(await blob.slice(at, at + PACKED_AT_ONCE).arrayBuffer()),
        at + PACKED_AT_ONCE >= blob.size,
      );
    }
  }
  zip.end();
  return new Blob(parts);
}
