/** What a stream finds, as the pieces of one table that steps can take. */
import { placedAggregates } from '../../query/form/aggregates';
import { planColumns } from '../../query/form/table-layout';
import type { Query } from '../../query/query';
import type { Step } from '../../query/steps/steps';
import { finished } from '../../slices';
import { typeOf } from '../../table/cell-values';
import { storedColumn } from '../../table/cells';
import { Pipeline } from '../../table/steps/pipeline';
import { withDocumentColumn, type Column, type Table } from '../../table/table';
import type { NumberedTable, ResultPart } from './part';

export const headsOf = (query: Query): Pick<Column, 'title' | 'type'>[] =>
  query.language === 'form'
    ? planColumns(query.form, placedAggregates(query.form)).map((plan) => ({
        title: plan.title,
        type: typeOf(plan),
      }))
    : ['path', 'value'].map((title) => ({ title, type: 'plain' }));

/** With `nameOf`, the first column names each line's document. A part with no lines gives the empty table. */
export function pieceOf(
  part: Partial<ResultPart>,
  heads: ReturnType<typeof headsOf>,
  nameOf?: (record?: number) => string,
): Table {
  const lines = part.table ? [] : [...(part.lines ?? [])];
  const table: NumberedTable = part.table?.() ?? {
    length: lines.length,
    columns: heads.map(({ title, type }, at) =>
      storedColumn(
        title,
        type,
        lines.map(({ cells }) => cells[at].join('') || undefined),
      ),
    ),
    numberAt: (line) => lines[line].record,
  };
  // The form that runs on a few records has lost the rows' positions above them, which titles may show.
  const titled = {
    length: table.length,
    columns: table.columns.map((column, at) => ({ ...column, title: heads[at].title })),
  };
  return nameOf ? withDocumentColumn(titled, (line) => nameOf(table.numberAt(line))) : titled;
}

/** Throws for a column that is not there, before a long file is read. Those after a pivot cannot be known. */
export function checkSteps(steps: readonly Step<Table>[], heads: ReturnType<typeof headsOf>): void {
  const pivot = steps.findIndex(({ op }) => op === 'pivot');
  finished(new Pipeline(pivot < 0 ? steps : steps.slice(0, pivot + 1)).whole(pieceOf({}, heads, String)));
}
