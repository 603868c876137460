import { useEffect } from 'react';
import { hasColumns } from '../../engine/query/form/form';
import { useResults } from '../../state/results/results';
import { cancelStream, startStream, useStreaming } from '../../state/results/streaming';
import { requestOf } from '../../state/results/table';
import { useView } from '../../state/view';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { StreamReport } from '../../worker/tables/stream-view';
import { counted, duration, fileSize, percent } from '../kit/amounts';
import { Empty, Link } from '../kit/controls';
import { Grid } from '../table/Grid';
import { NoColumns } from '../table/NoColumns';
import { TableShape } from '../table/TableShape';
import './stream.css';

function progressOf({ status, bytesRead, bytes, ms, faultCount }: StreamReport): string {
  const speed = `${fileSize((1000 * bytesRead) / ms)}/s`;
  if (status === 'running')
    return `${percent(bytesRead, bytes)} of ${fileSize(bytes)} · ${speed} · ${duration((ms * (bytes - bytesRead)) / bytesRead)} left`;
  if (status === 'cancelled' || (faultCount > 0 && bytesRead < bytes))
    return `${status === 'cancelled' ? 'Cancelled' : 'Stopped'} at ${percent(bytesRead, bytes)} of ${fileSize(bytes)}`;
  return `Read ${fileSize(bytes)} in ${duration(ms)} · ${speed}`;
}

/** The answers in the whole of files that are too large to load, as they are found. */
export function WholeFilePane() {
  const { report, shape, hasEnded } = useStreaming();
  const ran = useResults((results) => results.ran);
  const runId = useResults(({ run, status }) => (status === 'current' ? run?.id : undefined));
  const isStopped = useResults(({ status }) => status === 'failed' || status === 'cancelled');
  const isOnShow = useView(({ tab }) => tab === 'query');
  const request = requestOf(useWorkspace(activeQueryOf), ran);
  const isStarted = JSON.stringify(shape) === JSON.stringify(request);
  const steps = request.steps?.filter(({ isMuted }) => !isMuted) ?? [];
  const isCurrent = runId !== undefined;
  const isRunning = !hasEnded;
  const start = () => void (isCurrent && startStream(runId, request));
  useEffect(() => {
    if (isOnShow && !isStarted) start();
  });
  if (isStopped) return null;
  return (
    <>
      <div className="bar result-bar stream-bar">
        {isRunning && (
          <progress
            aria-label="Streaming"
            value={report && report.bytesRead / report.bytes}
            hidden={!isCurrent}
          />
        )}
        <span className="clip" data-testid="stream-progress">
          {report && progressOf(report)}
        </span>
        <span className="spacer" />
        <Link disabled={!isCurrent} onClick={isRunning ? cancelStream : start}>
          {isRunning ? 'Cancel' : 'Run again'}
        </Link>
      </div>
      {ran && hasColumns(ran.form) ? (
        <div className="bar result-bar table-bar">
          <TableShape ran={ran} fallback={report?.table.defaultRecord} />
          <span className="spacer" />
          <Link
            title="Steps are made on the sample, and run here on the whole file"
            onClick={() => useView.setState({ resultPane: 'table' })}
          >
            {steps.length > 0 ? `After ${counted(steps.length, 'step')}` : 'Group, sort or filter'}
          </Link>
        </div>
      ) : (
        ran && <NoColumns />
      )}
      {report && report.faultCount > 0 && (
        <p className="hint danger stream-faults" role="alert">
          {report.faults.join('\n')}
          {report.faultCount > report.faults.length &&
            `\nAnd ${counted(report.faultCount - report.faults.length, 'other fault')}.`}
        </p>
      )}
      {report && report.lines > report.table.length && (
        <p className="hint muted">
          These are the first {counted(report.table.length, 'line')}. The CSV has them all.
        </p>
      )}
      {report && report.lines > 0 ? (
        <Grid key={report.table.id} table={report.table} isStreamed />
      ) : isRunning ? (
        <Empty title="Nothing found yet">
          {steps.some(({ op }) => ['group', 'pivot', 'sort'].includes(op))
            ? 'A group or a sort gives its lines at the end.'
            : 'Lines appear here as soon as they are certain.'}
        </Empty>
      ) : (
        report?.status === 'done' &&
        report.faultCount === 0 && <Empty title="No lines">Loosen or remove a condition.</Empty>
      )}
    </>
  );
}
