import type { Remote } from 'comlink';
import type { ReactNode } from 'react';
import { pickedQuery, useQuestions } from '../../../state/schema/questions';
import type { Finding } from '../../../worker/schema/witnesses';
import type { Service } from '../../../worker/service';
import type { OnProgress } from '../../../worker/task';
import { Checkbox } from '../../kit/controls';
import { Split } from '../../kit/Split';
import { useWorkerView } from '../../kit/use-worker-view';
import type { PanelProps } from '../panel-props';
import { Unanswered } from '../Unanswered';
import { FindingView } from './FindingView';
import './queries.css';
import { QueryPicker } from './QueryPicker';

interface AskedProps<Reply> {
  readonly ask: (service: Remote<Service>, onProgress: OnProgress) => Promise<Reply | undefined>;
  readonly keys: readonly unknown[];
  readonly children: (reply: Reply) => ReactNode;
}

function Asked<Reply>({ ask, keys, children }: AskedProps<Reply>) {
  const view = useWorkerView('Searching', ask, keys);
  return (
    <div className={view.isStale ? 'stale' : ''} aria-busy={view.isStale} aria-live="polite">
      {view.value === undefined ? <Unanswered work="The search" view={view} /> : children(view.value)}
    </div>
  );
}

function Sample({ catalog, choice, listing }: PanelProps) {
  const pick = useQuestions(({ sampled }) => sampled);
  const query = pickedQuery(catalog, pick);
  return (
    <section className="pane scroll question" aria-label="Can this query ever match?">
      <h2>Can this query ever match?</h2>
      {listing.isInferred && (
        <p className="muted">
          This DTD was inferred, so “never” means only that the open documents have nothing like it.
        </p>
      )}
      <QueryPicker
        catalog={catalog}
        name="sampled"
        label="The query"
        placeholder="Leave it blank for any valid document"
      />
      <Asked
        ask={(service, onProgress) => service.witnesses.sample(choice, query, onProgress)}
        keys={[choice, catalog.queries, pick]}
      >
        {(finding: Finding) => (
          <FindingView
            finding={finding}
            found={query ? 'Yes, on this valid document.' : 'This is a valid document.'}
            none={query ? 'Never.' : 'There is no valid document.'}
            isWanted
          />
        )}
      </Asked>
    </section>
  );
}

function conclusion(findings: readonly Finding[]): string {
  const [beyond, short] = findings.map(({ verdict }) => verdict);
  if (beyond === 'none' && short === 'none') return 'The same.';
  if (beyond === 'found' && short === 'found')
    return 'Different: each finds something that the other does not.';
  if (beyond === 'none' && short === 'found') return 'Different: B finds all that A does, and more.';
  if (beyond === 'found' && short === 'none') return 'Different: A finds all that B does, and more.';
  return beyond === 'found' || short === 'found' ? 'Different.' : 'Not decided.';
}

function Containment({ catalog, choice, listing }: PanelProps) {
  const { first, second, usesDtd } = useQuestions();
  const [a, b] = [first, second].map((pick) => pickedQuery(catalog, pick));
  return (
    <section className="pane scroll question" aria-label="Are these two queries the same?">
      <header>
        <h2>Are these two queries the same?</h2>
        <Checkbox checked={usesDtd} onChange={(checked) => useQuestions.setState({ usesDtd: checked })}>
          Only on valid documents
        </Checkbox>
      </header>
      {usesDtd && listing.isInferred && (
        <p className="muted">
          This DTD was inferred, so “the same” holds only for documents like the open ones.
        </p>
      )}
      <QueryPicker catalog={catalog} name="first" label="A" placeholder="//a/b" />
      <QueryPicker catalog={catalog} name="second" label="B" placeholder="//b" />
      {a && b ? (
        <Asked
          ask={(service, onProgress) =>
            service.witnesses.compare(usesDtd ? choice : undefined, a, b, onProgress)
          }
          keys={[choice, catalog.queries, first, second, usesDtd]}
        >
          {(findings: Finding[]) => (
            <>
              <h3 data-testid="conclusion">{conclusion(findings)}</h3>
              {findings.map((finding, index) => {
                const [one, other] = index === 0 ? 'AB' : 'BA';
                return index > 0 && finding.verdict === 'unreadable' ? null : (
                  <FindingView
                    key={one}
                    finding={finding}
                    found={`${one} finds a node here that ${other} does not.`}
                    none={`Every answer of ${one} is an answer of ${other}.`}
                    isWanted={false}
                  />
                );
              })}
            </>
          )}
        </Asked>
      ) : (
        <p className="muted">Choose or type both queries.</p>
      )}
    </section>
  );
}

export function QueriesPanel(props: PanelProps) {
  return (
    <Split shares={[50, 50]} least={[300, 300]}>
      <Sample {...props} />
      <Containment {...props} />
    </Split>
  );
}
