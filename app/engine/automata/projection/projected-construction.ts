/** Fills the runner's tables from a projection of a deterministic automaton, and finds words for its states. */
import type { Budget } from '../../budget';
import { DownwardAutomaton, Flag, type Construction, type StateMeaning } from '../theory/downward-automaton';
import { testsBehind } from '../describe/machine';
import { someOf } from '../describe/naming';
import { SPECIAL_MEANINGS } from '../describe/demand-meaning';
import { project, type Projected, type ProjectionOptions as MarkedOptions } from './project';
import { BLOCKED, type Dsha, type Letter, type State } from '../theory/sha/sha';
import type { Describe, Source } from '../compile/pipeline/source';

/** The mark comes from the source. */
export type ProjectionOptions = Omit<MarkedOptions, 'mark'>;

const BOOLEAN_MEANINGS = {
  selected: {
    summary: 'accepted',
    details: ['The hedge is accepted, whatever follows.'],
    whySkip: 'The verdict is certain.',
  },
  rejected: {
    summary: 'rejected',
    details: ['The hedge is not accepted, whatever follows.'],
    whySkip: 'The verdict is certain.',
  },
};

export class ProjectedConstruction implements Construction {
  readonly initial: State;
  readonly treeInitial?: State;
  readonly tables: DownwardAutomaton;
  readonly projected: Projected;
  /** The states that a run meets before it has read x. */
  private readonly beforeMark: boolean[] = [];
  /** The states right after a node's name and outcome, which is where a run reads x. */
  private readonly afterHead: boolean[] = [];
  /** For a state inside a tree, the state outside from which it was first reached. */
  private readonly outside: (State | undefined)[] = [];
  /** They depend on the three above, so a new rule outdates them. */
  private meanings: (StateMeaning | undefined)[] = [];
  private readonly tests: number[][] = [];

  constructor(
    private readonly source: Source,
    private readonly dsha: Dsha,
    private readonly describe: Describe,
    private readonly options: ProjectionOptions,
    budget: Budget,
  ) {
    this.projected = project(
      dsha,
      { kind: options.kind, earliest: options.earliest, mark: source.mark },
      budget,
    );
    this.initial = this.reached(this.projected.initial, undefined, true);
    this.treeInitial = this.projected.treeInitial;
    this.tables = new DownwardAutomaton(source.lettering, this);
  }

  buildInFull(): this {
    this.projected.buildInFull(this.tables);
    return this;
  }

  open(state: State): State {
    return this.reached(this.projected.open(state), state, this.beforeMark[state]);
  }

  read(state: State, letter: Letter): State {
    const target = this.projected.read(state, letter);
    const isMark = letter === this.source.mark;
    if (!isMark) this.afterHead[target] = true;
    return this.reached(target, this.outside[state], !isMark && this.beforeMark[state]);
  }

  apply(state: State, treeState: State): State {
    return this.reached(
      this.projected.apply(state, treeState),
      this.outside[state],
      this.beforeMark[state] && this.beforeMark[treeState],
    );
  }

  isFinal(state: State): boolean {
    return this.projected.isFinal(state);
  }

  flagsOf(state: State): number {
    const flags = this.projected.flagsOf(state);
    return !(flags & Flag.projection) && this.askedAt(state).length > 0 ? flags | Flag.testing : flags;
  }

  testsOf(state: State, tests: Int32Array): number {
    tests.set(this.askedAt(state));
    return this.askedAt(state).length;
  }

  meaningOf(state: State): StateMeaning {
    return (this.meanings[state] ??= this.newMeaning(state));
  }

  private newMeaning(state: State): StateMeaning {
    const flags = this.flagsOf(state);
    const origins = this.projected.baseStates(state);
    const verdicts = this.source.mark === undefined ? BOOLEAN_MEANINGS : SPECIAL_MEANINGS;
    if (flags & Flag.selecting) return verdicts.selected;
    if (flags & Flag.rejecting) return verdicts.rejected;
    if (origins.length === 0)
      return {
        summary: 'Π',
        details: ['Inside a tree that is skipped.'],
        whySkip: 'Nothing in it can matter.',
      };

    const context = this.projected.contextOf(state);
    const reachable = this.projected.reachable(state);
    const own = this.ownMeaning(state, origins, flags);
    const differs = context?.differs?.bind(context);
    // A spread of these many shapes would take longer than all the rest.
    return Object.assign({}, own, {
      origins,
      whySkip: flags & Flag.projection ? this.whySkip(origins, reachable, context?.differenceId) : undefined,
      difference: differs && { id: context?.differenceId ?? 0, reachable, differs },
    });
  }

