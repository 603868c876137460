import { selectState } from '../../state/results';
import type { StateView } from '../../worker/automaton-view';
import type { RunSummary } from '../../worker/query-run';
import { useWindow } from '../kit/use-window';
import { stateClasses } from './draw';

export function StateChip({ state }: { readonly state: StateView }) {
  return (
    <button
      className={`chip ${stateClasses(state)}`}
      aria-label={`State ${state.id}`}
      title={state.details.join(' ')}
      onClick={() => selectState(state.id)}
    >
      {state.id}
    </button>
  );
}

/** A stretch of the table of all rules. */
export function RuleTable({
  run,
  range: [first, last],
}: {
  readonly run: RunSummary;
  readonly range: readonly [number, number];
}) {
  const { scroller, visible, height } = useWindow(last - first, run, (service, from, to) =>
    service.rules(first + from, first + to),
  );
  return (
    <div ref={scroller} className="scroll" tabIndex={0}>
      <ul className="windowed" style={{ height }} aria-label="Rule table">
        {visible.map(({ index, style, row: { kind, from, to, letter, treeState } }) => (
          <li key={index} className={`rule-row ${kind}`} style={style}>
            <StateChip state={from} />
            <span className="rule-symbol clip" title={letter}>
              {treeState ? (
                <>
                  @ <StateChip state={treeState} />{' '}
                  <span className="muted">
                    {[treeState.place, treeState.summary].filter(Boolean).join(': ')}
                  </span>
                </>
              ) : (
                <code>{letter ?? '⟨⟩'}</code>
              )}
            </span>
            <span className="muted">→</span>
            <StateChip state={to} />
          </li>
        ))}
      </ul>
    </div>
  );
}
