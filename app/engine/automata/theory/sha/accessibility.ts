/**
 * Hedge accessibility ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 4.1.5): which states
 * some hedge leads to from which. An apply rule counts only if some hedge does evaluate to its tree state.
 */
import type { Budget } from '../../../budget';
import { tabulate } from '../ints';
import { BLOCKED, type Dsha, type Letter, type State } from './sha';
import { setBit, hasBit, membersOf } from '../../../bits';
import { setOf, type StateSet } from './state-set';
import { treeClassesOf } from './tree-classes';

const WORK = 'finding accessible states';

export class Accessibility {
  /** The states of the top level: those accessible from the initial state. */
  readonly topStates: StateSet;
  /** The states of subhedges: those accessible from the tree-initial state. */
  readonly treeStates: StateSet;
  /** The tree states, grouped by class. The first of a group can stand for all. */
  readonly treeClasses: State[][] = [];
  private readonly successors: State[][];
  private readonly predecessors: State[][];
  private edgeCount = 0;

  /** With `without`, only hedges that lack this letter count. */
  constructor(
    readonly dsha: Dsha,
    private readonly budget: Budget,
    private readonly without?: Letter,
  ) {
    this.treeStates = this.findTreeStates();
    this.successors = tabulate(dsha.size, () => []);
    this.predecessors = tabulate(dsha.size, () => []);
    for (let from = 0; from < dsha.size; from++) this.link(from);
    this.topStates = this.from(dsha.initial === BLOCKED ? [] : [dsha.initial]);
  }

  /** The states that some hedge leads to from one of `states`: the paper's `acc`. */
  from(states: readonly State[]): StateSet {
    return this.closure(states, this.successors);
  }

  /** The states among `level` from which some hedge leads to one of `states`. */
  to(states: readonly State[], level: StateSet): StateSet {
    const found = this.closure(states, this.predecessors);
    for (let word = 0; word < found.length; word++) found[word] &= level[word];
    return found;
  }

  /** The tree states from which the subhedge can still end in a class of trees that `fits`. */
  toTree(fits: (treeState: State) => boolean): StateSet {
    const ends: State[] = [];
    for (const members of this.treeClasses)
      if (fits(members[0])) for (const state of members) ends.push(state);
    return this.to(ends, this.treeStates);
  }

  private closure(states: readonly State[], edges: readonly (readonly State[])[]): StateSet {
    this.budget.spend(10 + (this.dsha.size + this.edgeCount) / 8, WORK);
    const found = setOf(this.dsha.size, states);
    const queue = membersOf(found);
    while (queue.length > 0) {
      for (const next of edges[queue.pop() as State]) {
        if (hasBit(found, next)) continue;
        setBit(found, next);
        queue.push(next);
      }
    }
    return found;
  }

  private findTreeStates(): StateSet {
    const { dsha, treeClasses } = this;
    const classOf = treeClassesOf(dsha, this.budget);
    const groups = new Map<number, State[]>();
    const found = setOf(dsha.size);
    const queue: State[] = [];
    const meet = (state: State) => {
      if (state === BLOCKED || hasBit(found, state)) return;
      setBit(found, state);
      queue.push(state);
    };
    meet(dsha.treeInitial);
    for (const state of queue) {
      this.budget.spend((dsha.letters.length + treeClasses.length) / 2, WORK);
      const group = groups.get(classOf[state]) ?? [];
      if (group.push(state) === 1) {
        groups.set(classOf[state], group);
        treeClasses.push(group);
        for (const from of queue) meet(dsha.onTree[from][state]);
      }
      this.forEachTarget(state, meet);
    }
    return found;
  }

  private link(from: State): void {
    this.budget.spend(10 + (this.dsha.letters.length + this.treeClasses.length) / 2, WORK);
    this.forEachTarget(from, (to) => {
      if (to === BLOCKED || to === from || this.predecessors[to].at(-1) === from) return;
      this.successors[from].push(to);
      this.predecessors[to].push(from);
      this.edgeCount++;
    });
  }

  private forEachTarget(from: State, visit: (to: State) => void): void {
    const onLetter = this.dsha.onLetter[from];
    const onTree = this.dsha.onTree[from];
    for (let letter = 0; letter < onLetter.length; letter++)
      if (letter !== this.without) visit(onLetter[letter]);
    for (const members of this.treeClasses) visit(onTree[members[0]]);
  }
}
