/** What the pictures need to know of a run: where it went in the documents, and in the automaton. */
import { FIRST_TIMES as PLACES } from '../../engine/automata/run/kernel/protocol';
import { Action, type Opening, type Step } from '../../engine/automata/run/step-cache';
import type { DownwardAutomaton } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import { Coverage } from '../../engine/evaluate/coverage';
import type { DocumentRecorder } from '../../engine/evaluate/evaluation';
import { grown } from '../../engine/tree/int-list';
import type { Tree } from '../../engine/tree/tree';

export interface NodeAddress {
  readonly document: number;
  readonly node: number;
}

/** Places are kept for the first few visits of the first states; a wide form can have millions of states and steps. */
const STATES_WITH_PLACES = 20_000;

export class RunRecord {
  readonly coverages: Coverage[];
  private visits: Int32Array = new Int32Array(64);
  private readonly places: NodeAddress[][] = [];

  constructor(
    private readonly automaton: DownwardAutomaton,
    trees: readonly Tree[],
  ) {
    this.coverages = trees.map((tree) => new Coverage(tree));
  }

  in(document: number): DocumentRecorder {
    const coverage = this.coverages[document];
    const heard = (step: Step, node: number) => {
      if (step.timesHeard++ < PLACES) for (const { to } of rulesOf(step)) this.place(to, document, node);
    };
    coverage.look(0, false);
    this.add(this.automaton.initial, 1);
    this.place(this.automaton.initial, document, 0);
    return {
      marks: coverage,
      opened(opening, node) {
        coverage.look(node, opening.isExamined);
        heard(opening, node);
      },
      closed: heard,
      counted: (step, times) => rulesOf(step).forEach(({ to }) => this.add(to, times)),
      scanned: (from, to) => coverage.scan(from, to),
    };
  }

  visitsOf(state: State): number {
    return this.visits[state] ?? 0;
  }

  placesOf(state: State): readonly NodeAddress[] {
    return this.places[state] ?? [];
  }

  private place(state: State, document: number, node: number): void {
    const places = state < STATES_WITH_PLACES ? (this.places[state] ??= []) : [];
    if (places.length < PLACES && !places.some((place) => place.document === document && place.node === node))
      places.push({ document, node });
  }

  private add(state: State, times: number): void {
    if (state >= this.visits.length) this.visits = grown(this.visits, state + 1);
    this.visits[state] += times;
  }
}

/** To pass over a node is to open it and close it. */
const rulesOf = (step: Step & Partial<Opening>) =>
  step.action === Action.passOver ? [...step.rules, ...(step.closing?.rules ?? [])] : step.rules;
