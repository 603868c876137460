/**
 * The ways to write an attribute, and what each DTD makes of them (XML 1.0, Section 3.3).
 *
 * A type is a finite set of values, or one of a few infinite ones: names, name tokens, lists, any text. So if one
 * declaration takes a value that another refuses, such a value is among those that either names, alone, doubled
 * or with a spare space, or else it is one of a few that neither names.
 */
import type { AttributeDeclaration, Dtd } from '../../schema/dtd/dtd';
import { accepts, defaultOf, listedValues } from '../instances/attribute-values';
import { isList, namesEntities } from '../../schema/validate/attribute-types';
import type { Spelling } from '../instances/frontiers';

export function namedValues(declaration: AttributeDeclaration | undefined, dtd: Dtd): string[] {
  if (!declaration) return [];
  const ofType = listedValues(declaration.type, dtd) ?? [];
  const preset = defaultOf(declaration);
  return preset === undefined ? [...ofType] : [...ofType, preset];
}

export function unusedName(isUsed: (name: string) => boolean): string {
  let number = 1;
  while (isUsed(`name${number}`)) number++;
  return `name${number}`;
}

/** Those that `declaration` accepts, the plainest first. `fresh` is a name that is not among the `named` values. */
export function spellingsOf(
  attribute: string,
  declaration: AttributeDeclaration | undefined,
  named: readonly string[],
  fresh: string,
  dtd: Dtd,
  namespaces: boolean,
): Spelling[] {
  const plain = [fresh, ...named];
  const isSingle = declaration && declaration.type.kind !== 'CDATA' && !isList(declaration.type.kind);
  const values = new Set([
    undefined,
    ...plain,
    `1${fresh}`,
    ...(isSingle ? [] : plain.map((value) => `${value} ${value}`)),
    `${fresh}?`,
    ...named.map((value) => ` ${value}`),
  ]);
  return [...values]
    .filter((written) => accepts(declaration, written, dtd, namespaces))
    .map((written) => ({ attribute, written }));
}

/** Even equal declarations may, if they name entities: those are declared elsewhere. */
export function mayDiffer(a?: AttributeDeclaration, b?: AttributeDeclaration): boolean {
  if (!a || !b || a.type.kind !== b.type.kind || a.default.kind !== b.default.kind) return true;
  const valuesOf = ({ type }: AttributeDeclaration) => ('values' in type ? type.values.join() : '');
  return defaultOf(a) !== defaultOf(b) || valuesOf(a) !== valuesOf(b) || namesEntities(a.type.kind);
}

export const attributeNames = (element: string, ...dtds: Dtd[]): Set<string> =>
  new Set(dtds.flatMap((dtd) => [...(dtd.attributes.get(element)?.keys() ?? [])]));
