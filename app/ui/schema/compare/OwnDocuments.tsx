import { CircleCheck, CircleX, Info } from 'lucide-react';
import { formatProblem } from '../../../engine/problem';
import { companionsOf } from '../../../state/schema/mending';
import { showPlace } from '../../../state/view';
import type { Catalog } from '../../../state/workspace';
import type { ComparisonView, Fates } from '../../../worker/schema/dtd-comparer';
import { counted } from '../../kit/amounts';
import { Link } from '../../kit/controls';
import { useWorkerView } from '../../kit/use-worker-view';

function summaryOf({ valid, broken }: Fates) {
  if (valid === 0) return [Info, 'muted', 'No open document is valid under the old DTD'] as const;
  const words = `It breaks ${broken.toLocaleString('en')} of ${counted(valid, 'open document')}`;
  return broken > 0 ? ([CircleX, 'danger', words] as const) : ([CircleCheck, 'good', words] as const);
}

/** The verdicts are about all documents that could be written. This is about those that are open. */
export function OwnDocuments({
  catalog,
  comparison,
}: {
  readonly catalog: Catalog;
  readonly comparison: ComparisonView;
}) {
  const view = useWorkerView(
    'Checking the open documents',
    (service, onProgress) => service.comparer.fates(comparison.id, companionsOf(catalog), onProgress),
    [comparison],
  );
  const { value: fates, isStale, isStopped, retry } = view;
  if (!fates)
    return (
      <p className="own-documents muted" aria-busy={isStale}>
        {isStopped ? <Link onClick={retry}>Check the open documents</Link> : 'Checking the open documents…'}
      </p>
    );
  const [Icon, tone, words] = summaryOf(fates);
  return (
    <section
      className={`own-documents ${isStale ? 'stale' : ''}`}
      aria-label="Open documents"
      aria-busy={isStale}
    >
      <p role="status">
        <Icon aria-hidden className={tone} />
        <strong>{words}</strong>
        {fates.valid > 0 && fates.invalid > 0 && (
          <span className="muted">{fates.invalid.toLocaleString('en')} more not valid under the old DTD</span>
        )}
      </p>
      {fates.examples.length > 0 && (
        <ul className="scroll">
          {fates.examples.map(({ first, total }, index) => (
            <li key={index}>
              <button className="link clip" title={formatProblem(first)} onClick={() => showPlace(first)}>
                {first.file}:{first.line}
              </button>
              <span className="clip">{first.message}</span>
              {total > 1 && <span className="muted">{counted(total, 'problem')} in all</span>}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
