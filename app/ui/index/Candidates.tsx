import { useState } from 'react';
import { selectNode } from '../../state/results/results';
import type { RunSummary } from '../../worker/results/query-run';
import { useReply } from '../kit/use-reply';

/** What the index could not rule out, a page at a time. */
export function Candidates({ run }: { readonly run: RunSummary }) {
  const [turned, setTurned] = useState({ run, starts: [0] });
  const starts = turned.run === run ? turned.starts : [0];
  const from = starts[starts.length - 1];
  const { candidates = [], next } =
    useReply((service) => service.runs.indexCandidates(run.id, from), [run, from]) ?? {};
  return (
    <>
      <ul className="scroll match-tree index-candidates" aria-label="Candidates">
        {candidates.map(({ document, node, name, hasAnswer }) => (
          <li key={`${document} ${node}`}>
            <button
              className={`line ${hasAnswer ? 'answer' : ''}`}
              onClick={() => selectNode({ document, node })}
            >
              <span className="clip">{name}</span>
              <span className="line-verdict">{hasAnswer ? 'has answers' : 'false positive'}</span>
            </button>
          </li>
        ))}
      </ul>
      {(starts.length > 1 || next !== undefined) && (
        <div className="bar result-bar">
          <button
            className="button"
            disabled={starts.length === 1}
            onClick={() => setTurned({ run, starts: starts.slice(0, -1) })}
          >
            Previous
          </button>
          <span className="muted">Page {starts.length}</span>
          <button
            className="button"
            disabled={next === undefined}
            onClick={() => setTurned({ run, starts: [...starts, next ?? 0] })}
          >
            Next
          </button>
        </div>
      )}
    </>
  );
}
