/** The places of the outline that the rows of a draft stand for, whatever their conditions. */
import { cached, remembered } from '../../engine/cached';
import { covers } from '../../engine/query/form/form';
import { isJsonOutline, type Field, type Outline, type Place } from '../../engine/schema/outline';
import type { DraftRow } from './draft';

export type Naming = Pick<Field, 'name' | 'position' | 'arrayDepth'>;

const childrenByPlace = remembered(({ places = [] }: Outline) => {
  const inside = new Map<Place | undefined, Place[]>();
  for (const place of places) cached(inside, places[place.parent], () => []).push(place);
  return inside;
});

/** Without a place, the roots. */
export const placesInside = (outline: Outline, place?: Place): readonly Place[] =>
  childrenByPlace(outline).get(place) ?? [];

/** From a root down to the place. */
export function wayTo({ places = [] }: Outline, place: Place): Place[] {
  const way = [];
  for (let at = place; at; at = places[at.parent]) way.push(at);
  return way.reverse();
}

export const totalOf = (places: readonly Place[]): number =>
  places.reduce((sum, { count }) => sum + count, 0);

/** Tells the fields of one element apart. */
export const keyOf = ({ name, position }: Naming): string => `${position ?? ''} ${name}`;

/** In JSON, `*` has a field of its own wherever it is a good idea. */
export const standsFor = (outline: Outline, row: Naming, field: Naming): boolean =>
  (isJsonOutline(outline) ? row.name === field.name : covers(row.name, field.name)) &&
  row.arrayDepth === field.arrayDepth &&
  (field.position === undefined || row.position === field.position);

export function placesBeneath(outline: Outline, above: readonly Place[]): Place[] {
  const found = new Set(above.flatMap((place) => placesInside(outline, place)));
  for (const place of found) for (const inner of placesInside(outline, place)) found.add(inner);
  return [...found];
}

/** By the id of each row. */
export const placesByRow = remembered((outline: Outline) =>
  remembered((root: DraftRow) => {
    const all = new Map<number, readonly Place[]>();
    const visit = (row: DraftRow, near: readonly Place[]) => {
      const own =
        row.axis === 'self' && row.name === '*'
          ? near
          : near.filter(({ field }) => standsFor(outline, row, field));
      all.set(row.id, own);
      let beneath: Place[] | undefined;
      for (const inner of row.children) {
        if (inner.axis === 'child')
          visit(
            inner,
            own.flatMap((place) => placesInside(outline, place)),
          );
        else if (inner.axis === 'descendant') visit(inner, (beneath ??= placesBeneath(outline, own)));
        else visit(inner, inner.axis === 'self' ? own : (outline.places ?? []));
      }
    };
    visit(root, placesInside(outline));
    return all as ReadonlyMap<number, readonly Place[]>;
  }),
);
