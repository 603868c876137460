/**
 * Deterministic content models (XML 1.0, Appendix E): each child must fit one place in the model without
 * looking ahead. Not every model has a deterministic equivalent, so repair may widen it.
 */
import { ContentAutomaton } from './automaton';
import type { Particle } from '../dtd/dtd';
import { choiceOf, isOptional, isRepeated, occurrence, occurrencesIn } from '../dtd/particles';
import { simplify } from '../dtd/simplify';

export const isDeterministic = (particle: Particle): boolean =>
  new ContentAutomaton(particle).ambiguousName() === undefined;

/** The names of a model, left to right, in runs within which the model fixes no order. */
function runs(particle: Particle): string[][] {
  if (particle.kind === 'name' || isRepeated(particle.occurs)) return [[...occurrencesIn(particle).keys()]];
  return particle.items.flatMap(runs);
}

/**
 * A sequence that mentions each name once, and so is deterministic. Where a name is mentioned twice, all that
 * lies between becomes one repeated choice; everything else keeps its order and how often it may occur.
 */
function chain(particle: Particle): Particle {
  const blocks: Set<string>[] = [];
  for (const run of runs(particle)) {
    const shared = blocks.findIndex((block) => run.some((name) => block.has(name)));
    const absorbed = shared < 0 ? [] : blocks.splice(shared);
    blocks.push(new Set([...absorbed.flatMap((block) => [...block]), ...run]));
  }
  const counts = occurrencesIn(particle);
  const items = blocks.map((block): Particle => {
    const each = [...block].map((name) => counts.get(name) ?? '*');
    return choiceOf(block, each.length === 1 ? each[0] : occurrence(each.every(isOptional), true));
  });
  return simplify({ kind: 'sequence', items, occurs: '' });
}

/** A simplified, deterministic model that allows all that this one does. It widens the smallest part it can. */
export function deterministicCover(particle: Particle): Particle {
  const simple = simplify(particle);
  if (simple.kind === 'name' || isDeterministic(simple)) return simple;
  const mended = simplify({ ...simple, items: simple.items.map(deterministicCover) });
  return isDeterministic(mended) ? mended : chain(simple);
}
