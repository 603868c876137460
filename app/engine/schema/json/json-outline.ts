/** What a form can offer in JSON. A key may mean different things in different places, so each shape is an element. */
import { JSON_ROOT } from '../../tree/labels';
import type { Shape } from './json-shape';
import type { ElementOutline, Field, Outline } from '../outline';
import { occurrence } from '../dtd/particles';

const OFFERED_KEYS = 6;
const FINDABLE_KEYS = 5000;

function describe({ types, deepest, rest }: Shape): string {
  const names = [...types].map((type) => (type === 'object' && rest ? 'map' : type)).join(' or ');
  return deepest === 0 ? names : names ? `list of ${names}` : 'empty list';
}

export function jsonOutlineOf(top: Shape): Outline {
  const ids = new Map([[top, JSON_ROOT]]);
  const elements = new Map<string, ElementOutline>();
  const fieldOf = (name: string, shape: Shape, mayLack: boolean): Field => {
    // No XML name starts so.
    if (!ids.has(shape)) ids.set(shape, `#${ids.size}`);
    const isList = shape.deepest > 0;
    const occurs = occurrence(mayLack || isList, isList);
    const isNumber = [...shape.types].filter((type) => type !== 'null').join() === 'number';
    return { name, element: ids.get(shape), occurs, isUsed: true, isNumber, comment: describe(shape) };
  };

  for (const [shape, id] of ids) {
    const { members, rest, objects, weight, types, deepest } = shape;
    const fields = [...members].map(([key, inner]) => fieldOf(key, inner, inner.holders < objects));
    if (rest) {
      const comment = `any key; there are ${rest.keys.length.toLocaleString('en')} like ${rest.keys[0]}`;
      fields.push(
        { ...fieldOf('*', rest.shape, true), occurs: '*', comment },
        ...rest.keys.slice(0, OFFERED_KEYS).map((key) => fieldOf(key, rest.shape, true)),
      );
    }
    elements.set(id, {
      weight,
      objects,
      hasText: [...types].some((type) => type !== 'object'),
      fields,
      arrays: deepest,
      furtherKeys: rest?.keys.slice(OFFERED_KEYS, FINDABLE_KEYS),
    });
  }
  return { roots: [JSON_ROOT], elements };
}
