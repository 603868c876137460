import { useEffect, useEffectEvent, type Ref } from 'react';
import type { Graph } from '../../worker/inspector/automaton-view';
import { counted } from '../kit/amounts';
import { Checkbox, Empty, Link } from '../kit/controls';
import { GraphCanvas, type GraphHandle } from './graph/GraphCanvas';
import type { InspectionView } from './use-inspection';

function extent({ states, totalStates, usedStates, isWhole }: Graph, showsUnused: boolean): string {
  const used =
    usedStates !== undefined && usedStates < totalStates && !showsUnused
      ? `The run used ${usedStates} of ${counted(totalStates, 'state')}. `
      : '';
  return isWhole ? used : `${used}${states.length} are drawn; double-click one marked + for more.`;
}

interface GraphPaneProps {
  readonly view: InspectionView;
  readonly ref?: Ref<GraphHandle>;
  readonly onSelect?: () => void;
}

export function GraphPane({ view, ref, onSelect }: GraphPaneProps) {
  const { graph, overview, stage, refusal, frame, selected } = view;
  const summary = overview?.stages.find(({ id }) => id === stage);

  // A run or a link may lead to a state that is not drawn yet.
  const wanted = [...(frame?.states ?? []), ...(selected === undefined ? [] : [selected])];
  const missing = wanted
    .filter((id) => graph && id < graph.totalStates && !graph.states.some((state) => state.id === id))
    .join();
  const bringIn = useEffectEvent(() => view.expand(...missing.split(',').map(Number)));
  useEffect(() => {
    if (missing) bringIn();
  }, [missing]);

  if (refusal && !refusal.problem) {
    return (
      <div className="pane">
        <Empty title="This stage is too large to build">
          Hedgerow {refusal.refused}.{' '}
          {stage !== 'final' && !overview?.stages.at(-1)?.gaveUp ? (
            <Link onClick={() => view.show('final')}>See the automaton that is built on the fly</Link>
          ) : (
            <Link onClick={() => view.show('sha')}>Go to the SHA, which can be run on the fly</Link>
          )}
        </Empty>
      </div>
    );
  }
  if (!graph)
    return (
      <div className="pane">{refusal && <Empty title="Nothing to draw yet">{refusal.refused}</Empty>}</div>
    );

  const about = [
    summary?.about,
    extent(graph, view.showsUnused),
    graph.gaveUp && `Not all is built: Hedgerow ${graph.gaveUp}.`,
  ]
    .filter(Boolean)
    .join(' ');
  return (
    <div className={`pane ${refusal ? 'stale' : ''}`}>
      <div className="graph-extent">
        <p className="muted">{about}</p>
        {stage === 'final' && view.subject.source.kind === 'query' && (
          <Checkbox checked={view.showsUnused} onChange={view.setShowsUnused}>
            unused states
          </Checkbox>
        )}
        {graph.hasSink && (
          <Checkbox checked={view.showsSink} onChange={view.setShowsSink}>
            sink
          </Checkbox>
        )}
      </div>
      <GraphCanvas
        ref={ref}
        graph={graph}
        selected={selected}
        active={frame}
        onExpand={view.expand}
        onSelect={(state) => {
          view.show(stage, state);
          onSelect?.();
        }}
      />
    </div>
  );
}
