import type { JumpReport } from '../../engine/evaluate/datalog/evaluation';
import { LANGUAGE_NAMES } from '../../engine/query/query';
import { updateQuery } from '../../state/form/query';
import { activeQueryOf, useWorkspace } from '../../state/workspace';
import type { RunSummary } from '../../worker/results/query-run';
import { counted, percent } from '../kit/amounts';
import { TextBox } from '../kit/TextBox';
import { useWorkerView } from '../kit/use-worker-view';

function Visited({
  words,
  count,
  total,
}: {
  readonly words: string;
  readonly count?: number;
  readonly total: number;
}) {
  return (
    <li>
      <span>{words}</span>
      <span className="visited-bar" aria-hidden>
        <i style={{ width: `${(100 * (count ?? 0)) / (total || 1)}%` }} />
      </span>
      <span>{count === undefined ? '…' : `${count.toLocaleString('en')} (${percent(count, total)})`}</span>
    </li>
  );
}

/** What the indexes spare, and the paths that the user has chosen to index. */
export function IndexesPanel({
  run,
  jumps,
}: {
  readonly run: RunSummary;
  readonly jumps: readonly JumpReport[];
}) {
  const query = useWorkspace(activeQueryOf);
  const { value, isStale } = useWorkerView(
    'Running it without indexes',
    ({ datalog }, onProgress) => datalog.visitsWithoutIndexes(run.id, onProgress),
    [run],
  );
  const { elements, elementsRead } = run.stats;
  const language = query?.language === 'nrpq' || query?.language === 'rpe' ? query.language : 'xpath';
  return (
    <section className="indexes-panel" aria-label="Indexes">
      <div>
        <h2 className="caption">Visited, of {counted(elements, run.noun)}</h2>
        <ul className="visited" data-testid="visited">
          <Visited words="With indexes" count={elementsRead} total={elements} />
          <Visited words="Without" count={isStale ? undefined : value} total={elements} />
        </ul>
      </div>
      <div>
        <TextBox
          label={`Paths to index, in ${LANGUAGE_NAMES[language]}, one a line`}
          rows={2}
          placeholder="A part of the query"
          value={query?.jumps ?? ''}
          onChange={(text) => updateQuery(query?.id, () => ({ jumps: text || undefined }))}
        />
        <ul role="list" aria-live="polite">
          {jumps.map(({ text, pairs = 0, refusal }, at) => (
            <li key={at} className={refusal ? 'danger' : 'muted'}>
              <code>{text}</code>{' '}
              {refusal ? (
                `is not used, because ${refusal}.`
              ) : (
                <>
                  is <code>index_{at + 1}</code>, with {counted(pairs, 'pair')}.
                </>
              )}
            </li>
          ))}
        </ul>
      </div>
    </section>
  );
}
