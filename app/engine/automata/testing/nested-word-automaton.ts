/**
 * Nested word automata ("Complete Subhedge Projection for Stepwise Hedge Automata", Section 12.3): an opening
 * bracket pushes a stack symbol, and the closing one pops it. A downward automaton is the special case that pushes
 * its own state. Both conversions keep determinism.
 */
import type { Budget } from '../../budget';
import type { Hedge } from '../theory/hedges/hedge';
import type { NestedWord } from '../theory/hedges/nested-word';
import { acceptsDownward, withStack, type DownwardSha } from './downward';
import { pairStates, type StackRules } from './pair-states';

export interface NestedWordAutomaton extends StackRules {
  /** Stack symbols are numbered from 0. */
  readonly stackSymbols: number;
}

/** Lemma 62. */
export function toNestedWordAutomaton(automaton: DownwardSha): NestedWordAutomaton {
  return { ...withStack(automaton), stackSymbols: automaton.size };
}

export function fromNestedWordAutomaton(automaton: NestedWordAutomaton, budget: Budget): DownwardSha {
  return pairStates(automaton, 'converting the nested word automaton', budget);
}

/** A word whose brackets do not match is never accepted. */
export function acceptsNestedWord(automaton: NestedWordAutomaton, word: NestedWord, budget: Budget): boolean {
  const hedge = hedgeOf(word);
  return hedge !== undefined && acceptsDownward(fromNestedWordAutomaton(automaton, budget), hedge);
}

/** The inverse of `linearise`. A word whose brackets do not match has no hedge. */
export function hedgeOf(word: NestedWord): Hedge | undefined {
  const open: (string | Hedge)[][] = [[]];
  for (const event of word) {
    const level = open[open.length - 1];
    if (event.kind === 'letter') {
      level.push(event.letter);
    } else if (event.kind === 'open') {
      const tree: (string | Hedge)[] = [];
      level.push(tree);
      open.push(tree);
    } else {
      if (open.length === 1) return undefined;
      open.pop();
    }
  }
  return open.length === 1 ? open[0] : undefined;
}