  private ownMeaning(state: State, origins: readonly State[], flags: number): StateMeaning {
    if (this.source.mark === undefined) {
      // As in the paper: the set of states, and what was passed down to it.
      const context = this.projected.contextOf(state);
      const passed = context?.differenceId === undefined ? `P${context?.id}` : `D${context.differenceId}`;
      const isPlain = this.options.kind === 'none';
      return {
        summary: `{${someOf(origins.map(String), 4)}}${isPlain ? '' : ` ${passed}`}`,
        details: [
          `The minimal automaton is in ${origins.length > 1 ? 'one of the states' : 'state'} ${origins.join(', ')}.`,
        ],
      };
    }
    const opener = this.outside[state];
    if (opener !== undefined && origins[0] === this.dsha.treeInitial && this.treeInitial === undefined) {
      const { place } = this.meaningOf(opener);
      return {
        place,
        summary: '',
        details: [`A node has opened${place ? ` inside ${place}` : ''}; its name comes next.`],
      };
    }
    const isProjection = (flags & Flag.projection) !== 0;
    const mayBeCandidate = (flags & Flag.binding) !== 0 && (this.afterHead[state] || state === this.initial);
    const mayHoldAnswers = this.beforeMark[state] && !isProjection;
    // The minimal automaton keeps track of every subquery; only those that the parent wants are worth a word.
    const asked =
      opener === undefined || this.treeInitial !== undefined ? undefined : this.meaningOf(opener).asks;
    const narrowed = this.describe(origins[0], { mayBeCandidate, mayHoldAnswers, asked });
    const isNeeded = !isProjection || flags & Flag.binding;
    const meaning =
      isNeeded && !narrowed.place ? this.describe(origins[0], { mayBeCandidate, mayHoldAnswers }) : narrowed;
    // What the state is still looking for may be of no use where it stands.
    const isMoot = isProjection && !(flags & Flag.binding) && !meaning.isMarked && !meaning.whySkip;
    const isIdle = isProjection && !meaning.place;
    return isMoot || isIdle
      ? { summary: 'not needed', details: [meaning.details[0], 'Here, nothing in the rest of it matters.'] }
      : meaning;
  }

  private whySkip(origins: readonly State[], reachable: readonly State[], differenceId?: number): string {
    const states = (some: readonly State[]) =>
      `${some.length > 1 ? 'states' : 'state'} ${someOf(some.map(String), 8)}`;
    const answers = this.source.mark === undefined ? '' : ' No answer can lie in it either.';
    if (reachable.length <= 1)
      return `The minimal automaton stays in ${states(origins)} whatever the rest of this tree holds.${answers}`;
    const reach = `The rest of this tree can take the minimal automaton only to ${states(reachable)}`;
    if (differenceId === undefined)
      return `${reach}, and none of these changes the state outside it.${answers}`;
    return `${reach}, and the difference relation D${differenceId} tells no two of these apart.${answers}`;
  }

  private askedAt(state: State): number[] {
    const [base] = this.projected.baseStates(state);
    if (base === undefined || this.source.spelling.testCount === 0) return [];
    const letters = () =>
      [...this.dsha.onLetter[base].keys()].filter((letter) => this.dsha.onLetter[base][letter] !== BLOCKED);
    return (this.tests[base] ??= testsBehind(letters(), this.source.spelling));
  }

  private reached(state: State, outside: State | undefined, isBeforeMark: boolean): State {
    if (state >= this.outside.length) this.outside[state] = outside;
    this.beforeMark[state] ||= isBeforeMark;
    if (this.meanings.length > 0) this.meanings = [];
    return state;
  }
}
