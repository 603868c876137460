import { runAgain, useResults } from '../../state/results';
import { useView } from '../../state/view';
import { Empty } from '../kit/controls';
import { TabbedPane } from '../kit/Tabs';
import { Matches } from './Matches';
import { ResultDocument } from './ResultDocument';
import { ResultDtd } from './ResultDtd';
import './results.css';

export function ResultsPane() {
  const pane = useView((view) => view.resultPane);
  const run = useResults((results) => results.run);
  const status = useResults((results) => results.status);
  const fault = useResults((results) => results.fault);

  const framed = (content: React.ReactNode) => (
    <>
      {status === 'failed' && (
        <p className="hint danger" role="alert">
          {fault} {fault?.startsWith('gave up') && 'Choose another projection on the Automaton tab.'}
        </p>
      )}
      {status === 'cancelled' && (
        <p className="hint">
          The run was cancelled.{' '}
          <button className="link" onClick={() => void runAgain()}>
            Run it again
          </button>
        </p>
      )}
      <div
        className={`pane ${status === 'current' ? '' : 'stale'}`}
        aria-busy={status === 'running'}
        data-testid="results"
      >
        {content ?? <Empty title="No results yet" />}
      </div>
    </>
  );

  return (
    <TabbedPane
      label="Results"
      value={pane}
      onChange={(resultPane) => useView.setState({ resultPane })}
      tabs={[
        ['matches', 'Matches', framed(run && <Matches run={run} />)],
        ['document', 'Document', framed(run && <ResultDocument run={run} />)],
        ['dtd', 'Result DTD', framed(run && <ResultDtd run={run} />)],
      ]}
    />
  );
}
