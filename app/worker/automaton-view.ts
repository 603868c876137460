/** Reads the tables of the automaton that ran, for the graph, the state panel and the rule table. */
import {
  Flag,
  type DownwardAutomaton,
  type Rule,
  type State,
  type StateMeaning,
} from '../engine/automata/downward-automaton';
import { letterName, someOf } from '../engine/automata/naming';
import { firstIndex } from '../engine/tree/int-list';
import type { RunRecord } from './run-record';

export interface StateView extends StateMeaning {
  readonly id: State;
  readonly visits: number;
  readonly isInitial: boolean;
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
  readonly treeInitial?: State;
  readonly totalStates: number;
  readonly totalRules: number;
  /** The number of rejecting states, which are drawn only on request. */
  readonly sinks: number;
}

export interface GraphRequest {
  /** States whose neighbours are wanted too, the latest last. */
  readonly expanded: readonly State[];
  readonly showsSink: boolean;
}

export interface RuleView {
  readonly kind: Rule['kind'];
  readonly from: StateView;
  readonly to: StateView;
  readonly letter?: string;
  readonly treeState?: StateView;
}

const FIRST_VIEW = 60;
const PER_EXPANSION = 12;
/** Layout takes seconds beyond this. Older expansions give way to newer ones. */
const MOST_DRAWN = 140;
const MOST_LISTED = 40;

export class AutomatonView {
  /** For each state, the number of rules of the states before it. */
  private readonly rulesBefore: Int32Array;
  private readonly sinks: number = 0;

  constructor(
    private readonly automaton: DownwardAutomaton,
    private readonly record: RunRecord,
  ) {
    this.rulesBefore = new Int32Array(automaton.size + 1);
    for (let state = 0; state < automaton.size; state++) {
      this.rulesBefore[state + 1] = this.rulesBefore[state] + automaton.ruleCountOf(state);
      if (automaton.flags[state] & Flag.rejecting) this.sinks++;
    }
  }

  state(id: State): StateView {
    const { construction, flags, initial } = this.automaton;
    return {
      ...construction.meaningOf(id),
      id,
      visits: this.record.visitsOf(id),
      isInitial: id === initial,
      isFinal: construction.isFinal(id),
      isProjection: (flags[id] & Flag.projection) !== 0,
      isSelecting: (flags[id] & Flag.selecting) !== 0,
      isRejecting: (flags[id] & Flag.rejecting) !== 0,
    };
  }

  /** Where a state's rules lie in the rule table. */
  ruleRange(state: State): [from: number, to: number] {
    return [this.rulesBefore[state], this.rulesBefore[state + 1]];
  }

  /** A window of the table of all rules, which is ordered by the state that they leave. */
  rules(from: number, to: number): RuleView[] {
    const { rulesBefore, automaton } = this;
    const first = firstIndex(automaton.size, (state) => rulesBefore[state + 1] > from);
    const rules: Rule[] = [];
    for (let state = first; state < automaton.size && rulesBefore[state] < to; state++) {
      rules.push(
        ...automaton.rulesOf(state).slice(Math.max(0, from - rulesBefore[state]), to - rulesBefore[state]),
      );
    }
    return rules.map((rule) => ({
      kind: rule.kind,
      from: this.state(rule.from),
      to: this.state(rule.to),
      letter: rule.kind === 'letter' ? this.symbolOf(rule, MOST_LISTED) : undefined,
      treeState: rule.kind === 'apply' ? this.state(rule.treeState) : undefined,
    }));
  }

  graph({ expanded, showsSink }: GraphRequest): Graph {
    const { automaton, record } = this;
    const busiestFirst = (a: State, b: State) => record.visitsOf(b) - record.visitsOf(a) || a - b;
    const successorsOf = (state: State) =>
      [...new Set(automaton.rulesOf(state).map(({ to }) => to))].filter(
        (to) => showsSink || !(automaton.flags[to] & Flag.rejecting),
      );

    // Grow from the initial state, always to the most visited state that one rule reaches.
    const drawn = new Set<State>();
    for (let frontier = [automaton.initial]; frontier.length > 0 && drawn.size < FIRST_VIEW;) {
      const [next] = frontier;
      drawn.add(next);
      frontier = [...new Set([...frontier, ...successorsOf(next)])]
        .filter((state) => !drawn.has(state))
        .sort(busiestFirst);
    }
    const added: State[] = [];
    for (const state of expanded) {
      const fresh = successorsOf(state).filter((to) => !drawn.has(to) && !added.includes(to));
      added.push(state, ...fresh.sort(busiestFirst).slice(0, PER_EXPANSION));
    }
    for (const state of added.reverse()) if (drawn.size < MOST_DRAWN) drawn.add(state);

    const states = [...drawn].sort((a, b) => a - b);
    return {
      states: states.map((id) => ({
        ...this.state(id),
        hidden: successorsOf(id).filter((to) => !drawn.has(to)).length,
      })),
      edges: states.flatMap((state) =>
        this.edgesOf(automaton.rulesOf(state).filter(({ to }) => drawn.has(to))),
      ),
      treeInitial: automaton.construction.treeInitial,
      totalStates: automaton.size,
      totalRules: this.rulesBefore[automaton.size],
      sinks: this.sinks,
    };
  }

  private edgesOf(rules: readonly Rule[]): GraphEdge[] {
    const parallel = new Map<string, Rule[]>();
    for (const rule of rules) {
      const key = `${rule.kind} ${rule.to}`;
      if (!parallel.get(key)?.push(rule)) parallel.set(key, [rule]);
    }
    return [...parallel.values()].map((same) => {
      const [{ from, to, kind }] = same;
      const labelOf = (most: number) => {
        const symbols = same.flatMap((rule) => this.namesOf(rule, most));
        if (kind === 'letter' && symbols.length > Math.max(2, most))
          return `${symbols.length} ${this.automaton.flags[from] & Flag.testing ? 'outcomes' : 'names'}`;
        return `${kind === 'apply' ? '@' : ''}${someOf(symbols, symbols.length === 2 ? 2 : most)}`;
      };
      return { from, to, kind, label: labelOf(1), fullLabel: labelOf(MOST_LISTED) };
    });
  }

  /** The names that a rule reads, so that those of parallel rules can be listed as one. */
  private namesOf(rule: Rule, most: number): string[] {
    const letter = rule.kind === 'letter' ? this.automaton.alphabet.letters[rule.letter] : undefined;
    return letter?.kind === 'name' && letter.members.size > 0
      ? [...letter.members]
      : [this.symbolOf(rule, most)];
  }

  private symbolOf(rule: Rule, most: number): string {
    if (rule.kind === 'opening') return '⟨⟩';
    if (rule.kind === 'apply') return String(rule.treeState);
    const { alphabet, construction, flags } = this.automaton;
    const asked = new Int32Array(alphabet.tests.length);
    const count = flags[rule.from] & Flag.testing ? construction.testsOf(rule.from, asked) : 0;
    return letterName(alphabet, rule.letter, [...asked.subarray(0, count)], most);
  }
}
