/** Streams one file through a query, and writes what is found as it comes. */
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../engine';
import type { Problem } from '../../engine/problem';
import type { ResultPart } from '../../engine/output/stream/part';
import type { Wanted } from '../../engine/evaluate/stream/plan';
import { StreamQuery, type StreamOptions } from '../../engine/output/stream/stream-query';
import { JOINER } from '../../engine/table/table';
import { headsOf, pieceOf } from '../../engine/output/stream/pieces';
import { finished } from '../../engine/slices';
import { Pipeline } from '../../engine/table/steps/pipeline';
import { StepError } from '../../engine/table/steps/stage';
import { csvLine } from '../../engine/output/table-files';
import { documentName } from '../../engine/tree/json';
import { pathLine } from '../formats';
import { chunksOf } from '../input/chunks';
import { slashed } from '../input/disk';
import type { DiskReader } from '../input/reader';
import { ExitCode, exitCodeFor, explain } from '../report';
import { MOST_PROBLEMS, notesOn } from './file-report';
import type { Job, Output, Task, Told } from './job';

const WANTED: Record<Job['format'], Wanted> = {
  paths: 'paths',
  count: 'count',
  json: 'values',
  csv: 'table',
  xml: 'document',
  document: 'document',
};

const noOutput = (): Output => ({
  text: '',
  aggregates: '',
  notes: [],
  told: [],
  bytesRead: 0,
  handovers: [],
});

export class FileJobs {
  /** The files of a job share their automata. */
  private readonly automata: NonNullable<StreamOptions['automata']> = new Map();

  constructor(
    private readonly job: Job,
    private readonly reader: DiskReader,
  ) {}

  /** A fault in the file comes as a note, after all that was certain before it. A stretch has only one output. */
  async *run(task: Task): AsyncGenerator<Output> {
    const { job, reader, automata } = this;
    const { path, stretch } = task;
    const parts: ResultPart[] = [];
    let output = noOutput();
    const [pipeline, heads] = [job.steps && new Pipeline(job.steps), headsOf(job.query)];
    let [problems, isNamed]: [number, boolean?] = [0, stretch && true];
    const tell = (told: Told) => {
      problems++;
      if (!stretch) output.notes.push(...notesOn(path, told, problems));
      else if (told.kind === 'fault' || problems <= MOST_PROBLEMS + 1) output.told.push(told);
    };
    const onProblem = (problem: Problem, isBadRecord: boolean) => {
      tell({ problem, kind: isBadRecord ? 'bad record' : 'warning' });
      if (isBadRecord) output.exitCode = ExitCode.badInput;
    };
    const packed = reader.listing.unpacked.get(path);
    const stream = new StreamQuery(
      { path: slashed(path), encoding: stretch ? 'utf-8' : job.encoding },
      job.query,
      {
        ...job,
        ...reader.lookup.optionsFor(path),
        wanted: WANTED[job.format],
        isXmlOnly: job.format === 'xml',
        isLines: stretch !== undefined,
        automata,
        onProblem,
      },
      (part) => parts.push(part),
    );
    const digest = () => {
      const hasSeveral = stream.stats.documents > 1;
      if (parts.length > 0) output.isNamed = isNamed ??= job.isBatch || hasSeveral;
      const nameOf = (record?: number) => documentName(path, record ?? (hasSeveral ? 1 : undefined));
      for (const part of parts.splice(0)) {
        if (!pipeline) this.write(part, output, hasSeveral, nameOf);
        const ready = pipeline && finished(pipeline.take(pieceOf(part, heads, isNamed ? nameOf : undefined)));
        if (ready) output.handovers.push(finished(pipeline.handOver(ready)));
      }
    };

    const note = (error: unknown) => {
      if (error instanceof InputError) tell({ problem: error.problem, kind: 'fault' });
      else output.notes.push(explain(error));
      output.exitCode = exitCodeFor(error);
      output.isFatal ||= error instanceof StepError;
    };
    try {
      for await (const chunk of packed ? [packed.bytes] : chunksOf(path, stretch)) {
        if (chunk) stream.write(chunk);
        else stream.flush();
        output.bytesRead += chunk?.length ?? 0;
        digest();
        // The thread that deals out the stretches reads some too, and has to hear the others meanwhile.
        if (stretch) await setImmediate();
        else {
          yield output;
          output = noOutput();
        }
      }
      stream.end();
      output.stats = stream.stats;
    } catch (error) {
      note(error);
    }
    try {
      digest();
      if (pipeline) output.handovers.push(finished(pipeline.handOver()));
    } catch (error) {
      note(error);
    }
    const { stats } = output;
    if (stats && !stretch)
      for (const warning of stream.warnings) output.notes.push(`${path}: warning: ${warning}`);
    const ending = stretch && { task, lines: stream.lines, findings: stream.findings.plain, stats };
    yield ending ? { ...output, stats: undefined, ending } : output;
  }

  private write(
    part: ResultPart,
    output: Output,
    hasSeveral: boolean,
    nameOf: (record?: number) => string,
  ): void {
    const { format, isBatch } = this.job;
    const pieces: string[] = [];
    if (format === 'paths') {
      for (const { path, record } of part.answers ?? [])
        pieces.push(pathLine(path, isBatch || hasSeveral || record ? nameOf(record) : undefined));
    } else if (format === 'json') {
      for (const { path, value, record } of part.answers ?? [])
        pieces.push(`,\n${JSON.stringify({ document: nameOf(record), path, value })}`);
      for (const { record, ...aggregate } of part.aggregates ?? [])
        output.aggregates += `,\n${JSON.stringify({ document: nameOf(record), ...aggregate })}`;
    } else if (format === 'csv') {
      for (const { record, cells } of part.lines ?? [])
        pieces.push(
          csvLine(
            [...(output.isNamed ? [nameOf(record)] : []), ...cells.map((values) => values.join(JOINER))],
            this.job.formulaGuard,
          ),
        );
    } else {
      for (const piece of part.text ?? []) pieces.push(piece);
    }
    output.text += pieces.join('');
  }
}
