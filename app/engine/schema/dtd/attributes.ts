/** Facts about the attributes that a DTD declares. */
import type { IdRoles } from '../../tree/tree';
import type { AttributeDeclaration, Dtd } from './dtd';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

export const isNamespaceDeclaration = (attribute: string): boolean => /^xmlns(:|$)/.test(attribute);

/** In order of declaration. */
export const declaredAttributes = (element: string, dtd: Dtd): AttributeDeclaration[] => [
  ...(dtd.attributes.get(element)?.values() ?? []),
];

/** The attributes of an element that a query can see: all but its namespace declarations. */
export const attributesIn = (element: string, dtd: Dtd): AttributeDeclaration[] =>
  declaredAttributes(element, dtd).filter(({ name }) => !isNamespaceDeclaration(name));

export const isReference = ({ type }: AttributeDeclaration): boolean =>
  type.kind === 'IDREF' || type.kind === 'IDREFS';

export const isFollowed = (attribute: AttributeDeclaration): boolean =>
  isReference(attribute) || attribute.isLooseReference === true;

export function idRolesOf(dtd: Dtd): IdRoles {
  const roles = new Map<string, Map<string, 'id' | 'reference'>>();
  for (const [element, list] of dtd.attributes) {
    const own = new Map<string, 'id' | 'reference'>();
    for (const attribute of list.values()) {
      if (attribute.type.kind === 'ID') own.set(attribute.name, 'id');
      if (isFollowed(attribute)) own.set(attribute.name, 'reference');
    }
    if (own.size > 0) roles.set(element, own);
  }
  return roles;
}

/** The prefix that a name needs to have declared, if any. */
export function prefixOf(name: string): string | undefined {
  const colon = name.indexOf(':');
  const prefix = colon < 0 ? undefined : name.slice(0, colon);
  return prefix === 'xml' || prefix === 'xmlns' ? undefined : prefix;
}

export const elementsWithIds = ({ attributes }: Dtd): string[] =>
  [...attributes].flatMap(([element, list]) =>
    [...list.values()].some(({ name, type }) => type.kind === 'ID' || name === 'xml:id') ? element : [],
  );
