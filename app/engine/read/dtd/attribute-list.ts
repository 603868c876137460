/** One attribute of an attribute-list declaration (Section 3.3). */
import type { AttributeDeclaration, AttributeDefault, AttributeType } from '../../schema/dtd/dtd';
import type { Entities } from './entities';
import type { DtdInput } from './input';

const TYPES = [
  'CDATA',
  'ID',
  'IDREF',
  'IDREFS',
  'ENTITY',
  'ENTITIES',
  'NMTOKEN',
  'NMTOKENS',
  'NOTATION',
] as const;

export function parseAttribute(input: DtdInput, entities: Entities): AttributeDeclaration {
  const place = input.place();
  const name = input.qualifiedName('an attribute name or ">"');
  input.requireSpace(`the type of ${name}`);
  const type = parseType(input);
  input.requireSpace(`#REQUIRED, #IMPLIED or a default value for ${name}`);
  return { name, type, default: parseDefault(input, entities, type), place };
}

function parseType(input: DtdInput): AttributeType {
  if (input.take('('))
    return { kind: 'enumeration', values: parseValues(input, () => input.nameToken('a value')) };
  const kind = input.keyword(TYPES, 'an attribute type, such as CDATA, ID or (a | b)');
  if (kind !== 'NOTATION') return { kind };
  input.requireSpace('the notations in parentheses');
  if (!input.take('(')) input.expected('the notations in parentheses');
  return { kind, values: parseValues(input, () => input.name('the name of a notation')) };
}

function parseValues(input: DtdInput, parseValue: () => string): string[] {
  const values: string[] = [];
  do {
    input.skipSpace();
    values.push(parseValue());
    input.skipSpace();
  } while (input.take('|'));
  if (!input.take(')')) input.expected('"|" or ")"');
  return values;
}

function parseDefault(input: DtdInput, entities: Entities, type: AttributeType): AttributeDefault {
  if (input.take('#REQUIRED')) return { kind: 'required' };
  if (input.take('#IMPLIED')) return { kind: 'implied' };
  const isFixed = input.take('#FIXED');
  if (isFixed) input.requireSpace('the fixed value');
  const value = entities.attributeValue(
    input,
    isFixed ? 'the fixed value' : '#REQUIRED, #IMPLIED, #FIXED or a default value',
  );
  return {
    kind: isFixed ? 'fixed' : 'default',
    value: type.kind === 'CDATA' ? value : value.split(' ').filter(Boolean).join(' '),
  };
}
