/** What the pictures need to know of a run: where it went in the documents, and in the automaton. */
import { Flag, type DownwardAutomaton } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import type { RunObserver } from '../../engine/automata/run/threads';
import { grown } from '../../engine/tree/int-list';
import type { Tree } from '../../engine/tree/tree';
import { SkipMap } from './skip-map';

export interface NodeAddress {
  readonly document: number;
  readonly node: number;
}

/** Places are kept for the first few visits of the first states; a wide form can have millions of states. */
const PLACES = 5;
const STATES_WITH_PLACES = 20_000;

export class RunRecord {
  /** By document and node: 1 if the run went past the node's name, to test it, mark it or read inside it. */
  readonly examined: Uint8Array[] = [];
  nodesSkipped = 0;
  private visits: Int32Array = new Int32Array(64);
  private readonly places: NodeAddress[][] = [];
  private readonly map: SkipMap;

  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly trees: readonly Tree[],
  ) {
    this.map = new SkipMap(trees);
  }

  /** Documents must come in order. With `roots`, all else in the document is passed over. */
  observerOf(document: number, roots?: Int32Array): RunObserver {
    const { end, size } = this.trees[document];
    const examined = (this.examined[document] = new Uint8Array(size));
    this.visit(this.automaton.initial, document, 0);
    const skip = (from: number, to: number) => {
      this.nodesSkipped += to - from;
      this.map.shade(document, from, to);
    };
    if (roots) [...roots, size].forEach((root, at) => skip(at > 0 ? end[roots[at - 1]] : 0, root));
    return {
      rule: (kind, _from, _symbol, to, node) => {
        this.visit(to, document, node);
        const flags = this.automaton.flags[to];
        if (kind === 'letter' && (flags & Flag.binding || !(flags & Flag.projection))) examined[node] = 1;
      },
      skip: (_parent, from, to) => skip(from, to),
    };
  }

  visitsOf(state: State): number {
    return this.visits[state] ?? 0;
  }

  placesOf(state: State): readonly NodeAddress[] {
    return this.places[state] ?? [];
  }

  get skipMap(): number[] {
    return this.map.cells;
  }

  private visit(state: State, document: number, node: number): void {
    if (state >= this.visits.length) this.visits = grown(this.visits, state + 1);
    if (this.visits[state]++ >= 4 * PLACES || state >= STATES_WITH_PLACES) return;
    const places = (this.places[state] ??= []);
    const isNew = !places.some((place) => place.document === document && place.node === node);
    if (isNew && places.length < PLACES) places.push({ document, node });
  }
}
