/** The minimal deterministic automaton of a content model. It has no sink: a missing move rejects. */
import { cached } from '../../cached';
import type { Particle } from '../dtd/dtd';
import type { Budget } from '../../budget';
import { ContentAutomaton, type Point } from './automaton';

export interface DfaState {
  readonly isFinal: boolean;
  readonly moves: ReadonlyMap<string, number>;
}

/** State 0 is the start, and every state can reach a final one. */
export type Dfa = readonly DfaState[];

function determinise(particle: Particle, budget: Budget): Dfa {
  const automaton = new ContentAutomaton(particle);
  const subsets: Point[][] = [];
  const numbers = new Map<string, number>();
  function numberOf(subset: Point[]): number {
    const key = subset
      .map(({ id }) => id)
      .sort()
      .join();
    return cached(numbers, key, () => subsets.push(subset) - 1);
  }
  numberOf([automaton.entry]);
  const states: DfaState[] = [];
  for (const subset of subsets) {
    const targets = new Map<string, Set<Point>>();
    for (const [name, readers] of subset.flatMap((point) => [...automaton.readersAt(point, budget)])) {
      budget.spend(4 * readers.length, 'building the automaton of a content model');
      const reached = targets.get(name) ?? new Set();
      for (const { next } of readers) reached.add(next[0]);
      targets.set(name, reached);
    }
    const moves = new Map([...targets].map(([name, reached]) => [name, numberOf([...reached])]));
    states.push({ isFinal: subset.some(({ mayEnd }) => mayEnd), moves });
  }
  return states;
}

/** Moore's refinement. The result starts at `start`, and is numbered breadth first. */
export function minimise(states: Dfa, start: number, budget: Budget): Dfa {
  const sorted = states.map(({ moves }) => [...moves].sort(([a], [b]) => (a < b ? -1 : 1)));
  let classes = states.map(({ isFinal }) => Number(isFinal));
  for (let count = 0; ;) {
    const numbers = new Map<string, number>();
    const before = classes;
    classes = sorted.map((moves, state) => {
      budget.spend(1 + moves.length, 'building the automaton of a content model');
      const key = `${before[state]} ${moves.map(([name, to]) => `${name} ${before[to]}`).join(' ')}`;
      return cached(numbers, key, () => numbers.size);
    });
    if (numbers.size === count) break;
    count = numbers.size;
  }
  const members = [start];
  const places = new Map([[classes[start], 0]]);
  const minimal: DfaState[] = [];
  for (const member of members) {
    const moves = new Map<string, number>();
    for (const [name, to] of states[member].moves) {
      if (!places.has(classes[to])) places.set(classes[to], members.push(to) - 1);
      moves.set(name, places.get(classes[to]) as number);
    }
    minimal.push({ isFinal: states[member].isFinal, moves });
  }
  return minimal;
}

export const minimalAutomaton = (particle: Particle, budget: Budget): Dfa =>
  minimise(determinise(particle, budget), 0, budget);

/** Minimal automata accept the same sequences exactly if they differ only in their numbering. */
export function acceptSame(a: Dfa, b: Dfa): boolean {
  const partners = new Map([[0, 0]]);
  for (const [left, right] of partners) {
    if (a[left].isFinal !== b[right].isFinal || a[left].moves.size !== b[right].moves.size) return false;
    for (const [name, to] of a[left].moves) {
      const other = b[right].moves.get(name);
      if (other === undefined || (partners.get(to) ?? other) !== other) return false;
      partners.set(to, other);
    }
  }
  return true;
}

/** Whether `state` has all the moves of `other`, and may end if that may: it can go on as if it were `other`. */
export const subsumes = (state: DfaState, other: DfaState): boolean =>
  other.moves.size <= state.moves.size &&
  (state.isFinal || !other.isFinal) &&
  [...other.moves].every(([name, to]) => state.moves.get(name) === to);

/** The names that lead to each state. */
export function byTarget(moves: Iterable<readonly [string, number]>): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const [name, to] of moves) if (!names.get(to)?.push(name)) names.set(to, [name]);
  return names;
}
