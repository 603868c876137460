import { useResults } from '../../state/results/results';
import type { InspectionView } from './use-inspection';

const MOST_NAMES = 40;

/** The first stage: how the input becomes a hedge, and the letters that the automata read. */
export function QueryStage({ view: { overview, subject } }: { readonly view: InspectionView }) {
  const isQuery = subject.source.kind === 'query' || subject.source.kind === 'xpath';
  const isJson = useResults(({ run }) => run?.isJson) && subject.source.kind === 'query';
  return (
    <div className="scroll query-stage" tabIndex={0}>
      {isQuery ? (
        <p>
          Each node is read as the tree{' '}
          <code>
            {isJson ? '⟨ key · outcome · x · children ⟩' : '⟨ name · outcome · x · attributes · children ⟩'}
          </code>
          . The outcome is there if the query tests the node’s text. The letter <code>x</code> marks one node,
          which is an answer if the automaton then accepts. Names that the query cannot tell apart share a
          letter.
        </p>
      ) : (
        <p>
          These are the letters that occur. If there is a wildcard, <code>_</code> stands for all the others.
        </p>
      )}
      <h3 className="caption">Letters</h3>
      <ul>
        {overview?.letters.map((names, index) => (
          <li key={index}>
            <code>{names.slice(0, MOST_NAMES).join(', ')}</code>{' '}
            {names.length > MOST_NAMES && `and ${names.length - MOST_NAMES} more`}
          </li>
        ))}
      </ul>
      {Boolean(overview?.tests.length) && <h3 className="caption">Text tests</h3>}
      <ul>
        {overview?.tests.map((test, index) => (
          <li key={index}>{test}</li>
        ))}
      </ul>
    </div>
  );
}
