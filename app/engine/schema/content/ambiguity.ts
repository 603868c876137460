/**
 * The shortest sequence of children whose last one can fit two places in a model (XML 1.0, Appendix E).
 * Up to its first such child a model is deterministic, so a breadth-first search of single states finds it.
 */
import type { Particle } from '../dtd/dtd';
import { namesIn } from '../dtd/particles';
import type { Budget } from '../../budget';
import { PositionAutomaton, type Follow, type Position } from './positions';

export interface Ambiguity {
  readonly children: readonly string[];
  /** Two positions that the last child can take. */
  readonly positions: readonly [number, number];
}

export function shortestAmbiguity(particle: Particle, budget: Budget): Ambiguity | undefined {
  const names = namesIn(particle);
  if (new Set(names).size === names.length) return undefined;
  const automaton = new PositionAutomaton(particle, budget);
  const ways = new Map<Follow, readonly [Follow, Position] | undefined>([[automaton.start, undefined]]);
  for (const state of ways.keys()) {
    for (const [name, [position, rival]] of automaton.moves(state)) {
      if (rival) {
        const children = [name];
        for (let way = ways.get(state); way; way = ways.get(way[0])) children.push(way[1].name);
        return { children: children.reverse(), positions: [position.number, rival.number] };
      }
      if (!ways.has(position.after)) ways.set(position.after, [state, position]);
    }
  }
  return undefined;
}
