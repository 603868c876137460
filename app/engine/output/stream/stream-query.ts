/** Runs a query on a file of any size, which is given a chunk at a time and is never held. */
import { lowerQuery, type LoweredQuery } from '../../evaluate/lowered-query';
import { MistrustError, type StreamAutomaton } from '../../evaluate/stream/stream-automaton';
import { allRows } from '../../query/form/form';
import { InputError, type Problem } from '../../problem';
import { rowAt, type Query } from '../../query/query';
import { XmlReader, type JsonFile, type ReadOptions } from '../../read';
import { HEAD_BYTES, isJson } from '../../read/identify';
import { JsonStreamReader } from '../../read/json/stream-reader';
import type { FileToRead } from '../../read/source/files';
import { decodeText } from '../../read/source/text';
import { concatenate } from '../../read/source/transcode';
import { countsOf, type Stats } from '../../evaluate/run-stats';
import type { RunOptions } from '../query-outcome';
import { recordNamed } from '../../query/form/table-layout';
import { wantedKeysOf } from '../../evaluate/stream/wanted-keys';
import { BatchQuery } from './batch-query';
import { Findings } from './findings';
import { headsOf } from './pieces';
import { partOf, type ResultPart } from './part';
import { NotStreamableError, planStream, type StreamPlan, type Wanted } from '../../evaluate/stream/plan';
import { WindowQuery } from './window-query';

export interface StreamOptions extends ReadOptions, Pick<RunOptions, 'projection' | 'engine'> {
  readonly wanted: Wanted;
  /** With `dtd`, projection takes it on trust that an XML document obeys its DTD. */
  readonly schema?: 'dtd' | 'none';
  /** Gives each answer as soon as it is certain, even if an earlier candidate still waits. */
  readonly isUnordered?: boolean;
  /** For a table: the row that gives the lines, as the end of the names down to it or by its place in the form. */
  readonly record?: string | number;
  readonly spread?: boolean;
  readonly indent?: boolean;
  /** Refuses JSON. */
  readonly isXmlOnly?: boolean;
  /** Says that the file is JSON Lines, or some whole lines of it. */
  readonly isLines?: boolean;
  /** Files that get the same query and options can share their automata through this. */
  readonly automata?: Map<string, StreamAutomaton>;
  /** Is told of each warning, and of each record of JSON Lines that is left out. */
  readonly onProblem?: (problem: Problem, isBadRecord: boolean) => void;
}

/** The titles of a query's table. */
export const titlesOf = (query: Query): string[] => headsOf(query).map(({ title }) => title);

function placeOfRecord(query: Query, record: StreamOptions['record']): number | undefined {
  if (typeof record !== 'string') return record;
  const form = query.language === 'form' ? query.form : undefined;
  const row = recordNamed(form, record);
  return form && allRows(form.root).indexOf(row);
}

/** To set up a table costs more than in proportion to its rows, so a wide form takes more records at a time. */
const [WIDE_ROWS, BYTES_FOR_ROW, MOST_SLACK] = [32, 10_000, 20_000_000];

function slackFor(query: Query): number {
  const rows = query.language === 'form' ? allRows(query.form.root).length : 0;
  return rows > WIDE_ROWS ? Math.min(BYTES_FOR_ROW * rows, MOST_SLACK) : 0;
}

export class StreamQuery {
  readonly findings = new Findings();
  private head: Uint8Array = new Uint8Array(0);
  private reading?: { readonly reader: XmlReader | JsonStreamReader; readonly query: WindowQuery };
  /** Why the query cannot run on one long value. It may still run on JSON Lines, whose records are held whole. */
  private refusal?: NotStreamableError;
  private readonly record?: number;
  /** Of JSON Lines, and all the answers. */
  private readonly counts = countsOf([]);
  private lastLines?: Stats;
  private busyMs = 0;
  private lowered?: LoweredQuery;
  private batches?: BatchQuery;

  /** `onPart` is called during `write`, `flush` and `end`. What it is given stays valid. */
  constructor(
    private readonly file: FileToRead,
    private readonly query: Query,
    private readonly options: StreamOptions,
    private readonly onPart: (part: ResultPart) => void,
  ) {
    this.record = placeOfRecord(query, options.record);
  }

  get stats(): Stats {
    const { counts, lastLines } = this;
    const { window, watches = [] } = this.reading?.query ?? {};
    const automata = watches.flatMap(({ compiled }) => compiled?.automaton ?? []);
    const compileMs = watches.reduce((sum, watch) => sum + watch.compileMs, this.batches?.compileMs ?? 0);
    const documents = counts.documents + (window?.documents ?? 0);
    return {
      engine: lastLines?.engine ?? 'automaton',
      projection: automata.at(0)?.projection ?? lastLines?.projection ?? 'none',
      states: automata.reduce((sum, { automaton }) => sum + automaton.size, lastLines?.states ?? 0),
      answers: counts.answers,
      documents,
      documentsRead: documents,
      elements: counts.elements + (window ? window.elements + window.skipped.elements : 0),
      elementsRead: counts.elementsRead + Math.max(0, ...watches.map(({ elementsRead }) => elementsRead)),
      bytes: window ? window.bytesDropped + window.source.length : 0,
      bytesSkipped: window?.skipped.bytes ?? 0,
      compileMs,
      runMs: this.busyMs - compileMs,
    };
  }

