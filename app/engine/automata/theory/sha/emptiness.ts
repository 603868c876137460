/**
 * Emptiness of a stepwise hedge automaton, with a witness: an accepted hedge whose nested word is shortest. This
 * is Dijkstra's search, run first from the tree-initial states and then from the initial ones. An apply rule is an
 * edge as long as the shortest hedge of its tree state, plus two brackets.
 */
import type { Budget } from '../../../budget';
import type { Hedge } from '../hedges/hedge';
import type { Sha, State } from './sha';

const WORK = 'looking for a shortest hedge';

/** A hedge that leads to `state`: a shorter one, and then a letter or a tree. */
interface Path {
  readonly state: State;
  readonly length: number;
  readonly before?: Path;
  readonly last?: string | Path;
}

export function shortestHedge(sha: Sha, budget: Budget): Hedge | undefined {
  const paths = search(sha, sha.initial, search(sha, sha.treeInitial, undefined, budget), budget);
  const final = new Set(sha.final);
  const shortest = [...paths.values()].find(({ state }) => final.has(state));
  if (!shortest) return undefined;
  // The shortest hedge can be exponentially longer than the automaton.
  budget.spend(4 * shortest.length, WORK);
  return hedgeAlong(shortest);
}

/** The shortest path to each state, shortest first. Without `knownTrees`, the paths found serve as trees too. */
function search(
  sha: Sha,
  starts: readonly State[],
  knownTrees: Map<State, Path> | undefined,
  budget: Budget,
) {
  budget.spend(4 * (sha.size + sha.letterRules.length + 2 * sha.applyRules.length), WORK);
  const letterRules = rulesBy(sha.letterRules, [0]);
  const applyRules = rulesBy(sha.applyRules, knownTrees ? [0] : [0, 1]);
  const settled = new Map<State, Path>();
  const trees = knownTrees ?? settled;
  const waiting = new Map(starts.map((state): [State, Path] => [state, { state, length: 0 }]));
  const offer = (state: State, before: Path, last: string | Path) => {
    const length = before.length + (typeof last === 'string' ? 1 : last.length + 2);
    const rival = waiting.get(state);
    if (!settled.has(state) && (!rival || length < rival.length))
      waiting.set(state, { state, length, before, last });
  };

  while (waiting.size > 0) {
    budget.spend(waiting.size, WORK);
    const path = [...waiting.values()].reduce((best, other) => (other.length < best.length ? other : best));
    waiting.delete(path.state);
    settled.set(path.state, path);
    for (const [, letter, to] of letterRules.get(path.state) ?? []) offer(to, path, sha.letters[letter]);
    for (const [from, treeState, to] of applyRules.get(path.state) ?? []) {
      const [before, tree] = [settled.get(from), trees.get(treeState)];
      if (before && tree) offer(to, before, tree);
    }
  }
  return settled;
}

/** The rules by the state that they have in any of the given places. */
function rulesBy(rules: Sha['applyRules'], places: readonly number[]) {
  const groups = new Map<State, Sha['applyRules'][number][]>();
  for (const rule of rules) {
    for (const place of places) {
      if (!groups.has(rule[place])) groups.set(rule[place], []);
      groups.get(rule[place])?.push(rule);
    }
  }
  return groups;
}

function hedgeAlong(path: Path): Hedge {
  const hedge: (string | Hedge)[] = [];
  const unfilled = [{ path, items: hedge }];
  for (const { path, items } of unfilled) {
    for (let step: Path | undefined = path; step?.last !== undefined; step = step.before) {
      const tree: (string | Hedge)[] = [];
      if (typeof step.last !== 'string') unfilled.push({ path: step.last, items: tree });
      items.push(typeof step.last === 'string' ? step.last : tree);
    }
    items.reverse();
  }
  return hedge;
}
