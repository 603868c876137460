/** "Find a field": where a name stands in the documents, and under which row of the draft it would go. */
import { cached } from '../../engine/cached';
import { localPart } from '../../engine/query/form/names';
import { isJsonOutline, type Field, type Outline, type Place } from '../../engine/schema/outline';
import { chainTo } from './arranging';
import { titleOf, type DraftRow } from './draft';
import { chainsFrom, fieldsOf, furtherFields, rootElements } from './fields';
import { isRecordPlace, mergedLegs, type Leg } from './legs';
import { isOnWay, lowestRowOn } from './placing';
import { keyOf, standsFor, wayTo } from './row-places';

export interface Found {
  readonly field: Field;
  /** The row that it goes beneath. With no legs, that is its own. */
  readonly under: DraftRow;
  readonly legs: readonly Leg[];
  /** How many nodes the documents have there, if that is known. */
  readonly count?: number;
}

interface Option extends Found {
  count?: number;
  /** The places of its legs, if the documents have them. */
  readonly places: readonly Place[];
}

/** A name that lies deeper is offered only at any depth. */
const LONGEST_WAY = 50;
const MOST_FOUND = 40;

const pathOf = (fields: readonly Field[]) => fields.map(keyOf).join('/');
const sumOf = (options: readonly Found[]) => options.reduce((sum, { count = 0 }) => sum + count, 0);

/** Paths that come to the same rows are one option, as when they differ only in their root. */
function singleOptions(outline: Outline, draft: DraftRow, isWanted: (name: string) => boolean): Option[] {
  const options = new Map<string, Option>();
  const add = (fields: readonly Field[], way: readonly Place[]) => {
    const { row, rest } = lowestRowOn(
      draft,
      [draft, ...fields] as Field[],
      isOnWay,
      standsFor.bind(undefined, outline),
    );
    const option = cached(options, `${row.id} ${pathOf(rest)}`, () => ({
      field: fields[fields.length - 1],
      under: row,
      legs: rest.map((field) => ({ field })),
      places: way.slice(way.length - rest.length),
    }));
    if (way.length > 0) option.count = (option.count ?? 0) + way[way.length - 1].count;
  };
  const placed = new Set<string>();
  for (const place of outline.places ?? []) {
    const [root, ...way] = place.parent >= 0 && isWanted(titleOf(place.field)) ? wayTo(outline, place) : [];
    if (!root || !standsFor(outline, draft, root.field)) continue;
    add(
      way.map(({ field }) => field),
      way,
    );
    placed.add(
      `${(way.at(-2) ?? root).field.element ?? (way.at(-2) ?? root).field.name} ${place.field.name}`,
    );
  }
  for (const [element, chain] of chainsFrom(outline, rootElements(outline, draft))) {
    for (const field of [...fieldsOf(outline, element), ...furtherFields(outline, element)])
      if (isWanted(titleOf(field)) && !placed.has(`${element} ${field.name}`)) add([...chain, field], []);
  }
  return [...options.values()];
}

/** For a field of a record that lies in several places, one option that takes them all. */
function mergedOptions(outline: Outline, singles: readonly Option[]): Option[] {
  const listed = new Set(outline.places?.filter(({ repeats }) => repeats).map(({ field }) => field.name));
  const groups = new Map<string, { option: Option; record: number }[]>();
  for (const option of singles) {
    const { under, places } = option;
    const record = places.findLastIndex(
      (place) => listed.has(place.field.name) && isRecordPlace(outline, place),
    );
    const { field } = places[record] ?? {};
    if (field && field.name !== '*' && !field.arrayDepth)
      cached(
        groups,
        `${under.id} ${pathOf(places.slice(record).map((place) => place.field))}`,
        () => [],
      ).push({ option, record });
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length < 2) return [];
    const [{ option, record }] = group;
    const above = mergedLegs(
      group.map((each) => each.option.legs.slice(0, each.record + 1).map(({ field }) => field)),
    );
    const { places } = group.reduce((least, each) => (each.record < least.record ? each : least)).option;
    const count = sumOf(group.map((each) => each.option));
    return { ...option, legs: [...above, ...option.legs.slice(record + 1)], places, count };
  });
}

