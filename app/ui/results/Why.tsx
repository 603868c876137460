import { Check, X } from 'lucide-react';
import { goTo } from '../../state/form/form';
import { selectNode, useResults } from '../../state/results/results';
import type { NodeAddress } from '../../worker/results/run-record';
import { useReply } from '../kit/use-reply';

const INDENT = 16;
const DEEPEST_INDENT = 12;

/** Why a node is an answer or is not, row by row. */
export function Why({ address }: { readonly address: NodeAddress }) {
  const run = useResults((results) => results.run);
  const ids = useResults(({ ran }) => ran?.ids);
  const why = useReply((service) => run && service.runs.explain(run.id, address), [address, run]);
  if (!why) return null;
  return (
    <div className="scroll why" tabIndex={0} data-testid="why">
      <p className={`verdict ${why.isAnswer ? 'answer' : ''}`}>{why.verdict}</p>
      <ul>
        {why.reasons.map(({ depth, row, isTrue, text, finding, evidence }, index) => {
          const Mark = isTrue ? Check : X;
          return (
            <li
              key={index}
              className={depth === 0 ? 'step' : ''}
              style={{ paddingLeft: INDENT * Math.min(depth, DEEPEST_INDENT) }}
            >
              <Mark
                className={isTrue ? 'good' : 'danger'}
                role="img"
                aria-label={isTrue ? 'true' : 'false'}
              />
              <span>
                <button title="Go to the row" onClick={() => ids && goTo(ids[row])}>
                  {text}
                </button>
                {finding && <span className="muted"> · {finding}</span>}
                {evidence && (
                  <span className="muted">
                    {' '}
                    · {evidence.role}{' '}
                    <button
                      className="link mono"
                      onClick={() => selectNode({ ...address, node: evidence.node })}
                    >
                      {evidence.step}
                    </button>
                  </span>
                )}
              </span>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
