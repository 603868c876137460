/** What the form offers at a row, from the catalog's outline. */
import { cached } from '../../engine/cached';
import { localPart } from '../../engine/query/form/names';
import { namesTo } from '../../engine/schema/places';
import { covers, type Row } from '../../engine/query/form/form';
import { elementOf, isAttributeField, isJsonOutline } from '../../engine/schema/outline';
import type { Field, Outline } from '../../engine/schema/outline';
import { newRow, newTest, type DraftRow } from './draft';
import { isOnWay, lowestRowOn } from './placing';

const fieldsOf = (outline: Outline, element: string) => outline.elements.get(element)?.fields ?? [];

/** The fields of any of these elements. Those that the documents use come first. */
export function fieldsIn(outline: Outline, elements: readonly string[]): Field[] {
  const fields = new Map<string, Field>();
  for (const field of elements.flatMap((element) => fieldsOf(outline, element))) {
    if (!fields.get(field.name)?.isUsed) fields.set(field.name, field);
  }
  return [...fields.values()].sort((a, b) => Number(b.isUsed) - Number(a.isUsed));
}

/** Whether it has elements inside, and so is more of a record than a value. */
export const isRecord = (outline: Outline, field: Field): boolean =>
  fieldsOf(outline, elementOf(field)).some((inner) => !isAttributeField(inner));

export const rootElements = (outline: Outline, { name }: DraftRow): readonly string[] =>
  name === '*' ? outline.roots : [name];

export function rowFor(
  { name, isReference, isNumber }: Pick<Field, 'name' | 'isReference' | 'isNumber'>,
  axis: DraftRow['axis'] = 'child',
): DraftRow {
  // As a word, 6 is also in 1.6.
  return newRow(name, { axis, tests: [{ ...newTest(isReference), ...(isNumber && { op: '=' }) }] });
}

/** The keys of a JSON map that are too many to offer. */
export function furtherFields(outline: Outline, element: string): Field[] {
  const { fields = [], furtherKeys = [] } = outline.elements.get(element) ?? {};
  const last = fields[fields.length - 1];
  return furtherKeys.map((name) => ({ ...last, name }));
}

/** About a line of offers: each costs its name and a few characters of padding. */
const LINE_WIDTH = 56;

/** As many fields as fill some lines: the first, then the records that hold the most, where a query usually goes on. */
export function shortlist(outline: Outline, fields: readonly Field[], lines: number): Field[] {
  const weightOf = (field: Field) => outline.elements.get(elementOf(field))?.weight ?? 0;
  const records = fields
    .filter((field) => field.isUsed && isRecord(outline, field))
    .sort((a, b) => weightOf(b) - weightOf(a));
  let width = 0;
  const wanted = [...new Set([...fields.slice(0, 1), ...records, ...fields])];
  const chosen = new Set(wanted.filter(({ name }) => (width += name.length + 6) <= lines * LINE_WIDTH));
  return fields.filter((field) => chosen.has(field));
}

/** These elements and all that can lie inside them, each with a shortest chain of names down to it. */
function chainsFrom(
  outline: Outline,
  elements: readonly string[],
  isWanted: (field: Field) => boolean,
): Map<string, string[]> {
  const chains = new Map(elements.map((element): [string, string[]] => [element, []]));
  for (const [element, chain] of chains) {
    for (const field of fieldsOf(outline, element)) {
      if (!chains.has(elementOf(field)) && !isAttributeField(field) && isWanted(field))
        chains.set(elementOf(field), [...chain, field.name]);
    }
  }
  return chains;
}

/** The fields of these elements and of all that can lie inside them. */
export const fieldsBeneath = (outline: Outline, elements: readonly string[]): Field[] =>
  fieldsIn(outline, [...chainsFrom(outline, elements, () => true).keys()]);

/** An element, deeper than a child of these, in which the documents have this name too: a child row misses it. */
function deeperHolder(outline: Outline, elements: readonly string[], name: string): string | undefined {
  const inside = fieldsIn(outline, elements).filter((field) => field.isUsed && field.name !== name);
  const holders = chainsFrom(outline, inside.map(elementOf), (field) => field.isUsed && field.name !== name);
  const [holder, chain] =
    [...holders].find(([element]) =>
      fieldsOf(outline, element).some((field) => field.name === name && field.isUsed),
    ) ?? [];
  return chain?.at(-1) ?? inside.find((field) => elementOf(field) === holder)?.name;
}

export const commentOn = (
  outline: Outline,
  { name, comment }: Pick<Field, 'name' | 'comment'>,
): string | undefined => comment ?? outline.elements.get(name)?.comment;

/** No element has such a name, so nothing is offered inside a reference but what it points to. */
const POINTS_TO = '>';

/** The elements that a row which stands for these can be opened into by a `ref` row. */
export const referentsIn = (elements: readonly string[]): string[] =>
  elements.flatMap((element) => (element.startsWith(POINTS_TO) ? element.slice(1) : []));

function elementsFor(outline: Outline, field: Field): string[] {
  if (!isAttributeField(field)) return [elementOf(field)];
  const targets = field.targets?.length ? field.targets : field.isReference ? outline.identified : undefined;
  return (targets ?? []).map((name) => POINTS_TO + name);
}

export interface Surroundings {
  /** The elements that the row can stand for. A reference has those that it points to, for `referentsIn`. */
  readonly elements: readonly string[];
  readonly field?: Field;
  readonly comment?: string;
  readonly deeperIn?: string;
  /** Its name cannot occur at its place. */
  readonly isUnknown?: boolean;
}

