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
import { finished } from '../../slices';
import { QueryOutcome, type RunOptions } from '../query-outcome';
import { recordNamed } from '../../query/form/table-layout';
import { Misreadings } from '../../evaluate/text/misreadings';
import { Labels } from '../../tree/labels';
import { misreadingWarning, pairingWarning } from '../explain/value-warnings';
import { nameWarnings } from '../explain/warnings';
import { headsOf } from './pieces';
import { partOf, type OnPaired, type ResultPart } from './part';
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

/** JSON Lines may have new keys without end. */
const MOST_NAMES = 100_000;

export class StreamQuery {
  private head: Uint8Array = new Uint8Array(0);
  private reading?: { readonly reader: XmlReader | JsonStreamReader; readonly query: WindowQuery };
  /** Why the query cannot run on one long value. It may still run on JSON Lines, whose records are held whole. */
  private refusal?: NotStreamableError;
  private readonly record?: number;
  /** Of JSON Lines, and all the answers. */
  private readonly counts = { ...countsOf([]), compileMs: 0 };
  private lastLines?: Stats;
  private busyMs = 0;
  private lowered?: LoweredQuery;
  private readonly misreadings = new Misreadings();
  /** The names in the records of JSON Lines. */
  private readonly names = new Labels();
  private paired?: Parameters<OnPaired>[0];
  private readonly onPaired: OnPaired = (titles) => (this.paired ??= titles);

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
    const compileMs = watches.reduce((sum, watch) => sum + watch.compileMs, counts.compileMs);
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
    const { lowered, names, paired, reading } = this;
    const all = [names, reading?.query.window.labels].filter((labels): labels is Labels =>
      Boolean(labels?.size),
    );
    return [
      ...(lowered && names.size <= MOST_NAMES ? nameWarnings(lowered, all) : []),
      ...this.misreadings.all.map(misreadingWarning),
      ...(paired ? [pairingWarning(paired)] : []),
    ];
  }

  /** The caller may then reuse the buffer. Throws `InputError`, after giving out all that was certain before the fault. */
  write(chunk: Uint8Array): void {
    if (this.reading) return this.work(({ reader }) => reader.write(chunk));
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

  private work(step: (reading: NonNullable<StreamQuery['reading']>) => void): void {
    const started = performance.now();
    try {
      if (!this.reading) (this.reading = this.open()).reader.write(this.head);
      step(this.reading);
      if (this.refusal && this.reading.query.window.documents > 0) throw this.refusal;
    } catch (error) {
      const window = this.reading?.query.window;
      if (!(error instanceof MistrustError && window)) throw error;
      const place = window.places.at(window.source.bytes, error.offset);
      throw new InputError({ file: this.file.path, ...place, message: error.message });
    } finally {
      this.reading?.query.collect();
      this.busyMs += performance.now() - started;
    }
  }

  private open(): NonNullable<StreamQuery['reading']> {
    const { file, options } = this;
    const { wanted, projection = 'auto', indent } = options;
    const hasJson = isJson({ ...file, bytes: this.head });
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
      misreadings: this.misreadings,
      onPaired: this.onPaired,
    };
    const own = new WindowQuery(plan, settings, (part) => this.give(part));
    const reader = hasJson
      ? new JsonStreamReader(
          file,
          own.window,
          (lines) => this.queryLines(query, lines),
          this.refusal !== undefined,
        )
      : new XmlReader(file, options, own.window);
    return { reader, query: own };
  }

  private meet({ kinds, names, roles }: Labels): void {
    for (let label = 0; label < kinds.length && this.names.size <= MOST_NAMES; label++)
      this.names.intern(kinds[label], names[label], roles[label]);
  }

  private give(part: ResultPart): void {
    this.counts.answers += part.count;
    this.onPart(part);
  }

  private queryLines(query: LoweredQuery, { documents: [{ tree }], warnings, badLines }: JsonFile): void {
    const { options, counts } = this;
    for (const problem of warnings) options.onProblem?.(problem, false);
    for (const problem of badLines) options.onProblem?.(problem, true);
    if (tree.json?.roots.length === 0) return;
    // The automaton is built again for each few lines, so only as far as they need it.
    const projection = !options.projection || options.projection === 'auto' ? 'demand' : options.projection;
    const outcome = new QueryOutcome(
      query,
      [tree],
      { projection, engine: options.engine },
      [],
      this.misreadings,
    );
    finished(outcome.evaluation.slices());
    outcome.noteValues();
    this.meet(tree.labels);
    const stats = (this.lastLines = outcome.evaluation.stats);
    for (const field of ['documents', 'elements', 'elementsRead', 'compileMs'] as const)
      counts[field] += stats[field];
    this.give(
      options.wanted === 'document'
        ? { count: stats.answers, text: outcome.resultPieces(0) }
        : partOf(outcome, { record: rowAt(query, this.record), isSpread: options.spread }, this.onPaired),
    );
  }
}
