/**
 * Stepwise hedge automata ("Complete Subhedge Projection for Stepwise Hedge Automata", Definition 10), built in
 * full. States and letters are numbered from 0.
 */

export type State = number;
export type Letter = number;

/** Where a deterministic automaton has no rule. */
export const BLOCKED: State = -1;

export interface Sha {
  /** The name of each letter. */
  readonly letters: readonly string[];
  readonly size: number;
  readonly initial: readonly State[];
  readonly treeInitial: readonly State[];
  readonly final: readonly State[];
  readonly letterRules: readonly (readonly [from: State, letter: Letter, to: State])[];
  readonly applyRules: readonly (readonly [from: State, treeState: State, to: State])[];
}

/**
 * A deterministic automaton, which may be partial. It defines a schema too (Section 7.2.1): the hedges on which
 * it ends in a schema-final state. Every final state is schema-final.
 */
export interface Dsha {
  readonly letters: readonly string[];
  readonly size: number;
  /** Either may be `BLOCKED`. */
  readonly initial: State;
  readonly treeInitial: State;
  readonly isFinal: readonly boolean[];
  readonly isSchemaFinal: readonly boolean[];
  /** `onLetter[from][letter]`. */
  readonly onLetter: readonly Int32Array[];
  /** `onTree[from][treeState]`. */
  readonly onTree: readonly Int32Array[];
}

/** The outcome of a construction: for each of its states, the states of the input that it stands for. */
export interface Derived extends Dsha {
  readonly origins: readonly (readonly State[])[];
}
