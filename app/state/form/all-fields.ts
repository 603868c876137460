/** A first table without ticking each column: the values in a record, and in the records inside it. */
import { cached } from '../../engine/cached';
import {
  elementOf,
  isAttributeField,
  isJsonOutline,
  type Field,
  type Outline,
  type Place,
} from '../../engine/schema/outline';
import type { DraftRow } from './draft';
import { isMapKey, rowFor } from './fields';
import { isWayDown } from './placing';
import { keyOf, placesInside, totalOf } from './row-places';

/** A field to show, to go into, or both. */
export interface Choice {
  readonly field?: Field;
  show: boolean;
  /** An element such as `<skipped/>`, which only some records have, gets a column of its name. */
  readonly isFlag?: boolean;
  readonly inside: Choice[];
}

export interface AllFields extends Choice {
  readonly columns: readonly string[];
  /** The fields for which there was no room, and the lists of records that would not fit into a cell. */
  readonly leftOut: readonly string[];
}

const MOST_COLUMNS = 60;
const MOST_IN_LIST = 12;
/** A part that fewer than one in so many records have would give many columns that are nearly empty. */
const RARE = 50;

/** The entries of a map are looked at as one, and not key by key. */
export function fieldPlacesIn(outline: Outline, place: Place): readonly Place[] {
  const inside = placesInside(outline, place);
  if (!inside.some(({ field }) => isMapKey(field))) return inside;
  const { fields = [] } = outline.elements.get(elementOf(place.field)) ?? {};
  const kept = new Set(fields.slice(0, fields.findIndex(isMapKey) + 1).map(({ name }) => name));
  return inside.filter(({ field }) => kept.has(field.name));
}

/** The places inside these, by field. Of an element with text, only the attributes count. */
function groupsIn(outline: Outline, places: readonly Place[], isValue: boolean): Place[][] {
  const groups = new Map<string, Place[]>();
  for (const inner of places.flatMap((place) => fieldPlacesIn(outline, place)))
    if ((!isValue || isAttributeField(inner.field)) && !inner.field.name.endsWith(':nil'))
      cached(groups, keyOf(inner.field), () => []).push(inner);
  return [...groups.values()];
}

const isValue = (group: readonly Place[]) => group.some(({ hasValue }) => hasValue);
const repeats = (group: readonly Place[]) => group.some((place) => place.repeats);

/** Whether these elements are always empty, and only some of the `holders` have one, as with `<skipped/>`. */
export const areFlags = (outline: Outline, group: readonly Place[], holders: readonly Place[]): boolean =>
  !isJsonOutline(outline) &&
  !isValue(group) &&
  totalOf(group) < totalOf(holders) &&
  group.every((place) => !isAttributeField(place.field) && placesInside(outline, place).length === 0);

/** Whether its records are a few values, with no further records listed in them. */
function isFlat(outline: Outline, list: Place[]): boolean {
  const pending = [list];
  for (const group of pending) {
    if (pending.length > MOST_IN_LIST || (group !== list && repeats(group) && !isValue(group))) return false;
    pending.push(...groupsIn(outline, group, isValue(group)));
  }
  return true;
}

/** The nearest values get their columns first. */
export function fieldsToShow(outline: Outline, places: readonly Place[]): AllFields {
  const [columns, leftOut] = [[] as string[], [] as string[]];
  const top: Choice = { show: isValue(places), inside: [] };
  const isRare = (group: readonly Place[]) => RARE * totalOf(group) < totalOf(places);
  const pending: [Choice, readonly Place[]][] = [[top, places]];
  for (const [holder, own] of pending) {
    for (const group of groupsIn(outline, own, holder !== top && holder.show)) {
      const [{ field }] = group;
      const show = isValue(group);
      const isFlag = areFlags(outline, group, own);
      const name = field.position
        ? `[${field.position}]`
        : isMapKey(field)
          ? (holder.field?.name ?? '*')
          : field.name;
      if (
        show || isFlag
          ? columns.length >= MOST_COLUMNS
          : isRare(group) || (repeats(group) && !isFlat(outline, group))
      ) {
        leftOut.push(name);
        continue;
      }
      if (show || isFlag) columns.push(name);
      for (let position = 1; position <= (field.length ?? 1); position++)
        holder.inside.push({
          field: field.length ? { ...field, position } : field,
          show,
          isFlag,
          inside: [],
        });
      pending.push([holder.inside[holder.inside.length - 1], group]);
    }
  }
  return { ...top, columns, leftOut };
}

const showsAny = ({ show, isFlag = false, inside }: Choice): boolean =>
  show || isFlag || inside.some(showsAny);

/** The rows that are there already are used. */
export function withShown(row: DraftRow, { show, isFlag, inside }: Choice): DraftRow {
  const children = [...row.children];
  for (const choice of inside.filter(showsAny)) {
    const field = choice.field as Field;
    const known = children.findIndex((child) => keyOf(child) === keyOf(field) && isWayDown(child));
    const titles = isMapKey(field) &&
      row.name !== '*' && { nameAs: `${row.name} key`, as: choice.show ? row.name : undefined };
    const at = known < 0 ? children.push({ ...rowFor(field), ...titles }) - 1 : known;
    children[at] = withShown(children[at], choice);
  }
  return { ...row, show: row.show || show, children, ...(isFlag && { nameAs: row.nameAs ?? row.name }) };
}
