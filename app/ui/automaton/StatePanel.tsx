import { X } from 'lucide-react';
import { expandState, selectState, useResults } from '../../state/results';
import type { Graph } from '../../worker/automaton-view';
import type { RunSummary } from '../../worker/query-run';
import { counted } from '../kit/amounts';
import { IconButton } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { RuleTable, StateChip } from './RuleTable';

export function StatePanel({ run, graph }: { readonly run: RunSummary; readonly graph: Graph }) {
  const selected = useResults((results) => results.selectedState);
  const reply = useReply(
    (service) => (selected === undefined ? undefined : service.stateDetail(selected)),
    [run, selected],
  );
  const detail = selected === undefined ? undefined : reply;

  if (!detail) {
    return (
      <section className="pane" aria-label="Rules">
        <div className="bar">
          <h2 className="caption">All rules</h2>
        </div>
        <p className="hint muted">Select a state to see what it means, and where the run was in it.</p>
        <RuleTable run={run} range={[0, graph.totalRules]} />
      </section>
    );
  }

  const { state, ruleRange, places } = detail;
  const hidden = graph.states.find(({ id }) => id === state.id)?.hidden;
  return (
    <section className="pane" aria-label="Selected state">
      <div className="bar">
        <StateChip state={state} />
        <h2 className="clip">{[state.place, state.summary].filter(Boolean).join(': ') || 'tree-initial'}</h2>
        <span className="spacer" />
        <IconButton icon={X} label="Back to all rules" onClick={() => selectState(undefined)} />
      </div>
      <div className="state-facts" tabIndex={0}>
        <p>{state.details.join(' ')}</p>
        {state.isProjection && (
          <p className="why-skip">
            <strong>Why skipping is safe.</strong> {state.whySkip}
          </p>
        )}
        <div>
          <h3 className="caption">Visited {counted(state.visits, 'time')}</h3>
          <ul>
            {places.map((place) => (
              <li key={place}>
                <code>{place}</code>
              </li>
            ))}
          </ul>
        </div>
        {hidden !== 0 && (
          <button className="button outlined" onClick={() => expandState(state.id)}>
            {hidden ? 'Draw more of its successors' : 'Draw it in the graph'}
          </button>
        )}
        <h3 className="caption">
          {ruleRange[0] === ruleRange[1] ? 'The run took no rule from here' : 'Its rules'}
        </h3>
      </div>
      <RuleTable key={state.id} run={run} range={ruleRange} />
    </section>
  );
}
