import { useEffect, useState } from 'react';
import { hasColumns } from '../../engine/query/form/form';
import { withProgress } from '../../state/engine';
import { useResults } from '../../state/results/results';
import { requestOf, shapeTable, showPicture, useTableLength } from '../../state/results/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { isGone } from '../../worker/faults';
import type { RunSummary } from '../../worker/results/query-run';
import type { TableSummary } from '../../worker/results/table-view';
import { counted } from '../kit/amounts';
import { Empty, Link, Select } from '../kit/controls';
import { MOST_ROWS } from '../kit/use-window';
import { useReply } from '../kit/use-reply';
import { BarChart, DistributionChart } from './Charts';
import { Grid } from './Grid';
import { NoColumns } from './NoColumns';
import './table.css';
import { ListOffers, TableShape } from './TableShape';

const LIMITS = [3, 5, 10, 20, 50, 100, 1000];

function LimitSelect({ limit }: { readonly limit?: number }) {
  return (
    <Select
      label="Lines to keep"
      className={limit ? 'quantifier' : ''}
      value={limit ?? 'all'}
      options={[
        ['all', 'All'],
        ...[...new Set([...LIMITS, limit ?? LIMITS[0]])].map(
          (count) => [count, `First ${count.toLocaleString('en')}`] as const,
        ),
      ]}
      onChange={(chosen) => shapeTable({ limit: chosen === 'all' ? undefined : chosen })}
    />
  );
}

function PictureSelect({ table, value }: { readonly table: TableSummary; readonly value: string }) {
  const pictures = [
    ...table.headings.flatMap(({ title, isAggregate }) =>
      isAggregate ? ({ kind: 'chart', title } as const) : [],
    ),
    ...table.headings.map(({ title }) => ({ kind: 'distribution', title }) as const),
  ];
  return (
    <Select
      label="View of the table"
      value={value}
      face={
        value !== 'lines'
          ? undefined
          : table.wholeLength
            ? `of ${counted(table.wholeLength, 'line')}`
            : counted(table.length, 'line')
      }
      options={[
        ['lines', 'The lines'],
        ...pictures.map(
          ({ kind, title }) =>
            [`${kind} ${title}`, `${kind === 'chart' ? 'Bar chart' : 'Distribution'} of ${title}`] as const,
        ),
      ]}
      onChange={(chosen) => showPicture(pictures.find(({ kind, title }) => `${kind} ${title}` === chosen))}
    />
  );
}

export function TablePane({ run }: { readonly run: RunSummary }) {
  const ran = useResults((results) => results.ran);
  const status = useResults((results) => results.status);
  const query = useWorkspace(activeQueryOf);
  const wanted = query?.picture;
  const request = requestOf(query, ran);
  const [tries, setTries] = useState(0);
  const asked = JSON.stringify([request, tries]);
  const reply = useReply(
    ({ tables }) =>
      withProgress('Laying out the table', (onProgress) => tables.layOut(run.id, request, onProgress)).then(
        (table) => ({ run, asked, table, fault: table ? undefined : 'It was cancelled.' }),
        (error: Error) => {
          if (isGone(error)) throw error;
          return { run, asked, table: undefined, fault: error.message };
        },
      ),
    [run, asked],
  );
  const lines = reply?.table?.length;
  useEffect(() => {
    useTableLength.setState({ lines });
    return () => useTableLength.setState({ lines: undefined });
  }, [lines]);
  if (run.stats.documents === 0)
    return <Empty title="No document yet">Drop XML or JSON to get a table out of it.</Empty>;
  if (!reply) return null;

  const { table, fault } = reply;
  const isOld = reply.run !== run || reply.asked !== asked;
  const column = table?.headings.findIndex(({ title }) => title === wanted?.title) ?? -1;
  const picture = column >= 0 ? wanted : undefined;
  return (
    <>
      <div className="bar result-bar table-bar">
        {ran && <TableShape ran={ran} fallback={table?.defaultRecord} />}
        <span className="spacer" />
        <LimitSelect limit={request.limit} />
        {table && (
          <PictureSelect table={table} value={picture ? `${picture.kind} ${picture.title}` : 'lines'} />
        )}
      </div>
      {ran && !hasColumns(ran.form) && <NoColumns />}
      {table?.warning && <p className="hint">{table.warning}</p>}
      {ran && table && !isOld && <ListOffers ran={ran} table={table} />}
      {table && table.length > MOST_ROWS && picture?.kind !== 'distribution' && (
        <p className="hint muted">
          These are the first {counted(MOST_ROWS, 'line')}. Sorting and exports take them all.
        </p>
      )}
      <div className={`pane ${isOld && status === 'current' ? 'stale' : ''}`} aria-busy={isOld}>
        {!table ? (
          <Empty title="No table">
            {fault} <Link onClick={() => setTries(tries + 1)}>Try again</Link>
          </Empty>
        ) : table.length === 0 ? (
          <Empty title="No lines">
            {run.isSample ? 'Whole file searches beyond the sample.' : 'Loosen or remove a condition.'}
          </Empty>
        ) : !picture ? (
          <Grid table={table} hasRows={ran !== undefined} />
        ) : picture.kind === 'chart' ? (
          <BarChart key={picture.title} table={table} column={column} />
        ) : (
          <DistributionChart key={picture.title} table={table} column={column} />
        )}
      </div>
    </>
  );
}
