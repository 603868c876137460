/** Sends forward queries to the automata, which skip the most, and the rest to Datalog. */
import type { Path } from '../query/path-query';
import { beyondAutomata } from '../query/subparts';

export const ENGINES = ['auto', 'automaton', 'datalog'] as const;
export type EngineChoice = (typeof ENGINES)[number];

export interface Plan {
  readonly engine: 'automaton' | 'datalog';
  /** To follow "because". */
  readonly reason: string;
}

/** Throws if the engine that is asked for cannot run the query. */
export function plan(query: Path, isOnGraph: boolean, choice: EngineChoice = 'auto'): Plan {
  if (choice === 'automaton' && isOnGraph)
    throw new Error('Hedge automata read trees, and an edge list is a graph. Choose Datalog');
  const deed = isOnGraph ? 'runs on an edge list' : beyondAutomata(query);
  if (deed && choice === 'automaton')
    throw new Error(`No automaton can run this query, because it ${deed}. Choose Datalog`);
  if (deed) return { engine: 'datalog', reason: `the query ${deed}` };
  return choice === 'auto'
    ? { engine: 'automaton', reason: 'the query only goes forward' }
    : { engine: choice, reason: 'you chose it' };
}
