import { titleOf, type DraftRow } from '../../state/form/draft';
import { rowFor } from '../../state/form/fields';
import { addRow } from '../../state/form/adding';

const MOST_OFFERED = 12;

/** The elements that a reference can be opened into, the likeliest first. */
export function ReferenceOffers({
  row,
  names,
}: {
  readonly row: DraftRow;
  readonly names: readonly string[];
}) {
  const fresh = [...names.slice(0, MOST_OFFERED), ...(names.length > 1 ? ['*'] : [])].filter(
    (name) => !row.children.some((child) => child.name === name),
  );
  return (
    fresh.length > 0 && (
      <div className="offers">
        <span className="muted">{titleOf(row)} refers to</span>
        {fresh.map((name) => (
          <button
            key={name}
            className="offer"
            aria-label={`Follow ${titleOf(row)} to ${name === '*' ? 'any element' : name}`}
            onClick={() => addRow(row.id, rowFor({ name, isUsed: true }, 'ref'))}
          >
            ↪ {name === '*' ? 'any element' : <code>{name}</code>}
          </button>
        ))}
      </div>
    )
  );
}
