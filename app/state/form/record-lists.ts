/** The lists of records that a catalog has, each of which is one click from a table. */
import { cached, remembered } from '../../engine/cached';
import { isAttributeField, isJsonOutline, type Outline, type Place } from '../../engine/schema/outline';
import { fieldPlacesIn, fieldsToShow, withShown, type AllFields } from './all-fields';
import { titleOf, type DraftRow } from './draft';
import { isMapKey } from './fields';
import { mergedLegs, rowsAlong, type Leg } from './legs';
import { placesInside, totalOf, wayTo } from './row-places';

export interface RecordList {
  readonly name: string;
  readonly count: number;
  /** The root that it is kept to, if the lists of its name under other roots hold other things. */
  readonly root?: string;
  /** From below the root down to the records. */
  readonly legs: readonly Leg[];
  /** Such as "in BkToCstmrStmt › Stmt". */
  readonly where: string;
  readonly fields: AllFields;
  /** Whether it is several such lists in one. */
  readonly isMixed?: boolean;
}

const MOST_LISTS = 12;
/** The fields are worked out only for so many of the longest. */
const MOST_WEIGHED = 200;
/** An element with this many different children is a record even if no parent has two, as the entry of a short statement is. */
const RICH = 6;

function listOf(outline: Outline, places: readonly Place[], root?: string): RecordList {
  const ways = places.map((place) =>
    wayTo(outline, place)
      .slice(1)
      .map(({ field }) => field),
  );
  const legs = ways.some((way) => way.length === 0) ? [] : mergedLegs(ways);
  const [{ field }] = places;
  const above = legs.slice(0, -1).map((leg) => titleOf(leg.field));
  const depth = legs.at(-1)?.isDeep ? 'at any depth' : '';
  const name =
    legs.length === 0 && field.name === '*'
      ? 'record'
      : isMapKey(field)
        ? (above.pop() ?? 'entries')
        : field.name;
  const way = root ? [root, ...above] : above;
  return {
    name,
    count: totalOf(legs.length === 0 ? places.filter(({ parent }) => parent < 0) : places),
    root,
    legs,
    where: [way.length > 0 && `in ${way.join(' › ')}`, depth].filter(Boolean).join(', '),
    fields: fieldsToShow(outline, places),
  };
}

/** The rows of posts and those of users are two lists. The rows of two months of posts are one. */
function listsByRoot(outline: Outline, places: readonly Place[]): RecordList[] {
  const whole = listOf(outline, places);
  const byRoot = new Map<string, Place[]>();
  for (const place of places) cached(byRoot, wayTo(outline, place)[0].field.name, () => []).push(place);
  if (byRoot.size < 2 || whole.legs.length === 0) return [whole];
  const own = [...byRoot].map(([root, part]) => listOf(outline, part, root));
  const shared = whole.fields.columns.filter((name) =>
    own.every(({ fields }) => fields.columns.includes(name)),
  );
  return 2 * shared.length >= whole.fields.columns.length
    ? [whole]
    : [...own, { ...whole, where: `of ${[...byRoot.keys()].join(' and ')} together`, isMixed: true }];
}

/** The outermost list that the first lies in comes second, as the countries do after their cities. */
function withOuterSecond(lists: RecordList[]): RecordList[] {
  const [first, ...others] = lists;
  const outer = others.find(
    ({ legs, root }) =>
      legs.length === 1 &&
      first.legs.length > 1 &&
      root === first.root &&
      legs[0].field.name === first.legs[0].field.name,
  );
  return outer ? [first, outer, ...others.filter((list) => list !== outer)] : lists;
}

/** The likeliest first: those that are long, and have several fields. A file with no list is itself one record. */
export const recordLists = remembered((outline: Outline): RecordList[] => {
  const isJson = isJsonOutline(outline);
  const groups = new Map<string | undefined, Place[]>();
  const pending = [...placesInside(outline)];
  for (const place of pending) {
    // A key may mean different things in different places.
    if (!isAttributeField(place.field))
      cached(groups, isJson ? place.field.element : place.field.name, () => []).push(place);
    for (const inner of fieldPlacesIn(outline, place)) pending.push(inner);
  }
  const isList = (place: Place) =>
    place.repeats ||
    (place.count > 1 && (place.parent < 0 || (!isJson && placesInside(outline, place).length >= RICH)));
  const merit = ({ count, fields, isMixed }: RecordList) =>
    isMixed ? 0 : Math.sqrt(count) * Math.min(fields.columns.length, 8) ** 2;
  const listsOf = (all: readonly (readonly Place[])[]) =>
    all
      .toSorted((a, b) => totalOf(b) - totalOf(a))
      .slice(0, MOST_WEIGHED)
      .flatMap((places) => listsByRoot(outline, places))
      .filter(
        ({ fields, legs }) =>
          fields.columns.length > 0 ||
          (fields.show && (legs.length <= 1 || isMapKey(legs[legs.length - 1].field))),
      )
      .sort((a, b) => merit(b) - merit(a));
  const lists = listsOf([...groups.values()].filter((places) => places.some(isList)));
  return lists.length > 0
    ? withOuterSecond(lists).slice(0, MOST_LISTS)
    : listsOf(
        placesInside(outline)
          .map((root) => [root])
          .slice(0, 1),
      );
});

/** The draft with the rows of a list, and the id of the one that stands for its records. */
export function withList(
  root: DraftRow,
  { root: name = root.name, legs, fields }: RecordList,
): { draft: DraftRow; recordId: number } {
  if (legs.length === 0) return { draft: withShown(root, fields), recordId: root.id };
  const { top, last } = rowsAlong(legs, (row) => ({
    ...withShown(row, fields),
    as: row.nameAs && fields.show ? 'value' : undefined,
  }));
  return { draft: { ...root, name, children: [...root.children, top] }, recordId: last.id };
}
