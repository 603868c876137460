/**
 * The shortest sequence of children whose last one can fit two places in a model (XML 1.0, Appendix E).
 * Up to its first such child a model is deterministic, so a breadth-first search of single points finds it.
 */
import type { Particle } from '../dtd/dtd';
import { namesIn } from '../dtd/particles';
import type { Budget } from '../../budget';
import { ContentAutomaton, type Point } from './automaton';

export interface Ambiguity {
  readonly children: readonly string[];
  /** Two positions that the last child can take. */
  readonly positions: readonly [number, number];
}

export function shortestAmbiguity(particle: Particle, budget: Budget): Ambiguity | undefined {
  const names = namesIn(particle);
  if (new Set(names).size === names.length) return undefined;
  const automaton = new ContentAutomaton(particle);
  const ways = new Map<Point, readonly [Point, string] | undefined>([[automaton.entry, undefined]]);
  for (const point of ways.keys()) {
    for (const [name, [reader, rival]] of automaton.readersAt(point, budget)) {
      if (rival) {
        const children = [name];
        for (let way = ways.get(point); way; way = ways.get(way[0])) children.push(way[1]);
        return {
          children: children.reverse(),
          positions: [automaton.positionOf(reader), automaton.positionOf(rival)],
        };
      }
      if (!ways.has(reader.next[0])) ways.set(reader.next[0], [point, name]);
    }
  }
  return undefined;
}