/** Unless it is one name, "country name" or "country/name" asks for a name that has a country on the way to it. */
function optionsFor(outline: Outline, draft: DraftRow, text: string): { last: string; singles: Option[] } {
  const named = (word: string) =>
    singleOptions(outline, draft, (name) => name.toLowerCase().includes(word.replace(/^@/, '')));
  const whole = named(text);
  const above = text.split(/[\s/›>.]+/).filter(Boolean);
  const last = above.pop();
  if (whole.length > 0 || !last) return { last: text, singles: whole };
  const wayOf = ({ under, legs }: Option) =>
    [...chainTo(draft, under.id), ...legs.map(({ field }) => field)]
      .slice(0, -1)
      .map((each) => titleOf(each).toLowerCase());
  const within = named(last).filter((option) =>
    above.every((word) => wayOf(option).some((name) => name.includes(word))),
  );
  const direct = within.filter((option) =>
    wayOf(option)
      .at(-1)
      ?.includes(above.at(-1) ?? ''),
  );
  return { last, singles: direct.length > 0 ? direct : within };
}

/** The fullest first. Once the draft has rows, those that lie nearest to them come before. */
export function findFields(outline: Outline, draft: DraftRow, text: string): Found[] {
  const { last, singles } = optionsFor(outline, draft, text.trim().toLowerCase());
  const [wanted, isForAttribute] = [last.replace(/^@/, ''), last.startsWith('@')];
  const depthOf = ({ under, legs }: Option) =>
    chainTo(draft, under.id).length - Number(legs.length === 0) - 1;
  const deepestInForm = Math.max(0, ...singles.filter(({ legs }) => legs.length === 0).map(depthOf));
  const fit = ({ name }: Field) => {
    const bare = (isJsonOutline(outline) ? name : localPart(name)).replace(/^@/, '');
    const isExact = bare.toLowerCase() === wanted;
    return (
      Number(bare.toLowerCase().startsWith(wanted)) +
      Number(isExact) +
      Number(isExact && name.startsWith('@') === isForAttribute)
    );
  };
  const merits = (option: Option) => {
    const { field, legs, places, count = 0 } = option;
    const isInForm = legs.length === 0;
    const rows = isInForm ? deepestInForm : depthOf(option);
    const lists = rows > 0 ? places.slice(0, -1).filter(({ repeats }) => repeats).length : 0;
    const exactness = fit(field);
    return [
      Math.min(exactness, 2),
      Number(field.isUsed),
      isForAttribute ? exactness : 0,
      rows,
      exactness,
      -lists,
      Number(isInForm),
      // Of the rows that are there, that of the record itself comes before those of its parts.
      isInForm ? -depthOf(option) : 0,
      count,
      -legs.length,
    ];
  };
  const ranked = [...mergedOptions(outline, singles), ...singles]
    .map((option) => ({ option, merits: merits(option) }))
    .sort((a, b) => a.merits.reduce((order, merit, at) => order || b.merits[at] - merit, 0))
    .map(({ option }) => option);

  const [best] = ranked;
  const listed: Found[] = ranked.filter(({ legs }) => legs.length <= LONGEST_WAY).slice(0, MOST_FOUND);
  const namesakes = singles.filter(({ field }) => field.name === best.field.name);
  const count = (outline.hasAllPlaces && sumOf(namesakes)) || undefined;
  const isAllOfThem =
    (count !== undefined && count === best?.count && listed[0] === best) ||
    namesakes.every(({ under, legs }) => under === draft && legs.length === 1);
  if (
    !best ||
    last !== text.trim().toLowerCase() ||
    best.field.position ||
    (isAllOfThem && outline.hasAllPlaces)
  )
    return listed;
  const anywhere = { field: best.field, under: draft, legs: [{ field: best.field, isDeep: true }], count };
  const at = listed.findLastIndex(
    ({ field }) => field.name === best.field.name && field.isUsed === best.field.isUsed,
  );
  // Where a name is used at a place that is not listed, the shortest way to it may well be another.
  return listed.toSpliced(
    best.field.isUsed && !best.count && !outline.hasAllPlaces ? 0 : Math.min(at + 1, 3),
    0,
    anywhere,
  );
}

/** Such as "in country › city, at any depth". */
export function whereFound(draft: DraftRow, { under, legs }: Found, top: string): string {
  const rows = chainTo(draft, under.id).slice(1);
  const names = [...rows, ...legs.map(({ field }) => field)].slice(0, -1).map(titleOf);
  const isDeep = legs.some((leg) => leg.isDeep) || rows.some(({ axis }) => axis === 'descendant');
  if (names.length === 0) return isDeep ? 'at any depth' : `in ${top}`;
  return `in ${names.join(' › ')}${isDeep ? ', at any depth' : ''}`;
}