/** What the outline says of a row under these parent elements, or of the root row if there are none. */
export function surroundingsOf(
  outline: Outline,
  parents: readonly string[] | undefined,
  { name, axis }: Pick<Row, 'name' | 'axis'>,
): Surroundings {
  if (!parents)
    return { elements: name === '*' ? outline.roots : [name], comment: commentOn(outline, { name }) };
  if (axis === 'self')
    return { elements: parents.filter((parent) => covers(name, parent) || isJsonOutline(outline)) };
  if (axis === 'ref') {
    const isUnknown = name !== '*' && !outline.elements.has(name);
    return {
      elements: name === '*' ? referentsIn(parents) : [name],
      comment: commentOn(outline, { name }),
      isUnknown,
    };
  }
  const holders = axis === 'child' ? parents : [...chainsFrom(outline, parents, () => true).keys()];
  // In JSON, `*` is any key, whether a row has that name or the field of a map does.
  const fits = (each: Field) =>
    covers(name, each.name) || (each.element !== undefined && [name, each.name].includes('*'));
  const fitting = holders.flatMap((element) => fieldsOf(outline, element).filter(fits));
  const named = fitting.filter((each) => each.name === name);
  const field = named.find(({ isUsed }) => isUsed) ?? named.at(-1);
  return {
    elements: [
      ...new Set((name !== '*' && field ? named : fitting).flatMap((each) => elementsFor(outline, each))),
    ],
    field,
    comment: field && commentOn(outline, field),
    // A record, such as a city, may well be wanted from any depth. A plain field, such as its name, is not.
    deeperIn:
      axis === 'child' && field && isRecord(outline, field)
        ? deeperHolder(outline, parents, name)
        : undefined,
    isUnknown: fitting.length === 0 && parents.length > 0,
  };
}

export interface Found {
  readonly field: Field;
  /** The names between the root and the field; absent for "at any depth". */
  readonly via?: readonly string[];
  /** How many nodes the documents have there, if that is known. */
  readonly count?: number;
}

/** A name that lies deeper is offered only at any depth. */
const LONGEST_WAY = 50;
const MOST_FOUND = 40;

/** How many rows lead down to a place, if the draft has them all. */
function rowsDownIn(draft: DraftRow, via: readonly string[]): number {
  return lowestRowOn(draft, [draft.name, ...via], isOnWay).rest.length === 0 ? via.length : 0;
}

type Place = Found & { readonly via: readonly string[] };

/** The paths that the documents have. Those that differ only in their root are one. */
function usedPlaces(
  outline: Outline,
  roots: readonly string[],
  isWanted: (name: string) => boolean,
): Place[] {
  const { places = [] } = outline;
  const found = new Map<string, Place & { count: number }>();
  places.forEach(({ name, parent, count }, place) => {
    const field =
      isWanted(name) && fieldsOf(outline, places[parent]?.name).find((each) => each.name === name);
    const [root, ...below] = field ? namesTo(places, place) : [];
    if (field && roots.includes(root))
      cached(found, below.join('/'), () => ({ field, via: below.slice(0, -1), count: 0 })).count += count;
  });
  return [...found.values()];
}

/**
 * Every place under the roots where a name that holds the text stands, the fullest first, and one for each element in
 * which it only could. A name with several places is first offered at any depth, unless the draft has the rows to one.
 */
export function findFields(
  outline: Outline,
  roots: readonly string[],
  text: string,
  draft?: DraftRow,
): Found[] {
  const wanted = text.trim().toLowerCase().replace(/^@/, '');
  const isWanted = (name: string) => name.toLowerCase().includes(wanted);
  const chains = new Map([
    ...chainsFrom(outline, roots, () => true),
    ...chainsFrom(outline, roots, ({ isUsed }) => isUsed),
  ]);
  const possible = [...chains].flatMap(([element, via]) =>
    [...fieldsOf(outline, element), ...furtherFields(outline, element)]
      .filter(({ name, isUsed }) => isWanted(name) && !(isUsed && outline.places))
      .map((field): Place => ({ field, via })),
  );
  const fit = ({ name }: Field) => {
    const bare = (isJsonOutline(outline) ? name : localPart(name)).toLowerCase().replace(/^@/, '');
    return Number(bare === wanted) + Number(bare.startsWith(wanted));
  };
  // Places with counts of a like size keep the order of the documents.
  const digits = ({ count = 0 }: Place) => String(count).length;
  const places = [...usedPlaces(outline, roots, isWanted), ...possible]
    .map((place) => ({ ...place, rows: draft ? rowsDownIn(draft, place.via) : 0 }))
    .sort(
      (a, b) =>
        fit(b.field) - fit(a.field) ||
        Number(b.field.isUsed) - Number(a.field.isUsed) ||
        b.rows - a.rows ||
        a.via.length - b.via.length ||
        digits(b) - digits(a),
    );

  const [best] = places;
  const namesakes = places.filter(({ field }) => field.name === best.field.name);
  const listed: Found[] = places.filter(({ via }) => via.length <= LONGEST_WAY).slice(0, MOST_FOUND);
  if (!namesakes.some(({ via }) => via.length > 0)) return listed;
  const count = best.count && namesakes.reduce((sum, place) => sum + (place.count ?? 0), 0);
  // A `city` is a city wherever it lies, but the `name` of a city is not that of a river.
  const isOneThing =
    fieldsOf(outline, best.field.name).some(({ name }) => !name.startsWith('@')) ||
    namesakes.every(({ via, field }) => !field.isUsed || via.at(-1) === best.via.at(-1));
  const isScattered =
    isOneThing &&
    best.rows === 0 &&
    best.field.isUsed &&
    (outline.places ? count !== best.count : !isJsonOutline(outline));
  return listed.toSpliced(isScattered || listed[0] !== best ? 0 : 1, 0, { field: best.field, count });
}
