import { useResults } from '../../state/results/results';
import type { Subject } from '../../worker/inspector/subject';
import { counted, percent } from '../kit/amounts';
import { Empty } from '../kit/controls';
import { SkipMap } from '../kit/SkipMap';
import { useReply } from '../kit/use-reply';
import { isRefusal } from './use-inspection';

/** The projections side by side on one subject. */
export function ComparePanel({ subject }: { readonly subject: Subject }) {
  const isJson = useResults(({ run }) => run?.isJson);
  const hasFailed = useResults(({ status }) => status === 'failed');
  const reply = useReply(
    async ({ inspector }) => ({ subject, rows: await inspector.compare(subject) }),
    [subject],
  );
  if (!reply?.rows) return <Empty title="Running each projection…" />;
  if (isRefusal(reply.rows)) return <Empty title="Nothing to compare">{reply.rows.refused}</Empty>;
  const { kind } = subject.source;
  const unit =
    kind === 'query' && isJson ? 'value' : kind === 'query' || kind === 'xpath' ? 'element' : 'node';
  return (
    <ul
      className={`scroll comparison ${reply.subject === subject && !(hasFailed && kind === 'query') ? '' : 'stale'}`}
      aria-label="Projections"
      tabIndex={0}
    >
      {reply.rows.map(({ title, figures, gaveUp }) => (
        <li key={title}>
          <h3>
            {title} {figures && <span className="muted">{figures.verdict}</span>}
          </h3>
          {figures ? (
            <>
              <SkipMap cells={figures.skipMap} />
              <p className="muted">
                read {figures.read.toLocaleString('en')} of {counted(figures.total, unit)} (
                {percent(figures.read, figures.total)}) · {counted(figures.states, 'state')} needed
              </p>
            </>
          ) : (
            <p className="muted">Hedgerow {gaveUp}.</p>
          )}
        </li>
      ))}
    </ul>
  );
}
