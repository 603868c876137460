/** Facts about content models. */
import { remembered } from '../../cached';
import type { ContentModel, Dtd, Occurrence, Particle } from './dtd';

export const isOptional = (occurs: Occurrence): boolean => occurs === '?' || occurs === '*';
export const isRepeated = (occurs: Occurrence): boolean => occurs === '+' || occurs === '*';

export function occurrence(optional: boolean, repeated: boolean): Occurrence {
  if (repeated) return optional ? '*' : '+';
  return optional ? '?' : '';
}

/** Whether it matches the empty sequence. */
export function isNullable(particle: Particle): boolean {
  if (isOptional(particle.occurs)) return true;
  if (particle.kind === 'name') return false;
  return particle.kind === 'sequence' ? particle.items.every(isNullable) : particle.items.some(isNullable);
}

/** One place at which a model has a name. */
export type Mention = Extract<Particle, { kind: 'name' }>;

/** Left to right. */
export const mentionsIn = (particle: Particle): Mention[] =>
  particle.kind === 'name' ? [particle] : particle.items.flatMap(mentionsIn);

export const namesIn = (particle: Particle): string[] => mentionsIn(particle).map(({ name }) => name);

/** How often each name may occur in all, in order of first mention. */
export function occurrencesIn(particle: Particle): Map<string, Occurrence> {
  if (particle.kind === 'name') return new Map([[particle.name, particle.occurs]]);
  const mentions = new Map<string, Occurrence[]>();
  for (const item of particle.items) {
    for (const [name, occurs] of occurrencesIn(item))
      mentions.set(name, [...(mentions.get(name) ?? []), occurs]);
  }
  const all = new Map<string, Occurrence>();
  for (const [name, each] of mentions) {
    const isSequence = particle.kind === 'sequence';
    const optional = isSequence
      ? each.every(isOptional)
      : each.length < particle.items.length || each.some(isOptional);
    const repeated = each.some(isRepeated) || (isSequence && each.length > 1);
    all.set(
      name,
      occurrence(optional || isOptional(particle.occurs), repeated || isRepeated(particle.occurs)),
    );
  }
  return all;
}

/** The children that a content model allows, and how often. */
export function childrenIn(content: ContentModel, dtd: Dtd): Map<string, Occurrence> {
  switch (content.kind) {
    case 'empty':
      return new Map();
    case 'children':
      return occurrencesIn(content.particle);
    default:
      return new Map(
        [...(content.kind === 'any' ? dtd.elements.keys() : content.names)].map((name) => [name, '*']),
      );
  }
}

/** `(a | b | …)`, also of one name or none. */
export function choiceOf(names: Iterable<string>, occurs: Occurrence): Particle {
  return { kind: 'choice', items: [...names].map((name) => ({ kind: 'name', name, occurs: '' })), occurs };
}

/** The order of the child elements. `ANY` and `EMPTY` mention none. */
export const particleOf = (content: ContentModel): Particle =>
  content.kind === 'children'
    ? content.particle
    : choiceOf(content.kind === 'mixed' ? content.names : [], '*');

/** What `ANY` allows. It is one object for a DTD, so that work on it is done once. */
export const anyChildren = remembered((dtd: Dtd): Particle => choiceOf(dtd.elements.keys(), '*'));

/** The children that an element may have, whatever its kind of content. */
export function allowedChildren(element: string, dtd: Dtd): Particle {
  const content = dtd.elements.get(element)?.content ?? { kind: 'empty' };
  return content.kind === 'any' ? anyChildren(dtd) : particleOf(content);
}
