/** Chooses a projection for a path query, and sets up the tables that it fills. */
import { BudgetError } from '../../problem';
import type { Path } from '../../query/path-query';
import type { NamePairs } from '../../tree/name-pairs';
import { Alphabet } from './alphabet';
import { Budget } from '../../budget';
import { DownwardAutomaton } from '../theory/downward-automaton';
import { explore } from './explore';
import { machineOfTables, type Machine } from '../describe/machine';
import { Pipeline } from './pipeline/pipeline';
import { querySource, spellingOf } from './pipeline/query-source';
import { DemandConstruction } from '../projection/demand';
import { subqueriesOf } from './subqueries';

export const PROJECTIONS = ['auto', 'none', 'safe-no-change', 'congruence', 'demand'] as const;
export type ProjectionChoice = (typeof PROJECTIONS)[number];
export type Projection = Exclude<ProjectionChoice, 'auto'>;

/** What `auto` will spend while someone types: a few hundredths of a second. */
const INTERACTIVE_STEPS = 600_000;
/** What is spent on a construction that was asked for by name: a second or two. */
export const PATIENT_STEPS = 40_000_000;

export interface Compiled {
  readonly projection: Projection;
  /** Whether it takes the name pairs for granted. */
  readonly trustsPairs: boolean;
  readonly alphabet: Alphabet;
  readonly automaton: DownwardAutomaton;
  readonly machine: Machine;
  /** The stages that led to the automaton. Demand projection and none are built straight from the query. */
  readonly pipeline?: Pipeline;
  /** Fills in every rule, not only those that runs have needed. Throws `BudgetError`. */
  buildInFull(): void;
}

export function compile(
  query: Path,
  names: NamePairs,
  mayTrustPairs: boolean,
  choice: ProjectionChoice,
): Compiled {
  const subqueries = subqueriesOf(query);
  const trustsPairs = mayTrustPairs && choice !== 'none';
  const alphabet = new Alphabet(subqueries, names, trustsPairs);
  const compiled = (
    projection: Projection,
    automaton: DownwardAutomaton,
    buildInFull: () => void,
    pipeline?: Pipeline,
  ): Compiled => {
    const machine = machineOfTables(automaton, spellingOf(alphabet));
    return { projection, trustsPairs, alphabet, automaton, machine, pipeline, buildInFull };
  };

  function onTheFly(projection: 'demand' | 'none'): Compiled {
    const automaton = new DownwardAutomaton(
      alphabet,
      new DemandConstruction(alphabet, projection === 'demand'),
    );
    return compiled(projection, automaton, () => explore(automaton, alphabet, new Budget(PATIENT_STEPS)));
  }

  function earliest(kind: 'safe-no-change' | 'congruence', budget: Budget): Compiled {
    const pipeline = new Pipeline(querySource(alphabet, budget), budget);
    const construction = pipeline.project({ kind, earliest: true });
    return compiled(kind, construction.tables, () => construction.buildInFull(), pipeline);
  }

  if (choice === 'demand' || choice === 'none') return onTheFly(choice);
  if (choice !== 'auto') return earliest(choice, new Budget(PATIENT_STEPS));
  try {
    // Built in full, it cannot run out of budget in the middle of a document.
    const budget = new Budget(INTERACTIVE_STEPS);
    const whole = earliest('congruence', budget);
    whole.buildInFull();
    // The inspector may go on to build other stages.
    budget.steps = PATIENT_STEPS;
    return whole;
  } catch (error) {
    if (error instanceof BudgetError) return onTheFly('demand');
    throw error;
  }
}
