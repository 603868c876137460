/** The stages of one subject's pipeline, each built when it is first looked at. */
import { Budget } from '../../engine/budget';
import { PATIENT_STEPS, type Projection } from '../../engine/automata/compile/compile';
import { DownwardAutomaton } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import type { Evaluation } from '../../engine/evaluate/evaluation';
import { machineOfTables, type Machine } from '../../engine/automata/describe/machine';
import { Pipeline } from '../../engine/automata/compile/pipeline/pipeline';
import type { ProjectedConstruction } from '../../engine/automata/projection/projected-construction';
import { querySource } from '../../engine/automata/compile/pipeline/query-source';
import { SubsetConstruction } from '../../engine/automata/compile/pipeline/subset-construction';
import { BudgetError } from '../../engine/problem';
import type { RunRecord } from '../results/run-record';
import { AutomatonView } from './automaton-view';
import type { StageId } from './subject';

export interface StageSummary {
  readonly id: StageId;
  readonly title: string;
  readonly about: string;
  readonly states?: number;
  readonly rules?: number;
  /** Why it could not be built. */
  readonly gaveUp?: string;
}

/** An automaton for the runner, and how its states show in a stage's picture. */
export interface Playable {
  readonly automaton: DownwardAutomaton;
  readonly machine: Machine;
  shownAs(state: State): readonly State[];
}

/** A query that has run, or an expression or automaton that was typed. */
export type Basis =
  | { readonly evaluation: Evaluation; readonly record: RunRecord }
  | { readonly pipeline: Pipeline; readonly projection: Projection };

const NON_FINAL: Record<Exclude<StageId, 'final' | 'schema'>, [title: string, about: string]> = {
  sha: ['SHA', 'A stepwise hedge automaton that may guess. It accepts if some run does.'],
  deterministic: [
    'Deterministic',
    'The subset construction: each state is the set of all the guesses so far.',
  ],
  minimal: ['Minimal', 'States that no hedge can tell apart are merged.'],
  projected: [
    'Projected',
    'Opening rules pass down what still matters. Where nothing does, the run can jump.',
  ],
};

const FINAL: Record<Projection, [title: string, about: string]> = {
  congruence: [
    'Earliest',
    'Congruence projection, which also decides at the first event at which the verdict is certain.',
  ],
  'safe-no-change': [
    'Earliest',
    'Safe-no-change projection, which also decides at the first event at which the verdict is certain.',
  ],
  demand: [
    'On demand',
    'Built on the fly, straight from the query: each node is asked only what is still open.',
  ],
  none: ['On the fly', 'Deterministic, built as far as it is needed, and skipping nothing.'],
};

const EARLIER: Partial<Record<StageId, StageId>> = {
  deterministic: 'sha',
  schema: 'deterministic',
  minimal: 'schema',
  projected: 'minimal',
  final: 'minimal',
};

export class Inspection {
  private readonly memo = new Map<string, { value: unknown } | { error: BudgetError }>();

  constructor(readonly basis: Basis) {}

  get projection(): Projection {
    return 'evaluation' in this.basis ? this.basis.evaluation.compiled.projection : this.basis.projection;
  }

  get pipeline(): Pipeline {
    if ('pipeline' in this.basis) return this.basis.pipeline;
    const { pipeline, alphabet } = this.basis.evaluation.compiled;
    const budget = new Budget(PATIENT_STEPS);
    return pipeline ?? this.once('pipeline', () => new Pipeline(querySource(alphabet, budget), budget));
  }

  /** The stage whose states those of this one were made from. */
  earlierThan = (stage: StageId): StageId | undefined => EARLIER[stage];

