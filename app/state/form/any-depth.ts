/** Fields that are looked for at any depth attach to the record that they share. Side by side, they would not be related. */
import { chainsOf, covers } from '../../engine/query/form/form';
import type { Outline } from '../../engine/schema/outline';
import { chainTo, movedUnder } from './arranging';
import { newRow, withRow, type DraftRow } from './draft';
import { isWayDown } from './placing';
import { placesByRow, totalOf, wayTo } from './row-places';

interface Way {
  /** From the root down to the holder. */
  readonly above: readonly string[];
  readonly count: number;
}

const waysTo = (outline: Outline, name: string, within: string): Way[] =>
  (outline.places ?? [])
    .filter(({ field }) => field.name === name)
    .map((place) => ({
      above: wayTo(outline, place)
        .slice(0, -1)
        .map(({ field }) => field.name),
      count: place.count,
    }))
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
export function withDeepRow(parent: DraftRow, row: DraftRow, outline: Outline): DraftRow {
  const ways = waysTo(outline, row.name, parent.name);
  const appended = { ...parent, children: [...parent.children, row] };
  if (ways.length === 0 || !outline.hasAllPlaces) return appended;
  const holds = ({ name }: DraftRow) => ways.every(({ above }) => above.includes(name));
  const live = (above: DraftRow) => above.children.filter(({ isMuted, axis }) => !isMuted && axis !== 'ref');
  const holders = (above: DraftRow): DraftRow[] =>
    live(above).flatMap((inner) => [...(holds(inner) ? [inner] : []), ...holders(inner)]);
  const holder = holders(parent).at(-1);
  if (holder) return withRow(parent, holder.id, (own) => withRelated(own, row, outline));
  return withRelated(parent, row, outline, false);
}

/** With the rows beside it that look at any depth too, under the record that they share. */
function withRelated(parent: DraftRow, row: DraftRow, outline: Outline, mayNarrow = true): DraftRow {
  const waysOf = ({ name }: DraftRow) => waysTo(outline, name, parent.name);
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

export interface Holder {
  readonly row: DraftRow;
  /** How many nodes of the row at any depth lie inside it, and how many there are. */
  readonly held: number;
  readonly total: number;
  readonly isParent: boolean;
}

/** Of the lists beside a row at any depth, the one that holds most of its nodes; of several, the lowest. */
export function holderBeside(
  root: DraftRow,
  deep: DraftRow,
  outline: Outline,
  isWanted: (row: DraftRow) => boolean,
): Holder | undefined {
  const placesOf = placesByRow(outline)(root);
  const ways = (placesOf.get(deep.id) ?? []).map((place) => wayTo(outline, place));
  const total = totalOf(placesOf.get(deep.id) ?? []);
  let best: Holder | undefined;
  const visit = (row: DraftRow) => {
    if (row === deep || !isWayDown(row)) return;
    const own = new Set(placesOf.get(row.id));
    const inside = ways.filter((way) => way.slice(0, -1).some((place) => own.has(place)));
    const held = totalOf(inside.map((way) => way[way.length - 1]));
    if (held === 0) return;
    if (
      held >= (best?.held ?? 0) &&
      row.name !== deep.name &&
      isWanted(row) &&
      [...own].some(({ repeats }) => repeats)
    )
      best = { row, held, total, isParent: inside.every((way) => own.has(way[way.length - 2])) };
    row.children.forEach(visit);
  };
  if (deep.axis === 'descendant' && isWayDown(deep)) chainTo(root, deep.id).at(-2)?.children.forEach(visit);
  return best;
}

export const tiedTo = (root: DraftRow, deep: DraftRow, { row, isParent }: Holder): DraftRow =>
  withRow(movedUnder(root, deep.id, row.id), deep.id, (own) => (isParent ? { ...own, axis: 'child' } : own));

/** Each row at any depth goes under a new row that holds all its nodes. */
export function withDeepRowsTied(before: DraftRow, after: DraftRow, outline: Outline): DraftRow {
  const isNew = ({ id }: DraftRow) => chainTo(before, id).length === 0;
  return [...chainsOf(after).keys()].reduce((root, { id, axis }) => {
    const deep = axis === 'descendant' && outline.hasAllPlaces ? chainTo(root, id).at(-1) : undefined;
    const holder = deep && holderBeside(root, deep, outline, isNew);
    return holder && holder.held === holder.total ? tiedTo(root, deep, holder) : root;
  }, after);
}
