/** A run, written down event by event as the runner makes it, so that it can be played in both directions. */
import type { Tree, NodeTest } from '../../tree/tree';
import { UNSEEN } from '../compile/alphabet';
import { DECIDED, Flag, type DownwardAutomaton } from '../theory/downward-automaton';
import { Run, type Recorder } from '../run/run';
import { Action, StepCache, type Closing, type Opening, type Step } from '../run/step-cache';
import { Fate, passedUp, type SomeStates, type TakenRule, type ThreadSet } from '../run/steps';
import type { Letter, State } from '../theory/sha/sha';

export interface Thread {
  readonly state: State;
  /** An inherited thread reads for candidates that wait further out. */
  readonly role: 'main' | 'inherited' | 'candidate';
  /** Its candidates were decided from inside a child. */
  readonly isOver?: boolean;
}

/** An open node with its threads, and through `outer` the stack beneath it. */
export interface Level {
  readonly node: number;
  readonly threads: readonly Thread[];
  readonly outer?: Level;
  readonly opening?: Opening;
}

export interface TraceStep {
  readonly event: 'start' | 'open' | 'letter' | 'outcome' | 'mark' | 'skip' | 'close' | 'end';
  /** The node of the event; for a skip, the first that is jumped over. */
  readonly node: number;
  readonly rules: readonly TakenRule[];
  /** How things stand after it. */
  readonly level: Level;
}

export interface Candidate {
  readonly node: number;
  /** The steps at which it was marked and decided. */
  readonly marked: number;
  decided: number;
  isAnswer?: boolean;
}

export interface Trace {
  readonly steps: readonly TraceStep[];
  readonly candidates: readonly Candidate[];
  /** Whether the run went on beyond the last step. */
  readonly isCut: boolean;
  /** The letter of each label, and `UNSEEN` for nodes that are not in the hedge. */
  readonly letters: Int32Array;
}

export const MOST_STEPS = 50_000;
const EVENT_ORDER = ['open', 'letter', 'outcome', 'mark', 'close'] as const;

const threadsOf = ({ states, hasMain, waiting }: ThreadSet): Thread[] =>
  states.map((state, at) => ({
    state,
    role: hasMain && at === 0 ? 'main' : at < states.length - waiting ? 'inherited' : 'candidate',
  }));

