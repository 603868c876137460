/**
 * The *prospect* of a goal, at some place in a hedge: the states from which some rest of the document ends the run
 * in a goal state. It is the complement of a safe set of "Complete Subhedge Projection for Stepwise Hedge
 * Automata", Appendix N, and is passed down in the same way. Prospects are numbered, equal ones alike.
 */
import { cached } from '../../cached';
import type { Budget } from '../../budget';
import type { Accessibility } from '../theory/sha/accessibility';
import type { State } from '../theory/sha/sha';
import { hasBit, membersOf } from '../../bits';
import { hasAny, SetTable } from '../theory/sha/state-set';
import type { Subset, Subsets } from './subsets';

export type Prospect = number;

export class Prospects {
  private readonly table = new SetTable();
  private readonly below: Map<Subset, Prospect>[] = [];

  constructor(
    private readonly access: Accessibility,
    private readonly subsets: Subsets,
    private readonly budget: Budget,
  ) {}

  atTop(isGoal: (state: State) => boolean): Prospect {
    const { topStates } = this.access;
    return this.table.intern(this.access.to(membersOf(topStates).filter(isGoal), topStates));
  }

  /** The prospect inside a tree that opens in `subset`. */
  down(prospect: Prospect, subset: Subset): Prospect {
    const known = (this.below[prospect] ??= new Map());
    return cached(known, subset, () => {
      const { dsha, treeClasses } = this.access;
      const sources = this.subsets.membersOf(subset);
      const hopeful = this.table.sets[prospect];
      this.budget.spend(20 + sources.length * treeClasses.length, 'projecting');
      return this.table.intern(
        this.access.toTree((tree) => sources.some((from) => hasBit(hopeful, dsha.onTree[from][tree]))),
      );
    });
  }

  /** Whether the goal can still be reached from one of `states`. */
  isOpenTo(prospect: Prospect, states: readonly State[]): boolean {
    return hasAny(this.table.sets[prospect], states);
  }
}
