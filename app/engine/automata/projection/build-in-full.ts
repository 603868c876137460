/**
 * Takes every rule of a projected automaton that a run can need on some hedge of the schema, and no other
 * ("Complete Subhedge Projection for Stepwise Hedge Automata", Sections 5.3 and 7.5).
 *
 * The search goes by *levels*: a level is the state in which a subhedge opens, with the prospect of staying in the
 * schema there. A state that opens a level applies just the states that this level reaches. Nothing leaves a
 * projection state but the mark, and the mark is read only before the first tree of a subhedge.
 */
import type { Budget } from '../../budget';
import { DECIDED, Flag, MAX_STATES, type Construction } from '../theory/downward-automaton';
import { BLOCKED, type Dsha, type Letter, type State } from '../theory/sha/sha';
import type { Prospect, Prospects } from './prospects';
import type { Subset, Subsets } from './subsets';

export type Tables = Pick<Construction, 'open' | 'read' | 'apply'>;

/** The inside of a projected automaton. `states` grows as rules are taken. */
export interface Explorable {
  readonly dsha: Dsha;
  readonly mark?: Letter;
  readonly initial: State;
  readonly states: readonly { readonly subset: Subset; readonly isMarked: boolean; readonly flags: number }[];
  endsOf(state: State): Subset;
  readonly subsets: Subsets;
  readonly prospects: Prospects;
}

interface Level {
  readonly inSchema: Prospect;
  /** Whether x was read before the level opened. */
  readonly isMarked: boolean;
  readonly reached: Set<State>;
  /** Those of `reached` whose turn has come, and so have been applied by all `openers`. */
  readonly treeStates: State[];
  readonly openers: Place[];
}

interface Place {
  readonly level: Level;
  readonly state: State;
}

const WORK = 'building the projection in full';

export function buildInFull(automaton: Explorable, tables: Tables, budget: Budget): void {
  const { dsha, mark, states, subsets, prospects } = automaton;
  const levels = new Map<number, Level>();
  const pending: Place[] = [];

  const staysInSchema = (level: Level, subset: Subset) =>
    subset !== BLOCKED && prospects.isOpenTo(level.inSchema, subsets.membersOf(subset));
  // A decided state has forgotten its subset, so every step from it must be taken as possible.
  const isDecided = (state: State) => (states[state].flags & DECIDED) !== 0;

  /** A candidate that is decided in a level of the main thread leaves the run there. */
  const reach = (level: Level, state: State, isMarked: boolean): void => {
    if (level.reached.has(state) || (isMarked && !level.isMarked && isDecided(state))) return;
    budget.spend(10, WORK);
    level.reached.add(state);
    pending.push({ level, state });
  };

  const readLetters = ({ level, state }: Place, visit: (target: State) => void): void => {
    const { subset, flags } = states[state];
    if (flags & Flag.projection) return;
    budget.spend(dsha.letters.length, WORK);
    for (let letter = 0; letter < dsha.letters.length; letter++) {
      if (letter !== mark && (flags & DECIDED || staysInSchema(level, subsets.read(subset, letter))))
        visit(tables.read(state, letter));
    }
  };

  const levelOf = (start: State, inSchema: Prospect, isMarked: boolean): Level => {
    const key = 2 * (inSchema * MAX_STATES + start) + Number(isMarked);
    const known = levels.get(key);
    if (known) return known;
    budget.spend(40, WORK);
    const level: Level = { inSchema, isMarked, reached: new Set(), treeStates: [], openers: [] };
    levels.set(key, level);
    reach(level, start, false);
    if (mark === undefined || isMarked) return level;
    const beforeTrees = new Set([start]);
    for (const state of beforeTrees) {
      readLetters({ level, state }, (target) => beforeTrees.add(target));
      const binds =
        states[state].flags & Flag.binding && staysInSchema(level, subsets.read(states[state].subset, mark));
      if (binds) reach(level, tables.read(state, mark), true);
    }
    return level;
  };

  const apply = ({ level, state }: Place, treeState: State): void => {
    budget.spend(3, WORK);
    const { subset, isMarked } = states[state];
    const isPossible =
      isDecided(state) ||
      isDecided(treeState) ||
      staysInSchema(level, subsets.apply(subset, automaton.endsOf(treeState)));
    if (isPossible) reach(level, tables.apply(state, treeState), isMarked || states[treeState].isMarked);
  };

  const openTrees = (place: Place): void => {
    const { subset, isMarked, flags } = states[place.state];
    if (flags & Flag.projection) return;
    const inSchema = prospects.down(place.level.inSchema, subset);
    if (!isDecided(place.state) && !prospects.isOpenTo(inSchema, [dsha.treeInitial])) return;
    budget.spend(15, WORK);
    const inner = levelOf(tables.open(place.state), inSchema, isMarked);
    inner.openers.push(place);
    for (const treeState of inner.treeStates) apply(place, treeState);
  };

  const inSchema = prospects.atTop((state) => dsha.isSchemaFinal[state]);
  if (!prospects.isOpenTo(inSchema, [dsha.initial])) return;
  levelOf(automaton.initial, inSchema, false);
  for (const place of pending) {
    const { level, state } = place;
    level.treeStates.push(state);
    for (const opener of level.openers) apply(opener, state);
    readLetters(place, (target) => reach(level, target, states[state].isMarked));
    openTrees(place);
  }
}