  /** Sentences, about what has been read so far. A name that occurs only where the stream skips is not found. */
  get warnings(): string[] {
    const window = this.reading?.query.window;
    return this.findings.warningsOn(this.lowered, window?.documents ? window.labels : undefined);
  }

  /** How many lines of JSON Lines have been read. */
  get lines(): number {
    return this.reading?.reader instanceof JsonStreamReader ? this.reading.reader.lines : 0;
  }

  /** The caller may then reuse the buffer. Throws `InputError`, after giving out all that was certain before the fault. */
  write(chunk: Uint8Array): void {
    if (this.reading) return this.work(({ reader }) => reader.write(chunk), true);
    this.head = concatenate([this.head, chunk.slice()]);
    if (this.head.length >= HEAD_BYTES) this.work(() => undefined);
  }

  /** Call when the input has gone quiet, to have all that can be known from what has come. */
  flush(): void {
    if (this.reading || /^\s*([<[{"]|.*\n.*\n.*\n)/.test(decodeText({ ...this.file, bytes: this.head })))
      this.work(({ reader }) => reader.flush());
  }

  /** A file that is cut short is an error. */
  end(): void {
    this.work(({ reader }) => {
      for (const warning of reader.end()?.warnings ?? []) this.options.onProblem?.(warning, false);
    });
  }

  private work(step: (reading: NonNullable<StreamQuery['reading']>) => void, mayWait = false): void {
    const started = performance.now();
    let isDue = true;
    try {
      if (!this.reading) (this.reading = this.open()).reader.write(this.head);
      step(this.reading);
      if (this.refusal && this.reading.query.window.documents > 0) throw this.refusal;
      isDue = !mayWait || this.reading.query.window.slack === 0;
    } catch (error) {
      const window = this.reading?.query.window;
      if (!(error instanceof MistrustError && window)) throw error;
      const place = window.places.at(window.source.bytes, error.offset);
      throw new InputError({ file: this.file.path, ...place, message: error.message });
    } finally {
      if (isDue) this.reading?.query.collect();
      this.busyMs += performance.now() - started;
    }
  }

  private open(): NonNullable<StreamQuery['reading']> {
    const { file, options } = this;
    const { wanted, projection = 'auto', indent } = options;
    const hasJson = options.isLines || isJson({ ...file, bytes: this.head });
    const query = (this.lowered = lowerQuery(this.query, { hasJson, hasXml: !hasJson }));
    if (hasJson && options.isXmlOnly) throw new Error('the result document of JSON is JSON, not XML');
    let plan: StreamPlan = {};
    try {
      if (options.engine === 'datalog')
        throw new NotStreamableError('is to be run by Datalog, and a stream keeps nothing to go back to');
      if (hasJson && wanted === 'document')
        throw new NotStreamableError(
          'asks for a result document, which needs JSON to have one record on each line. Its table can be streamed',
        );
      plan = planStream(query, wanted, rowAt(query, this.record));
    } catch (error) {
      if (!hasJson || !(error instanceof NotStreamableError)) throw error;
      this.refusal = error;
    }
    const settings = {
      wanted,
      projection,
      indent,
      isJson: hasJson,
      isSpread: options.spread,
      isOrdered: !options.isUnordered || wanted === 'document',
      automata: options.automata ?? new Map<string, StreamAutomaton>(),
      trustsDtd: options.schema === 'dtd',
      kept: query.kept,
      misreadings: this.findings.misreadings,
      onPaired: this.findings.onPaired,
    };
    const own = new WindowQuery(plan, settings, (part) => this.give(part));
    if (wanted === 'table') own.window.slack = slackFor(query);
    const reader = hasJson
      ? new JsonStreamReader(file, own.window, (lines) => this.queryLines(query, lines), {
          needsRecords: this.refusal !== undefined,
          isLines: options.isLines,
          wantedKeys: wanted === 'document' || projection === 'none' ? undefined : wantedKeysOf(query),
        })
      : new XmlReader(file, options, own.window);
    return { reader, query: own };
  }

  private give(part: ResultPart): void {
    this.counts.answers += part.count;
    this.onPart(part);
  }

  private queryLines(query: LoweredQuery, { documents: [{ tree }], warnings, badLines }: JsonFile): void {
    const { options, counts, findings } = this;
    for (const problem of warnings) options.onProblem?.(problem, false);
    for (const problem of badLines) options.onProblem?.(problem, true);
    if (tree.json?.roots.length === 0) return;
    // The automaton is built again whenever lines bring new names, so only as far as they need it.
    const projection = !options.projection || options.projection === 'auto' ? 'demand' : options.projection;
    this.batches ??= new BatchQuery(query, { projection, engine: options.engine }, findings.misreadings);
    const outcome = this.batches.on(tree);
    findings.meet(tree.labels);
    const stats = (this.lastLines = outcome.evaluation.stats);
    for (const field of ['documents', 'elements', 'elementsRead'] as const) counts[field] += stats[field];
    this.give(
      options.wanted === 'document'
        ? { count: stats.answers, text: outcome.resultPieces(0) }
        : partOf(
            outcome,
            { record: rowAt(outcome.query, this.record), isSpread: options.spread },
            findings.onPaired,
          ),
    );
  }
}
