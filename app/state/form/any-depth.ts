/** Fields that are looked for at any depth attach to the record that they share. Side by side, they would not be related. */
import { covers } from '../../engine/query/form/form';
import { namesTo, type NamePlace } from '../../engine/schema/places';
import { newRow, withRow, type DraftRow } from './draft';

interface Way {
  /** From the root down to the holder. */
  readonly above: readonly string[];
  readonly count: number;
}

const waysTo = (places: readonly NamePlace[], name: string, within: string): Way[] =>
  places
    .flatMap(({ name: own, parent, count }) =>
      own === name ? { above: namesTo(places, parent), count } : [],
    )
    .map(({ above, count }) => ({
      above: above.slice(above.findIndex((each) => covers(within, each)) + 1),
      count,
      isIn: above.some((each) => covers(within, each)),
    }))
    .filter(({ isIn }) => isIn);

/** The lowest element that every one of these ways goes through. */
function sharedHolder(ways: readonly Way[]): string | undefined {
  const fullest = ways.reduce<Way | undefined>(
    (best, way) => (way.count > (best?.count ?? 0) ? way : best),
    undefined,
  );
  return fullest?.above.findLast((name) => ways.every(({ above }) => above.includes(name)));
}

const beneath = (holder: string, row: DraftRow, ways: readonly Way[]): DraftRow =>
  ways.every(({ above }) => above.at(-1) === holder) ? { ...row, axis: 'child' } : row;

/** The row with a further one that looks at any depth: under the lowest row that holds all its nodes, or a new one. */
export function withDeepRow(parent: DraftRow, row: DraftRow, places: readonly NamePlace[] = []): DraftRow {
  const ways = waysTo(places, row.name, parent.name);
  const appended = { ...parent, children: [...parent.children, row] };
  if (ways.length === 0) return appended;
  const holds = ({ name }: DraftRow) => ways.every(({ above }) => above.includes(name));
  const live = (above: DraftRow) => above.children.filter(({ isMuted, axis }) => !isMuted && axis !== 'ref');
  const holders = (above: DraftRow): DraftRow[] =>
    live(above).flatMap((inner) => [...(holds(inner) ? [inner] : []), ...holders(inner)]);
  const holder = holders(parent).at(-1);
  if (holder) return withRow(parent, holder.id, (own) => withRelated(own, row, places));
  return withRelated(parent, row, places, false);
}

/** With the rows beside it that look at any depth too, under the record that they share. */
function withRelated(
  parent: DraftRow,
  row: DraftRow,
  places: readonly NamePlace[],
  mayNarrow = true,
): DraftRow {
  const waysOf = ({ name }: DraftRow) => waysTo(places, name, parent.name);
  const related = parent.children.filter(
    (other) =>
      other.axis === 'descendant' &&
      !other.isMuted &&
      waysOf(other).length > 0 &&
      sharedHolder([...waysOf(other), ...waysOf(row)]),
  );
  const record = related.length > 0 ? sharedHolder([...related, row].flatMap(waysOf)) : undefined;
  if (record === undefined) {
    const isChild = mayNarrow && waysOf(row).every(({ above }) => above.length === 0);
    return { ...parent, children: [...parent.children, isChild ? { ...row, axis: 'child' } : row] };
  }
  // A `per` counts rows, and there is now one more above.
  const children = [...related, row].map((inner) => ({
    ...beneath(record, inner, waysOf(inner)),
    aggregates: inner.aggregates.map(({ per, ...rest }) => ({ ...rest, per: per && per + 1 })),
  }));
  const holder = newRow(record, { axis: 'descendant', children });
  return {
    ...parent,
    children: parent.children.flatMap((other) =>
      other === related[0] ? holder : related.includes(other) ? [] : other,
    ),
  };
}
