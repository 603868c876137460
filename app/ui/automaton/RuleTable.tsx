import type { StateView } from '../../worker/inspector/automaton-view';
import { useWindow } from '../kit/use-window';
import { stateClasses } from './graph/draw';
import type { InspectionView } from './use-inspection';

export function StateChip({ state, onClick }: { readonly state: StateView; readonly onClick?: () => void }) {
  const Tag = onClick ? 'button' : 'span';
  return (
    <Tag
      className={`chip ${stateClasses(state)}`}
      title={[`State ${state.id}.`, ...state.details].join(' ')}
      onClick={onClick}
    >
      {state.id}
    </Tag>
  );
}

/** A stretch of the table of all rules. */
export function RuleTable({
  view: { subject, stage, graph, show },
  range: [first, last],
}: {
  readonly view: InspectionView;
  readonly range: readonly [number, number];
}) {
  const { scroller, visible, height } = useWindow(last - first, graph, ({ inspector }, from, to) =>
    inspector.rules(subject, stage, first + from, first + to),
  );
  const chip = (state: StateView) => <StateChip state={state} onClick={() => show(stage, state.id)} />;
  return (
    <div ref={scroller} className="scroll rule-table" tabIndex={0}>
      <ul className="windowed" style={{ height }} aria-label="Rule table">
        {visible.map(({ index, style, row: { kind, from, to, letter, treeState } }) => (
          <li key={index} className={`rule-row pickable ${kind}`} style={style}>
            {chip(from)}
            <span className="rule-symbol clip" title={letter}>
              {treeState ? (
                <>
                  @ {chip(treeState)}{' '}
                  <span className="muted">
                    {[treeState.place, treeState.summary].filter(Boolean).join(': ')}
                  </span>
                </>
              ) : (
                <code>{letter ?? '⟨⟩'}</code>
              )}
            </span>
            <span className="muted">→</span>
            {chip(to)}
          </li>
        ))}
      </ul>
    </div>
  );
}
