/** One query streamed over the whole files of a catalog that holds samples. Its table can be read and saved while it grows. */
import { InputError, formatProblem, type Problem } from '../../engine/problem';
import { placedAggregates } from '../../engine/query/form/aggregates';
import { allRows, hasColumns } from '../../engine/query/form/form';
import type { Query } from '../../engine/query/query';
import type { Step } from '../../engine/query/steps/steps';
import { stepWarnings } from '../../engine/output/explain/step-warnings';
import type { RunOptions } from '../../engine/output/query-outcome';
import type { ResultPart } from '../../engine/output/stream/part';
import { checkSteps, headsOf, pieceOf } from '../../engine/output/stream/pieces';
import type { StreamOptions } from '../../engine/output/stream/stream-query';
import { defaultRecord } from '../../engine/query/form/table-layout';
import { finished } from '../../engine/slices';
import { kindOf } from '../../engine/table/column-kinds';
import { holdingSteps, Pipeline } from '../../engine/table/steps/pipeline';
import { cellOf, JOINER, type Table } from '../../engine/table/table';
import { csvLine } from '../../engine/output/table-files';
import { newResultId } from '../slot';
import type { Catalog, WholeFile } from '../sources/catalog';
import { BlobWriter, BYTE_ORDER_MARK } from '../results/blob-writer';
import type { OtherTables } from './other-tables';
import type { TableRequest } from './stepped-run';
import { namerOf, streamFile, streamOptionsOf } from './streamed-files';
import { SAMPLED_LINES, shortened, type ColumnFacts, type TableLine, type TableSummary } from './table-view';
import { Cancelled, type Task } from '../task';

export interface StreamReport {
  readonly status: 'running' | 'done' | 'cancelled';
  readonly bytesRead: number;
  readonly bytes: number;
  readonly ms: number;
  readonly answers: number;
  /** All that have been found. The table has the first of them. */
  readonly lines: number;
  readonly table: TableSummary & { readonly defaultRecord?: number };
  /** Whether the table came whole at the end, and so can be saved in any format. */
  readonly isHeld: boolean;
  /** What kept a file, or a record, from being read. Answers may be missing for it. */
  readonly faults: readonly string[];
  readonly faultCount: number;
  /** Of the files that have been read to their end. */
  readonly warnings: readonly string[];
}

const [KEPT_LINES, KEPT_FAULTS] = [100_000, 5];
const REPORT_EVERY_MS = 150;

export class StreamView {
  readonly id = newResultId();
  /** The lines that steps held back to the end. */
  held?: Table;
  private readonly csv = new BlobWriter();
  private columns: readonly ColumnFacts[] = [];
  private readonly kept: string[][] = [];
  private readonly faults: string[] = [];
  private readonly warnings = new Set<string>();
  private readonly counts = { bytesRead: 0, answers: 0, lines: 0, faultCount: 0 };
  private readonly files: readonly WholeFile[];

  constructor(
    private readonly catalog: Catalog,
    private readonly query: Query,
  ) {
    this.files = catalog.wholeFiles ?? [];
  }

  async run(
    options: RunOptions,
    request: TableRequest,
    others: OtherTables,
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
    try {
      const steps: Step<Table>[] = [];
      for (const step of request.steps?.filter(({ isMuted }) => !isMuted) ?? []) {
        const other =
          step.op === 'join'
            ? await others.of(step, this.catalog, request.catalogs ?? [], task, true)
            : undefined;
        for (const warning of other?.warnings ?? []) this.warnings.add(`In the other query: ${warning}`);
        steps.push({ ...step, with: other?.table } as Step<Table>);
      }
      await this.readAll(
        { ...streamOptionsOf(options), wanted: 'table', record: request.record, spread: request.isSpread },
        steps,
        task,
        onChunk,
      );
    } catch (error) {
      if (error instanceof Cancelled) return this.report('cancelled', started);
      this.addFault((error as Error).message);
    }
    return this.report('done', started);
  }

  window(from: number, to: number): TableLine[] {
    return this.kept.slice(from, to).map((texts) => texts.map((text) => ({ text })));
  }

  /** All the lines so far. */
  get file(): Blob {
    return new Blob([BYTE_ORDER_MARK, csvLine(this.columns.map(({ title }) => title)), this.csv.blob]);
  }

  /** A fault in one file does not lose the others. What is wrong with the query is wrong for every file. */
  private async readAll(
    shape: StreamOptions,
    steps: readonly Step<Table>[],
    task: Task,
    onChunk: (length: number) => Promise<void>,
  ): Promise<void> {
    const { query, catalog } = this;
    // A form that shows nothing has its root for an answer, whose value is the whole file.
    const isPathsOnly = query.language === 'form' && !hasColumns(query.form);
    const heads = isPathsOnly ? [{ title: 'path', type: 'text' } as const] : headsOf(query);
    checkSteps(steps, heads);
    for (const place of holdingSteps(steps))
      this.warnings.add(
        `Step ${place + 1} must hold all its lines or values, so memory grows with the files.`,
      );
    const pipeline = new Pipeline(steps);
    const settings: StreamOptions = {
      ...shape,
      ...(isPathsOnly && { wanted: 'paths' }),
      automata: new Map(),
      onProblem: (problem: Problem, isBadRecord: boolean) =>
        isBadRecord && this.addFault(`${formatProblem(problem)} This record is left out.`),
    };
    this.add(finished(pipeline.take(pieceOf({}, heads, namerOf(catalog)))));
    for (const whole of this.files) {
      const nameOf = namerOf(catalog, whole.file.path);
      const take = (part: ResultPart) => {
        this.counts.answers += part.count;
        const own = isPathsOnly
          ? { lines: [...(part.answers ?? [])].map(({ record, path }) => ({ record, cells: [[path]] })) }
          : part;
        this.add(finished(pipeline.take(pieceOf(own, heads, nameOf))));
      };
      try {
        for (const warning of await streamFile(whole, query, settings, take, onChunk))
          if (this.warnings.size < KEPT_FAULTS) this.warnings.add(warning);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.addFault(error.message);
      }
    }
    this.add((this.held = await task.finish('', pipeline.end())));
    for (const warning of stepWarnings(pipeline.findings)) this.warnings.add(warning);
  }

  private addFault(message: string): void {
    if (++this.counts.faultCount <= KEPT_FAULTS) this.faults.push(message);
  }

  private add(table: Table | undefined): void {
    if (!table) return;
    if (this.counts.lines === 0)
      this.columns = table.columns.map((column) => ({ title: column.title, kind: kindOf(column, table) }));
    for (let line = 0; line < table.length; line++) {
      const texts = table.columns.map((column) => cellOf(column, line).join(JOINER));
      this.csv.add(csvLine(texts));
      // The copy lets go of the long texts that the short ones were cut from.
      if (++this.counts.lines <= KEPT_LINES)
        this.kept.push(
          texts.map((text) => (shortened(text) === text ? text : structuredClone(shortened(text)))),
        );
    }
  }

  private report(status: StreamReport['status'], started: number): StreamReport {
    const { query } = this;
    const sample = this.kept.slice(0, SAMPLED_LINES);
    const headings = this.columns.map((facts, column) => ({
      ...facts,
      width: Math.max(0, ...sample.map((texts) => texts[column].length)),
    }));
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
      isHeld: this.held !== undefined,
      faults: [...this.faults],
      warnings: [...this.warnings],
    };
  }
}
