/**
 * Where the mark x of a monadic query can still be bound ("Complete Subhedge Projection for Stepwise Hedge
 * Automata", Section 10.2). A subhedge that may hold an answer must be read, even if acceptance does not depend on
 * it (Definition 59).
 *
 * The paper's rule excuses every state that can bind x itself. That would lose an answer inside an answer, so here
 * only that very x is excused, wherever it stands among the trees of this subhedge: it marks the same node.
 */
import type { Budget } from '../../budget';
import type { Accessibility } from '../theory/sha/accessibility';
import { BLOCKED, type Letter, type State } from '../theory/sha/sha';
import { setBit, hasBit, membersOf } from '../../bits';
import { setOf } from '../theory/sha/state-set';
import type { Subset, Subsets } from './subsets';

/** Whether acceptance is still possible, in the context at hand, from one of some states. */
export type CanAccept = (states: readonly State[]) => boolean;

/** The states just after an x that comes later in the subhedge. */
interface LaterMarks {
  readonly insideTree: readonly State[];
  readonly afterAnything: readonly State[];
  readonly afterLetter: readonly State[];
}

export class Binding {
  /** One tree state for each class of trees that hold x. The schema allows one x, so no useful state is both kinds. */
  private readonly markedTrees: readonly State[];
  private readonly later = new Map<Subset, LaterMarks>();

  constructor(
    private readonly mark: Letter,
    access: Accessibility,
    private readonly unmarked: Accessibility,
    private readonly subsets: Subsets,
    private readonly budget: Budget,
  ) {
    this.markedTrees = access.treeClasses.flatMap(
      (members) => members.find((tree) => !hasBit(unmarked.treeStates, tree)) ?? [],
    );
  }

  bindsNow(subset: Subset, canAccept: CanAccept): boolean {
    return canAccept(this.subsets.membersOf(this.subsets.read(subset, this.mark)));
  }

  /** Whether the rest of the subhedge is binding relevant. */
  bindsLater(subset: Subset, canAccept: CanAccept): boolean {
    const later = this.later.get(subset) ?? this.laterMarks(subset);
    this.later.set(subset, later);
    return (
      canAccept(later.insideTree) ||
      canAccept(this.bindsNow(subset, canAccept) ? later.afterLetter : later.afterAnything)
    );
  }

  private laterMarks(subset: Subset): LaterMarks {
    const { mark, subsets, unmarked } = this;
    const { size, letters, onLetter, onTree } = unmarked.dsha;
    const ahead = subsets.membersOf(subsets.reachable(subset));
    const targets = (table: readonly Int32Array[], sources: readonly State[], labels: readonly number[]) => {
      this.budget.spend(10 + (sources.length * labels.length) / 4, 'projecting');
      const found = setOf(size);
      for (const from of sources)
        for (const label of labels) if (table[from][label] !== BLOCKED) setBit(found, table[from][label]);
      return membersOf(found);
    };

    const otherLetters = [...letters.keys()].filter((letter) => letter !== mark);
    const here = setOf(size, subsets.membersOf(subset));
    const pastLetter = membersOf(unmarked.from(targets(onLetter, ahead, otherLetters)));
    return {
      insideTree: targets(onTree, ahead, this.markedTrees),
      afterAnything: targets(onLetter, ahead, [mark]),
      afterLetter: targets(
        onLetter,
        pastLetter.filter((state) => !hasBit(here, state)),
        [mark],
      ),
    };
  }
}
