/** The table of a run in the shape and order that the page asked for. The page gets windows of it. */
import { pairingWarning } from '../../engine/output/explain/value-warnings';
import { allRows, chainsOf, type Row } from '../../engine/query/form/form';
import { Tally, type Distribution } from '../../engine/table/distribution';
import { defaultRecord } from '../../engine/query/form/table-layout';
import { sortedLines } from '../../engine/table/sort';
import {
  cellOf,
  JOINER,
  withDocumentNames,
  withLines,
  type Column,
  type Table,
} from '../../engine/table/table';
import { newResultId } from '../slot';
import type { QueryRun } from './query-run';
import type { Task } from '../task';

export interface TableRequest {
  /** The place in `allRows` of the record row, if the user chose one. */
  readonly record?: number;
  readonly isSpread: boolean;
  /** By title, so that it outlasts an edit of the form. */
  readonly sorting?: { readonly title: string; readonly isDescending: boolean };
  /** How many lines to keep, after sorting. */
  readonly limit?: number;
}

export interface Heading extends Pick<Column, 'title' | 'isAggregate'> {
  /** Both are judged from the first lines. The width counts characters. */
  readonly width: number;
  readonly isNumeric: boolean;
  /** The place in `allRows` of its row, if one of those lines has several values in it. */
  readonly repeating?: number;
  /** For an aggregate: the place in `allRows` of its group row, and the column that best names that row's nodes. */
  readonly group?: { readonly place: number; readonly label?: number };
}

export interface TableSummary {
  readonly id: number;
  readonly length: number;
  readonly headings: readonly Heading[];
  /** The place in `allRows` of the record row that the form gives by itself. */
  readonly defaultRecord?: number;
  /** How many lines there are in all, if a limit left some out. */
  readonly wholeLength?: number;
  /** If spreading has put unrelated lists side by side. */
  readonly warning?: string;
}

export interface TableLine {
  readonly document: number;
  /** A cell without a node of its own has that of its line. */
  readonly cells: readonly { readonly text: string; readonly node: number }[];
}

const CELL_LENGTH = 200;
const VALUES_IN_CELL = 40;
const SAMPLED_LINES = 50;
const COMMON_VALUES = 50;

export const shortened = (text: string, isCut = false): string =>
  isCut || text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;

/** `sample` has the texts of its first cells. */
export function headingOf(
  { title, isAggregate }: Pick<Column, 'title' | 'isAggregate'>,
  sample: string[],
): Heading {
  const texts = sample.filter(Boolean);
  const isNumeric = isAggregate || (texts.length > 0 && texts.every((text) => Number.isFinite(Number(text))));
  return { title, isAggregate, isNumeric, width: Math.max(0, ...texts.map((text) => text.length)) };
}

/** Of the columns that are not aggregates, the first of those that share the most rows above them with this row. */
function nearestColumn(
  columns: readonly Column[],
  chains: ReadonlyMap<Row, Row[]>,
  row: Row,
): number | undefined {
  const above = new Set(chains.get(row));
  const shared = columns.map((column) =>
    column.isAggregate
      ? -1
      : ((column.row && chains.get(column.row)) ?? []).filter((each) => above.has(each)).length,
  );
  const most = Math.max(...shared);
  return most < 0 ? undefined : shared.indexOf(most);
}

export class TableView {
  readonly id = newResultId();
  /** The lines that are kept, and their order if it is not their own. */
  readonly table: Table;
  readonly order?: Int32Array;

  private constructor(
    readonly run: QueryRun,
    private readonly request: TableRequest,
    private readonly whole: Table,
    private readonly wholeOrder?: Int32Array,
  ) {
    // The first lines of an order that is gone would be other lines.
    const limit = request.sorting && !wholeOrder ? Infinity : (request.limit ?? Infinity);
    const kept =
      limit < whole.length
        ? Int32Array.from({ length: limit }, (_, at) => wholeOrder?.[at] ?? at)
        : undefined;
    this.table = kept ? withLines(whole, kept) : whole;
    this.order = kept ? undefined : wholeOrder;
  }

  /** Takes over from the `last` view whatever is the same. */
  static async of(run: QueryRun, request: TableRequest, task: Task, last?: TableView): Promise<TableView> {
    const { record, isSpread, sorting } = request;
    const same =
      last?.run === run && last.request.record === record && last.request.isSpread === isSpread
        ? last
        : undefined;
    if (same && JSON.stringify(same.request.sorting) === JSON.stringify(sorting))
      return same.request.limit === request.limit
        ? same
        : new TableView(run, request, same.whole, same.wholeOrder);

    let table = same?.whole;
    if (!table) {
      const { outcome, catalog } = run;
      const row = outcome.matching && allRows(outcome.matching.form.root)[record ?? -1];
      table = await task.finish('Laying out the table', outcome.table({ record: row, isSpread }));
      if (outcome.evaluation.stats.documents > 1)
        table = withDocumentNames(
          table,
          catalog.documents.map(({ name }) => name),
          outcome.evaluation.trees,
        );
    }
    const column = table.columns.findIndex(({ title }) => title === sorting?.title);
    const order =
      sorting && column >= 0
        ? await task.finish('Sorting', sortedLines(table, { ...sorting, column }))
        : undefined;
    return new TableView(run, request, table, order);
  }

  get summary(): TableSummary {
    const { length, columns } = this.table;
    const { matching } = this.run.outcome;
    const chains = matching ? chainsOf(matching.form.root) : new Map<Row, Row[]>();
    const rows = [...chains.keys()];
    const labels = new Map<Row, number | undefined>();
    const labelOf = (group: Row) => {
      if (!labels.has(group)) labels.set(group, nearestColumn(columns, chains, group));
      return labels.get(group);
    };
    const sample = Array.from({ length: Math.min(length, SAMPLED_LINES) }, (_, line) => this.line(line));
    return {
      id: this.id,
      length,
      wholeLength: length < this.whole.length ? this.whole.length : undefined,
      warning: this.whole.paired && pairingWarning(this.whole.paired),
      headings: columns.map(({ title, isAggregate, row }, column) => {
        const texts = sample.map(({ cells }) => cells[column].text);
        const group = isAggregate && row ? { place: rows.indexOf(row), label: labelOf(row) } : undefined;
        const repeats =
          row && !isAggregate && sample.some((_, line) => columns[column].valuesAt(line, 0, 2).length > 1);
        return {
          ...headingOf({ title, isAggregate }, texts),
          group,
          repeating: repeats ? rows.indexOf(row) : undefined,
        };
      }),
      defaultRecord: matching && rows.indexOf(defaultRecord(matching.form, matching.aggregates)),
    };
  }

  window(from: number, to: number): TableLine[] {
    const length = Math.min(to, this.table.length) - from;
    return Array.from({ length }, (_, at) => this.line(this.order?.[from + at] ?? from + at));
  }

  async distribution(title: string, task: Task): Promise<Distribution | undefined> {
    const column = this.table.columns.findIndex((each) => each.title === title);
    if (column < 0) return undefined;
    return (await task.finish('Counting values', Tally.ofColumn(this.table, column))).distribution(
      COMMON_VALUES,
    );
  }

  private line(line: number): TableLine {
    const record = this.table.recordAt(line);
    const cells = this.table.columns.map((column) => {
      const values = cellOf(column, line, CELL_LENGTH, VALUES_IN_CELL + 1);
      const text = values.slice(0, VALUES_IN_CELL).join(JOINER);
      return { text: shortened(text, values.length > VALUES_IN_CELL), node: column.nodeAt(line) ?? record };
    });
    return { document: this.table.documentAt(line), cells };
  }
}
