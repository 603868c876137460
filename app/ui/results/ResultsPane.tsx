import { Maximize2, Minimize2 } from 'lucide-react';
import { useState } from 'react';
import type { RecordList } from '../../state/form/record-lists';
import { setRunOptions, useResults } from '../../state/results/results';
import { runAgain } from '../../state/sources/catalogs';
import { useView } from '../../state/view';
import { activeOf, useWorkspace } from '../../state/workspace';
import { isAutomatonTooLarge } from '../../worker/faults';
import { Empty, IconButton, Link } from '../kit/controls';
import { TabbedPane } from '../kit/Tabs';
import { SampleHint } from '../stream/SampleHint';
import { later } from '../kit/later';
import { Matches } from './Matches';
import { RecordLists, useRecordLists } from './RecordLists';
import { Warnings } from './Warnings';
import './results.css';
import { ResultsFooter } from './ResultsFooter';

const ResultDocument = later('the document', async () => (await import('./ResultDocument')).ResultDocument);
const ResultDtd = later('the result DTD', async () => (await import('./ResultDtd')).ResultDtd);
const IndexPane = later('the index', async () => (await import('../index/IndexPane')).IndexPane);
const TablePane = later('the table', async () => (await import('../table/TablePane')).TablePane);
const WholeFilePane = later('the table', async () => (await import('../stream/WholeFilePane')).WholeFilePane);

/** One record, or documents that are one value each, are better seen as they are. */
const isWorthATable = ({ count, legs, fields }: RecordList) =>
  count > 1 && legs.length + fields.columns.length > 0;

export function ResultsPane() {
  const pane = useView((view) => view.resultPane);
  const isWide = useView((view) => view.isResultsWide);
  const run = useResults((results) => results.run);
  const status = useResults((results) => results.status);
  const fault = useResults((results) => results.fault);
  const options = useResults((results) => results.options);
  const isSample = useWorkspace((workspace) => activeOf(workspace)?.report.sample !== undefined);
  const lists = useRecordLists();
  const [browsed, setBrowsed] = useState<typeof lists>();
  const isBrowsing = browsed === lists;
  const hasDtd = !run?.isJson && !run?.isGraph;

  const framed = (content: React.ReactNode, isWhole = false) => (
    <>
      {!isWhole && <SampleHint>This is</SampleHint>}
      {status === 'failed' && fault && (
        <p className="hint danger" role="alert">
          {fault.message}{' '}
          {isAutomatonTooLarge(fault) && (
            <>
              <Link onClick={() => setRunOptions({ ...options, engine: 'datalog' })}>
                Run it by Datalog
              </Link>{' '}
            </>
          )}
          {options.engine !== 'auto' && (
            <Link onClick={() => setRunOptions({ ...options, engine: 'auto' })}>
              Let Hedgerow choose the engine
            </Link>
          )}
        </p>
      )}
      {status === 'cancelled' && (
        <p className="hint">
          The run was cancelled. <Link onClick={() => void runAgain()}>Run it again</Link>
        </p>
      )}
      <div
        className={`pane ${status === 'current' ? '' : 'stale'}`}
        aria-busy={status === 'running'}
        data-testid="results"
      >
        <Warnings isWhole={isWhole} />
        {lists && isWhole && <RecordLists lists={lists} isSample />}
        {lists && (pane === 'table' || (pane === 'matches' && !isBrowsing && isWorthATable(lists[0]))) ? (
          <>
            <RecordLists lists={lists} isSample={isSample} />
            {pane === 'matches' && (
              <p className="hint muted">
                Or <Link onClick={() => setBrowsed(lists)}>browse the documents</Link>, and pick a node.
              </p>
            )}
          </>
        ) : (
          (content ?? <Empty title="No results yet" />)
        )}
      </div>
    </>
  );

  return (
    <TabbedPane
      label="Results"
      value={(pane === 'dtd' && !hasDtd) || (pane === 'index' && run?.isGraph) ? 'document' : pane}
      onChange={(resultPane) => useView.setState({ resultPane })}
      tabs={[
        ...(isSample ? [['whole', 'Whole file', framed(<WholeFilePane />, true)] as const] : []),
        ['matches', 'Matches', framed(run && <Matches run={run} />)],
        ['table', 'Table', framed(run && <TablePane run={run} />)],
        ['document', 'Document', framed(run && <ResultDocument run={run} />)],
        ...(!hasDtd ? [] : [['dtd', 'Result DTD', framed(run && <ResultDtd run={run} />)] as const]),
        ...(run?.isGraph || isSample
          ? []
          : [['index', 'Index', framed(run && <IndexPane run={run} />)] as const]),
      ]}
      footer={run && run.stats.documents > 0 && <ResultsFooter run={run} />}
    >
      <span className="spacer" />
      <IconButton
        icon={isWide ? Minimize2 : Maximize2}
        label={isWide ? 'Show the form again' : 'Give the results the whole page'}
        onClick={() => useView.setState({ isResultsWide: !isWide })}
      />
    </TabbedPane>
  );
}
