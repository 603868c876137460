/**
 * Difference relations ("Complete Subhedge Projection for Stepwise Hedge Automata", Sections 7.1.1 and 7.1.2):
 * symmetric relations on states in which two states differ whenever one and the same hedge leads them to states
 * that differ. The least one around some pairs is found by following rules backwards from them.
 *
 * Both sides of a pair apply the same accessible tree state, as Lemma 32 demands. Lemma 33 prints two.
 */
import type { Budget } from '../../budget';
import { ints } from '../theory/ints';
import type { Accessibility } from '../theory/sha/accessibility';
import { BLOCKED, type Letter, type State } from '../theory/sha/sha';
import { hasBit, lowestBit, wordsFor } from '../../bits';
import type { StateSet } from '../theory/sha/state-set';

const WORK = 'computing difference relations';

/** A square matrix of bits, a row a state. */
export class Relation {
  readonly bits: Int32Array;
  private readonly words: number;

  constructor(size: number) {
    this.words = wordsFor(size);
    this.bits = ints(size * this.words);
  }

  has(first: State, second: State): boolean {
    return (this.bits[first * this.words + (second >>> 5)] & (1 << second)) !== 0;
  }

  /** Adds the pair both ways round. */
  add(first: State, second: State): void {
    this.bits[first * this.words + (second >>> 5)] |= 1 << second;
    this.bits[second * this.words + (first >>> 5)] |= 1 << first;
  }

  relatesAny(firsts: readonly State[], seconds: readonly State[]): boolean {
    for (let one = 0; one < firsts.length; one++)
      for (let other = 0; other < seconds.length; other++)
        if (this.has(firsts[one], seconds[other])) return true;
    return false;
  }
}

/**
 * The rules of one level, the top or the subhedges, read backwards. A *step* is a class of trees, or a letter
 * other than the mark.
 */
export class InverseRules {
  private readonly size: number;
  private readonly stepCount: number;
  private readonly stepWords: number;
  /** The sources of `to` by `step` lie in `sources` from `starts[to * stepCount + step]` to the next start. */
  private readonly starts: Int32Array;
  private readonly sources: Int32Array;
  /** For each state, as bits: the steps that lead to it, and those that lead to it from another state. */
  private readonly entering: Int32Array;
  private readonly changing: Int32Array;

  constructor(
    { dsha, treeClasses }: Accessibility,
    level: StateSet,
    mark: Letter | undefined,
    private readonly budget: Budget,
  ) {
    const letterCount = dsha.letters.length;
    const size = (this.size = dsha.size);
    const stepCount = (this.stepCount = letterCount + treeClasses.length);
    const stepWords = (this.stepWords = wordsFor(stepCount));
    budget.spend(size * stepCount, WORK);
    const forEachRule = (visit: (from: State, step: number, to: State) => void) => {
      for (let from = 0; from < size; from++) {
        if (!hasBit(level, from)) continue;
        for (let step = 0; step < stepCount; step++) {
          const to =
            step < letterCount
              ? dsha.onLetter[from][step]
              : dsha.onTree[from][treeClasses[step - letterCount][0]];
          if (to !== BLOCKED && step !== mark) visit(from, step, to);
        }
      }
    };

    // A counting sort: each start is first the end of its range, and moves down as the range is filled.
    const starts = (this.starts = ints(size * stepCount + 1));
    forEachRule((_, step, to) => starts[to * stepCount + step]++);
    for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
    this.sources = ints(starts[starts.length - 1]);
    this.entering = ints(size * stepWords);
    this.changing = ints(size * stepWords);
    forEachRule((from, step, to) => {
      this.sources[--starts[to * stepCount + step]] = from;
      this.entering[to * stepWords + (step >>> 5)] |= 1 << step;
      if (from !== to) this.changing[to * stepWords + (step >>> 5)] |= 1 << step;
    });
  }

  /** The least difference relation in which, for each given pair of groups, all of one differ from all of the other. */
  leastDifferenceRelation(groups: readonly (readonly [readonly State[], readonly State[]])[]): Relation {
    const { size, stepCount, stepWords, starts, sources, entering, changing } = this;
    this.budget.spend(20 + size * wordsFor(size), WORK);
    const relation = new Relation(size);
    const pending: State[] = [];
    const differ = (first: State, second: State) => {
      if (relation.has(first, second)) return;
      relation.add(first, second);
      pending.push(first, second);
    };
    for (const [firsts, seconds] of groups) {
      this.budget.spend((firsts.length * seconds.length) / 2, WORK);
      for (const first of firsts) for (const second of seconds) differ(first, second);
    }

    // The hot loop of congruence projection. Most steps loop on both states, and the masks pass over those.
    while (pending.length > 0) {
      const first = pending.pop() as State;
      const second = pending.pop() as State;
      let tried = 0;
      for (let word = 0; word < stepWords; word++) {
        const left = first * stepWords + word;
        const right = second * stepWords + word;
        let steps = entering[left] & entering[right] & (changing[left] | changing[right]);
        for (; steps !== 0; steps &= steps - 1) {
          const step = 32 * word + lowestBit(steps);
          const firstRange = first * stepCount + step;
          const secondRange = second * stepCount + step;
          for (let one = starts[firstRange]; one < starts[firstRange + 1]; one++) {
            for (let other = starts[secondRange]; other < starts[secondRange + 1]; other++, tried++) {
              differ(sources[one], sources[other]);
            }
          }
        }
      }
      this.budget.spend(1 + tried / 3, WORK);
    }
    return relation;
  }
}
