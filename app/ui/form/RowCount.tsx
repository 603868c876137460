import type { DraftRow } from '../../state/form/draft';
import { editRow } from '../../state/form/form';
import { blamedRow, countOf, countsNow, useResults } from '../../state/results/results';
import { compact, counted } from '../kit/amounts';
import { Link } from '../kit/controls';

/** A row that asks something shows how many of its nodes pass; any other, how many it matches or has. */
export function RowCount({ row, asks }: { readonly row: DraftRow; readonly asks: boolean }) {
  const count = useResults((results) => countOf(results, row.id));
  const isStale = useResults((results) => results.status !== 'current' || !countsNow(results));
  if (!count) return <span className="row-count" />;
  const { reached, passing, matched } = count;
  const isShare = asks || passing < reached;
  const title = [
    isShare
      ? `${passing.toLocaleString('en')} of ${counted(reached, 'node')} here pass this row.`
      : `${counted(reached, 'node')} here.`,
    `With the rest of the form, it matches ${matched.toLocaleString('en')}.`,
  ].join(' ');
  return (
    <span className={`row-count ${isStale ? 'stale' : ''}`} title={title} data-testid="row-count">
      <b>{compact(isShare ? passing : row.show ? matched : reached)}</b>
      {isShare && ` / ${compact(reached)}`}
    </span>
  );
}

/** Shown on the row that leaves the form without answers. */
export function BlameNote({ row, isRoot }: { readonly row: DraftRow; readonly isRoot?: boolean }) {
  const cause = useResults((results) => blamedRow(results) === row.id && results.counted?.blame?.cause);
  if (!cause) return null;
  return (
    <p className="row-note danger blame" data-testid="blame">
      <span>No answers. {cause}</span>
      {!isRoot && <Link onClick={() => editRow(row.id, { isMuted: true })}>Mute this row</Link>}
    </p>
  );
}
