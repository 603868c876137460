/**
 * Compiles a deterministic stepwise hedge automaton to a downward one with subhedge projection, on the fly
 * ("Complete Subhedge Projection for Stepwise Hedge Automata", Figures 10, 15, 20 and A33, and Section 10.2).
 *
 * A state is a subset of the automaton's states in a context. On a hedge of the schema, the subset holds the state
 * that the automaton would be in had it read everything. The kinds of projection differ only in the knowledge
 * that they put in the context, and in which subsets they find irrelevant there.
 */
import type { Budget } from '../../budget';
import { Flag, type Construction } from '../theory/downward-automaton';
import { Accessibility } from '../theory/sha/accessibility';
import { BLOCKED, type Dsha, type Letter, type State } from '../theory/sha/sha';
import { usefulness } from '../theory/sha/usefulness';
import { TupleTable } from '../theory/tuple-table';
import { Binding, type CanAccept } from './binding';
import { buildInFull, type Tables } from './build-in-full';
import { congruence } from './congruence';
import { Contexts, UNTRACKED, type Context } from './contexts';
import { certainty, initialOutlook } from './earliest';
import { NOTHING_IRRELEVANT, type Irrelevance, type Knowledge } from './irrelevance';
import { Prospects } from './prospects';
import { safeNoChange } from './safe-no-change';
import { Subsets, type Subset } from './subsets';

export interface ProjectionOptions {
  readonly kind: 'none' | 'safe-no-change' | 'congruence';
  readonly earliest: boolean;
  /** The letter x of a monadic query. The schema must let it occur exactly once, and a run binds it before any sibling tree. */
  readonly mark?: Letter;
}

export interface Projected extends Pick<
  Construction,
  'initial' | 'treeInitial' | 'open' | 'read' | 'apply' | 'flagsOf' | 'isFinal'
> {
  readonly letters: readonly string[];
  readonly mark?: Letter;
  /** The automaton's states that this one stands for; none for the selected and rejected states and for Π. */
  baseStates(state: State): readonly State[];
  /** What was passed down to this state, if anything. Contexts are numbered densely, equal ones alike. */
  contextOf(state: State): (Knowledge & { readonly id: number }) | undefined;
  /** The automaton's states in which the rest of the subhedge can end, if it holds no x. */
  reachable(state: State): readonly State[];
  /** Takes, through `tables`, every rule that a run can need on some hedge of the schema. */
  buildInFull(tables: Tables): void;
}

interface ProjectedState {
  readonly subset: Subset;
  /** Absent from the three states that stand for no subset. */
  readonly context?: Context;
  /** Whether x was read: in this subhedge, in one of its trees, or before it. */
  readonly isMarked: boolean;
  readonly flags: number;
}

const WORK = 'projecting';

