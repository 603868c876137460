/** The table of a run after each of its steps. A change keeps the tables of the steps before it, and never runs the query again. */
import { readingsFor, unreadText, wantsSplit } from '../../engine/output/explain/step-warnings';
import { pairingWarning } from '../../engine/output/explain/value-warnings';
import { allRows, type Row } from '../../engine/query/form/form';
import { defaultRecord } from '../../engine/query/form/table-layout';
import type { Span } from '../../engine/query/steps/formula';
import type { DraftStep, Step } from '../../engine/query/steps/steps';
import type { StrictReading } from '../../engine/query/text/readings';
import type { Need } from '../../engine/table/reading';
import { cautionsOf } from '../../engine/table/steps/cautions';
import { Pipeline, type StepFindings } from '../../engine/table/steps/pipeline';
import { StepError } from '../../engine/table/steps/stage';
import { cellOf, JOINER, withLines, type RecordTable, type Table } from '../../engine/table/table';
import type { QueryRun } from '../results/query-run';
import { Gone } from '../faults';
import type { Task } from '../task';
import type { CatalogFiles, OtherTable, OtherTables } from './other-tables';
import { columnFacts, shortened, TableView, type ColumnFacts, type TableSummary } from './table-view';

export interface TableRequest {
  /** The place in `allRows` of the record row, if the user chose one. */
  readonly record?: number;
  readonly isSpread: boolean;
  readonly steps?: readonly DraftStep[];
  /** How many of them the table on show has been through, if not all. */
  readonly shown?: number;
  readonly catalogs?: CatalogFiles;
  /** For an export: the id of the lines behind a total or a warning, if those are on show. */
  readonly part?: number;
}

export interface StepWarning {
  readonly text: string;
  /** The column, or the part of a formula. */
  readonly subject: string;
  readonly need: Need;
  readonly example?: string;
  readonly hasSeveral: boolean;
  readonly readings: readonly StrictReading[];
}

/** A step after a faulty one has none. */
export interface StepReport {
  /** Of the table that it gets, and for a join, of the other. */
  readonly columns: readonly ColumnFacts[];
  readonly otherColumns?: readonly ColumnFacts[];
  /** Of the table that it gives. */
  readonly length?: number;
  readonly fault?: { readonly reason: string; readonly span?: Span };
  readonly warnings: readonly StepWarning[];
  readonly remarks: readonly string[];
  /** The first values of a column that it works out. */
  readonly preview?: readonly string[];
}

export interface SteppedSummary extends TableSummary {
  /** Before any step. */
  readonly records: number;
  readonly steps: readonly StepReport[];
  /** The place in `allRows` of the record row that the form gives by itself. */
  readonly defaultRecord?: number;
  /** If spreading has put unrelated lists side by side. */
  readonly warning?: string;
}

interface Done {
  readonly key: string;
  readonly input: Table;
  readonly other?: OtherTable;
  readonly output?: Table;
  readonly findings?: StepFindings;
  readonly fault?: StepError;
}

const PREVIEWED = 5;
const MOST_PARTS = 50;

async function doStep(
  step: DraftStep,
  place: number,
  input: Table,
  other: OtherTable | undefined,
  task: Task,
): Promise<Partial<Done>> {
  if (step.isMuted) return { output: input };
  const pipeline = new Pipeline([{ ...step, with: other?.table } as Step<Table>], place);
  const output = await task.finish(`Step ${place + 1}`, pipeline.whole(input));
  const cautions = await task.finish(`Step ${place + 1}`, cautionsOf(step, input, output));
  const [{ unread, remarks }] = pipeline.findings;
  return { output, findings: { unread: [...unread, ...cautions], remarks } };
}

export class SteppedRun {
  readonly id: number;
  readonly view: TableView;
  private readonly rows: readonly Row[];
  /** The lines behind totals and warnings that have been asked for. */
  private readonly parts = new Map<number, TableView>();

  private constructor(
    readonly run: QueryRun,
    private readonly request: TableRequest,
    private readonly records: RecordTable,
    readonly done: readonly Done[],
  ) {
    const { matching } = run.outcome;
    this.rows = matching ? allRows(matching.form.root) : [];
    const last = done.slice(0, request.shown).at(-1);
    this.view = new TableView(last?.output ?? last?.input ?? records, this.rows);
    this.id = this.view.id;
  }

