/** What a form can offer in JSON. A key may mean different things in different places, so each shape is an element. */
import { cached } from '../../cached';
import { JSON_ROOT } from '../../tree/labels';
import type { Shape } from './json-shape';
import { elementOf, type ElementOutline, type Field, type Outline, type Place } from '../outline';
import { kindOf } from '../value-kinds';
import { occurrence } from '../dtd/particles';

const OFFERED_KEYS = 6;
const FINDABLE_KEYS = 5000;

function describe({ types, deepest, rest }: Shape): string {
  const names = [...types].map((type) => (type === 'object' && rest ? 'map' : type)).join(' or ');
  return deepest === 0 ? names : names ? `list of ${names}` : 'empty list';
}

/** A longer list of numbers is more likely a series. */
const LONGEST_TUPLE = 4;

export function jsonOutlineOf(top: Shape): Outline {
  const elements = new Map<string, ElementOutline>();
  const places: Place[] = [];
  /** Each with the place that its values have, if a row reaches them by the field that is offered. */
  const pending: [Shape, Field, parent: number | undefined][] = [];
  const ids = new Map([[top, JSON_ROOT]]);

  function fieldOf(name: string, shape: Shape, mayLack: boolean): Field {
    const { deepest, count, length = 0, sample } = shape;
    const types = [...shape.types].filter((type) => type !== 'null').join();
    const isTuple =
      types === 'number' && deepest === 1 && length > 1 && length <= LONGEST_TUPLE && count > length;
    return {
      name,
      // No XML name starts so.
      element: cached(ids, shape, () => `#${ids.size}`),
      occurs: occurrence(mayLack || deepest > 0, deepest > 0),
      isUsed: true,
      kind: types === 'number' ? 'number' : types === 'boolean' ? 'code' : kindOf(sample),
      length: isTuple ? length : undefined,
      comment: describe(shape),
    };
  }

  function inside(shape: Shape, field: Field, parent: number | undefined): Field {
    pending.push([shape, field, parent]);
    return field;
  }

  const placeOf = (parent: number | undefined, place: Omit<Place, 'parent'>) =>
    parent === undefined ? undefined : places.push({ ...place, parent }) - 1;

  function innerArraysOf(
    { inner, weight }: Shape,
    field: Field,
    parent: number | undefined,
  ): Field | undefined {
    if (!inner) return undefined;
    const own = {
      ...field,
      element: `${elementOf(field)}[]`,
      arrayDepth: inner.depth,
      kind: undefined,
      comment: 'list of lists',
    };
    const place = placeOf(parent, { field: own, count: inner.count, repeats: true, hasValue: false });
    const fields = inner.items.map((item, at) =>
      inside(item, { ...fieldOf('*', item, item.count < inner.count), position: at + 1 }, place),
    );
    elements.set(own.element, { weight, hasText: false, fields });
    return own;
  }

  inside(top, fieldOf('*', top, false), -1);
  for (const [shape, field, parent] of pending) {
    const { members, rest, entries, objects, count, weight, deepest } = shape;
    const innerArrays = innerArraysOf(shape, field, parent);
    const repeats = deepest > 0 || field.occurs === '*';
    const place = innerArrays
      ? undefined
      : placeOf(parent, { field, count, repeats, hasValue: count > objects || objects === 0 });
    const fields = [...members].map(([key, inner]) =>
      inside(inner, fieldOf(key, inner, inner.holders < objects), place),
    );
    const [shared, keys] = rest ? [rest.shape, rest.keys] : [entries, [...members.keys()]];
    if (shared) {
      const comment = `any key; there are ${keys.length.toLocaleString('en')} like ${keys[0]}`;
      const anyKey = inside(shared, { ...fieldOf('*', shared, true), occurs: '*', comment }, place);
      if (!rest) fields.unshift(anyKey);
      else fields.push(anyKey, ...keys.slice(0, OFFERED_KEYS).map((key) => fieldOf(key, shared, true)));
    }
    elements.set(elementOf(field), {
      weight,
      hasText: [...shape.types].some((type) => type !== 'object'),
      fields,
      innerArrays,
      arrays: deepest,
      furtherKeys: rest?.keys.slice(OFFERED_KEYS, FINDABLE_KEYS),
    });
  }
  return { roots: [JSON_ROOT], elements, places, hasAllPlaces: true };
}
