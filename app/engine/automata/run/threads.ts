/** The candidates that wait in the threads of the open nodes. A tree or a stream tells it of the steps that concern them. */
import { IntList } from '../../tree/int-list';
import { Flag } from '../theory/downward-automaton';
import { Candidates, NO_GROUP } from './candidates';
import type { Closing, KnownSet, Opening, StepCache } from './step-cache';
import { Fate, passedUp, waitingOf, type SomeStates } from './steps';

export class Threads {
  readonly selected = new IntList();
  /** Only an eager run keeps these: those of the open nodes, the outermost first. */
  readonly openings: Opening[] = [];

  private readonly rejected?: IntList;
  private readonly candidates = new Candidates();
  /** One for each waiting thread of each open node, the outermost first. */
  private readonly groups = new IntList();

  constructor(private readonly cache: StepCache) {
    this.rejected = cache.isEager ? new IntList() : undefined;
  }

  /** `candidate` stands for the node, if the opening marks it. */
  opened(opening: Opening, candidate: number): void {
    if (opening.fate === Fate.selected) this.selected.push(candidate);
    else if (opening.fate >= 0) this.groups.push(this.candidates.single(candidate));
    if (!this.rejected) return;
    this.openings.push(opening);
    if (opening.news) this.passUp(opening.inner, opening.news);
  }

  closed(closing: Closing): void {
    if (closing.fates !== undefined) this.regroup(closing.fates);
    if (!this.rejected) return;
    this.openings.pop();
    if (closing.news) this.passUp(closing.after, closing.news);
  }

  /** Of an eager run: hands over the candidates that have been decided since the last call. */
  takeDecided(take: (candidate: number, isAnswer: boolean) => void): void {
    const { selected, rejected } = this;
    while (selected.length > 0) take(selected.items[--selected.length], true);
    while (rejected && rejected.length > 0) take(rejected.items[--rejected.length], false);
  }

  private regroup(fates: readonly number[]): void {
    const { groups } = this;
    const { items } = groups;
    const base = groups.length - fates.length;
    let kept = 0;
    for (let place = 0; place < fates.length; place++) {
      const fate = fates[place];
      const group = items[base + place];
      if (fate < 0) this.decide(base + place, fate === Fate.selected);
      else if (fate === kept) kept++;
      else this.candidates.join(items[base + fate], group);
      // A group is named by its last cell, so that its candidates stay in order.
      if (fate >= 0) items[base + fate] = group;
    }
    groups.length = base + kept;
  }

  /** The threads that it decides stay in their places, with no candidates, until their nodes close. */
  private passUp(set: KnownSet, news: SomeStates): void {
    let certain = news;
    let end = this.groups.length - set.waiting;
    for (
      let level = this.openings.length - 1;
      end > 0 && certain.some((state) => state !== undefined);
      level--
    ) {
      const { outer, below } = this.openings[level];
      certain = passedUp(outer, below, certain);
      end -= outer.waiting;
      waitingOf(outer, certain).forEach((state, place) => {
        if (state !== undefined)
          this.decide(end + place, (this.cache.automaton.flags[state] & Flag.selecting) > 0);
      });
    }
  }

  private decide(place: number, isAnswer: boolean): void {
    const { items } = this.groups;
    if (items[place] !== NO_GROUP)
      this.candidates.drain(items[place], isAnswer ? this.selected : this.rejected);
    items[place] = NO_GROUP;
  }
}
