/** What the value of each attribute type looks like (XML 1.0, Section 3.3.1), and how messages say so. */
import type { AttributeType } from '../dtd/dtd';
import type { TokenKind } from './names';

type Kind = AttributeType['kind'];

export const isList = (kind: Kind): boolean =>
  kind === 'IDREFS' || kind === 'ENTITIES' || kind === 'NMTOKENS';

export const namesEntities = (kind: Kind): boolean => kind === 'ENTITY' || kind === 'ENTITIES';

/** Namespaces in XML, Section 7, keeps colons out of IDs and of the names of entities and notations. */
export function tokenKindOf(kind: Kind, namespaces: boolean): TokenKind {
  if (kind === 'NMTOKEN' || kind === 'NMTOKENS' || kind === 'enumeration') return 'nameToken';
  return namespaces ? 'localName' : 'name';
}

export function describeType(kind: Kind, namespaces: boolean): string {
  const token = tokenKindOf(kind, namespaces);
  const signs = `letters, digits and ${token === 'localName' ? '. - _' : '. - _ :'}`;
  const noun = token === 'nameToken' ? 'word' : 'name';
  const start = token === 'nameToken' ? '' : ', starting with a letter or _';
  return `${isList(kind) ? `${noun}s with spaces between them` : `one ${noun}`} (${kind}: ${signs}${start})`;
}
