/**
 * The constructions of "Complete Subhedge Projection for Stepwise Hedge Automata", one after another:
 * automaton → deterministic → with its schema → minimal → projected → earliest. Each is built when it is first
 * asked for, and all draw on one budget.
 */
import { cached } from '../../../cached';
import type { Budget } from '../../../budget';
import { machineOfSha, type Machine } from '../../describe/machine';
import { complete } from '../../theory/sha/complete';
import { determinise } from '../../theory/sha/determinise';
import { minimise } from '../../theory/sha/minimise';
import { withSchema } from '../../theory/sha/product';
import { usefulStates } from '../../theory/sha/reduce';
import { toSha } from '../../theory/sha/semantics';
import type { Derived } from '../../theory/sha/sha';
import { ProjectedConstruction, type ProjectionOptions } from '../../projection/projected-construction';
import type { Describe, Source } from './source';

export type DeterministicStage = 'deterministic' | 'schema' | 'minimal';

interface Built {
  readonly dsha: Derived;
  readonly describe: Describe;
}

export class Pipeline {
  private readonly built = new Map<DeterministicStage, Built>();

  constructor(
    readonly source: Source,
    private readonly budget: Budget,
  ) {}

  get nondeterministic(): Machine {
    return machineOfSha(this.source.sha, this.source.spelling, this.source.describe);
  }

  machineAt(stage: DeterministicStage): Machine {
    const { dsha, describe } = this.stage(stage);
    const sha = toSha(dsha);
    const meaningOf: Machine['meaningOf'] = (state) => ({ ...describe(state), origins: dsha.origins[state] });
    return machineOfSha(sha, this.source.spelling, meaningOf, usefulStates(sha));
  }

  /** A downward automaton for the runner, filled in on the fly. */
  project(options: ProjectionOptions, stage: DeterministicStage = 'minimal'): ProjectedConstruction {
    const { dsha, describe } = this.stage(stage);
    return new ProjectedConstruction(this.source, dsha, describe, options, this.budget);
  }

  private stage(stage: DeterministicStage): Built {
    return cached(this.built, stage, () => this.build(stage));
  }

  private build(stage: DeterministicStage): Built {
    const { source, budget } = this;
    const derived = (dsha: Derived, earlier: Describe) => ({
      dsha,
      describe: source.describeDerived(dsha, earlier),
    });
    if (stage === 'deterministic')
      return derived(determinise(source.sha, budget, source.schemaFinal), source.describe);
    const { dsha, describe } = this.stage(stage === 'minimal' ? 'schema' : 'deterministic');
    if (stage === 'minimal') return derived(minimise(dsha, budget), describe);
    if (source.schema) return derived(withSchema(dsha, source.schema, budget), describe);
    // Projection may assume that no run blocks. Without a schema that says so, a sink has to make it true.
    return derived(
      source.schemaFinal ? { ...dsha, origins: dsha.isFinal.map((_, state) => [state]) } : complete(dsha),
      describe,
    );
  }
}
