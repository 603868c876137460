import { useState } from 'react';
import { nameAt } from '../../engine/query/form/aggregates';
import { chainsOf, isGroup } from '../../engine/query/form/form';
import type { Compiled } from '../../state/draft';
import { withProgress } from '../../state/engine';
import { useResults } from '../../state/results';
import { requestOf, shapeTable, showPicture, useTable } from '../../state/table';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { RunSummary } from '../../worker/query-run';
import type { TableSummary } from '../../worker/table-view';
import { counted } from '../kit/amounts';
import { Checkbox, Empty, Select } from '../kit/controls';
import { MOST_ROWS } from '../kit/use-window';
import { useReply } from '../kit/use-reply';
import { BarChart, DistributionChart } from './Charts';
import { Grid } from './Grid';
import './table.css';

function RecordSelect({
  ran,
  chosen,
  fallback,
}: {
  readonly ran: Compiled;
  readonly chosen?: number;
  readonly fallback: number;
}) {
  const isJson = useResults(({ run }) => run?.isJson);
  const chains = [...chainsOf(ran.form.root).values()];
  const options = chains.flatMap((chain, place) =>
    ran.places.get(ran.ids[place]) === place && !isGroup(ran.rows[place])
      ? [
          [
            String(place),
            chain
              .filter((row) => !isGroup(row))
              .slice(-3)
              .map(({ name }) => name)
              .join(' › '),
          ] as const,
        ]
      : [],
  );
  return (
    <Select
      label="One line for each"
      value={String(chosen ?? 'automatic')}
      face={`A line per ${nameAt(chains[chosen ?? fallback] ?? chains[0], isJson ? 'record' : undefined)}`}
      options={[['automatic', 'automatic: the row above all that is shown'], ...options]}
      onChange={(place) => shapeTable({ recordId: ran.ids[Number(place)] })}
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
      face={value === 'lines' ? counted(table.length, 'line') : undefined}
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
  const state = useTable();
  const request = requestOf(useWorkspace(activeQueryOf), ran, state);
  const [tries, setTries] = useState(0);
  const asked = JSON.stringify([request, tries]);
  const reply = useReply(
    (service) =>
      withProgress('Laying out the table', (onProgress) => service.table(request, onProgress)).then(
        (table) => ({ run, asked, table, fault: table ? undefined : 'It was cancelled.' }),
        (error: Error) => ({ run, asked, table: undefined, fault: error.message }),
      ),
    [run, asked],
  );
  if (run.stats.documents === 0)
    return <Empty title="No document yet">Drop XML or JSON to get a table out of it.</Empty>;
  if (!reply) return null;

  const { table, fault } = reply;
  const isOld = reply.run !== run || reply.asked !== asked;
  const column = table?.headings.findIndex(({ title }) => title === state.picture?.title) ?? -1;
  const picture = column >= 0 ? state.picture : undefined;
  return (
    <>
      <div className="bar result-bar table-bar">
        {ran && (
          <>
            <RecordSelect ran={ran} chosen={request.record} fallback={table?.defaultRecord ?? 0} />
            <Checkbox
              label="Spread repeated values over lines"
              checked={request.isSpread}
              onChange={(isSpread) => shapeTable({ isSpread })}
            >
              Spread repeats
            </Checkbox>
          </>
        )}
        <span className="spacer" />
        {table && (
          <PictureSelect table={table} value={picture ? `${picture.kind} ${picture.title}` : 'lines'} />
        )}
      </div>
      {ran && !ran.rows.some(({ show, aggregates }) => show || aggregates?.length) && (
        <p className="hint muted">Tick “show” on the fields that you want as columns.</p>
      )}
      {table && table.length > MOST_ROWS && picture?.kind !== 'distribution' && (
        <p className="hint muted">
          These are the first {counted(MOST_ROWS, 'line')}. Sorting and exports take them all.
        </p>
      )}
      <div className={`pane ${isOld && status === 'current' ? 'stale' : ''}`} aria-busy={isOld}>
        {!table ? (
          <Empty title="No table">
            {fault}{' '}
            <button className="link" onClick={() => setTries(tries + 1)}>
              Try again
            </button>
          </Empty>
        ) : table.length === 0 ? (
          <Empty title="No lines">Loosen or remove a condition.</Empty>
        ) : !picture ? (
          <Grid table={table} />
        ) : picture.kind === 'chart' ? (
          <BarChart key={picture.title} table={table} column={column} />
        ) : (
          <DistributionChart key={picture.title} table={table} column={column} />
        )}
      </div>
    </>
  );
}
