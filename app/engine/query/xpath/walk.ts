/**
 * A forward path as a deterministic walk over first children and next siblings.
 *
 * In that binary tree one route leads to each node, and document order is: the node, all that lies down
 * from it, all that lies to its right. A state is the rest of the path (its Brzozowski derivative). The
 * guards of a state's moves in one direction exclude each other, so a walk reaches each answer only once,
 * which is what lets answers be counted.
 */
import { cached } from '../../cached';
import { always, firstChild, nextSibling, stay, type Filter, type Path } from '../path-query';
import { never, nowhere, type Parts } from './parts';

export type Direction = 'down' | 'right';
export const EDGES: Record<Direction, Path> = { down: firstChild, right: nextSibling };

/** For each rest of the path, what must be true of the node to go on with it. */
type Guards = Map<Path, Filter>;

export interface Moves extends Record<Direction, Guards> {
  /** True if the node itself is an answer. */
  accepts: Filter;
}

/** What a path can do at a node. The guards may overlap. */
function unfold(parts: Parts, whole: Path): Moves {
  const moves: Moves = { accepts: never, down: new Map(), right: new Map() };
  const move = (direction: Direction, rest: Path, guard: Filter) =>
    moves[direction].set(rest, parts.or(moves[direction].get(rest) ?? never, guard));

  const pending: [Path, Path, Filter][] = [[whole, stay, always]];
  for (const [path, rest, guard] of pending) {
    parts.spend(1);
    if (guard === never) continue;
    switch (path.kind) {
      case 'child':
        move('down', parts.sequence(parts.star(nextSibling), rest), guard);
        break;
      case 'firstChild':
        move('down', rest, guard);
        break;
      case 'nextSibling':
        move('right', rest, guard);
        break;
      case 'filter':
        pending.push([rest, stay, parts.and(guard, path.filter)]);
        break;
      case 'union':
        for (const branch of path.paths) pending.push([branch, rest, guard]);
        break;
      case 'intersection':
      case 'move':
      case 'goto':
        throw new Error(`A walk has no ${path.kind}`);
      case 'star':
        // The body of every star that XPath lowers to takes an edge, so this ends.
        pending.push([rest, stay, guard], [path.path, parts.sequence(path, rest), guard]);
        break;
      case 'sequence':
        if (path !== stay) pending.push([path.paths[0], parts.sequence(...path.paths.slice(1), rest), guard]);
        else if (rest !== stay) pending.push([rest, stay, guard]);
        else moves.accepts = parts.or(moves.accepts, guard);
    }
  }
  return moves;
}

/** The subset construction: one move for each way in which the guards can come out. */
function exclusive(parts: Parts, guards: Guards): Guards {
  let cases: Guards = new Map([[nowhere, always]]);
  for (const [rest, guard] of guards) {
    const split: Guards = new Map();
    const add = (state: Path, filter: Filter) => {
      if (filter !== never) split.set(state, parts.or(split.get(state) ?? never, filter));
    };
    for (const [state, filter] of cases) {
      add(parts.union(state, rest), parts.and(filter, guard));
      add(state, parts.and(filter, parts.not(guard)));
    }
    cases = split;
  }
  cases.delete(nowhere);
  return cases;
}

export function walkOf(parts: Parts): (state: Path) => Moves {
  const known = new Map<Path, Moves>();
  return (state) => {
    return cached(known, state, () => {
      const { accepts, down, right } = unfold(parts, state);
      return { accepts, down: exclusive(parts, down), right: exclusive(parts, right) };
    });
  };
}
