/** Declarations as text that reads back as the same DTD. `flatten.ts` adds comments and breaks lines. */
import { escapeAttribute } from '../../tree/escape';
import { declaredAttributes } from './attributes';
import type {
  AttributeDeclaration,
  AttributeDefault,
  AttributeType,
  ContentModel,
  Dtd,
  EntityDeclaration,
  ExternalId,
  NotationDeclaration,
  Particle,
} from './dtd';

export function printParticle(particle: Particle): string {
  if (particle.kind === 'name') return particle.name + particle.occurs;
  return `(${particle.items.map(printParticle).join(particle.kind === 'choice' ? ' | ' : ', ')})${particle.occurs}`;
}

export function printContent(content: ContentModel): string {
  switch (content.kind) {
    case 'empty':
      return 'EMPTY';
    case 'any':
      return 'ANY';
    case 'mixed':
      return content.names.length === 0 ? '(#PCDATA)' : `(#PCDATA | ${content.names.join(' | ')})*`;
    case 'children':
      return content.particle.kind === 'name'
        ? `(${printParticle(content.particle)})`
        : printParticle(content.particle);
  }
}

function printType(type: AttributeType): string {
  if (!('values' in type)) return type.kind;
  return `${type.kind === 'NOTATION' ? 'NOTATION ' : ''}(${type.values.join(' | ')})`;
}

export function printDefault(preset: AttributeDefault): string {
  if (!('value' in preset)) return `#${preset.kind.toUpperCase()}`;
  return `${preset.kind === 'fixed' ? '#FIXED ' : ''}"${escapeAttribute(preset.value)}"`;
}

export const printAttribute = ({ name, type, default: preset }: AttributeDeclaration) =>
  `\n  ${name} ${printType(type)} ${printDefault(preset)}`;

function printId({ publicId, systemId }: ExternalId): string {
  const literals = [publicId, systemId].flatMap((id) =>
    id === undefined ? [] : id.includes('"') ? `'${id}'` : `"${id}"`,
  );
  return `${publicId === undefined ? 'SYSTEM' : 'PUBLIC'} ${literals.join(' ')}`;
}

export const printNotation = ({ name, id }: NotationDeclaration) => `<!NOTATION ${name} ${printId(id)}>`;

export function printEntity(entity: EntityDeclaration): string {
  if (entity.kind === 'internal') {
    return `<!ENTITY ${entity.name} "${entity.text.replace(/[&%"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)}">`;
  }
  return `<!ENTITY ${entity.name} ${printId(entity.id)}${entity.kind === 'unparsed' ? ` NDATA ${entity.notation}` : ''}>`;
}

/** An element's declaration and its attribute list. */
export function printElement(dtd: Dtd, name: string): string {
  const element = dtd.elements.get(name);
  const attributes = declaredAttributes(name, dtd);
  return [
    ...(element ? [`<!ELEMENT ${name} ${printContent(element.content)}>`] : []),
    ...(attributes.length > 0 ? [`<!ATTLIST ${name}${attributes.map(printAttribute).join('')}>`] : []),
  ].join('\n');
}

/** The declarations as one flat file. */
export function printDtd(dtd: Dtd): string {
  const names = new Set([...dtd.elements.keys(), ...dtd.attributes.keys()]);
  const notations = [...dtd.notations.values()].map(printNotation);
  const entities = [...dtd.entities.values()].map(printEntity);
  const declarations = [...[...names].map((name) => printElement(dtd, name)), ...notations, ...entities];
  return declarations.map((text) => text && `${text}\n`).join('');
}
