/**
 * The runner for a stream ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 9). It reads the nodes of a
 * window as they come, with the tables and the threads that read a tree, and tells the reader what it needs next: one
 * more tag; all of a node whose text is tested or wanted; or, in a projection state, nothing up to the end of the subhedge.
 */
import type { LiveTests } from './live-tests';
import { OPEN, type Picks } from '../../read/source/node-list';
import type { Window } from '../../read/source/window';
import { Need } from '../../read/xml/kernel/protocol';
import { NodeKind } from '../../tree/labels';
import { UNSEEN } from '../../automata/compile/alphabet';
import { Flag } from '../../automata/theory/downward-automaton';
import type { State } from '../../automata/theory/sha/sha';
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

export class StreamRun extends Threads {
  elementsRead = 0;
  /** The candidates that have not been taken, in document order. */
  queue: Candidate[] = [];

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
    super(source.automaton, source.alphabet.tests.length);
  }

  /** Reads on as far as the window goes. */
  advance(): void {
    const { window, source } = this;
    const { label, end, count } = window;
    if (this.hasEnded || (this.current === NONE && !this.start())) return;
    for (;;) {
      if (this.passing !== NONE) {
        if (end[this.passing] === OPEN) return this.passOver(this.passing);
        this.position = end[this.passing];
        this.passing = NONE;
      }
      const { current, position: child } = this;
      if (child >= end[current]) {
        if (current === 0) return this.finish();
        this.leave();
        this.current = this.entered(window.parent[current]);
      } else if (this.isIdle()) {
        this.passing = current;
      } else if (child >= count) {
        return window.ask(Need.tag, 0);
      } else {
        const letter = source.letterAt(window, child);
        const kind = window.labels.kinds[label[child]];
        if (letter !== UNSEEN && this.changesNothing(letter)) this.passing = child;
        else if (letter !== UNSEEN && !this.open(child, letter)) return;
        else this.position = child + 1;
        if (letter !== UNSEEN && kind <= NodeKind.element) this.elementsRead++;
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

  protected passes(test: number): boolean {
    return this.tests.passes(test, this.current);
  }

  protected candidate(): number {
    const candidate = { node: this.current, isAnswer: undefined, isWhole: this.isKeptWhole(this.current) };
    const number = this.freeNumbers.pop() ?? this.waiting.length;
    this.waiting[number] = candidate;
    this.queue.push(candidate);
    if (candidate.isWhole && this.window.end[candidate.node] === OPEN) this.holding().push(candidate);
    return number;
  }

  protected decided(number: number, isAnswer: boolean): void {
    this.waiting[number].isAnswer = isAnswer;
    this.freeNumbers.push(number);
  }

  private start(): boolean {
    if (!this.isTestable(0, this.automaton.initial)) return false;
    [this.current, this.position, this.pinned] = [0, 1, NONE];
    this.begin(0);
    return true;
  }

  private finish(): void {
    this.conclude();
    this.hasEnded = true;
  }

  /** The nearest node that the threads have entered. They look through some arrays. */
  private entered(node: number): number {
    const { window, source } = this;
    let at = node;
    while (at > 0 && window.isJson && source.letterAt(window, at) === UNSEEN) at = window.parent[at];
    return at;
  }

  private changesNothing(letter: number): boolean {
    for (let thread = this.base; thread < this.top; thread++)
      if (!this.source.passesOver(this.state[thread], letter)) return false;
    return true;
  }

  /** False if the node has to wait for its text. */
  private open(node: number, letter: number): boolean {
    const { automaton, window } = this;
    if (window.end[node] === OPEN && this.asked.length > 0) {
      for (let thread = this.base; thread < this.top; thread++) {
        const state = this.state[thread];
        if (automaton.flags[state] & Flag.projection) continue;
        if (!this.isTestable(node, automaton.read(automaton.open(state), letter))) return false;
      }
    }
    this.current = node;
    this.pinned = NONE;
    // The threads only tell nodes apart by this number.
    this.enter(window.serial[node] % OPEN, letter);
    return true;
  }

  private isTestable(node: number, state: State): boolean {
    const { automaton, window } = this;
    if (window.end[node] !== OPEN || !(automaton.flags[state] & Flag.testing)) return true;
    if (automaton.testsOf(state, this.asked).every((test) => this.tests.isSettled(test, node))) return true;
    this.pinned = node;
    window.ask(Need.everything, window.depth[node]);
    return false;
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
