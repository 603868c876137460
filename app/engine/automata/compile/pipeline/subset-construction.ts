/**
 * Determinisation on the fly ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 4.1.4): a
 * nondeterministic automaton can be run however large its subset automaton is.
 */
import { cached } from '../../../cached';
import { Flag, type Construction, type StateMeaning } from '../../theory/downward-automaton';
import { testsBehind } from '../../describe/machine';
import type { Letter, State } from '../../theory/sha/sha';
import type { Source } from './source';

export class SubsetConstruction implements Construction {
  readonly initial: State;
  readonly treeInitial: State;
  /** The guesses that each state stands for. */
  readonly subsets: State[][] = [];
  private readonly states = new Map<string, State>();

  constructor(private readonly source: Source) {
    this.initial = this.stateOf(source.sha.initial);
    this.treeInitial = this.stateOf(source.sha.treeInitial);
  }

  open(): State {
    return this.treeInitial;
  }

  read(state: State, letter: Letter): State {
    return this.stateOf(this.letterRulesOf(state).flatMap(([, symbol, to]) => (symbol === letter ? to : [])));
  }

  apply(state: State, treeState: State): State {
    const [outer, inner] = [state, treeState].map((each) => new Set(this.subsets[each]));
    return this.stateOf(
      this.source.sha.applyRules.flatMap(([from, tree, to]) =>
        outer.has(from) && inner.has(tree) ? to : [],
      ),
    );
  }

  flagsOf(state: State): number {
    const binding = this.letterRulesOf(state).some(([, letter]) => letter === this.source.mark)
      ? Flag.binding
      : 0;
    return (
      binding |
      (this.askedAt(state).length > 0 ? Flag.testing : 0) |
      (this.subsets[state].length === 0 ? Flag.rejecting : 0)
    );
  }

  isFinal(state: State): boolean {
    return this.subsets[state].some((guess) => this.source.sha.final.includes(guess));
  }

  testsOf(state: State, tests: Int32Array): number {
    const asked = this.askedAt(state);
    tests.set(asked);
    return asked.length;
  }

  meaningOf(state: State): StateMeaning {
    return { summary: `{${this.subsets[state].join(', ')}}`, details: [], origins: this.subsets[state] };
  }

  private askedAt(state: State): number[] {
    return testsBehind(
      this.letterRulesOf(state).map(([, letter]) => letter),
      this.source.spelling,
    );
  }

  private letterRulesOf(state: State) {
    const guesses = new Set(this.subsets[state]);
    return this.source.sha.letterRules.filter(([from]) => guesses.has(from));
  }

  private stateOf(guesses: readonly State[]): State {
    const subset = [...new Set(guesses)].sort((a, b) => a - b);
    return cached(this.states, subset.join(), () => this.subsets.push(subset) - 1);
  }
}
