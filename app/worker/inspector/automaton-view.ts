/** Reads an automaton for the graph, the state panel and the rule table. */
import { cached } from '../../engine/cached';
import { Flag, type Rule } from '../../engine/automata/theory/downward-automaton';
import type { State } from '../../engine/automata/theory/sha/sha';
import { edgeLabel, edgesOf } from '../../engine/automata/describe/export';
import type { Machine } from '../../engine/automata/describe/machine';
import { someOf } from '../../engine/automata/describe/naming';
import { firstIndex } from '../../engine/tree/int-list';

export interface StateView {
  readonly id: State;
  readonly place?: string;
  readonly summary: string;
  readonly details: readonly string[];
  readonly isInitial: boolean;
  readonly isTreeInitial: boolean;
  readonly isFinal: boolean;
  readonly isProjection: boolean;
  readonly isSelecting: boolean;
  readonly isRejecting: boolean;
}

export interface GraphState extends StateView {
  /** How many of its successors are not drawn. */
  readonly hidden: number;
}

/** All the rules of one kind between two states. */
export interface GraphEdge {
  readonly from: State;
  readonly to: State;
  readonly kind: Rule['kind'];
  readonly label: string;
  readonly fullLabel: string;
}

export interface Graph {
  readonly states: readonly GraphState[];
  readonly edges: readonly GraphEdge[];
  readonly totalStates: number;
  readonly totalRules: number;
  /** How many states the run came to, if a run is on record. */
  readonly usedStates?: number;
  /** Whether every state that the request lets through is drawn. */
  readonly isWhole: boolean;
  /** Whether there is a rejecting state, which is drawn only on request. */
  readonly hasSink: boolean;
}

export interface GraphRequest {
  /** States that are wanted with their successors, the latest last. */
  readonly expanded: readonly State[];
  readonly showsSink: boolean;
  readonly showsUnused: boolean;
}

export interface RuleView {
  readonly kind: Rule['kind'];
  readonly from: StateView;
  readonly to: StateView;
  readonly letter?: string;
  readonly treeState?: StateView;
}

/** What a run did with the automaton. */
export interface Usage {
  visitsOf(state: State): number;
}

const FIRST_VIEW = 60;
/** Automata without projection are dense; more edges than this cannot be told apart. */
const FIRST_EDGES = 130;
const PER_EXPANSION = 12;
/** Layout takes seconds beyond this. Older expansions give way to newer ones. */
const MOST_DRAWN = 140;
const MOST_LISTED = 40;

export class AutomatonView {
  /** For each state, the number of rules of the states before it. */
  private readonly rulesBefore: Int32Array;

  /** It stands for the machine as it is now. */
  constructor(
    readonly machine: Machine,
    private readonly usage?: Usage,
  ) {
    this.rulesBefore = new Int32Array(machine.size + 1);
    for (let state = 0; state < machine.size; state++) {
      this.rulesBefore[state + 1] = this.rulesBefore[state] + machine.ruleCountOf(state);
    }
  }

  get totalRules(): number {
    return this.rulesBefore[this.rulesBefore.length - 1];
  }

  state(id: State): StateView {
    const { machine } = this;
    const { place, summary, details } = machine.meaningOf(id);
    const flags = machine.flagsOf(id);
    return {
      ...{ id, place, summary, details },
      isInitial: machine.initial.includes(id),
      isTreeInitial: machine.treeInitial.includes(id),
      isFinal: machine.isFinal(id),
      isProjection: (flags & Flag.projection) !== 0,
      isSelecting: (flags & Flag.selecting) !== 0,
      isRejecting: (flags & Flag.rejecting) !== 0,
    };
  }

  /** Where a state's rules lie in the rule table. */
  ruleRange(state: State): [from: number, to: number] {
    return [this.rulesBefore[state], this.rulesBefore[state + 1]];
  }

