import { X } from 'lucide-react';
import { useMemo } from 'react';
import { formRowsAt, showRow } from '../../state/form/form';
import { useResults } from '../../state/results/results';
import { counted } from '../kit/amounts';
import { IconButton } from '../kit/controls';
import { useReply } from '../kit/use-reply';
import { DifferenceMatrix } from './DifferenceMatrix';
import { RuleTable, StateChip } from './RuleTable';
import type { InspectionView } from './use-inspection';

export function StatePanel({ view }: { readonly view: InspectionView }) {
  const { subject, stage, selected, graph, overview, show } = view;
  const documents = useResults(({ run }) => run?.documents);
  const asked = useMemo(() => ({ subject, stage, selected }), [subject, stage, selected]);
  const reply = useReply(
    async ({ inspector }) => ({
      asked,
      detail: selected === undefined ? undefined : await inspector.stateDetail(subject, stage, selected),
    }),
    [asked],
  );
  const detail = selected !== undefined && reply?.asked.stage === stage ? reply.detail : undefined;

  if (!detail) {
    return (
      <>
        <p className="hint muted">
          These are all {graph && counted(graph.totalRules, 'rule')} of this stage. Select a state to see what
          it means.
        </p>
        {!view.refusal && <RuleTable view={view} range={[0, graph?.totalRules ?? 0]} />}
      </>
    );
  }

  const { state, ruleRange, places, visits, origins, earlier, matrix, whySkip } = detail;
  const rows = subject.source.kind === 'query' ? formRowsAt(detail.rows) : [];
  const isPlaced = subject.hedge === undefined && documents && documents.length > 1;
  return (
    <section className="pane" aria-label="Selected state">
      <div className="bar">
        <StateChip state={state} />
        <h2 className="clip">{[state.place, state.summary].filter(Boolean).join(': ')}</h2>
        <span className="spacer" />
        <IconButton icon={X} label="Back to all rules" onClick={() => show(stage)} />
      </div>
      <div className="state-facts" tabIndex={0}>
        <p>{state.details.join(' ')}</p>
        {state.isProjection && (
          <p className="why-skip">
            <strong>Why skipping is safe.</strong> {whySkip}
          </p>
        )}
        {earlier && (
          <div className="links">
            <h3 className="caption">
              Made from ({overview?.stages.find(({ id }) => id === earlier)?.title})
            </h3>
            {origins.map((origin) => (
              <StateChip key={origin.id} state={origin} onClick={() => show(earlier, origin.id)} />
            ))}
          </div>
        )}
        {rows.length > 0 && (
          <div className="links">
            <h3 className="caption">Rows of the form</h3>
            {rows.map(({ id, name }) => (
              <button key={id} className="link mono" onClick={() => showRow(id)}>
                {name}
              </button>
            ))}
          </div>
        )}
        {visits !== undefined && (
          <div>
            <h3 className="caption">Visited {counted(visits, 'time')}</h3>
            <ul>
              {places.map(({ document, path }) => (
                <li key={`${document} ${path}`}>
                  {isPlaced && documents[document]} <code>{path}</code>
                </li>
              ))}
            </ul>
          </div>
        )}
        {matrix && <DifferenceMatrix {...matrix} />}
        {Boolean(graph?.states.find(({ id }) => id === state.id)?.hidden) && (
          <button className="button outlined" onClick={() => view.expand(state.id)}>
            Draw more of its successors
          </button>
        )}
      </div>
      {ruleRange[0] < ruleRange[1] && (
        <>
          <h3 className="caption its-rules">Its rules</h3>
          <RuleTable key={state.id} view={view} range={ruleRange} />
        </>
      )}
    </section>
  );
}