/** The budget is kept, and later rules spend on it too. */
export function project(dsha: Dsha, { kind, earliest, mark }: ProjectionOptions, budget: Budget): Projected {
  const access = new Accessibility(dsha, budget);
  const skippable = mark === undefined ? access : new Accessibility(dsha, budget, mark);
  const subsets = new Subsets(skippable, budget);
  const prospects = new Prospects(access, subsets, budget);
  const binding = mark === undefined ? undefined : new Binding(mark, access, skippable, subsets, budget);
  const irrelevance: Irrelevance = {
    none: () => NOTHING_IRRELEVANT,
    'safe-no-change': () => safeNoChange(access, skippable, subsets),
    congruence: () => congruence(access, subsets, mark, budget),
  }[kind]();

  // The automaton itself passes nothing down, so it binds x wherever some context could accept it.
  const isPlain = kind === 'none' && !earliest;
  const accepted = isPlain && binding ? usefulness(access, dsha.isFinal, budget) : undefined;
  const outlook = initialOutlook(dsha, prospects);
  const contexts = new Contexts(irrelevance, prospects, {
    acceptance: earliest || (binding && !isPlain) ? outlook.acceptance : UNTRACKED,
    refusal: earliest ? outlook.refusal : UNTRACKED,
  });

  const states: ProjectedState[] = [];
  const tuples = new TupleTable();
  const tuple = new Int32Array(3);
  /** The number of a state, which is `states.length` if it is new. */
  const numberOf = (subset: Subset, contextId: number, isMarked: boolean): State => {
    tuple[0] = subset;
    tuple[1] = contextId;
    tuple[2] = Number(isMarked);
    return tuples.intern(tuple, tuple.length);
  };
  const loopingState = (flag: number): State => {
    const state = numberOf(BLOCKED, flag, false);
    states[state] ??= {
      subset: BLOCKED,
      isMarked: false,
      flags: kind === 'none' ? flag : flag | Flag.projection,
    };
    return state;
  };

  const flagsFor = (subset: Subset, context: Context, isMarked: boolean): number => {
    budget.spend(30, WORK);
    const isIrrelevant = irrelevance.isIrrelevant(context.knowledge, subset);
    if (!binding || isMarked) return isIrrelevant ? Flag.projection : 0;
    const canAccept: CanAccept = (targets) =>
      accepted ? targets.some(accepted.isUsed) : prospects.isOpenTo(context.acceptance, targets);
    return (
      (binding.bindsNow(subset, canAccept) ? Flag.binding : 0) |
      (isIrrelevant && !binding.bindsLater(subset, canAccept) ? Flag.projection : 0)
    );
  };

  const stateOf = (subset: Subset, context: Context, isMarked: boolean): State => {
    budget.spend(3, WORK);
    if (subset === BLOCKED) return loopingState(Flag.rejecting);
    const verdict = earliest ? certainty(prospects, context, subsets.membersOf(subset)) : 'open';
    if (verdict === 'nonMember') return loopingState(Flag.rejecting);
    if (verdict === 'member' && (isMarked || !binding)) return loopingState(Flag.selecting);
    const state = numberOf(subset, context.id, isMarked);
    states[state] ??= { subset, context, isMarked, flags: flagsFor(subset, context, isMarked) };
    return state;
  };

  /** The states in which the subhedge has ended, if the run comes to its end in `state`. */
  const endsOf = (state: State): Subset => {
    const { subset, flags } = states[state];
    return flags & Flag.projection ? subsets.reachable(subset) : subset;
  };

  const initial = stateOf(dsha.initial, contexts.initial, false);
  const projected: Projected = {
    letters: dsha.letters,
    mark,
    initial,
    treeInitial: isPlain ? stateOf(dsha.treeInitial, contexts.initial, false) : undefined,

    open(state) {
      const { subset, context, isMarked, flags } = states[state];
      if (projected.treeInitial !== undefined) return projected.treeInitial;
      if (!context) return state;
      if (!(flags & Flag.projection))
        return stateOf(dsha.treeInitial, contexts.down(context, subset, isMarked), isMarked);
      // The witness of Definition 18. A state that binds x cannot be its own: x would be bound inside the tree too.
      return kind === 'congruence' && !(flags & Flag.binding) ? state : loopingState(Flag.projection);
    },

    read(state, letter) {
      const { subset, context, isMarked, flags } = states[state];
      const binds = letter === mark && flags & Flag.binding;
      if (!context || (flags & Flag.projection && !binds)) return state;
      return stateOf(subsets.read(subset, letter), context, isMarked || (letter === mark && !isPlain));
    },

    apply(state, treeState) {
      const { subset, context, isMarked, flags } = states[state];
      if (!context || flags & Flag.projection) return state;
      if (states[treeState].flags & Flag.selecting) return treeState;
      return stateOf(
        subsets.apply(subset, endsOf(treeState)),
        context,
        isMarked || states[treeState].isMarked,
      );
    },

    flagsOf: (state) => states[state].flags,
    isFinal: (state) =>
      states[state].context === contexts.initial
        ? subsets.membersOf(endsOf(state)).some((end) => dsha.isFinal[end])
        : (states[state].flags & Flag.selecting) !== 0,
    baseStates: (state) => subsets.membersOf(states[state].subset),
    reachable: (state) => subsets.membersOf(subsets.reachable(states[state].subset)),
    contextOf(state) {
      const { context } = states[state];
      return context && !isPlain ? { id: context.id, ...irrelevance.describe(context.knowledge) } : undefined;
    },
    buildInFull: (tables) =>
      buildInFull({ dsha, mark, initial, states, endsOf, subsets, prospects }, tables, budget),
  };
  return projected;
}
