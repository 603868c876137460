/**
 * What an index tree can judge of any path query. It knows neither what a document lacks nor the order of siblings,
 * so negations become true, and a step to the next sibling stands for one to any. A path is cut off at a step that
 * is not forward. The result has an answer wherever the query does, and a star in it only goes down.
 */
import { cached } from '../../cached';
import {
  always,
  child,
  exists,
  nextSibling,
  sequence,
  star,
  stay,
  union,
  where,
  type Filter,
  type Path,
} from '../../query/path-query';
import { beyondAutomata, partsOf, seesArrays, type Part } from '../../query/subparts';

/** The evaluator recurses, so what lies deeper is given up on. */
const DEEPEST = 150;
const SIDEWAYS = union(stay, nextSibling);
const ANYWHERE = sequence(SIDEWAYS, star(child));

const isForward = (path: Path) => beyondAutomata(path, false) === undefined;

/** A path that leads somewhere wherever this one does: its steps before the first that is not forward. */
function forwardStart(path: Path, depth = 0): Path {
  if (isForward(path)) return path;
  if (depth > DEEPEST) return stay;
  if (path.kind === 'union') return union(...path.paths.map((branch) => forwardStart(branch, depth + 1)));
  if (path.kind !== 'sequence') return stay;
  const cut = path.paths.findIndex((step) => !isForward(step));
  return sequence(...path.paths.slice(0, cut), forwardStart(path.paths[cut], depth + 1));
}

export function positivePart(query: Path): Path {
  const paths = new Map<Path, Path>();
  const filters = [new Map<Filter, Filter>(), new Map<Filter, Filter>()];

  function ofPath(path: Path, depth: number): Path {
    return cached(paths, path, () => (depth > DEEPEST ? ANYWHERE : widened(path, depth + 1)));
  }

  function widened(path: Path, depth: number): Path {
    if (path.kind === 'filter') return where(ofFilter(path.filter, true, depth));
    if ('paths' in path) return { ...path, paths: path.paths.map((inner) => ofPath(inner, depth)) };
    if (path.kind !== 'star') return path;
    const inner = ofPath(path.path, depth);
    const moves = new Set(partsOf(inner, false).map(({ kind }) => kind));
    if (!moves.has('nextSibling')) return star(inner);
    return moves.has('child') || moves.has('firstChild') ? ANYWHERE : SIDEWAYS;
  }

  /** True wherever the filter has this truth value. */
  function ofFilter(filter: Filter, sign: boolean, depth: number): Filter {
    const known = filters[Number(sign)];
    return cached(known, filter, () => (depth > DEEPEST ? always : weakened(filter, sign, depth + 1)));
  }

  function weakened(filter: Filter, sign: boolean, depth: number): Filter {
    if (filter.kind === 'not') return ofFilter(filter.filter, !sign, depth);
    if ('filters' in filter) {
      const kind = (filter.kind === 'and') === sign ? 'and' : 'or';
      return { kind, filters: filter.filters.map((part) => ofFilter(part, sign, depth)) };
    }
    if (!sign) return always;
    return filter.kind === 'exists' ? exists(ofPath(forwardStart(filter.path), depth)) : filter;
  }

  return ofPath(forwardStart(query), 0);
}

/**
 * Whether the answers in one item of a top-level array depend on no other item: the query gets down to an item before
 * it asks about more than a label, and never looks at siblings.
 */
export function keepsToItems(query: Path): boolean {
  const looksAround = ({ kind }: Part) => kind === 'nextSibling' || kind === 'firstChild';
  const looksInside = (part: Part) =>
    part.kind === 'exists' || (part.kind === 'text' && part.test.kind !== 'json');
  if (beyondAutomata(query) || partsOf(query).some(looksAround)) return false;
  const pending = [query];
  for (let stepsLeft = seesArrays(query) ? 2 : 1; stepsLeft > 0;) {
    const path = pending.pop();
    if (!path) return false;
    if (path.kind === 'sequence') for (const inner of path.paths.toReversed()) pending.push(inner);
    else if (path.kind === 'child') stepsLeft--;
    else if (partsOf(path).some(looksInside)) return false;
  }
  return true;
}