  stages(): StageSummary[] {
    const isQuery = 'evaluation' in this.basis;
    const hasSchema = isQuery || this.pipeline.source.schema || this.pipeline.source.schemaFinal;
    const words: Record<StageId, [string, string]> = {
      ...NON_FINAL,
      schema: hasSchema
        ? [
            'With schema',
            `The product with the schema${isQuery ? ': well-formed nodes, and exactly one x' : ''}. Hedges outside it need no rules.`,
          ]
        : ['Complete', 'A sink takes the place of the missing rules, so that no run blocks.'],
      final:
        !isQuery && this.projection === 'none'
          ? ['Earliest', 'It decides at the first event at which the verdict is certain.']
          : FINAL[this.projection],
    };
    const ids: StageId[] = [
      'sha',
      'deterministic',
      'schema',
      'minimal',
      ...(this.kind === 'none' ? [] : ['projected' as const]),
      'final',
    ];
    return ids.map((id) => {
      const [title, said] = words[id];
      const assumes =
        'evaluation' in this.basis && this.basis.evaluation.compiled.trustsPairs && id === 'final';
      const about = assumes ? `${said} It takes the name pairs for granted.` : said;
      try {
        const { machine, totalRules } = this.view(id);
        return { id, title, about, states: machine.size, rules: totalRules };
      } catch (error) {
        if (error instanceof BudgetError) return { id, title, about, gaveUp: error.message };
        throw error;
      }
    });
  }

  view(stage: StageId): AutomatonView {
    const usage =
      stage === 'final' && 'record' in this.basis && this.basis.evaluation.trees.length > 0
        ? this.basis.record
        : undefined;
    return this.once(`view ${stage}`, () => new AutomatonView(this.machineAt(stage), usage));
  }

  /** Adds the states and rules that no run has needed. Says why, if it has to stop short. */
  buildInFull(): string | undefined {
    if (!('evaluation' in this.basis)) return undefined;
    const { compiled } = this.basis.evaluation;
    try {
      this.once('full', () => {
        this.memo.delete('view final');
        compiled.buildInFull();
      });
      return undefined;
    } catch (error) {
      if (error instanceof BudgetError) return error.message;
      throw error;
    }
  }

  playable(stage: StageId): Playable {
    if (stage === 'final' && 'evaluation' in this.basis)
      return { ...this.basis.evaluation.compiled, shownAs: (state) => [state] };
    const { source } = this.pipeline;
    const playing = (automaton: DownwardAutomaton) => ({
      automaton,
      machine: machineOfTables(automaton, source.spelling),
    });
    if (stage === 'sha') {
      // The guessing automaton is in all the states of a subset at once.
      const guesses = new SubsetConstruction(source);
      return {
        ...playing(new DownwardAutomaton(source.lettering, guesses)),
        shownAs: (state) => guesses.subsets[state],
      };
    }
    const { tables, projected } = this.construction(stage);
    return {
      ...playing(tables),
      shownAs: (state) =>
        stage === 'projected' || stage === 'final' ? [state] : projected.baseStates(state),
    };
  }

  private construction(stage: Exclude<StageId, 'sha'>): ProjectedConstruction {
    const { pipeline, kind } = this;
    return this.once(`tables ${stage}`, () => {
      if (stage === 'projected' || stage === 'final')
        return pipeline.project({ kind, earliest: stage === 'final' }).buildInFull();
      return pipeline.project({ kind: 'none', earliest: false }, stage);
    });
  }

  private get kind() {
    return this.projection === 'demand' ? 'none' : this.projection;
  }

  private machineAt(stage: StageId): Machine {
    return this.once(`machine ${stage}`, () => {
      if (stage === 'projected' || stage === 'final') return this.playable(stage).machine;
      return stage === 'sha' ? this.pipeline.nondeterministic : this.pipeline.machineAt(stage);
    });
  }

  /** A construction that gave up is not tried again. */
  private once<T>(key: string, make: () => T): T {
    let known = this.memo.get(key);
    try {
      known ??= { value: make() };
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      known = { error };
    }
    this.memo.set(key, known);
    if ('error' in known) throw known.error;
    return known.value as T;
  }
}