class Tracer implements Recorder {
  readonly steps: TraceStep[] = [];
  readonly candidates = new Map<number, Candidate>();
  private level: Level;
  /** The first event of the runner's last step. */
  private first = 0;

  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly tree: Tree,
    private readonly letters: Int32Array,
    private readonly mark?: Letter,
  ) {
    this.level = { node: 0, threads: [{ state: automaton.initial, role: 'main' }] };
    this.add('start', 0);
  }

  opened(opening: Opening, node: number): void {
    if (this.steps.length >= MOST_STEPS) return;
    const { rules, inner, action, closing } = opening;
    const isNode = rules[0]?.kind === 'opening';
    const place = isNode ? { node, outer: this.level, opening } : this.level;
    this.write(opening, node, { ...place, threads: threadsOf(inner) });
    if (opening.fate === Fate.rejected) this.decided(node, false);
    if (action === Action.passOver && closing) this.closed(closing, node, node + 1);
  }

  closed(closing: Closing, node: number, unread: number): void {
    const { outer } = this.level;
    const { label, end } = this.tree;
    let first = unread;
    while (first < end[node] && this.letters[label[first]] === UNSEEN) first++;
    if (first < end[node] && this.steps.length < MOST_STEPS) this.add('skip', first);
    if (this.steps.length >= MOST_STEPS) return;
    if (outer) return this.write(closing, node, { ...outer, threads: threadsOf(closing.after) }, 'close');
    this.first = this.steps.length;
    this.add('end', 0);
  }

  decided(node: number, isAnswer: boolean): void {
    const { steps, first } = this;
    const candidate = this.candidates.get(node);
    if (!candidate || steps.length >= MOST_STEPS) return;
    const flag = isAnswer ? Flag.selecting : Flag.rejecting;
    const certain = steps.slice(first).findIndex((step) => this.reaches(step.rules, flag));
    candidate.isAnswer = isAnswer;
    candidate.decided = Math.max(candidate.marked, certain < 0 ? steps.length - 1 : first + certain);
  }

  /** One step of the runner can be several events: `⟨`, the name, the outcome and x. It ends in `last`. */
  private write(step: Step, node: number, last: Level, event?: 'close'): void {
    const events = EVENT_ORDER.filter(
      (each) => each === event || step.rules.some((rule) => this.eventOf(rule) === each),
    );
    const told = step.news ? outerLevels(last, step.news) : last.outer;
    let { outer } = last;
    this.first = this.steps.length;
    for (const each of events) {
      const rules = step.rules.filter((rule) => this.eventOf(rule) === each);
      const isLast = each === events.at(-1);
      const before = this.level.threads;
      if (isLast || this.reaches(rules, DECIDED)) outer = told;
      const threads = isLast ? last.threads : threadsAfter(rules, each === 'open' ? [] : before, before);
      this.level = { ...last, threads, outer };
      if (each === 'mark') this.candidates.set(node, { node, marked: this.steps.length, decided: Infinity });
      this.add(each, node, rules);
    }
  }

  private add(event: TraceStep['event'], node: number, rules: readonly TakenRule[] = []): void {
    this.steps.push({ event, node, rules, level: this.level });
  }

  private eventOf({ kind, from, symbol }: TakenRule): (typeof EVENT_ORDER)[number] {
    if (kind !== 'letter') return kind === 'opening' ? 'open' : 'close';
    return symbol === this.mark ? 'mark' : this.automaton.flags[from] & Flag.testing ? 'outcome' : 'letter';
  }

  private reaches(rules: readonly TakenRule[], flag: number): boolean {
    return rules.some(({ to }) => this.automaton.flags[to] & flag);
  }
}

export function traceRun(
  automaton: DownwardAutomaton,
  tree: Tree,
  tests: readonly NodeTest[],
  mark?: Letter,
): Trace {
  const letters = automaton.alphabet.lettersOf(tree.labels);
  const tracer = new Tracer(automaton, tree, letters, mark);
  const run = new Run(new StepCache(automaton, tests.length, true), tree, tests, tracer);
  const slices = run.slices(undefined, 1);
  let isOver = false;
  while (!isOver && tracer.steps.length < MOST_STEPS) {
    isOver = slices.next().done === true;
    run.threads.takeDecided((node, isAnswer) => tracer.decided(node, isAnswer));
  }
  const isCut = !isOver || tracer.steps.at(-1)?.event !== 'end';
  return { steps: tracer.steps, candidates: [...tracer.candidates.values()], isCut, letters };
}

/** The levels around one in which threads have become certain. Those that they read for are certain too. */
function outerLevels(inner: Level, news: SomeStates): Level | undefined {
  const changed: Level[] = [];
  let level = inner;
  for (let certain = news; level.outer && level.opening; level = level.outer) {
    const { outer, below } = level.opening;
    const passed = (certain = passedUp(outer, below, certain));
    if (passed.every((state) => state === undefined)) break;
    const threads = level.outer.threads.map((thread, at): Thread => {
      const state = passed[at];
      return state === undefined ? thread : { ...thread, state, isOver: thread.role === 'candidate' };
    });
    changed.push({ ...level.outer, threads });
  }
  return changed.reduceRight((outer, each) => ({ ...each, outer }), level.outer);
}

/** The threads between two events of one move, which the runner never holds: the rules' targets, and those that `stay`. */
function threadsAfter(
  rules: readonly TakenRule[],
  stay: readonly Thread[],
  before: readonly Thread[],
): Thread[] {
  const isMain = (state: State) => before.some((thread) => thread.state === state && thread.role === 'main');
  const moved = rules.map(({ from, to }): Thread => ({
    state: to,
    role: isMain(from) ? 'main' : 'inherited',
  }));
  const all = [...moved, ...stay.filter(({ state }) => !rules.some(({ from }) => from === state))];
  return all.filter(({ state }, index) => all.findIndex((other) => other.state === state) === index);
}
