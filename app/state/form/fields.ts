/** What the form offers at a row, from the catalog's outline. */
import { covers, type Row } from '../../engine/query/form/form';
import { elementOf, isAttributeField, isJsonOutline } from '../../engine/schema/outline';
import type { Field, Outline } from '../../engine/schema/outline';
import { newRow, newTest, type DraftRow } from './draft';
import { keyOf } from './row-places';

const innerArraysOf = (outline: Outline, element: string) => outline.elements.get(element)?.innerArrays;

/** An array of arrays is offered as its inner arrays. */
export function fieldsOf(outline: Outline, element: string): readonly Field[] {
  const { fields = [] } = outline.elements.get(element) ?? {};
  if (!isJsonOutline(outline)) return fields;
  return fields.map((field) => {
    const inner = innerArraysOf(outline, elementOf(field));
    return inner ? { ...inner, name: field.name } : field;
  });
}

/** The fields of any of these elements. Those that the documents use come first. */
export function fieldsIn(outline: Outline, elements: readonly string[]): Field[] {
  const fields = new Map<string, Field>();
  for (const field of elements.flatMap((element) => fieldsOf(outline, element))) {
    if (!fields.get(keyOf(field))?.isUsed) fields.set(keyOf(field), field);
  }
  return [...fields.values()].sort((a, b) => Number(b.isUsed) - Number(a.isUsed));
}

/** Whether it has elements inside, and so is more of a record than a value. */
export const isRecord = (outline: Outline, field: Field): boolean =>
  fieldsOf(outline, elementOf(field)).some((inner) => !isAttributeField(inner));

export const rootElements = (
  outline: Outline,
  { name, arrayDepth }: Pick<Row, 'name' | 'arrayDepth'>,
): readonly string[] =>
  name !== '*'
    ? [name]
    : outline.roots.map((root) => (arrayDepth && innerArraysOf(outline, root)?.element) || root);

/** The keys of a JSON map are data, and so get a column. */
export const isMapKey = ({ name, element, position }: Field): boolean =>
  name === '*' && element !== undefined && !position;

export function rowFor(field: Field, axis: DraftRow['axis'] = 'child'): DraftRow {
  const { name, isReference, kind, position, arrayDepth } = field;
  if (isMapKey(field) && axis === 'child')
    return newRow(name, { arrayDepth, nameAs: 'key', tests: [{ ...newTest(), op: 'contains', on: 'name' }] });
  // As a word, 6 is also in 1.6, and “paid” in “not paid”.
  const isExact = kind && !isReference && !field.isList;
  const tests = [
    { ...newTest(isReference), ...(isExact && { op: '=' as const, ignoreCase: kind === 'code' }) },
  ];
  return newRow(name, { axis, tests, ...(axis === 'child' && { position, arrayDepth }) });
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

/** These elements and all that can lie inside them, each with a shortest chain of fields down to it. */
export function chainsFrom(outline: Outline, elements: readonly string[]): Map<string, Field[]> {
  const chains = new Map(elements.map((element): [string, Field[]] => [element, []]));
  for (const [element, chain] of chains) {
    for (const field of fieldsOf(outline, element))
      if (!chains.has(elementOf(field)) && !isAttributeField(field))
        chains.set(elementOf(field), [...chain, field]);
  }
  return chains;
}

/** The fields of these elements and of all that can lie inside them. */
export const fieldsBeneath = (outline: Outline, elements: readonly string[]): Field[] =>
  fieldsIn(outline, [...chainsFrom(outline, elements).keys()]);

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
  /** Its name cannot occur at its place. */
  readonly isUnknown?: boolean;
}

/** What the outline says of a row under these parent elements, or of the root row if there are none. */
export function surroundingsOf(
  outline: Outline,
  parents: readonly string[] | undefined,
  { name, axis, position, arrayDepth }: Pick<Row, 'name' | 'axis' | 'position' | 'arrayDepth'>,
): Surroundings {
  if (!parents)
    return { elements: rootElements(outline, { name, arrayDepth }), comment: commentOn(outline, { name }) };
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
  const holders = axis === 'child' ? parents : [...chainsFrom(outline, parents).keys()];
  // In JSON, `*` is any key, whether a row has that name or the field of a map does.
  const fits = (each: Field) =>
    covers(name, each.name) || (each.element !== undefined && [name, each.name].includes('*'));
  const fitting = holders
    .flatMap((element) =>
      arrayDepth ? fieldsOf(outline, element) : (outline.elements.get(element)?.fields ?? []),
    )
    .filter(
      (each) => fits(each) && (!each.position || !position || position < 0 || each.position === position),
    );
  const named = fitting.filter((each) => each.name === name);
  const field = named.find(({ isUsed }) => isUsed) ?? named.at(-1);
  return {
    elements: [...new Set((field ? named : fitting).flatMap((each) => elementsFor(outline, each)))],
    field,
    comment: field && commentOn(outline, field),
    isUnknown: fitting.length === 0 && parents.length > 0,
  };
}
