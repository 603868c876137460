import { ArrowUpRight } from 'lucide-react';
import { useResults } from '../../state/results';
import { useView } from '../../state/view';
import { useReply } from '../kit/use-reply';
import { GraphCanvas } from './GraphCanvas';

export function AutomatonPreview() {
  const run = useResults((results) => results.run);
  const isCurrent = useResults(({ status }) => status === 'current');
  const graph = useReply((service) => run && service.graph({ expanded: [], showsSink: false }), [run]);
  return (
    <section className="pane" aria-label="Automaton preview">
      <div className="bar">
        <h2 className="caption">Automaton</h2>
        <span className="muted clip">as it ran; it skips in the orange states</span>
        <span className="spacer" />
        <button
          className="button"
          aria-label="Open the automaton"
          onClick={() => useView.setState({ tab: 'automaton' })}
        >
          Open <ArrowUpRight aria-hidden />
        </button>
      </div>
      <div className={`pane ${isCurrent ? '' : 'stale'}`}>
        {graph && <GraphCanvas graph={graph} isCompact />}
      </div>
    </section>
  );
}
