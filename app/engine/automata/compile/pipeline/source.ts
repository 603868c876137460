import type { Lettering, StateMeaning } from '../../theory/downward-automaton';
import type { Spelling } from '../../describe/machine';
import type { Outlook } from '../../describe/demand-meaning';
import type { Derived, Dsha, Letter, Sha, State } from '../../theory/sha/sha';

export type Describe = (state: State, outlook?: Outlook) => StateMeaning;

/** What a pipeline starts from: an automaton, its schema, and the words for both. */
export interface Source {
  readonly sha: Sha;
  /** With neither of these, every hedge is in the schema. */
  readonly schema?: Dsha;
  readonly schemaFinal?: readonly State[];
  /** The letter x, for a query that selects nodes. */
  readonly mark?: Letter;
  readonly lettering: Lettering;
  readonly spelling: Spelling;
  readonly describe: Describe;
  /** Words for the states of an automaton that was made from one with the words `earlier`. */
  describeDerived(dsha: Derived, earlier: Describe): Describe;
}
