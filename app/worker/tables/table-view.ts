/** One table, of which the page gets a summary and windows. */
import type { Row } from '../../engine/query/form/form';
import { kindOf, type ColumnKind } from '../../engine/table/column-kinds';
import { Tally, type Distribution } from '../../engine/table/distribution';
import { Pipeline } from '../../engine/table/steps/pipeline';
import { cellOf, JOINER, type Source, type Table } from '../../engine/table/table';
import { newResultId } from '../slot';
import type { Task } from '../task';

export interface ColumnFacts {
  readonly title: string;
  readonly kind: ColumnKind;
}

export interface Heading extends ColumnFacts {
  /** In characters, judged from the first lines. */
  readonly width: number;
  readonly isAggregate?: boolean;
  /** Whether its cells lead to the lines that they were worked out from. */
  readonly isTotal?: boolean;
  /** Whether one of the first lines has several values in it. */
  readonly hasSeveral?: boolean;
  /** The place in `allRows` of the row that it comes from, if it does. */
  readonly place?: number;
}

export interface TableSummary {
  readonly id: number;
  readonly length: number;
  readonly headings: readonly Heading[];
}

export type TableLine = readonly { readonly text: string; readonly source?: Source }[];

/** The sum of a column, and how many of its values are no numbers. */
export type Total = { readonly text: string; readonly unread: number } | undefined;

const CELL_LENGTH = 200;
const VALUES_IN_CELL = 40;
export const SAMPLED_LINES = 50;
const COMMON_VALUES = 50;

export const shortened = (text: string, isCut = false): string =>
  isCut || text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;

export const columnFacts = (table: Table): ColumnFacts[] =>
  table.columns.map((column) => ({ title: column.title, kind: kindOf(column, table) }));

export class TableView {
  readonly id = newResultId();

  /** `rows` are those of the form. */
  constructor(
    readonly table: Table,
    private readonly rows: readonly Row[],
  ) {}

  get summary(): TableSummary {
    const { length, columns } = this.table;
    const sample = this.window(0, SAMPLED_LINES);
    const places = new Map(this.rows.map((row, place) => [row, place]));
    const headings = columnFacts(this.table).map((facts, at) => {
      const { isAggregate, behind, row, valuesAt } = columns[at];
      return {
        ...facts,
        width: Math.max(0, ...sample.map((cells) => cells[at].text.length)),
        isAggregate,
        isTotal: behind !== undefined,
        hasSeveral: sample.some(
          (cells, line) => cells[at].text.length > 1 && valuesAt(line, 0, 2).length > 1,
        ),
        place: row && places.get(row),
      };
    });
    return { id: this.id, length, headings };
  }

  window(from: number, to: number): TableLine[] {
    return Array.from({ length: Math.min(to, this.table.length) - from }, (_, at) =>
      this.table.columns.map((column) => {
        const values = cellOf(column, from + at, CELL_LENGTH, VALUES_IN_CELL + 1);
        return {
          text: shortened(values.slice(0, VALUES_IN_CELL).join(JOINER), values.length > VALUES_IN_CELL),
          source: column.sourceAt?.(from + at),
        };
      }),
    );
  }

  async distribution(title: string, task: Task): Promise<Distribution | undefined> {
    const column = this.table.columns.findIndex((each) => each.title === title);
    if (column < 0) return undefined;
    return (await task.finish('Counting values', Tally.ofColumn(this.table, column))).distribution(
      COMMON_VALUES,
    );
  }

  async totals(task: Task): Promise<Total[]> {
    const totals = [];
    for (const column of this.table.columns) {
      const pipeline = new Pipeline([
        { op: 'group', by: [], values: [{ as: 'sum', function: 'sum', of: column.title }] },
      ]);
      const summed =
        !column.hasNoTotal && kindOf(column, this.table) === 'number'
          ? await task.finish('Adding up', pipeline.whole(this.table))
          : undefined;
      totals.push(
        summed && {
          text: summed.columns[0].valuesAt(0).join(),
          unread: pipeline.findings[0].unread.at(0)?.count ?? 0,
        },
      );
    }
    return totals;
  }
}
