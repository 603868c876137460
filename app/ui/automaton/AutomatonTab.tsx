import { useState } from 'react';
import { readBack } from '../../engine/query/form/read-back';
import { compiled } from '../../state/form';
import { setRunOptions, useResults } from '../../state/results';
import { activeOf, useWorkspace } from '../../state/workspace';
import type { Graph } from '../../worker/automaton-view';
import { counted } from '../kit/amounts';
import { Checkbox, Empty, Select } from '../kit/controls';
import { Split } from '../kit/Split';
import { useReply } from '../kit/use-reply';
import './automaton.css';
import { GraphCanvas } from './GraphCanvas';
import { Legend } from './Legend';
import { StatePanel } from './StatePanel';

function extent({ states, totalStates, totalRules, sinks }: Graph, showsSink: boolean): string {
  const built = `This run built ${counted(totalStates, 'state')} and ${counted(totalRules, 'rule')}. A number drawn twice is one state.`;
  const isWhole = states.length >= totalStates - (showsSink ? 0 : sinks);
  return isWhole
    ? built
    : `${built} The ${states.length} busiest are drawn; double-click one marked + for more.`;
}

export function AutomatonTab() {
  const run = useResults((results) => results.run);
  const isCurrent = useResults(({ status }) => status === 'current');
  const options = useResults((results) => results.options);
  const expanded = useResults((results) => results.expandedStates);
  const draft = useWorkspace((workspace) => activeOf(workspace)?.history.present);
  const [showsSink, setShowsSink] = useState(false);
  const graph = useReply(
    (service) => run && service.graph({ expanded, showsSink }),
    [run, expanded, showsSink],
  );
  if (!run || !graph || !draft) return <Empty title="Waiting for a run…" />;

  const sentence = readBack(compiled(draft).form);
  return (
    <Split
      orientation="horizontal"
      sizes={[
        [75, 400],
        [25, 240],
      ]}
    >
      <section className="pane" aria-label="Graph">
        <div className="bar">
          <span className="clip" title={sentence}>
            {sentence}
          </span>
          <span className="spacer" />
          <Select
            label="Projection"
            value={options.projection}
            options={[
              ['auto', 'Demand projection'],
              ['none', 'No projection'],
            ]}
            onChange={(projection) => setRunOptions({ ...options, projection })}
          />
          {options.projection !== 'none' && (
            <Checkbox
              checked={options.schema === 'observed'}
              onChange={(isOn) => setRunOptions({ ...options, schema: isOn ? 'observed' : 'none' })}
            >
              <span title="Use which names occur inside which in the open documents, to skip more">
                name pairs
              </span>
            </Checkbox>
          )}
          {graph.sinks > 0 && (
            <Checkbox checked={showsSink} onChange={setShowsSink}>
              sink
            </Checkbox>
          )}
        </div>
        <p className="graph-extent muted">
          {run.stats.documents > 0
            ? extent(graph, showsSink)
            : 'States are built as a run needs them. Open a document to see them.'}
        </p>
        <div className={`pane ${isCurrent ? '' : 'stale'}`}>
          <GraphCanvas graph={graph} />
        </div>
        <Legend />
      </section>
      <StatePanel run={run} graph={graph} />
    </Split>
  );
}
