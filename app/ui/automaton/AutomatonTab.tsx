import { useRef } from 'react';
import { subjectOf, useInspector } from '../../state/automaton/inspector';
import { useResults } from '../../state/results/results';
import type { RunSummary } from '../../worker/results/query-run';
import { DatalogInspector } from '../datalog/DatalogInspector';
import { Empty } from '../kit/controls';
import { Split } from '../kit/Split';
import { TabbedPane } from '../kit/Tabs';
import './automaton.css';
import { ComparePanel } from './ComparePanel';
import { ExportMenu } from './ExportMenu';
import type { GraphHandle } from './graph/GraphCanvas';
import { Legend } from './graph/Legend';
import { GraphPane } from './GraphPane';
import { Player } from './Player';
import { QueryStage } from './QueryStage';
import { RunInput } from './RunInput';
import { RunPanel } from './RunPanel';
import { StageStrip } from './StageStrip';
import { StatePanel } from './StatePanel';
import { SubjectBar } from './SubjectBar';
import { TypedSubject } from './TypedSubject';
import { useInspection } from './use-inspection';

function Inspector({ run }: { readonly run: RunSummary }) {
  const settings = useInspector();
  const { kind, panel, input } = settings;
  const isCurrent = useResults(({ status }) => status === 'current');
  const isQuery = kind === 'query';
  const view = useInspection(subjectOf(settings, run.id), {
    document: input === 'hedge' ? 0 : input,
    isPlayed: panel === 'run',
  });
  const canvas = useRef<GraphHandle>(null);

  const picture = (
    <section className={`pane ${isQuery && !isCurrent ? 'stale' : ''}`} aria-label="Graph">
      <StageStrip view={view} />
      {view.showsQuery ? (
        <QueryStage view={view} />
      ) : (
        <GraphPane
          view={view}
          ref={canvas}
          onSelect={() => useInspector.setState({ panel: panel === 'run' ? 'run' : 'states' })}
        />
      )}
      {panel === 'run' ? <Player view={view} /> : <Legend />}
    </section>
  );
  const side = (
    <TabbedPane
      label="Details"
      value={panel}
      onChange={(chosen) => useInspector.setState({ panel: chosen })}
      tabs={[
        ['states', 'States', <StatePanel view={view} />],
        [
          'run',
          'Run',
          <>
            <RunInput refusal={view.runRefusal} />
            <RunPanel frame={view.frame} />
          </>,
        ],
        [
          'compare',
          'Compare',
          <>
            <RunInput isCompared />
            <ComparePanel subject={view.subject} />
          </>,
        ],
      ]}
    />
  );

  return (
    <>
      <SubjectBar>
        <ExportMenu view={view} canvas={canvas} />
      </SubjectBar>
      <div className="pane">
        {isQuery ? (
          <Split key="query" shares={[75, 25]} least={[400, 240]}>
            {picture}
            {side}
          </Split>
        ) : (
          <Split key="typed" shares={[23, 55, 22]} least={[200, 360, 220]}>
            <TypedSubject view={view} />
            {picture}
            {side}
          </Split>
        )}
      </div>
    </>
  );
}

export function AutomatonTab() {
  const run = useResults((results) => results.run);
  const isQuery = useInspector(({ kind }) => kind === 'query');
  if (!run) return <Empty title="Waiting for a run…" />;
  return isQuery && run.stats.engine === 'datalog' ? <DatalogInspector run={run} /> : <Inspector run={run} />;
}
