/** Streams one file through a query, and writes what is found as it comes. */
import { InputError } from '../../engine';
import type { Problem } from '../../engine/problem';
import type { ResultPart } from '../../engine/output/stream/part';
import type { Wanted } from '../../engine/evaluate/stream/plan';
import { StreamQuery, type StreamOptions } from '../../engine/output/stream/stream-query';
import type { Query } from '../../engine/query/query';
import { JOINER } from '../../engine/table/table';
import { headsOf, pieceOf } from '../../engine/output/stream/pieces';
import type { Step } from '../../engine/query/steps/steps';
import { finished } from '../../engine/slices';
import { Pipeline, type Handover } from '../../engine/table/steps/pipeline';
import { StepError } from '../../engine/table/steps/stage';
import { csvLine, type BinaryFormat } from '../../engine/output/table-files';
import type { Stats } from '../../engine/evaluate/run-stats';
import { documentName } from '../../engine/tree/json';
import { pathLine, type FORMATS } from '../formats';
import { chunksOf } from '../input/chunks';
import { slashed } from '../input/disk';
import type { DiskReader } from '../input/reader';
import { badRecordError, ExitCode, exitCodeFor, explain, warningText } from '../report';

export interface Job extends Pick<
  StreamOptions,
  'projection' | 'engine' | 'schema' | 'isUnordered' | 'record' | 'spread' | 'indent'
> {
  readonly query: Query;
  readonly format: Exclude<keyof typeof FORMATS, 'table-json' | BinaryFormat>;
  /** With these, a table is taken through them, and handed over in place of its text. */
  readonly steps?: readonly Step<never>[];
  readonly formulaGuard?: boolean;
  readonly encoding?: string;
  readonly isBatch: boolean;
}

export interface Output {
  /** Each item of JSON has a comma and a line break before it. */
  text: string;
  aggregates: string;
  /** For standard error. */
  notes: string[];
  exitCode?: number;
  /** Whether the lines of a table name their documents. */
  isNamed?: boolean;
  bytesRead: number;
  handovers: Handover[];
  /** A step has failed, and would for every file. */
  isFatal?: boolean;
  /** In the last output of a file that was read to its end. */
  stats?: Stats;
}

const WANTED: Record<Job['format'], Wanted> = {
  paths: 'paths',
  count: 'count',
  json: 'values',
  csv: 'table',
  xml: 'document',
  document: 'document',
};

const MOST_WARNINGS = 100;

const noOutput = (): Output => ({ text: '', aggregates: '', notes: [], bytesRead: 0, handovers: [] });

export class FileJobs {
  /** The files of a job share their automata. */
  private readonly automata: NonNullable<StreamOptions['automata']> = new Map();

  constructor(
    private readonly job: Job,
    private readonly reader: DiskReader,
  ) {}

  /** A fault in the file comes as a note, after all that was certain before it. */
  async *run(path: string): AsyncGenerator<Output> {
    const { job, reader, automata } = this;
    const parts: ResultPart[] = [];
    let output = noOutput();
    const [pipeline, heads] = [job.steps && new Pipeline(job.steps), headsOf(job.query)];
    let [problems, isNamed]: [number, boolean?] = [0];
    const onProblem = (problem: Problem, isBadRecord: boolean) => {
      if (++problems <= MOST_WARNINGS)
        output.notes.push(isBadRecord ? explain(badRecordError(problem)) : warningText(problem));
      else if (problems === MOST_WARNINGS + 1) output.notes.push(`${path}: further problems are not listed`);
      if (isBadRecord) output.exitCode = ExitCode.badInput;
    };
    const packed = reader.listing.unpacked.get(path);
    const stream = new StreamQuery(
      { path: slashed(path), encoding: job.encoding },
      job.query,
      {
        ...job,
        ...reader.lookup.optionsFor(path),
        wanted: WANTED[job.format],
        isXmlOnly: job.format === 'xml',
        automata,
        onProblem,
      },
      (part) => parts.push(part),
    );
    const taken = (): Output => {
      const hasSeveral = stream.stats.documents > 1;
      if (parts.length > 0) output.isNamed = isNamed ??= job.isBatch || hasSeveral;
      const nameOf = (record?: number) => documentName(path, record ?? (hasSeveral ? 1 : undefined));
      for (const part of parts.splice(0)) {
        if (!pipeline) this.write(part, output, hasSeveral, nameOf);
        const ready = pipeline && finished(pipeline.take(pieceOf(part, heads, isNamed ? nameOf : undefined)));
        if (ready) output.handovers.push(finished(pipeline.handOver(ready)));
      }
      const done = output;
      output = noOutput();
      return done;
    };

    const note = (error: unknown) => {
      output.notes.push(explain(error));
      if (error instanceof InputError) output.notes.push(`${path}: nothing after this fault was read`);
      output.exitCode = exitCodeFor(error);
      output.isFatal ||= error instanceof StepError;
    };
    try {
      for await (const chunk of packed ? [packed.bytes] : chunksOf(path)) {
        if (chunk) stream.write(chunk);
        else stream.flush();
        output.bytesRead += chunk?.length ?? 0;
        yield taken();
      }
      stream.end();
      output.stats = stream.stats;
    } catch (error) {
      note(error);
    }
    let last = output;
    try {
      last = taken();
      if (pipeline) last.handovers.push(finished(pipeline.handOver()));
    } catch (error) {
      note(error);
    }
    if (last.stats) for (const warning of stream.warnings) last.notes.push(`${path}: warning: ${warning}`);
    yield last;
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
