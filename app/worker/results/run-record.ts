/** What the pictures need to know of a run: where it went in the documents, and in the automaton. */
import type { Recorder } from '../../engine/automata/run/run';
import { Action, type Closing, type Opening, type Step } from '../../engine/automata/run/step-cache';
import type { DownwardAutomaton } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import { Coverage } from '../../engine/evaluate/coverage';
import { grown } from '../../engine/tree/int-list';
import type { Tree } from '../../engine/tree/tree';

export interface NodeAddress {
  readonly document: number;
  readonly node: number;
}

/** Places are kept for the first few visits of the first states; a wide form can have millions of states and steps. */
const PLACES = 5;
const STATES_WITH_PLACES = 20_000;
const MOST_UNCOUNTED = 1 << 12;

export class RunRecord implements Recorder {
  readonly coverages: Coverage[];
  private document = 0;
  private coverage: Coverage;
  private visits: Int32Array = new Int32Array(64);
  private readonly places: NodeAddress[][] = [];
  /** The run only counts how often it takes a step. Those of these steps are not in `visits` yet. */
  private readonly uncounted: Step[] = [];

  constructor(
    private readonly automaton: DownwardAutomaton,
    trees: readonly Tree[],
  ) {
    [this.coverage] = this.coverages = trees.map((tree) => new Coverage(tree));
  }

  /** Turns to a document. */
  in(document: number): this {
    this.document = document;
    this.coverage = this.coverages[document];
    this.coverage.look(0, false);
    this.add(this.automaton.initial, 1);
    this.place(this.automaton.initial, 0);
    return this;
  }

  opened(opening: Opening, node: number): void {
    this.coverage.look(node, opening.isExamined);
    if (opening.times++ < PLACES) this.note(opening, node);
  }

  closed(closing: Closing, node: number): void {
    if (closing.times++ < PLACES) this.note(closing, node);
  }

  scanned(from: number, to: number): void {
    this.coverage.scan(from, to);
  }

  visitsOf(state: State): number {
    this.count();
    return this.visits[state] ?? 0;
  }

  placesOf(state: State): readonly NodeAddress[] {
    return this.places[state] ?? [];
  }

  private note(step: Step, node: number): void {
    for (const { to } of rulesOf(step)) this.place(to, node);
    if (step.times === 1 && this.uncounted.push(step) > MOST_UNCOUNTED) this.count();
  }

  private place(state: State, node: number): void {
    const { document } = this;
    const places = state < STATES_WITH_PLACES ? (this.places[state] ??= []) : [];
    if (places.length < PLACES && !places.some((place) => place.document === document && place.node === node))
      places.push({ document, node });
  }

  private count(): void {
    for (const step of this.uncounted.splice(0)) {
      for (const { to } of rulesOf(step)) this.add(to, step.times);
      step.times = 0;
    }
  }

  private add(state: State, times: number): void {
    if (state >= this.visits.length) this.visits = grown(this.visits, state + 1);
    this.visits[state] += times;
  }
}

/** To pass over a node is to open it and close it. */
const rulesOf = (step: Step & Partial<Opening>) =>
  step.action === Action.passOver ? [...step.rules, ...(step.closing?.rules ?? [])] : step.rules;
