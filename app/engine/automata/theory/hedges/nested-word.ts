/**
 * Nested words ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 2): a hedge written out from
 * left to right, with a pair of brackets for each tree. Nothing recurses, so depth is no limit.
 */
import type { Hedge } from './hedge';

export type NestedEvent =
  { readonly kind: 'open' | 'close' } | { readonly kind: 'letter'; readonly letter: string };

export type NestedWord = readonly NestedEvent[];

export const OPEN: NestedEvent = { kind: 'open' };
export const CLOSE: NestedEvent = { kind: 'close' };

export function linearise(hedge: Hedge): NestedWord {
  const word: NestedEvent[] = [];
  const open = [{ hedge, next: 0 }];
  while (open.length > 0) {
    const level = open[open.length - 1];
    if (level.next === level.hedge.length) {
      open.pop();
      if (open.length > 0) word.push(CLOSE);
      continue;
    }
    const item = level.hedge[level.next++];
    if (typeof item === 'string') {
      word.push({ kind: 'letter', letter: item });
    } else {
      word.push(OPEN);
      open.push({ hedge: item, next: 0 });
    }
  }
  return word;
}