  /** Takes over from the `last` whatever is the same. */
  static async of(
    run: QueryRun,
    request: TableRequest,
    others: OtherTables,
    task: Task,
    last?: SteppedRun,
  ): Promise<SteppedRun> {
    const { record, isSpread, steps = [], catalogs = [] } = request;
    const same =
      last?.run === run && last.request.record === record && last.request.isSpread === isSpread
        ? last
        : undefined;
    const { matching } = run.outcome;
    const records =
      same?.records ??
      (await run.table({ record: matching && allRows(matching.form.root)[record ?? -1], isSpread }, task));
    const done: Done[] = [];
    let input: Table | undefined = records;
    for (const [place, step] of steps.entries()) {
      if (!input) break;
      const key = JSON.stringify(step);
      let own: Done = { key, input };
      try {
        const other: OtherTable | undefined =
          step.op === 'join' && step.with && !step.isMuted
            ? await others.of(step, run.catalog, catalogs, task)
            : undefined;
        if (step.op === 'join' && !other && !step.isMuted)
          throw new StepError('choose the query to join with');
        own = { ...own, other };
        const known: Done | undefined = same?.done.find(
          (each) => each.key === key && each.input === own.input && each.other === other,
        );
        own = known ?? { ...own, ...(await doStep(step, place, input, other, task)) };
      } catch (error) {
        if (!(error instanceof StepError)) throw error;
        own = { ...own, fault: new StepError(error.reason, error.span, place) };
      }
      done.push(own);
      input = own.output;
    }
    return new SteppedRun(run, request, records, done);
  }

  get summary(): SteppedSummary {
    const { matching } = this.run.outcome;
    const { paired, length } = this.records;
    return {
      ...this.view.summary,
      records: length,
      steps: this.done.map((each, place) => this.reportOf(each, this.request.steps?.[place])),
      warning: paired && pairingWarning(paired),
      defaultRecord: matching && this.rows.indexOf(defaultRecord(matching.form, matching.aggregates)),
    };
  }

  /** The table on show. Throws if that stops short at a faulty step. */
  get result(): Table {
    const fault = this.done.slice(0, this.request.shown).at(-1)?.fault;
    if (fault) throw new Error(`The table is not finished: ${fault.message}`);
    return this.view.table;
  }

  /** Throws `Gone`. */
  viewOf(id: number): TableView {
    const view = id === this.id ? this.view : this.parts.get(id);
    if (!view) throw new Gone();
    return view;
  }

  partOf(table: Table | undefined): TableSummary | undefined {
    if (!table) return undefined;
    const view = new TableView(table, this.rows);
    if (this.parts.set(view.id, view).size > MOST_PARTS)
      this.parts.delete(this.parts.keys().next().value as number);
    return view.summary;
  }

  /** The first lines that a warning of a step is about. */
  linesWarnedOf(place: number, warning: number): TableSummary | undefined {
    const { input, findings } = this.done[place];
    const unread = findings?.unread.at(warning);
    const table =
      unread?.subject.startsWith('its ') && this.done[place].other ? this.done[place].other.table : input;
    return this.partOf(unread && withLines(table, Int32Array.from(unread.lines)));
  }

  private reportOf({ input, other, output, findings, fault }: Done, step: DraftStep | undefined): StepReport {
    const derived =
      step?.op === 'derive' && !step.isMuted
        ? output?.columns.find(({ title }) => title === step.as)
        : undefined;
    return {
      columns: columnFacts(input),
      otherColumns: other && columnFacts(other.table),
      length: output?.length,
      fault: fault && { reason: fault.reason, span: fault.span },
      warnings: (findings?.unread ?? []).map((unread) => ({
        text: unreadText(unread),
        subject: unread.subject,
        need: unread.need,
        example: unread.example,
        hasSeveral: wantsSplit(unread),
        readings: readingsFor(unread),
      })),
      remarks: [
        ...(findings?.remarks ?? []),
        ...(other?.warnings ?? []).map((warning) => `In the other query: ${warning}`),
      ],
      preview:
        derived &&
        Array.from({ length: Math.min(PREVIEWED, input.length) }, (_, line) =>
          shortened(cellOf(derived, line, 200).join(JOINER)),
        ),
    };
  }
}
