/** Which values an attribute may have, leaving aside whether IDs are unique and references resolve. */
import type { AttributeDeclaration, AttributeType, Dtd } from '../../schema/dtd/dtd';
import { isList, namesEntities, tokenKindOf } from '../../schema/validate/attribute-types';
import { Grammar } from '../../schema/validate/grammar';
import { isToken } from '../../schema/validate/names';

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
  return (isList(type.kind) ? value.split(' ') : [value]).every((token) =>
    namesEntities(type.kind)
      ? dtd.entities.get(token)?.kind === 'unparsed'
      : isToken(tokenKindOf(type.kind, false), token),
  );
}

export const defaultOf = (declaration: AttributeDeclaration | undefined): string | undefined =>
  declaration && 'value' in declaration.default ? declaration.default.value : undefined;

/** The value that a reader reports: normalised for the type, or the default. */
export function valueOf(declaration: AttributeDeclaration | undefined, written?: string): string | undefined {
  if (written === undefined) return defaultOf(declaration);
  return declaration?.type.kind === 'CDATA' ? written : written.split(' ').filter(Boolean).join(' ');
}

/** Whether a document may write the attribute so, or with nothing `written`, leave it out. */
export function accepts(
  declaration: AttributeDeclaration | undefined,
  written: string | undefined,
  dtd: Dtd,
  namespaces: boolean,
): boolean {
  if (!declaration) return written === undefined;
  if (written === undefined && declaration.default.kind === 'required') return false;
  const value = valueOf(declaration, written);
  if (value === undefined) return true;
  if (namespaces && value === '' && declaration.name.startsWith('xmlns:')) return false;
  if (namespaces && value.includes(':') && /^(ID|ENTIT)/.test(declaration.type.kind)) return false;
  return allowsValue(declaration, value, dtd);
}

/** The values, or for a list the tokens, that a type is limited to. Nothing if the DTD does not list them. */
export function listedValues(type: AttributeType, dtd: Dtd): readonly string[] | undefined {
  if ('values' in type) return type.values;
  return namesEntities(type.kind) ? Grammar.of(dtd).unparsedNames() : undefined;
}

/** Values that it allows, the default first. There is none only if it allows none. */
export function exampleValues(attribute: AttributeDeclaration, dtd: Dtd): string[] {
  const { type, default: preset } = attribute;
  const ofType = listedValues(type, dtd) ?? ['x'];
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
