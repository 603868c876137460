/** What the inspector is asked about. The page sends it with every question, so a new worker can answer too. */
import type { ProjectionChoice } from '../../engine/automata/compile/compile';

export type SubjectSource =
  /** The query of the run with this id, with its own projection. */
  | { readonly kind: 'query'; readonly run: number }
  | { readonly kind: 'xpath' | 'rules'; readonly text: string }
  | { readonly kind: 'expression'; readonly text: string; readonly schema: string };

export interface Subject {
  readonly source: SubjectSource;
  readonly projection: ProjectionChoice;
  /** The typed hedge to run on; without one, the query runs on the open documents. */
  readonly hedge?: string;
}

/** `final` is the automaton that runs. */
export type StageId = 'sha' | 'deterministic' | 'schema' | 'minimal' | 'projected' | 'final';