  /** A window of the table of all rules, which is ordered by the state that they leave. */
  rules(from: number, to: number): RuleView[] {
    const { rulesBefore, machine } = this;
    const first = firstIndex(machine.size, (state) => rulesBefore[state + 1] > from);
    const rules: Rule[] = [];
    for (let state = first; state < machine.size && rulesBefore[state] < to; state++) {
      rules.push(
        ...machine.rulesOf(state).slice(Math.max(0, from - rulesBefore[state]), to - rulesBefore[state]),
      );
    }
    const views = new Map<State, StateView>();
    const viewOf = (state: State) =>
      views.get(state) ?? (views.set(state, this.state(state)).get(state) as StateView);
    return rules.map((rule) => ({
      kind: rule.kind,
      from: viewOf(rule.from),
      to: viewOf(rule.to),
      letter:
        rule.kind === 'letter'
          ? someOf(machine.namesOf(rule.from, rule.letter, false), MOST_LISTED)
          : undefined,
      treeState: rule.kind === 'apply' ? viewOf(rule.treeState) : undefined,
    }));
  }

  graph({ expanded, showsSink, showsUnused }: GraphRequest): Graph {
    const { machine, usage } = this;
    const visitsOf = (state: State) => usage?.visitsOf(state) ?? 0;
    const busiestFirst = (a: State, b: State) => visitsOf(b) - visitsOf(a) || a - b;
    const isUsed = (state: State) => showsUnused || !usage || visitsOf(state) > 0;
    const isSink = (state: State) => (machine.flagsOf(state) & Flag.rejecting) !== 0;
    const rulesOf = (state: State) =>
      machine
        .rulesOf(state)
        .filter(
          (rule) =>
            isUsed(rule.to) &&
            (rule.kind !== 'apply' || (isUsed(rule.treeState) && (showsSink || !isSink(rule.treeState)))),
        );
    const successors = new Map<State, State[]>();
    const successorsOf = (state: State) => {
      return cached(successors, state, () =>
        [...new Set(rulesOf(state).map(({ to }) => to))].filter((to) => showsSink || !isSink(to)),
      );
    };

    // Grow from the initial states, always to the most visited state that one rule reaches.
    const drawn = new Set<State>();
    let frontier = [...new Set([...machine.initial, ...machine.treeInitial])];
    for (let edges = 0; frontier.length > 0 && drawn.size < FIRST_VIEW && edges < FIRST_EDGES;) {
      const [next] = frontier;
      edges += [...drawn].filter(
        (other) => successorsOf(other).includes(next) || successorsOf(next).includes(other),
      ).length;
      drawn.add(next);
      frontier = [...new Set([...frontier, ...successorsOf(next)])]
        .filter((state) => !drawn.has(state))
        .sort(busiestFirst);
    }
    const added: State[] = [];
    for (const state of expanded.filter((each) => each < machine.size)) {
      const fresh = successorsOf(state).filter((to) => !drawn.has(to) && !added.includes(to));
      added.push(state, ...fresh.sort(busiestFirst).slice(0, PER_EXPANSION));
    }
    for (const state of added.reverse()) if (drawn.size < MOST_DRAWN) drawn.add(state);

    const states = [...drawn]
      .sort((a, b) => a - b)
      .map((id) => ({ ...this.state(id), hidden: successorsOf(id).filter((to) => !drawn.has(to)).length }));
    const edges = edgesOf(states.flatMap(({ id }) => rulesOf(id).filter(({ to }) => drawn.has(to))))
      // With tree-initial states, arrows from outside stand for all the opening rules, as in the paper.
      .filter(({ kind }) => kind !== 'opening' || machine.treeInitial.length === 0)
      .map((edge) => ({
        from: edge.from,
        to: edge.to,
        kind: edge.kind,
        label: edgeLabel(machine, edge, 1),
        fullLabel: edgeLabel(machine, edge, MOST_LISTED),
      }));
    let [usedStates, hasSink] = [0, false];
    for (let state = 0; state < machine.size; state++) {
      if (visitsOf(state) > 0) usedStates++;
      hasSink ||= isUsed(state) && isSink(state);
    }
    return {
      ...{ states, edges, hasSink, totalStates: machine.size, totalRules: this.totalRules },
      usedStates: usage && usedStates,
      isWhole: states.every(({ hidden }) => hidden === 0),
    };
  }
}
