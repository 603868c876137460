import { ArrowUpRight } from 'lucide-react';
import { useInspector } from '../../state/automaton/inspector';
import { useResults } from '../../state/results/results';
import { useView } from '../../state/view';
import { useReply } from '../kit/use-reply';
import { StillGraph } from './graph/StillGraph';
import { isRefusal } from './use-inspection';
import { later } from '../kit/later';

const NeededPicture = later(
  'the picture',
  async () => (await import('../datalog/NeededPicture')).NeededPicture,
);

const AS_IT_RAN = { expanded: [], showsSink: false, showsUnused: false };

function open(): void {
  useInspector.setState({ kind: 'query' });
  useView.setState({ tab: 'automaton' });
}

export function AutomatonPreview() {
  const run = useResults((results) => results.run);
  const isCurrent = useResults(({ status }) => status === 'current');
  const isDatalog = run?.stats.engine === 'datalog';
  const graph = useReply(
    ({ inspector }) =>
      run && !isDatalog
        ? inspector.graph({ source: { kind: 'query', run: run.id }, projection: 'auto' }, 'final', AS_IT_RAN)
        : undefined,
    [run],
  );
  const program = useReply(({ datalog }) => (isDatalog ? datalog.program(run.id) : undefined), [run]);
  return (
    <section className="pane" aria-label="Automaton preview">
      <div className="bar">
        <h2 className="caption">{isDatalog ? 'Datalog' : 'Automaton'}</h2>
        <span className="muted clip">
          {isDatalog
            ? `because ${run.reason}`
            : `as it ran${run?.isSample ? ' on the sample' : ''}${run?.stats.projection === 'none' ? '' : '; it skips in the orange states'}`}
        </span>
        <span className="spacer" />
        <button
          className="button"
          aria-label={isDatalog ? 'Open the program' : 'Open the automaton'}
          onClick={open}
        >
          Open <ArrowUpRight aria-hidden />
        </button>
      </div>
      <div className={`pane ${isCurrent ? '' : 'stale'}`}>
        {graph && !isRefusal(graph) && <StillGraph graph={graph} />}
        {program?.graph && <NeededPicture graph={program.graph} hasLegend={false} />}
      </div>
    </section>
  );
}
