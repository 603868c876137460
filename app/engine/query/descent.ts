/**
 * A path that only goes down, as an automaton over the chain of nodes that it passes. Two paths from one node end at
 * the same node only along the same chain, so their intersection is the product of their automata (Budiu et al.,
 * "Unified Query Processing for JSON Documents and Indexes", Section 6).
 *
 * Filters guard the moves, so there are no empty ones: each move goes to a child, and two automata move in step.
 */
import { gaveUp } from '../problem';
import { always, and, or, type Filter, type Path } from './path-query';

export interface DescentState {
  /** What must hold at a node for the path to end there; absent if it cannot. */
  readonly ending?: Filter;
  /** For each state in which it may go on at a child, what must hold here. */
  readonly moves: ReadonlyMap<number, Filter>;
}

/** It starts in state 0, to which no move leads. */
type Descent = readonly DescentState[];

const MOST_MOVES = 20_000;
const NO_MOVES: DescentState['moves'] = new Map();
const STAY: Descent = [{ ending: always, moves: NO_MOVES }];

const both = (a: Filter, b: Filter) => (a === always ? b : b === always ? a : and(a, b));

function either(a: Filter | undefined, b: Filter | undefined): Filter | undefined {
  if (!a || !b || a === b) return a ?? b;
  return a === always || b === always ? always : or(a, b);
}

/** The moves of a state, and those of `next` where the `guard` holds. */
function withMoves(own: DescentState, next: DescentState, guard: Filter | undefined): DescentState['moves'] {
  const moves = new Map(own.moves);
  if (guard)
    for (const [to, more] of next.moves) moves.set(to, either(moves.get(to), both(guard, more)) as Filter);
  return moves;
}

/** With its states numbered after those of another, with which it is to share its start. */
const after = (other: Descent, descent: Descent): Descent =>
  descent.map(({ ending, moves }) => ({
    ending,
    moves: new Map([...moves].map(([to, guard]) => [to + other.length - 1, guard])),
  }));

function sequenceOf(first: Descent, second: Descent): Descent {
  const [start, ...rest] = after(first, second);
  const joined = first.map((state) => ({
    ending: state.ending && start.ending && both(state.ending, start.ending),
    moves: withMoves(state, start, state.ending),
  }));
  return [...joined, ...rest];
}

function unionOf(first: Descent, second: Descent): Descent {
  const [start, ...rest] = after(first, second);
  const [own, ...others] = first;
  return [
    { ending: either(own.ending, start.ending), moves: withMoves(own, start, always) },
    ...others,
    ...rest,
  ];
}

/** A round that does not move finds nothing new, so only those that do are repeated. */
const starOf = ([start, ...rest]: Descent): Descent => [
  { ending: always, moves: start.moves },
  ...rest.map((state) => ({ ending: state.ending, moves: withMoves(state, start, state.ending) })),
];

function productOf(first: Descent, second: Descent): Descent {
  const numbers = new Map([[0, 0]]);
  const states: DescentState[] = [];
  let size = 0;
  for (const pair of numbers.keys()) {
    const [left, right] = [first[Math.floor(pair / second.length)], second[pair % second.length]];
    size += left.moves.size * right.moves.size;
    if (size > MOST_MOVES)
      throw gaveUp('the product of the paths around & is too large; use fewer * or | in them');
    const moves = new Map<number, Filter>();
    for (const [leftTo, leftGuard] of left.moves) {
      for (const [rightTo, rightGuard] of right.moves) {
        const to = leftTo * second.length + rightTo;
        if (!numbers.has(to)) numbers.set(to, numbers.size);
        moves.set(numbers.get(to) as number, both(leftGuard, rightGuard));
      }
    }
    states.push({ ending: left.ending && right.ending && both(left.ending, right.ending), moves });
  }
  return states;
}

export function descentOf(path: Path): Descent {
  switch (path.kind) {
    case 'child':
      return [{ moves: new Map([[1, always]]) }, ...STAY];
    case 'filter':
      return [{ ending: path.filter, moves: NO_MOVES }];
    case 'sequence':
      return path.paths.map(descentOf).reduce(sequenceOf, STAY);
    case 'union':
      return path.paths.map(descentOf).reduce(unionOf, [{ moves: NO_MOVES }]);
    case 'intersection':
      return path.paths.map(descentOf).reduce(productOf);
    case 'star':
      return starOf(descentOf(path.path));
    default:
      throw new Error(`Paths with a ${path.kind} step cannot be intersected`);
  }
}
