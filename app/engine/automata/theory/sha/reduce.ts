/**
 * Makes a nondeterministic stepwise hedge automaton smaller to look at, and keeps its language. It drops states
 * that no accepting run uses, joins the tree-initial states that only the empty hedge reaches, and joins states
 * with the same future. The result need not be the smallest: that is a hard problem without determinism.
 */
import { cached } from '../../../cached';
import type { Budget } from '../../../budget';
import { BLOCKED, type Sha, type State } from './sha';

const WORK = 'reducing the automaton';

export function reduce(sha: Sha, budget: Budget): Sha {
  return joinEqualFutures(joinTreeInitial(trim(sha, budget), budget), budget);
}

function trim(sha: Sha, budget: Budget): Sha {
  const useful = usefulStates(sha);
  return rename(sha, (state) => (useful.has(state) ? state : BLOCKED), budget);
}

/** The states that some accepting run passes. */
export function usefulStates(sha: Sha): Set<State> {
  const leaving = Array.from({ length: sha.size }, (): [needs: State, to: State][] => []);
  for (const [from, , to] of sha.letterRules) leaving[from].push([from, to]);
  for (const [from, treeState, to] of sha.applyRules) {
    leaving[from].push([treeState, to]);
    leaving[treeState].push([from, to]);
  }
  const accessible = new Set([...sha.initial, ...sha.treeInitial]);
  const entering = Array.from({ length: sha.size }, (): State[] => []);
  for (const state of accessible) {
    for (const [needs, to] of leaving[state]) {
      if (!accessible.has(needs)) continue;
      accessible.add(to);
      entering[to].push(state, needs);
    }
  }
  const useful = new Set(sha.final.filter((state) => accessible.has(state)));
  for (const state of useful) for (const source of entering[state]) useful.add(source);
  return useful;
}

function joinTreeInitial(sha: Sha, budget: Budget): Sha {
  const bare = new Set(sha.treeInitial);
  for (const state of sha.initial) bare.delete(state);
  for (const [, , to] of [...sha.letterRules, ...sha.applyRules]) bare.delete(to);
  const [first] = bare;
  return rename(sha, (state) => (bare.has(state) ? first : state), budget);
}

/** States stay in one block while their rules, on either side of `@`, lead to the same blocks. */
function joinEqualFutures(sha: Sha, budget: Budget): Sha {
  const final = new Set(sha.final);
  let blocks = Array.from({ length: sha.size }, (_, state) => Number(final.has(state)));
  for (let count = 0; ;) {
    budget.spend(30 * (sha.size + sha.letterRules.length + 2 * sha.applyRules.length), WORK);
    const futures = blocks.map((block) => new Set([`${block}`]));
    for (const [from, letter, to] of sha.letterRules) futures[from].add(`-${letter} ${blocks[to]}`);
    for (const [from, treeState, to] of sha.applyRules) {
      futures[from].add(`@${treeState} ${blocks[to]}`);
      futures[treeState].add(`${from}@ ${blocks[to]}`);
    }
    const numbers = new Map<string, number>();
    blocks = futures.map((future) => numberIn(numbers, [...future].sort().join()));
    if (numbers.size === count) return rename(sha, (state) => blocks[state], budget);
    count = numbers.size;
  }
}

/** States with the same key become one, and those whose key is `BLOCKED` go, with their rules. */
function rename(sha: Sha, keyOf: (state: State) => number, budget: Budget): Sha {
  budget.spend(30 * (sha.size + sha.letterRules.length + sha.applyRules.length), WORK);
  const numbers = new Map<number, State>();
  const renamed = Array.from({ length: sha.size }, (_, state) =>
    keyOf(state) === BLOCKED ? BLOCKED : numberIn(numbers, keyOf(state)),
  );
  const states = (list: readonly State[]) =>
    [...new Set(list.map((state) => renamed[state]))].filter((state) => state !== BLOCKED);
  const rules = (list: Sha['applyRules'], middle: (label: number) => number) => {
    const all = list.map(([from, label, to]) => [renamed[from], middle(label), renamed[to]] as const);
    return [
      ...new Map(all.filter((rule) => !rule.includes(BLOCKED)).map((rule) => [rule.join(), rule])).values(),
    ];
  };
  return {
    letters: sha.letters,
    size: numbers.size,
    initial: states(sha.initial),
    treeInitial: states(sha.treeInitial),
    final: states(sha.final),
    letterRules: rules(sha.letterRules, (letter) => letter),
    applyRules: rules(sha.applyRules, (treeState) => renamed[treeState]),
  };
}

function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  return cached(numbers, key, () => numbers.size);
}
