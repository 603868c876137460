/** The lines of a table, or those behind one of its totals. */
import { Fragment } from 'react';
import { askWithProgress, withProgress } from '../../state/engine';
import { partsOf, showPart, useTable } from '../../state/results/table';
import type { TableLine, TableSummary } from '../../worker/tables/table-view';
import { counted } from '../kit/amounts';
import { Link } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { Grid } from './Grid';

async function showBehind(
  table: TableSummary,
  line: number,
  column: number,
  label: string,
  depth: number,
): Promise<void> {
  showPart(depth, {
    label,
    table: await askWithProgress('Finding the lines', ({ tables }) => tables.behind(table.id, line, column)),
  });
}

export function Lines({
  table: whole,
  hasTotals,
}: {
  readonly table: TableSummary;
  readonly hasTotals?: boolean;
}) {
  const trail = useTable(partsOf);
  const table = trail.at(-1)?.table ?? whole;
  const totals = useReply(
    async ({ tables }) =>
      hasTotals
        ? {
            id: table.id,
            all: await withProgress('Adding up', (onProgress) => tables.totals(table.id, onProgress)),
          }
        : undefined,
    [table, hasTotals],
  );
  const onTotal = (line: number, column: number, cells: TableLine = []) => {
    const keys = cells
      .filter((_, at) => at !== column && !table.headings[at].isAggregate)
      .slice(0, 2)
      .map(({ text }) => text || '(missing)');
    void showBehind(
      table,
      line,
      column,
      `${table.headings[column].title} ${cells[column]?.text ?? ''}${keys.length > 0 ? ` of ${keys.join(', ')}` : ''}`,
      trail.length,
    );
  };
  return (
    <>
      {trail.length > 0 && (
        <nav className="hint part-trail" aria-label="Lines behind">
          <Link onClick={() => showPart(0)}>Back to the table</Link>
          {trail.map(({ label, table: part }, at) => (
            <Fragment key={part.id}>
              {' › '}
              {at < trail.length - 1 ? (
                <Link onClick={() => showPart(at + 1)}>{label}</Link>
              ) : (
                `${label}: ${counted(part.length, 'line')}`
              )}
            </Fragment>
          ))}
        </nav>
      )}
      <Grid
        key={trail.length}
        table={table}
        isPart={trail.length > 0}
        totals={hasTotals && totals?.id === table.id ? totals.all : undefined}
        onTotal={onTotal}
      />
    </>
  );
}
