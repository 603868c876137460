/**
 * All that a projected run passes down into a tree ("Complete Subhedge Projection for Stepwise Hedge Automata",
 * Section 8.2): the projection's own knowledge, the outlook for earliest decisions, and whether x was read. What
 * the options do not call for is left out, so that it splits no states.
 */
import { TupleTable } from '../theory/tuple-table';
import type { Outlook } from './earliest';
import type { Irrelevance } from './irrelevance';
import type { Prospect, Prospects } from './prospects';
import type { Subset } from './subsets';

export interface Context extends Outlook {
  readonly id: number;
  readonly knowledge: number;
  /** Whether x was read before this subhedge opened. */
  readonly isMarked: boolean;
}

export const UNTRACKED: Prospect = -1;

export class Contexts {
  readonly initial: Context;
  private readonly all: Context[] = [];
  private readonly tuples = new TupleTable();
  private readonly tuple = new Int32Array(4);

  constructor(
    private readonly irrelevance: Irrelevance,
    private readonly prospects: Prospects,
    { acceptance, refusal }: Outlook,
  ) {
    this.initial = this.contextOf(irrelevance.initial, acceptance, refusal, false);
  }

  /** The context inside a tree that opens in `subset`. */
  down({ knowledge, acceptance, refusal }: Context, subset: Subset, isMarked: boolean): Context {
    const down = (prospect: Prospect) =>
      prospect === UNTRACKED ? UNTRACKED : this.prospects.down(prospect, subset);
    return this.contextOf(
      this.irrelevance.down(knowledge, subset),
      down(acceptance),
      down(refusal),
      isMarked,
    );
  }

  private contextOf(knowledge: number, acceptance: Prospect, refusal: Prospect, isMarked: boolean): Context {
    this.tuple.set([knowledge, acceptance, refusal, Number(isMarked)]);
    const id = this.tuples.intern(this.tuple, this.tuple.length);
    return (this.all[id] ??= { id, knowledge, acceptance, refusal, isMarked });
  }
}
