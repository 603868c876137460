/** XPath's steps, taken in a schema instead of a document: where a path may have led, for completion. */
import { elementOf, isAttributeField, type Field, type Outline } from '../../schema/outline';
import { fitsName } from '../path-query';
import type { Axis, NameTest } from './syntax';

/** A name inside a parent. The document has the name '', and no parent. */
export interface Spot {
  readonly parent?: string;
  readonly field: Field;
}

export const DOCUMENT: Spot = { field: { name: '', isUsed: true } };

export const isAttribute = ({ field }: Spot) => isAttributeField(field);

/** An outline knows no namespaces, so any URI passes. */
export function passes(test: NameTest, spot: Spot): boolean {
  const written = spot.field.name.slice(isAttribute(spot) ? 1 : 0);
  return spot !== DOCUMENT && fitsName(written === '*' ? { ...test, name: undefined } : test, written);
}

const namesOf = (spots: readonly Spot[]) => new Set(spots.map(({ field }) => elementOf(field)));

export class Spots {
  constructor(private readonly outline: Outline) {}

  along(axis: Axis, from: readonly Spot[]): readonly Spot[] {
    switch (axis) {
      case 'self':
        return from;
      case 'child':
        return this.children(namesOf(from));
      case 'attribute':
        return this.inside(namesOf(from)).filter(isAttribute);
      case 'descendant': {
        const names = namesOf(from);
        for (const name of names) for (const { field } of this.children([name])) names.add(elementOf(field));
        return this.children(names);
      }
      case 'descendant-or-self':
        return [...new Set([...from, ...this.along('descendant', from)])];
      case 'parent':
        return this.standingFor(new Set(from.flatMap(({ parent }) => parent ?? [])));
      case 'ancestor': {
        const all = this.along('descendant', [DOCUMENT]);
        const names = new Set(from.flatMap(({ parent }) => parent ?? []));
        for (const name of names)
          for (const { parent = '', field } of all) if (elementOf(field) === name) names.add(parent);
        return this.standingFor(names);
      }
      case 'ancestor-or-self':
        return [...from, ...this.along('ancestor', from)];
      case 'following':
      case 'preceding':
        return from.length > 0 ? this.along('descendant', [DOCUMENT]) : [];
      case 'preceding-sibling':
      case 'following-sibling':
        // The root element has no other beside it.
        return this.children(
          new Set(from.flatMap((spot) => (spot.parent && !isAttribute(spot) ? spot.parent : []))),
        );
      default:
        return [];
    }
  }

  private standingFor(names: ReadonlySet<string>): Spot[] {
    return this.along('descendant-or-self', [DOCUMENT]).filter(({ field }) => names.has(elementOf(field)));
  }

  private children(parents: Iterable<string>): Spot[] {
    return this.inside(parents).filter((spot) => !isAttribute(spot));
  }

  private inside(parents: Iterable<string>): Spot[] {
    const { roots, elements } = this.outline;
    return [...parents].flatMap((parent) => {
      const fields =
        parent === '' ? roots.map((name) => ({ name, isUsed: true })) : elements.get(parent)?.fields;
      return (fields ?? []).map((field) => ({ parent, field }));
    });
  }
}
