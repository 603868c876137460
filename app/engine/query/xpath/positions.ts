/**
 * Keeps those answers of a path that stand at certain positions in document order, by forward steps alone.
 *
 * The walk to an answer (`walk.ts`) passes every other answer on one side: going right leaves behind the
 * node and all that is down from it; going down leaves behind the node, and all to its right comes after.
 * Filters count those answers without moving, and the walk carries the two sums in its state. Sums stop at
 * the point past which the predicate cannot tell them apart, so the states are few and make a path again.
 */
import { cached } from '../../cached';
import { BudgetError } from '../../problem';
import { always, type Filter, type Path } from '../path-query';
import { eliminate, type Equation } from './elimination';
import { never, nowhere, type Parts } from './parts';
import { EDGES, walkOf, type Direction, type Moves } from './walk';

/** How many nodes of a node-set come before one of them, and how many after. */
export interface Rank {
  readonly before: number;
  readonly after: number;
}

export const ALONE: Rank = { before: 0, after: 0 };

/** What a predicate asks of a node, which may depend on the node's rank. */
export interface Condition {
  /** Counts past these make no difference. */
  readonly horizon: Rank;
  readonly at: (rank: Rank) => Filter;
}

export const MAX_POSITION = 256;
/** Where counts from two directions add up, the automaton grows with the square of the count or faster. */
export const MAX_SPLIT_POSITION = 16;
const MAX_SIZE = 4000;

const DIRECTIONS = ['down', 'right'] as const;
const upTo = (most: number) => Array.from({ length: most + 1 }, (_, count) => count);

interface Counted extends Rank {
  readonly state: Path;
}

/** Measures a path as an automaton meets it: a shared part counts again wherever something else follows it. */
function checked(whole: Path): Path {
  const known = new Map<Path, Map<number, number>>();
  let size = 0;
  function number(path: Path, following: number): number {
    const numbers = cached(known, path, () => new Map<number, number>());
    const found = numbers.get(following);
    if (found !== undefined) return found;
    if (++size > MAX_SIZE) throw new BudgetError('The path is too large');
    let own = size;
    if (path.kind === 'star') number(path.path, own);
    if (path.kind === 'union') for (const branch of path.paths) number(branch, following);
    if (path.kind === 'sequence') own = path.paths.reduceRight((rest, step) => number(step, rest), following);
    numbers.set(following, own);
    return own;
  }
  number(whole, 0);
  return whole;
}

export class Positions {
  private readonly movesOf: (state: Path) => Moves;
  private readonly counts = new Map<Path, Filter[]>();

  constructor(private readonly parts: Parts) {
    this.movesOf = walkOf(parts);
  }

  /** Throws a `BudgetError` if the path would be too large. */
  select(path: Path, condition: Condition): Path {
    const { horizon } = condition;
    if (horizon.before * horizon.after > MAX_SPLIT_POSITION ** 2) throw new BudgetError('Too many ranks');
    const known = new Map<Path, Counted[]>();
    const counted = (state: Path, sums: Rank): Counted => {
      const [before, after] = [Math.min(sums.before, horizon.before), Math.min(sums.after, horizon.after)];
      const ranks = cached(known, state, () => []);
      return (ranks[before * (horizon.after + 1) + after] ??= { state, before, after });
    };
    return checked(
      eliminate(this.parts, counted(path, ALONE), (from) => this.equation(from, condition, counted)),
    );
  }

  private equation(
    { state, before, after }: Counted,
    { horizon, at }: Condition,
    counted: (state: Path, sums: Rank) => Counted,
  ): Equation<Counted> {
    const { parts } = this;
    const moves = this.movesOf(state);
    const edges: [Path, Counted][] = [];
    const go = (direction: Direction, counts: Filter, sums: Rank) => {
      for (const [rest, guard] of moves[direction]) {
        const step = parts.sequence(parts.where(parts.and(counts, guard)), EDGES[direction]);
        edges.push([step, counted(rest, sums)]);
      }
    };

    const own = (count: number) => (count === 1 ? moves.accepts : never);
    const down = (count: number) => this.beyond(state, 'down', count);
    const right = (count: number) => this.beyond(state, 'right', count);
    for (const [self, isSelf] of this.cases(horizon.before - before, own)) {
      for (const [later, isLater] of this.cases(horizon.after - after, right)) {
        go('down', parts.and(isSelf, isLater), { before: before + self, after: after + later });
      }
      if (moves.right.size === 0) continue;
      for (const [inside, isInside] of this.cases(horizon.before - before - self, down)) {
        go('right', parts.and(isSelf, isInside), { before: before + self + inside, after });
      }
    }

    if (moves.accepts === never) return { edges, exit: nowhere };
    const endings = this.cases(horizon.after - after, down).flatMap(([inside, isInside]) =>
      this.cases(horizon.after - after - inside, right).map(([later, isLater]) =>
        parts.and(at({ before, after: after + inside + later }), isInside, isLater),
      ),
    );
    return { edges, exit: parts.where(parts.and(moves.accepts, parts.or(...endings))) };
  }

  /** Each count that is possible, with the filter that says so. The count `most` stands for larger ones too. */
  private cases(most: number, atLeast: (count: number) => Filter): [number, Filter][] {
    const cases: [number, Filter][] = [];
    for (let count = 0, reached = always; count <= most && reached !== never; count++) {
      const passed = count < most ? atLeast(count + 1) : never;
      cases.push([count, this.parts.and(reached, this.parts.not(passed))]);
      reached = passed;
    }
    return cases;
  }

  /** True of a node in this state if at least `count` answers lie in that direction. */
  private beyond(state: Path, direction: Direction, count: number): Filter {
    if (count === 0) return always;
    const { parts } = this;
    const ways = [...this.movesOf(state)[direction]].map(([rest, guard]) =>
      parts.and(guard, parts.exists(parts.sequence(EDGES[direction], this.toFork(rest, count)))),
    );
    return parts.or(...ways);
  }

  /** A path that leads somewhere if there are `count` answers: to the node at which the ways to them part. */
  private toFork(start: Path, count: number): Path {
    if (count === 1) return start;
    const { parts } = this;
    const known = cached(this.counts, start, () => []);
    known[count] ??= parts.exists(
      checked(
        eliminate(parts, start, (state) => ({
          exit: parts.where(this.forks(state, count)),
          edges: DIRECTIONS.flatMap((direction) =>
            [...this.movesOf(state)[direction]].map(
              ([rest, guard]) => [parts.sequence(parts.where(guard), EDGES[direction]), rest] as const,
            ),
          ),
        })),
      ),
    );
    return parts.where(known[count]);
  }

  /** True of a node that has `count` answers at and beyond it, which do not all lie in one direction. */
  private forks(state: Path, count: number): Filter {
    const { parts } = this;
    const { accepts, down } = this.movesOf(state);
    if (down.size > 0 && count > MAX_SPLIT_POSITION) throw new BudgetError('Too many ways to share a count');
    const shares = [1, 0].flatMap((self) =>
      upTo(down.size > 0 ? count - 1 : 0)
        .filter((inside) => self + inside > 0)
        .map((inside) =>
          parts.and(
            self === 1 ? accepts : always,
            this.beyond(state, 'down', inside),
            this.beyond(state, 'right', count - self - inside),
          ),
        ),
    );
    return parts.or(...shares);
  }
}
