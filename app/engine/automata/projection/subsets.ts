/**
 * The sets of states that a projected run is in ("Complete Subhedge Projection for Stepwise Hedge Automata",
 * Section 7.2.3), numbered, with the rules of the determinised automaton. A run that skips a subhedge no longer
 * knows the state in which that would have ended, so it goes on in all of them. Nearly always the set has one
 * member, and then its number is that state's; the empty set is `BLOCKED`.
 */
import type { Budget } from '../../budget';
import { tabulate } from '../theory/ints';
import type { Accessibility } from '../theory/sha/accessibility';
import { BLOCKED, type Letter, type State } from '../theory/sha/sha';
import { setBit, membersOf } from '../../bits';
import { setOf, SetTable, type StateSet } from '../theory/sha/state-set';

export type Subset = number;

const WORK = 'projecting';
const NONE: readonly State[] = [];

export class Subsets {
  private readonly members: (readonly State[])[];
  private readonly larger = new SetTable();
  private readonly reached = new Map<Subset, Subset>();
  private readonly scratch: StateSet;

  /** `skippable` is accessibility by the hedges that a run may skip. */
  constructor(
    private readonly skippable: Accessibility,
    private readonly budget: Budget,
  ) {
    this.members = tabulate(skippable.dsha.size, (state) => [state]);
    this.scratch = setOf(skippable.dsha.size);
  }

  membersOf(subset: Subset): readonly State[] {
    return subset === BLOCKED ? NONE : this.members[subset];
  }

  read(subset: Subset, letter: Letter): Subset {
    const { size, letters, onLetter } = this.skippable.dsha;
    if (subset === BLOCKED || letter < 0 || letter >= letters.length) return BLOCKED;
    return subset < size ? onLetter[subset][letter] : this.targets(onLetter, subset, [letter]);
  }

  apply(subset: Subset, trees: Subset): Subset {
    const { size, onTree } = this.skippable.dsha;
    if (subset === BLOCKED || trees === BLOCKED) return BLOCKED;
    return subset < size && trees < size
      ? onTree[subset][trees]
      : this.targets(onTree, subset, this.members[trees]);
  }

  /** The states in which a skipped subhedge can end: the paper's `acc`. */
  reachable(subset: Subset): Subset {
    let reached = this.reached.get(subset);
    if (reached === undefined) {
      reached = this.numberOf(this.skippable.from(this.membersOf(subset)));
      this.reached.set(subset, reached);
    }
    return reached;
  }

  private targets(table: readonly Int32Array[], subset: Subset, labels: readonly number[]): Subset {
    this.budget.spend(4 + (this.members[subset].length * labels.length) / 4, WORK);
    const targets = this.scratch.fill(0);
    for (const from of this.members[subset]) {
      const row = table[from];
      for (const label of labels) if (row[label] !== BLOCKED) setBit(targets, row[label]);
    }
    return this.numberOf(targets);
  }

  private numberOf(set: StateSet): Subset {
    const members = membersOf(set);
    if (members.length <= 1) return members.length === 0 ? BLOCKED : members[0];
    const subset = this.skippable.dsha.size + this.larger.intern(set);
    this.members[subset] ??= members;
    return subset;
  }
}
