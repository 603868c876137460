/** Rewrites a content model to a shorter one with the same language. */
import type { Occurrence, Particle } from './dtd';
import { isNullable, isOptional, isRepeated, occurrence } from './particles';
import { printParticle } from './print-dtd';

/** `(p?)+` is `p*`, and so on. */
export function repeated(particle: Particle, occurs: Occurrence): Particle {
  const optional = isOptional(occurs) || isOptional(particle.occurs);
  return { ...particle, occurs: occurrence(optional, isRepeated(occurs) || isRepeated(particle.occurs)) };
}

const once = (particle: Particle): Particle => ({ ...particle, occurs: '' });

function group(kind: 'sequence' | 'choice', items: readonly Particle[], occurs: Occurrence): Particle {
  const flat = items.flatMap((item) => (item.kind === kind && item.occurs === '' ? item.items : item));
  return flat.length === 1 ? repeated(flat[0], occurs) : { kind, items: flat, occurs };
}

/** The alternatives of a repeated particle: there, `(a?, b*)` says no more than `(a | b)?`. */
function alternatives(particle: Particle): Particle[] {
  if (particle.kind === 'choice' || (particle.kind === 'sequence' && particle.items.every(isNullable))) {
    return particle.items.flatMap(alternatives);
  }
  return [once(particle)];
}

/** `(a | a+)` is `a+`. */
function distinct(items: readonly Particle[]): Particle[] {
  const byBody = new Map<string, Particle>();
  for (const item of items) {
    const body = printParticle(once(item));
    byBody.set(body, repeated(item, byBody.get(body)?.occurs ?? ''));
  }
  return [...byBody.values()];
}

/** `a*, a?` is `a*`, and `a, a*` is `a+`. */
function mergeNeighbours(items: readonly Particle[]): Particle[] {
  const merged: Particle[] = [];
  for (const item of items) {
    const last = merged.at(-1);
    const marks = [last?.occurs ?? '', item.occurs];
    if (
      last &&
      marks.some(isRepeated) &&
      marks.some(isOptional) &&
      printParticle(once(last)) === printParticle(once(item))
    ) {
      merged[merged.length - 1] = { ...item, occurs: marks.every(isOptional) ? '*' : '+' };
    } else {
      merged.push(item);
    }
  }
  return merged;
}

export function simplify(particle: Particle): Particle {
  if (particle.kind === 'name') return particle;
  let simple = group(particle.kind, particle.items.map(simplify), particle.occurs);
  if (simple.kind === 'sequence') simple = group('sequence', mergeNeighbours(simple.items), simple.occurs);
  if (simple.kind === 'name') return simple;

  const optional = isNullable(simple);
  if (isRepeated(simple.occurs))
    return group('choice', distinct(alternatives(simple)), occurrence(optional, true));
  if (simple.kind === 'sequence') return simple.items.every(isNullable) ? once(simple) : simple;
  // A choice says once, on the outside, that it may be left out.
  const required = simple.items.flatMap((item) => {
    const inner = { ...item, occurs: occurrence(false, isRepeated(item.occurs)) };
    return inner.kind === 'choice' && inner.occurs === '' ? inner.items : inner;
  });
  return group('choice', distinct(required), occurrence(optional, false));
}
