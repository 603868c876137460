/**
 * The runner for a stream ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 9). It reads the nodes of a
 * window as they come, with the steps and the threads that read a tree, and tells the reader what it needs next: one
 * more tag; all of a node whose text is tested or wanted; or, in a projection state, nothing up to the end of the subhedge.
 */
import type { LiveTests } from './live-tests';
import { OPEN, type Picks } from '../../read/source/node-list';
import type { Window } from '../../read/source/window';
import { Need } from '../../read/xml/kernel/protocol';
import { Action, isUnseen, type KnownSet, type Opening } from '../../automata/run/step-cache';
import { Fate } from '../../automata/run/steps';
import type { StreamAutomaton } from './stream-automaton';
import { Threads } from '../../automata/run/threads';

export interface Candidate {
  node: number;
  /** Absent while it waits. */
  isAnswer?: boolean;
  /** Whether all that is inside it is kept. */
  readonly isWhole: boolean;
}

const NONE = -1;

export class StreamRun {
  elementsRead = 0;
  /** The candidates that have not been taken, in document order. */
  queue: Candidate[] = [];

  private readonly threads: Threads;
  /** Those of the open node. */
  private set: KnownSet;
  private hasEnded = false;
  /** The next node to read, and the innermost that the threads have entered; `NONE` before the document. */
  private position = 0;
  private current = NONE;
  /** An open node that is being passed over, or that waits for its text. */
  private passing = NONE;
  private pinned = NONE;
  /** The candidates that wait, by the numbers that the threads know them by. */
  private readonly waiting: Candidate[] = [];
  private readonly freeNumbers: number[] = [];
  /** The open candidates that are kept whole, the outermost first. */
  private held: Candidate[] = [];

  constructor(
    private readonly source: StreamAutomaton,
    private readonly window: Window,
    private readonly tests: LiveTests,
    private readonly isKeptWhole: (node: number) => boolean,
  ) {
    this.threads = new Threads(source.cache);
    this.set = source.cache.outside;
  }

  /** Reads on as far as the window goes. */
  advance(): void {
    const { window, source, threads } = this;
    const { end, count } = window;
    if (this.hasEnded || (this.current === NONE && !this.open(source.cache.start, 0))) return;
    for (;;) {
      if (this.passing !== NONE) {
        if (end[this.passing] === OPEN) return this.passOver(this.passing);
        this.position = end[this.passing];
        this.passing = NONE;
      }
      const { current, position: child, set } = this;
      if (child >= end[current]) {
        const closing = source.cache.closing(threads.openings[threads.openings.length - 1], set);
        this.set = closing.after;
        threads.closed(closing);
        threads.takeDecided(this.decided);
        if ((this.hasEnded = current === 0)) return;
        this.current = this.entered(window.parent[current]);
      } else if (set.isIdle) {
        this.passing = current;
      } else if (child >= count) {
        return window.ask(Need.tag, 0);
      } else {
        const code = source.codeAt(window, child);
        if (!this.open(source.cache.opening(set, code), child)) return;
        this.elementsRead += code & 1;
      }
    }
  }

  /** Takes the answers that are certain and complete: all of them, or those that no earlier candidate stands before. */
  take(isOrdered: boolean, mustClose: boolean): Candidate[] {
    const { queue } = this;
    const { end } = this.window;
    const isReady = ({ node, isAnswer, isWhole }: Candidate) =>
      isAnswer === false || (isAnswer === true && (end[node] !== OPEN || !(isWhole || mustClose)));
    const blocked = isOrdered ? queue.findIndex((candidate) => !isReady(candidate)) : NONE;
    if (blocked === 0) return [];
    const taken = isOrdered
      ? queue.splice(0, blocked === NONE ? queue.length : blocked)
      : queue.filter(isReady);
    if (!isOrdered) this.queue = queue.filter((candidate) => !isReady(candidate));
    return taken.filter(({ isAnswer }) => isAnswer);
  }

  keep(picks: Picks): void {
    this.queue = this.queue.filter(({ isAnswer }) => isAnswer !== false);
    this.held = this.holding().filter(({ isAnswer }) => isAnswer !== false);
    for (const { node, isWhole } of this.queue) picks.add(node, isWhole);
    if (this.pinned !== NONE) picks.add(this.pinned, true);
  }

  renumber(moved: Int32Array): void {
    const move = (node: number) => (node === NONE ? NONE : moved[node]);
    for (const candidate of this.queue) candidate.node = moved[candidate.node];
    this.position = moved[this.position];
    [this.current, this.passing, this.pinned] = [this.current, this.passing, this.pinned].map(move);
  }

  /** False if the node has to wait for its text. */
  private open(named: Opening, node: number): boolean {
    const { window, tests, threads } = this;
    const { asked } = named;
    if (asked && window.end[node] === OPEN && !asked.tests.every((test) => tests.isSettled(test, node))) {
      this.pinned = node;
      window.ask(Need.everything, window.depth[node]);
      return false;
    }
    const opening = asked ? this.source.cache.tested(named, tests.all, node) : named;
    this.pinned = NONE;
    this.position = node + 1;
    if (opening.action === Action.passOver) this.passing = node;
    if (opening.action !== Action.enter) return true;
    this.current = node;
    this.set = opening.inner;
    threads.opened(opening, opening.fate >= Fate.selected ? this.candidate(node) : NONE);
    threads.takeDecided(this.decided);
    return true;
  }

  /** The number by which the threads are to know it. */
  private candidate(node: number): number {
    const candidate = { node, isAnswer: undefined, isWhole: this.isKeptWhole(node) };
    const number = this.freeNumbers.pop() ?? this.waiting.length;
    this.waiting[number] = candidate;
    this.queue.push(candidate);
    if (candidate.isWhole && this.window.end[node] === OPEN) this.holding().push(candidate);
    return number;
  }

  private readonly decided = (number: number, isAnswer: boolean): void => {
    this.waiting[number].isAnswer = isAnswer;
    this.freeNumbers.push(number);
  };

  /** The nearest node that the threads have entered. They look through some arrays. */
  private entered(node: number): number {
    const { window, source } = this;
    let at = node;
    while (at > 0 && window.isJson && isUnseen(source.codeAt(window, at))) at = window.parent[at];
    return at;
  }

  /** Without those at the inner end that have closed or been rejected. */
  private holding(): Candidate[] {
    const { held, window } = this;
    while (
      held.length > 0 &&
      (held[held.length - 1].isAnswer === false || window.end[held[held.length - 1].node] !== OPEN)
    )
      held.pop();
    return held;
  }

  private passOver(node: number): void {
    this.window.ask(this.holding().length > 0 ? Need.everything : Need.nothing, this.window.depth[node]);
  }
}
