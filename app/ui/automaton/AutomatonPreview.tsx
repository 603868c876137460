import { ArrowUpRight } from 'lucide-react';
import { useInspector } from '../../state/inspector';
import { useResults } from '../../state/results';
import { useView } from '../../state/view';
import { useReply } from '../kit/use-reply';
import { GraphCanvas } from './graph/GraphCanvas';
import { isRefusal } from './use-inspection';

const CURRENT_QUERY = { source: { kind: 'query' }, projection: 'auto' } as const;
const AS_IT_RAN = { expanded: [], showsSink: false, showsUnused: false };

function open(): void {
  useInspector.setState({ kind: 'query' });
  useView.setState({ tab: 'automaton' });
}

export function AutomatonPreview() {
  const run = useResults((results) => results.run);
  const isCurrent = useResults(({ status }) => status === 'current');
  const graph = useReply(
    (service) => run && service.inspector.graph(CURRENT_QUERY, 'final', AS_IT_RAN),
    [run],
  );
  return (
    <section className="pane" aria-label="Automaton preview">
      <div className="bar">
        <h2 className="caption">Automaton</h2>
        <span className="muted clip">as it ran; it skips in the orange states</span>
        <span className="spacer" />
        <button className="button" aria-label="Open the automaton" onClick={open}>
          Open <ArrowUpRight aria-hidden />
        </button>
      </div>
      <div className={`pane ${isCurrent ? '' : 'stale'}`}>
        {graph && !isRefusal(graph) && <GraphCanvas graph={graph} isCompact />}
      </div>
    </section>
  );
}
