/** Which values an attribute may have, leaving aside whether IDs are unique and references resolve. */
import type { AttributeDeclaration, Dtd } from '../dtd';
import { isList, tokenKindOf } from '../validate/attribute-types';
import { Grammar } from '../validate/grammar';
import { isToken } from '../validate/names';

export const isReference = ({ type }: AttributeDeclaration): boolean =>
  type.kind === 'IDREF' || type.kind === 'IDREFS';

/** A query sees a default as if it were written. */
export const isAlwaysThere = (attribute: AttributeDeclaration): boolean =>
  attribute.default.kind !== 'implied';

/** The value must be normalised as a reader does it for the type. */
export function allowsValue(
  { type, default: preset }: AttributeDeclaration,
  value: string,
  dtd: Dtd,
): boolean {
  if (preset.kind === 'fixed' && value !== preset.value) return false;
  if (type.kind === 'CDATA') return true;
  if ('values' in type) return type.values.includes(value);
  const namesEntity = type.kind === 'ENTITY' || type.kind === 'ENTITIES';
  return (isList(type.kind) ? value.split(' ') : [value]).every((token) =>
    namesEntity
      ? dtd.entities.get(token)?.kind === 'unparsed'
      : isToken(tokenKindOf(type.kind, false), token),
  );
}

/** Values that it allows, the default first. There is none only if it allows none. */
export function exampleValues(attribute: AttributeDeclaration, dtd: Dtd): string[] {
  const { type, default: preset } = attribute;
  const ofType =
    'values' in type ? type.values : type.kind.startsWith('ENTIT') ? Grammar.of(dtd).unparsedNames() : ['x'];
  return [...new Set([...('value' in preset ? [preset.value] : []), ...ofType])].filter((value) =>
    allowsValue(attribute, value, dtd),
  );
}

/** Whether `exampleValues` are all that it allows. */
export const hasFewValues = ({ type, default: preset }: AttributeDeclaration, dtd: Dtd): boolean =>
  preset.kind === 'fixed' ||
  'values' in type ||
  type.kind === 'ENTITY' ||
  (type.kind === 'ENTITIES' && Grammar.of(dtd).unparsedNames().length === 0);
