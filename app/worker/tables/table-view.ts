/** One table, of which the page gets a summary and windows. */
import { unreadText } from '../../engine/output/explain/step-warnings';
import type { Row } from '../../engine/query/form/form';
import { separatorIn } from '../../engine/query/steps/separators';
import { kindOf, type ColumnKind } from '../../engine/table/column-kinds';
import { Tally, type Distribution } from '../../engine/table/distribution';
import { cautionsOf } from '../../engine/table/steps/cautions';
import { Pipeline } from '../../engine/table/steps/pipeline';
import { cellOf, JOINER, type Column, type Source, type Table } from '../../engine/table/table';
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
  /** The pattern that most likely parts its texts into pieces. */
  readonly separator?: string;
  /** The place in `allRows` of the row that it comes from, if it does. */
  readonly place?: number;
}

export interface TableSummary {
  readonly id: number;
  readonly length: number;
  readonly headings: readonly Heading[];
}

export type TableLine = readonly { readonly text: string; readonly source?: Source }[];

/** The sum of a column. */
export type Total = { readonly text: string; readonly warnings: readonly string[] } | undefined;

const CELL_LENGTH = 200;
const VALUES_IN_CELL = 40;
export const SAMPLED_LINES = 50;
const COMMON_VALUES = 50;
const NAMES_NO_AMOUNT = /(^|[^a-z])(id|ID|year)$|Id$/;

export const shortened = (text: string, isCut = false): string =>
  isCut || text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;

/** A sum of quotients has more digits than mean anything. Exports keep them all. */
const shownText = ({ type, row }: Column, text: string) =>
  type === 'number' && !row ? text.replace(/^(-?(?:[1-9]\d*\.|0\.0*)\d{9})\d+$/, '$1…') : text;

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
        separator:
          facts.kind === 'text' ? separatorIn(sample.map((cells) => cells[at].text).join('')) : undefined,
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
          text: shownText(
            column,
            shortened(values.slice(0, VALUES_IN_CELL).join(JOINER), values.length > VALUES_IN_CELL),
          ),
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
      if (
        column.hasNoTotal ||
        NAMES_NO_AMOUNT.test(column.title) ||
        kindOf(column, this.table) !== 'number'
      ) {
        totals.push(undefined);
        continue;
      }
      const step = {
        op: 'group',
        by: [],
        values: [{ as: 'sum', function: 'sum', of: column.title }],
      } as const;
      const pipeline = new Pipeline([step]);
      const summed = await task.finish('Adding up', pipeline.whole(this.table));
      const cautions = await task.finish('Adding up', cautionsOf(step, this.table, summed));
      totals.push({
        text: shownText(summed.columns[0], summed.columns[0].valuesAt(0).join()),
        warnings: [...pipeline.findings[0].unread, ...cautions].map(unreadText),
      });
    }
    return totals;
  }
}
