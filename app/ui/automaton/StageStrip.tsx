import { Fragment } from 'react';
import { counted } from '../kit/amounts';
import type { InspectionView } from './use-inspection';

/** The pipeline, from the query to the automaton that runs. */
export function StageStrip({
  view: { overview, subject, stage, showsQuery, isBuilding, show },
}: {
  readonly view: InspectionView;
}) {
  const isTyped = subject.source.kind === 'expression' || subject.source.kind === 'rules';
  return (
    <nav className="stages" aria-label="Stages" aria-busy={isBuilding}>
      <button className="pickable" aria-pressed={showsQuery} onClick={() => show('query')}>
        {isTyped ? 'Alphabet' : 'Query'}
        <small>{overview ? counted(overview.letters.length, 'letter') : '…'}</small>
      </button>
      {overview?.stages.map(({ id, title, about, states, rules }) => (
        <Fragment key={id}>
          <span aria-hidden>→</span>
          <button
            className="pickable"
            aria-pressed={!showsQuery && id === stage}
            title={rules === undefined ? about : `${about}\n${counted(rules, 'rule')}`}
            onClick={() => show(id)}
          >
            {title}
            <small>{states === undefined ? 'too large' : counted(states, 'state')}</small>
          </button>
        </Fragment>
      ))}
      {isBuilding && <progress className="late" aria-label="Building the stages" />}
    </nav>
  );
}
