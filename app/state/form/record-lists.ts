/** The lists of records that a catalog has, each of which is one click from a table. */
import { elementOf, isJsonOutline, type Outline } from '../../engine/schema/outline';
import { namesTo } from '../../engine/schema/places';
import { fieldsToShow, withShown, type Choice } from './all-fields';
import { newRow, type DraftRow } from './draft';

export interface RecordList {
  readonly name: string;
  readonly count: number;
  /** The names from below the root down to the records; absent if they stand in several places. */
  readonly way?: readonly string[];
  readonly fields: readonly Choice[];
}

const MOST_LISTS = 12;

function xmlLists(outline: Outline, documents: number): RecordList[] {
  const { places = [] } = outline;
  const names = new Set(
    places.flatMap(({ name, parent, count }) =>
      count > (places[parent]?.count ?? 1) && (parent >= 0 || documents > 1) ? name : [],
    ),
  );
  return [...names].map((name) => {
    const own = [...places.keys()].filter((place) => places[place].name === name);
    const ways = new Map(
      own.map((place) => namesTo(places, place).slice(1)).map((way) => [way.join('/'), way]),
    );
    const count = own.reduce((sum, place) => sum + places[place].count, 0);
    return {
      name,
      count,
      way: ways.size === 1 ? [...ways.values()][0] : undefined,
      fields: fieldsToShow(outline, name),
    };
  });
}

function jsonLists(outline: Outline): RecordList[] {
  const ways = new Map([[outline.roots[0], [] as string[]]]);
  const lists: RecordList[] = [];
  for (const [element, way] of ways) {
    const { fields = [], objects = 0, arrays } = outline.elements.get(element) ?? {};
    const isList = way.length === 0 || way.at(-1) === '*' || Boolean(arrays);
    const name = way.at(-1) === '*' ? `in ${way.at(-2) ?? 'the map'}` : (way.at(-1) ?? 'records');
    if (isList && objects > 1)
      lists.push({ name, count: objects, way, fields: fieldsToShow(outline, element) });
    for (const field of fields)
      if (!ways.has(elementOf(field))) ways.set(elementOf(field), [...way, field.name]);
  }
  return lists;
}

/** The likeliest first: those that hold much of the data, and have several fields. */
export function recordLists(outline: Outline, documents: number): RecordList[] {
  const lists = isJsonOutline(outline) ? jsonLists(outline) : xmlLists(outline, documents);
  const merit = ({ count, fields }: RecordList) => Math.sqrt(count) * Math.min(fields.length, 8) ** 2;
  return lists
    .filter(({ fields }) => fields.length > 0)
    .sort((a, b) => merit(b) - merit(a))
    .slice(0, MOST_LISTS);
}

/** The draft with the rows of a list, and the id of the one that stands for its records. */
export function withList(
  root: DraftRow,
  { name, way, fields }: RecordList,
): { draft: DraftRow; recordId: number } {
  if (way?.length === 0) return { draft: withShown(root, fields), recordId: root.id };
  const own = way?.at(-1) ?? name;
  const record = withShown(
    newRow(own, { axis: way ? 'child' : 'descendant', nameAs: own === '*' ? 'key' : undefined }),
    fields,
  );
  const top = (way ?? [])
    .slice(0, -1)
    .reduceRight((inner, above) => newRow(above, { children: [inner] }), record);
  return { draft: { ...root, children: [...root.children, top] }, recordId: record.id };
}
