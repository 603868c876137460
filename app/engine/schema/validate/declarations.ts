/**
 * The validity constraints that a DTD can break by itself (XML 1.0, Sections 3.2, 3.3 and 4.2), as far as they
 * show in a `Dtd`. Repeated declarations and the nesting of parameter entities are seen only by the reader.
 */
import { remembered } from '../../cached';
import type { AttributeDeclaration, Dtd } from '../dtd/dtd';
import { describeType, isList, tokenKindOf } from './attribute-types';
import type { DeclarationFault } from './faults';
import { isToken } from './names';
import { abridge, oneOf, quoted, suggestion } from './wording';

function repeatedIn(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return [...new Set(names.filter((name) => seen.size === seen.add(name).size))];
}

function undeclaredNotation(notation: string, user: string, dtd: Dtd): string {
  const hint = suggestion(notation, dtd.notations.keys(), abridge);
  return `The notation ${abridge(notation)}, named by ${user}, is not declared.${hint || ' Add a <!NOTATION> for it.'}`;
}

function* attributeMessages(element: string, attribute: AttributeDeclaration, dtd: Dtd): Generator<string> {
  const { type, default: preset } = attribute;
  const subject = `the attribute ${abridge(attribute.name)} of ${abridge(element)}`;
  if ('values' in type) {
    for (const value of repeatedIn(type.values))
      yield `The value ${quoted(value)} is listed twice for ${subject}. Remove one.`;
  }
  if (type.kind === 'NOTATION') {
    for (const name of type.values)
      if (!dtd.notations.has(name)) yield undeclaredNotation(name, subject, dtd);
    if (dtd.elements.get(element)?.content.kind === 'empty') {
      yield `An EMPTY element may not have an attribute of type NOTATION, as ${subject} is.`;
    }
  }
  if (!('value' in preset) || type.kind === 'CDATA') return;
  const instead = `as the default of ${subject}, not ${quoted(preset.value)}.`;
  if (type.kind === 'ID') {
    yield `An ID may have no default. Expected #REQUIRED or #IMPLIED ${instead}`;
  } else if ('values' in type) {
    if (!type.values.includes(preset.value)) yield `Expected ${oneOf(type.values, quoted)} ${instead}`;
  } else {
    const tokens = isList(type.kind) ? preset.value.split(' ') : [preset.value];
    const kind = tokenKindOf(type.kind, false);
    if (!tokens.every((token) => isToken(kind, token)))
      yield `Expected ${describeType(type.kind, false)} ${instead}`;
  }
}

function* faultsOf(dtd: Dtd): Generator<DeclarationFault> {
  for (const { name, content, place } of dtd.elements.values()) {
    for (const child of content.kind === 'mixed' ? repeatedIn(content.names) : []) {
      yield { place, message: `The content of ${abridge(name)} lists ${abridge(child)} twice. Remove one.` };
    }
  }
  for (const [element, attributes] of dtd.attributes) {
    const firsts: { ID?: string; NOTATION?: string } = {};
    for (const attribute of attributes.values()) {
      const { name, type, place } = attribute;
      for (const message of attributeMessages(element, attribute, dtd)) yield { place, message };
      if (type.kind !== 'ID' && type.kind !== 'NOTATION') continue;
      const first = (firsts[type.kind] ??= name);
      if (first === name) continue;
      const message = `The element ${abridge(element)} may have one attribute of type ${type.kind}, but has ${abridge(first)} and ${abridge(name)}.`;
      yield { place, message };
    }
  }
  for (const entity of dtd.entities.values()) {
    if (entity.kind !== 'unparsed' || dtd.notations.has(entity.notation)) continue;
    yield {
      place: entity.place,
      message: undeclaredNotation(entity.notation, `the entity ${abridge(entity.name)}`, dtd),
    };
  }
}

/** Found once for each DTD, however many documents share it. */
export const declarationFaults = remembered((dtd: Dtd): readonly DeclarationFault[] => [...faultsOf(dtd)]);
