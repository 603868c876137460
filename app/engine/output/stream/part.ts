/** What a stream gives out: the results of one stretch of a document. */
import { finished } from '../../slices';
import { recordNumberOf } from '../../tree/json';
import type { QueryOutcome } from '../query-outcome';
import { aggregatesAt, answersAt, type AggregateResult, type Answer } from '../query-result';
import type { TableShape } from '../../table/form-table';
import { cellOf, type RecordTable, type Table, type Value } from '../../table/table';

export interface Line {
  readonly record?: number;
  /** The values in each column, with the gaps that line them up. */
  readonly cells: readonly (readonly (Value | undefined)[])[];
}

export interface NumberedTable extends Table {
  /** The `record` of a line. */
  numberAt(line: number): number | undefined;
}

/** It has only what was wanted. In a file of several documents, `record` is which one a result is in, counted from 1. */
export interface ResultPart {
  readonly count: number;
  readonly answers?: Iterable<Answer>;
  readonly aggregates?: Iterable<AggregateResult>;
  readonly lines?: Iterable<Line>;
  /** The same lines as a table, if they come from one. */
  readonly table?: () => NumberedTable;
  /** The next pieces of the result documents. */
  readonly text?: Iterable<string>;
}

export type OnPaired = (titles: NonNullable<RecordTable['paired']>) => void;

function* linesOf(tableOf: () => NumberedTable): Generator<Line> {
  const table = tableOf();
  for (let line = 0; line < table.length; line++)
    yield { record: table.numberAt(line), cells: table.columns.map((column) => cellOf(column, line)) };
}

/** The outcome has run, on one tree. Each field is worked out as it is read. `document` is for those of an XML file after its first. */
export function partOf(
  outcome: QueryOutcome,
  shape: TableShape,
  onPaired: OnPaired,
  document?: number,
): ResultPart {
  const { trees, answers } = outcome.evaluation;
  function table(): NumberedTable {
    const own = finished(outcome.table(shape));
    if (own.paired) onPaired(own.paired);
    return { ...own, numberAt: (line) => document ?? recordNumberOf(trees[0], own.recordAt(line)) };
  }
  return {
    count: answers[0].length,
    answers: answersAt(trees[0], answers[0], outcome.valueAt, document),
    get aggregates() {
      return aggregatesAt(trees[0], outcome.groupValues(0), document);
    },
    lines: linesOf(table),
    table,
  };
}
