/** One query streamed over the whole files of a catalog that holds samples. Its table can be read and saved while it grows. */
import { InputError, formatProblem, type Problem } from '../../engine/problem';
import { placedAggregates } from '../../engine/query/form/aggregates';
import { allRows, hasColumns } from '../../engine/query/form/form';
import type { Query } from '../../engine/query/query';
import type { RunOptions } from '../../engine/output/query-outcome';
import type { ResultPart } from '../../engine/output/stream/part';
import { StreamQuery, titlesOf, type StreamOptions } from '../../engine/output/stream/stream-query';
import { defaultRecord, documentTitle } from '../../engine/query/form/table-layout';
import { JOINER } from '../../engine/table/table';
import { csvLine } from '../../engine/output/table-files';
import { documentName } from '../../engine/tree/json';
import { newResultId } from '../slot';
import type { Catalog, WholeFile } from '../sources/catalog';
import { BlobWriter, BYTE_ORDER_MARK } from './blob-writer';
import { chunksOf } from '../sources/chunks';
import { headingOf, shortened, type TableLine, type TableRequest, type TableSummary } from './table-view';
import { Cancelled, type Task } from '../task';

export interface StreamReport {
  readonly status: 'running' | 'done' | 'cancelled';
  readonly bytesRead: number;
  readonly bytes: number;
  readonly ms: number;
  readonly answers: number;
  /** All that have been found. The table has the first of them. */
  readonly lines: number;
  readonly table: TableSummary;
  /** What kept a file, or a record, from being read. Answers may be missing for it. */
  readonly faults: readonly string[];
  readonly faultCount: number;
  /** Of the files that have been read to their end. */
  readonly warnings: readonly string[];
}

const [KEPT_LINES, KEPT_FAULTS, SAMPLED_LINES] = [100_000, 5, 50];
const REPORT_EVERY_MS = 150;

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

export class StreamView {
  readonly id = newResultId();
  private readonly csv = new BlobWriter();
  private readonly titles: readonly string[];
  private readonly kept: string[][] = [];
  private readonly faults: string[] = [];
  private readonly warnings = new Set<string>();
  private readonly counts = { bytesRead: 0, answers: 0, lines: 0, faultCount: 0 };
  private readonly files: readonly WholeFile[];
  private readonly isNamed: boolean;
  /** A form that shows nothing has its root for an answer, whose value is the whole file. */
  private readonly isPathsOnly: boolean;

  constructor(
    private readonly catalog: Catalog,
    private readonly query: Query,
  ) {
    this.files = catalog.wholeFiles ?? [];
    this.isNamed = catalog.report.documents > 1;
    this.isPathsOnly = query.language === 'form' && !hasColumns(query.form);
    const titles = this.isPathsOnly ? ['path'] : titlesOf(query);
    this.titles = this.isNamed ? [documentTitle(titles), ...titles] : titles;
    this.csv.add(BYTE_ORDER_MARK + csvLine(this.titles));
  }

  /** A fault in one file does not lose the others. */
  async run(
    options: RunOptions,
    { record, isSpread }: TableRequest,
    task: Task,
    onReport: (report: StreamReport) => void,
  ): Promise<StreamReport> {
    const started = performance.now();
    let reported = started;
    const onChunk = async (length: number) => {
      this.counts.bytesRead += length;
      await task.checkpoint('', 0);
      if (performance.now() - reported < REPORT_EVERY_MS) return;
      reported = performance.now();
      onReport(this.report('running', started));
    };
    const settings: StreamOptions = {
      ...streamOptionsOf(options),
      ...(this.isPathsOnly ? { wanted: 'paths' } : { wanted: 'table', record, spread: isSpread }),
      automata: new Map(),
      onProblem: (problem: Problem, isBadRecord: boolean) =>
        isBadRecord && this.addFault(`${formatProblem(problem)} This record is left out.`),
    };
    for (const whole of this.files) {
      try {
        const take = (part: ResultPart) => this.take(part, whole.file.path);
        for (const warning of await streamFile(whole, this.query, settings, take, onChunk))
          if (this.warnings.size < KEPT_FAULTS) this.warnings.add(warning);
      } catch (error) {
        if (error instanceof Cancelled) return this.report('cancelled', started);
        this.addFault((error as Error).message);
        // What is wrong with the query is wrong for every file.
        if (!(error instanceof InputError)) break;
      }
    }
    return this.report('done', started);
  }

  window(from: number, to: number): TableLine[] {
    return this.kept
      .slice(from, to)
      .map((texts) => ({ document: 0, cells: texts.map((text) => ({ text, node: 0 })) }));
  }

  /** All the lines so far. */
  get file(): Blob {
    return this.csv.blob;
  }

  private addFault(message: string): void {
    if (++this.counts.faultCount <= KEPT_FAULTS) this.faults.push(message);
  }

  private take({ count, answers = [], lines = [] }: ResultPart, path: string): void {
    const hasSeveral = this.catalog.documents.some(
      (each) => each.path === path && (each.name !== path || each.tree.json?.numbers),
    );
    const add = (record: number | undefined, texts: string[]) => {
      if (this.isNamed) texts.unshift(documentName(path, record ?? (hasSeveral ? 1 : undefined)));
      this.csv.add(csvLine(texts));
      // The copy lets go of the long texts that the short ones were cut from.
      if (++this.counts.lines <= KEPT_LINES)
        this.kept.push(
          texts.map((text) => (shortened(text) === text ? text : structuredClone(shortened(text)))),
        );
    };
    this.counts.answers += count;
    if (this.isPathsOnly) for (const answer of answers) add(answer.record, [answer.path]);
    else
      for (const { record, cells } of lines)
        add(
          record,
          cells.map((values) => values.join(JOINER)),
        );
  }

  private report(status: StreamReport['status'], started: number): StreamReport {
    const { query } = this;
    const sample = this.kept.slice(0, SAMPLED_LINES);
    const headings = this.titles.map((title, column) =>
      headingOf(
        { title, isAggregate: false },
        sample.map((texts) => texts[column]),
      ),
    );
    return {
      ...this.counts,
      status,
      bytes: this.files.reduce((sum, { file }) => sum + file.blob.size, 0),
      ms: performance.now() - started,
      table: {
        id: this.id,
        length: this.kept.length,
        headings,
        defaultRecord:
          query.language === 'form'
            ? allRows(query.form.root).indexOf(defaultRecord(query.form, placedAggregates(query.form)))
            : undefined,
      },
      faults: [...this.faults],
      warnings: [...this.warnings],
    };
  }
}
