import { ChartLine, Sigma } from 'lucide-react';
import { useEffect, useState } from 'react';
import { hasColumns } from '../../engine/query/form/form';
import { withProgress } from '../../state/engine';
import { useResults } from '../../state/results/results';
import { partsOf, requestOf, shapeTable, useTable } from '../../state/results/table';
import { pickStep } from '../../state/steps/steps';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import { isGone } from '../../worker/faults';
import type { RunSummary } from '../../worker/results/query-run';
import { counted } from '../kit/amounts';
import { Empty, IconButton, Link } from '../kit/controls';
import { later } from '../kit/later';
import { MOST_ROWS } from '../kit/use-window';
import { useReply } from '../kit/use-reply';
import { StepList } from '../steps/StepList';
import { AddStep } from './AddStep';
import { Distribution } from './Distribution';
import { Lines } from './Lines';
import { NoColumns } from './NoColumns';
import './table.css';
import { ListOffers, TableShape } from './TableShape';

const Chart = later('the chart', async () => (await import('./Chart')).Chart);

export function TablePane({ run }: { readonly run: RunSummary }) {
  const ran = useResults((results) => results.ran);
  const status = useResults((results) => results.status);
  const query = useWorkspace(activeQueryOf);
  useTable(({ picked }) => picked);
  const request = requestOf(query, ran);
  const { steps = [] } = request;
  const [tries, setTries] = useState(0);
  const asked = JSON.stringify([request, tries]);
  // While the query runs, the steps may already be those of the form that has yet to give its table.
  const isRunning = status === 'running';
  const reply = useReply(
    ({ tables }) =>
      withProgress('Laying out the table', (onProgress) => tables.layOut(run.id, request, onProgress)).then(
        (table) => ({ run, asked, steps, table, fault: table ? undefined : 'It was cancelled.' }),
        (error: Error) => {
          if (isGone(error)) throw error;
          return { run, asked, steps, table: undefined, fault: error.message };
        },
      ),
    [run, asked],
    isRunning,
  );
  const table = reply?.table;
  const hasPart = useTable(partsOf).length > 0;
  useEffect(() => {
    useTable.setState({ table });
    return () => useTable.setState({ table: undefined });
  }, [table]);
  if (run.stats.documents === 0)
    return <Empty title="No document yet">Drop XML or JSON to get a table out of it.</Empty>;
  if (!reply) return null;

  const isOld = reply.run !== run || reply.asked !== asked;
  const wanted = hasPart ? undefined : query?.picture;
  const picture =
    wanted?.kind === 'chart' || table?.headings.some(({ title }) => title === wanted?.title)
      ? wanted
      : undefined;
  return (
    <>
      <div className="bar result-bar table-bar">
        {ran && <TableShape ran={ran} fallback={table?.defaultRecord} />}
        {table && steps.length > 0 && (
          <button
            className="button muted"
            title="Show the table before the steps"
            aria-pressed={request.shown === 0}
            onClick={() => pickStep(0)}
          >
            {counted(table.records, 'line')}
          </button>
        )}
        <span className="spacer" />
        <AddStep table={table} />
        <IconButton
          icon={Sigma}
          label="Line of totals"
          aria-pressed={query?.hasTotals === true}
          onClick={() => shapeTable({ hasTotals: !query?.hasTotals, picture: undefined })}
        />
        <button
          className="button"
          aria-pressed={picture?.kind === 'chart'}
          onClick={() => shapeTable({ picture: picture?.kind === 'chart' ? undefined : { kind: 'chart' } })}
        >
          <ChartLine aria-hidden /> Chart
        </button>
      </div>
      {ran && !hasColumns(ran.form) && <NoColumns />}
      {table?.warning && <p className="hint warning">{table.warning}</p>}
      {table && !hasPart && <StepList table={table} reported={reply.steps} />}
      {ran && table && !picture && !hasPart && reply.run === run && <ListOffers ran={ran} table={table} />}
      {table && table.length > MOST_ROWS && !picture && (
        <p className="hint muted">
          These are the first {counted(MOST_ROWS, 'line')}. Steps and exports take them all.
        </p>
      )}
      <div className={`pane ${isOld && status === 'current' ? 'stale' : ''}`} aria-busy={isOld}>
        {!table ? (
          <Empty title="No table">
            {reply.fault} <Link onClick={() => setTries(tries + 1)}>Try again</Link>
          </Empty>
        ) : table.length === 0 && !hasPart ? (
          <Empty title="No lines">
            {table.records > 0
              ? 'The steps leave none.'
              : run.isSample
                ? 'Whole file searches beyond the sample.'
                : 'Loosen or remove a condition.'}
          </Empty>
        ) : !picture ? (
          <Lines table={table} hasTotals={query?.hasTotals} />
        ) : picture.kind === 'chart' ? (
          <Chart table={table} chosen={picture} />
        ) : (
          <Distribution key={picture.title} table={table} title={picture.title} />
        )}
      </div>
    </>
  );
}
