/** A streamed table and its steps. Each file goes through the first steps on its own, and what is left through the rest. */
import { constants, gunzipSync } from 'node:zlib';
import { stepWarnings } from '../../engine/output/explain/step-warnings';
import { checkSteps, headsOf, pieceOf } from '../../engine/output/stream/pieces';
import { csvPieces, writerOf, type BinaryFormat } from '../../engine/output/table-files';
import type { Form } from '../../engine/query/form/form';
import { homesOf, joinsOf } from '../../engine/query/steps/homes';
import type { Step } from '../../engine/query/steps/steps';
import { finished } from '../../engine/slices';
import { append, batchOf, tableOf, type Batch } from '../../engine/table/cells';
import { holdingSteps, Pipeline, sharedSteps } from '../../engine/table/steps/pipeline';
import type { Table } from '../../engine/table/table';
import { decodeText, type SourceFile } from '../../engine/read';
import { readHead } from '../input/disk';
import { print, printBytes } from '../output';
import { note } from '../report';
import type { Job } from './job';
import { Outputs, sizeOf } from './outputs';

/** The names of a file that is not loaded are judged by its start. */
const HEAD = 1 << 20;

function textStart({ path, bytes }: SourceFile): string {
  const head = bytes.subarray(0, HEAD);
  const isPacked = head[0] === 0x1f && head[1] === 0x8b;
  return decodeText({
    path,
    bytes: isPacked ? gunzipSync(head.subarray(0, HEAD >> 3), { finishFlush: constants.Z_SYNC_FLUSH }) : head,
  });
}

async function whole(pieces: AsyncIterable<Table>): Promise<Table | undefined> {
  let held: Batch | undefined;
  for await (const piece of pieces) {
    const batch = finished(batchOf(piece));
    held = held ? append(held, batch) : batch;
  }
  return held && tableOf(held);
}

/** The files are read once more for the other side of each join, which is held. */
async function joined(outputs: Outputs, all: readonly string[], job: Job, form: Form) {
  const joins = joinsOf(form.table?.steps);
  if (
    joins.length > 0 &&
    all.some((path) => Number.isNaN(sizeOf(path)) && !outputs.reader.listing.unpacked.has(path))
  )
    throw new Error('a join reads the files twice, and a pipe can be read only once; leave out --stream');
  const [paths, ...others] = homesOf(form, all, (path) => {
    const head = textStart(outputs.reader.listing.unpacked.get(path) ?? readHead(path, HEAD));
    return (name) => head.includes(name);
  });
  const steps: Step<Table>[] = [];
  for (const [place, step] of (form.table?.steps ?? []).entries()) {
    if (step.op !== 'join') steps.push(step);
    else {
      const other = {
        ...job,
        query: { language: 'form', form: step.with } as const,
        record: undefined,
        spread: false,
      };
      const table = await whole(
        piecesOf(
          new Outputs(outputs.reader, outputs.flags),
          others[joins.indexOf(step)],
          other,
          `step ${place + 1}, in the other query: `,
        ),
      );
      if (!table)
        throw new Error(
          `step ${place + 1}: no file could be read for the other query${step.catalog ? `; give those of “${step.catalog}” too` : ''}`,
        );
      steps.push({ ...step, with: table });
    }
  }
  return { paths, steps };
}

/** Gives at least one piece, unless no file could be read to its end. */
async function* piecesOf(
  outputs: Outputs,
  all: readonly string[],
  job: Job,
  whose = '',
): AsyncGenerator<Table> {
  const { paths, steps } =
    job.query.language === 'form'
      ? await joined(outputs, all, job, job.query.form)
      : { paths: all, steps: [] };
  const heads = headsOf(job.query);
  checkSteps(steps, heads);
  for (const place of holdingSteps(steps))
    note(
      `hedgerow: ${whose}step ${place + 1} must hold all ${steps[place].op === 'sort' ? 'the lines' : 'the values of a column'}, so memory grows with the files`,
    );
  const pipeline = new Pipeline(steps);
  let hasPiece = false;
  for await (const { handovers, isNamed } of outputs.of(paths, { ...job, steps: sharedSteps(steps) })) {
    hasPiece ||= isNamed !== undefined;
    for (const handover of handovers) {
      const ready = finished(pipeline.absorb(handover));
      if (ready) yield ready;
    }
  }
  if (!outputs.total) return;
  const first = hasPiece
    ? undefined
    : finished(
        pipeline.take(pieceOf({}, heads, job.isBatch || outputs.total.documents > 1 ? String : undefined)),
      );
  for (const piece of [first, finished(pipeline.end())]) if (piece) yield piece;
  for (const warning of stepWarnings(pipeline.findings)) note(`hedgerow: warning: ${whose}${warning}`);
}

export async function printStepped(
  outputs: Outputs,
  paths: readonly string[],
  job: Job,
  format: 'csv' | BinaryFormat,
): Promise<void> {
  const pieces = piecesOf(outputs, paths, job);
  if (format === 'csv') {
    let hasHead = true;
    for await (const piece of pieces) {
      await print(csvPieces(piece, { formulaGuard: job.formulaGuard, hasHead }));
      hasHead = false;
    }
    return;
  }
  // The type of a column is known only at its end.
  const table = await whole(pieces);
  if (!table || !outputs.total) return;
  const { parts, remarks } = finished((await writerOf(format))(table));
  for (const part of parts) await printBytes(part);
  for (const remark of remarks) note(`hedgerow: warning: ${remark}`);
}
