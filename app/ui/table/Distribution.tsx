import { withProgress } from '../../state/engine';
import { shapeTable } from '../../state/results/table';
import { tabulate } from '../../state/steps/column-actions';
import type { TableSummary } from '../../worker/tables/table-view';
import { Link } from '../kit/controls';
import { factsOf } from '../kit/distribution-facts';
import { useReply } from '../kit/use-reply';

/** Up to this many different values are each given a bar; more numbers than that are put in bins. */
const FEW = 20;

function Counts({
  title,
  counts,
}: {
  readonly title: string;
  readonly counts: readonly (readonly [string, number])[];
}) {
  const greatest = Math.max(...counts.map(([, count]) => count));
  if (counts.length === 0) return null;
  return (
    <>
      <h3 className="caption">{title}</h3>
      <ul aria-label={title}>
        {counts.map(([label, count]) => (
          <li key={label} className="chart-line pickable">
            <span className={`clip ${label === '' ? 'muted' : ''}`} title={label}>
              {label || '(empty)'}
            </span>
            <span className="numeric clip">{count.toLocaleString('en')}</span>
            <span className="chart-track" aria-hidden>
              <span style={{ width: `${(100 * count) / greatest}%` }} />
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Distribution({ table, title }: { readonly table: TableSummary; readonly title: string }) {
  const distribution = useReply(
    ({ tables }) =>
      withProgress('Counting values', (onProgress) => tables.distribution(table.id, title, onProgress)),
    [table, title],
  );
  if (!distribution) return null;
  const { bins, common, distinct, numbers, values } = distribution;
  const isBinned = bins.length > 0 && distinct > FEW;
  const byValue =
    numbers === values && !isBinned ? common.toSorted(([a], [b]) => Number(a) - Number(b)) : common;
  return (
    <div className="scroll chart" tabIndex={0} role="group" aria-label={`Distribution of ${title}`}>
      <p className="list-offers">
        <code>{title}</code>
        <Link onClick={() => shapeTable({ picture: undefined })}>Back to the lines</Link>
        <Link onClick={() => tabulate(title, isBinned ? bins[0] : undefined)}>Make this the table</Link>
      </p>
      <p className="muted">{factsOf(distribution)}</p>
      {isBinned && (
        <Counts
          title="By size, up to but not with the upper end"
          counts={bins.map(({ from, to, count }) => [`${from} – ${to}`, count])}
        />
      )}
      <Counts
        title={distinct > common.length ? `The ${common.length} most common` : 'By value'}
        counts={byValue}
      />
    </div>
  );
}
