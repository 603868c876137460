/** A run, written down event by event as the runner makes it, so that it can be played in both directions. */
import type { Tree, NodeTest } from '../../tree/tree';
import { UNSEEN } from '../compile/alphabet';
import { Flag, type DownwardAutomaton, type Rule } from '../theory/downward-automaton';
import { Run } from '../run/run';
import type { Thread } from '../run/threads';
import type { Letter, State } from '../theory/sha/sha';

export interface TakenRule {
  readonly kind: Rule['kind'];
  readonly from: State;
  /** The letter, or the tree state. */
  readonly symbol: number;
  readonly to: State;
}

/** An open node with its threads, and through `outer` the stack beneath it. */
export interface Level {
  readonly node: number;
  readonly threads: readonly Thread[];
  readonly outer?: Level;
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
const REFRESHED_LEVELS = 12;
const EVENT_ORDER = ['open', 'letter', 'outcome', 'mark', 'close'] as const;

export function traceRun(
  automaton: DownwardAutomaton,
  tree: Tree,
  tests: readonly NodeTest[],
  mark?: Letter,
): Trace {
  const letters = automaton.alphabet.lettersOf(tree.labels);
  const steps: TraceStep[] = [];
  const candidates = new Map<number, Candidate>();
  let level: Level = { node: 0, threads: [{ state: automaton.initial, role: 'main' }] };
  let taken: (TakenRule & { readonly node: number })[] = [];
  let decisions: [candidate: number, isAnswer: boolean][] = [];

  const eventOf = ({ kind, from, symbol }: TakenRule): (typeof EVENT_ORDER)[number] => {
    if (kind !== 'letter') return kind === 'opening' ? 'open' : 'close';
    return symbol === mark ? 'mark' : automaton.flags[from] & Flag.testing ? 'outcome' : 'letter';
  };

  /** One move of the runner can be several events: `⟨`, the name, the outcome and x. */
  function writeDown(run: Run): void {
    const first = steps.length;
    const events = EVENT_ORDER.filter((event) => taken.some((rule) => eventOf(rule) === event));
    let outer = events[0] === 'open' ? level : events[0] === 'close' ? level.outer?.outer : level.outer;
    // A decision reaches the threads of the ancestors too.
    if (decisions.length > 0) outer = refreshed(run, outer, run.depth - 1);
    for (const event of events) {
      const rules = taken.filter((rule) => eventOf(rule) === event);
      const threads =
        event === events.at(-1)
          ? run.threadsAt(run.depth)
          : threadsAfter(rules, event === 'open' ? [] : level.threads, level.threads);
      level = { node: run.nodeAt(run.depth), threads, outer };
      steps.push({ event, node: rules[0].node, rules, level });
      if (event === 'mark')
        candidates.set(rules[0].node, { node: rules[0].node, marked: steps.length - 1, decided: Infinity });
    }
    for (const [node, isAnswer] of decisions) {
      const candidate = candidates.get(node) as Candidate;
      const flag = isAnswer ? Flag.selecting : Flag.rejecting;
      const certain = steps
        .slice(first)
        .findIndex(({ rules }) => rules.some(({ to }) => automaton.flags[to] & flag));
      Object.assign(candidate, {
        isAnswer,
        decided: Math.max(candidate.marked, certain < 0 ? steps.length - 1 : first + certain),
      });
    }
    [taken, decisions] = [[], []];
  }

  steps.push({ event: 'start', node: 0, rules: [], level });
  const run = new Run(automaton, tree, tests, {
    rule: (kind, from, symbol, to, node) => taken.push({ kind, from, symbol, to, node }),
    decide: (candidate, isAnswer) => decisions.push([candidate, isAnswer]),
    skip(parent, from) {
      let first = from;
      while (first < tree.end[parent] && letters[tree.label[first]] === UNSEEN) first++;
      if (first < tree.end[parent]) steps.push({ event: 'skip', node: first, rules: [], level });
    },
  });
  writeDown(run);

  let isOver = false;
  while (!isOver && steps.length < MOST_STEPS) {
    const depth = run.depth;
    isOver = run.advance(1) !== undefined;
    if (isOver) {
      steps.push({ event: 'end', node: 0, rules: [], level });
    } else if (run.depth < depth && taken.length === 0) {
      // All the threads outside were decided meanwhile, so there is no rule to apply.
      const { node } = level;
      level = { ...(level.outer as Level), threads: run.threadsAt(run.depth) };
      steps.push({ event: 'close', node, rules: [], level });
    }
    writeDown(run);
  }
  return { steps, candidates: [...candidates.values()], isCut: !isOver, letters };
}

/** The innermost levels as the runner has them now. Deeper ones are refreshed when the run comes back to them. */
function refreshed(
  run: Run,
  level: Level | undefined,
  depth: number,
  reach = REFRESHED_LEVELS,
): Level | undefined {
  if (!level || reach === 0) return level;
  return {
    node: level.node,
    threads: run.threadsAt(depth),
    outer: refreshed(run, level.outer, depth - 1, reach - 1),
  };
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
