/** Runs of a projected automaton on hedges, skipping as the runner does. */
import { Flag } from '../theory/downward-automaton';
import type { Hedge } from '../theory/hedges/hedge';
import type { Tables } from '../projection/build-in-full';
import type { Projected } from '../projection/project';
import type { State } from '../theory/sha/sha';

export const hasFlag = (projected: Projected, state: State, flag: keyof typeof Flag) =>
  (projected.flagsOf(state) & Flag[flag]) !== 0;

/** The state after a prefix such as `<list <item`. Skipped subhedges are read by the loops. */
export function stateAfter(projected: Projected, prefix: string): State {
  const above: State[] = [];
  let state = projected.initial;
  for (const token of prefix.match(/[<>]|\w+/g) ?? []) {
    if (token === '<') state = projected.open(above[above.push(state) - 1]);
    else if (token === '>') state = projected.apply(above.pop() ?? state, state);
    else state = projected.read(state, projected.letters.indexOf(token));
  }
  return state;
}

/** The state in which a hedge ends. An x that may not be bound where it stands ends the run with no state. */
export function runSkipping(
  projected: Projected,
  hedge: Hedge,
  tables: Tables = projected,
  state = projected.initial,
): State | undefined {
  const mark = projected.letters[projected.mark ?? -1];
  for (const [index, item] of hedge.entries()) {
    if (item === mark) {
      if (!hasFlag(projected, state, 'binding')) return undefined;
    } else if (hasFlag(projected, state, 'projection')) {
      return [hedge.slice(index)].flat(20).includes(mark) ? undefined : state;
    }
    if (typeof item === 'string') {
      state = tables.read(state, projected.letters.indexOf(item));
    } else {
      const treeState = runSkipping(projected, item, tables, tables.open(state));
      if (treeState === undefined) return undefined;
      state = tables.apply(state, treeState);
    }
  }
  return state;
}

/** Tables that note each rule taken. */
export function recording(projected: Projected): Tables & { rules: Set<string> } {
  const rules = new Set<string>();
  const noted = (rule: string, target: State) => {
    rules.add(rule);
    return target;
  };
  return {
    rules,
    open: (state) => noted(`${state} opens`, projected.open(state)),
    read: (state, letter) => noted(`${state} reads ${letter}`, projected.read(state, letter)),
    apply: (state, tree) => noted(`${state} @ ${tree}`, projected.apply(state, tree)),
  };
}
