/** What can stand in for a model that is not deterministic. */
import { deterministicCover } from './determinism';
import type { Particle } from '../dtd/dtd';
import { namesIn } from '../dtd/particles';
import { printParticle } from '../dtd/print-dtd';
import { simplify } from '../dtd/simplify';
import { shortestAmbiguity } from './ambiguity';
import { unlessOverBudget, type Budget } from '../../budget';
import { acceptSame, minimalAutomaton } from './minimal';
import { deterministicTerm } from './one-unambiguous';
import { asParticle } from './terms';

export type Rewrite =
  /** Checked to be deterministic, and to allow the same sequences. */
  | { readonly kind: 'equivalent'; readonly model: Particle }
  /** `cover` is deterministic and allows all that the model does. With `none`, it therefore allows more. */
  | { readonly kind: 'none' | 'too long' | 'gave up'; readonly cover?: Particle };

/** The search for a cover has no budget, and is cubic at worst. */
const MOST_COVERED = 300;

export function deterministicRewrite(particle: Particle, budget: Budget): Rewrite {
  const cover = namesIn(particle).length <= MOST_COVERED ? deterministicCover(particle) : undefined;
  const search = (): Rewrite => {
    const minimal = minimalAutomaton(particle, budget);
    const term = deterministicTerm(minimal, budget);
    if (term === 'none') return { kind: 'none', cover };
    // The cover stays closer to what was written, and often allows nothing more.
    const built = term === 'too long' ? [] : [simplify(asParticle(term)), asParticle(term)];
    const model = [...(cover ? [cover] : []), ...built]
      .sort((a, b) => printParticle(a).length - printParticle(b).length)
      .find(
        (each) => !shortestAmbiguity(each, budget) && acceptSame(minimal, minimalAutomaton(each, budget)),
      );
    return model ? { kind: 'equivalent', model } : { kind: 'too long', cover };
  };
  return unlessOverBudget(search) ?? { kind: 'gave up', cover };
}
