/** A way down from a row, and the rows that go it. */
import { isAttributeField, type Field, type Outline, type Place } from '../../engine/schema/outline';
import type { DraftRow } from './draft';
import { rowFor } from './fields';
import { keyOf, placesInside } from './row-places';

export interface Leg {
  readonly field: Field;
  /** It is looked for at any depth. */
  readonly isDeep?: boolean;
}

/** One of a list of records. A `city` is a city wherever it lies, but the `name` of a city is not that of a river. */
export const isRecordPlace = (outline: Outline, place: Place): boolean =>
  placesInside(outline, place).some(({ field }) => !place.hasValue || !isAttributeField(field));

/** One way for several that end in the same name: as far as they agree, and from there at any depth. */
export function mergedLegs(ways: readonly (readonly Field[])[]): Leg[] {
  const [first] = ways;
  const agree = (at: number) => ways.every((way) => way[at] && keyOf(way[at]) === keyOf(first[at]));
  if (ways.every((way) => way.length === first.length) && first.every((_, at) => agree(at)))
    return first.map((field) => ({ field }));
  // An element that lies within itself would stand only for the outermost.
  const recurs = (at: number) =>
    ways.some((way) => way.findLastIndex(({ name }) => name === first[at].name) > at);
  let shared = 0;
  while (shared < first.length - 1 && agree(shared) && !recurs(shared)) shared++;
  return [
    ...first.slice(0, shared).map((field) => ({ field })),
    { field: first[first.length - 1], isDeep: true },
  ];
}

/** The first of the rows, with the others beneath it, and the last, which `finish` may change. */
export function rowsAlong(
  legs: readonly Leg[],
  finish = (row: DraftRow) => row,
): { top: DraftRow; last: DraftRow } {
  const rows = legs.map(({ field, isDeep }) => rowFor(field, isDeep ? 'descendant' : 'child'));
  const last = finish(rows[rows.length - 1]);
  return { top: rows.slice(0, -1).reduceRight((inner, row) => ({ ...row, children: [inner] }), last), last };
}
