/** Where a run stands: the threads of each open node, and the candidates that wait in them. A tree or a stream drives it. */
import { IntList } from '../../tree/int-list';
import { Flag } from '../theory/downward-automaton';
import { Candidates, NO_GROUP } from './candidates';
import type { Closing, KnownSet, Opening, StepCache } from './step-cache';
import { Fate, passedUp, waitingOf, type SomeStates } from './steps';

export class Threads {
  /** Those of the open node. */
  set: KnownSet;
  /** The number of open nodes, the document counted. */
  depth = 0;
  readonly selected = new IntList();

  private readonly rejected?: IntList;
  private readonly openings: Opening[] = [];
  private readonly candidates = new Candidates();
  /** One for each waiting thread of each open node, the outermost first. */
  private readonly groups = new IntList();

  /** An eager run decides a candidate at the event that makes it certain, however deep, and not when the nodes have closed. */
  constructor(
    private readonly cache: StepCache,
    private readonly isEager: boolean,
  ) {
    this.set = cache.outside;
    this.rejected = isEager ? new IntList() : undefined;
  }

  /** Those in which the last document ended. */
  get last(): KnownSet {
    return (this.openings[0].closing as Closing).inner;
  }

  /** `candidate` stands for the node, if the opening marks it. */
  enter(opening: Opening, candidate: number): void {
    this.openings[this.depth++] = opening;
    this.set = opening.inner;
    if (opening.fate === Fate.selected) this.selected.push(candidate);
    else if (opening.fate >= 0) this.groups.push(this.candidates.single(candidate));
    if (this.isEager && opening.news) this.passUp(opening.news);
  }

  leave(): Closing {
    const closing = this.cache.closing(this.openings[--this.depth], this.set);
    this.set = closing.after;
    if (closing.fates !== undefined) this.regroup(closing.fates);
    if (this.isEager && closing.news) this.passUp(closing.news);
    return closing;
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
  private passUp(news: SomeStates): void {
    let certain = news;
    let end = this.groups.length - this.set.waiting;
    for (let level = this.depth - 1; end > 0 && certain.some((state) => state !== undefined); level--) {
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
