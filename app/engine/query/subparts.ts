/** Going through the parts of a path query. Queries nest deeper than a worker's stack, so nothing here recurses. */
import { NodeKind } from '../tree/labels';
import type { Filter, Move, Path } from './path-query';

export type Part = Path | Filter;

export function innerParts(part: Part, entersFilters = true): readonly Part[] {
  if (part.kind === 'filter' && !entersFilters) return [];
  if (part.kind === 'move') {
    const { move } = part;
    return move.to === 'ranked' ? [move.along?.filter ?? move.path] : [];
  }
  if ('paths' in part) return part.paths;
  if ('filters' in part) return part.filters;
  return 'path' in part ? [part.path] : 'filter' in part ? [part.filter] : [];
}

/** Each part once, the outer ones first. */
export function partsOf(whole: Part, entersFilters = true): Part[] {
  const parts = new Set([whole]);
  for (const part of parts) for (const inner of innerParts(part, entersFilters)) parts.add(inner);
  return [...parts];
}

/** Works out a value for each part from those of the parts inside it, which `valueOf` gives. */
export function foldParts<Value>(
  whole: Part,
  combine: (part: Part, valueOf: (inner: Part) => Value) => Value,
): (part: Part) => Value {
  const values = new Map<Part, Value>();
  const valueOf = (part: Part) => values.get(part) as Value;
  for (const pending = [whole]; pending.length > 0;) {
    const part = pending[pending.length - 1];
    const waited = values.has(part) ? [] : innerParts(part).filter((inner) => !values.has(inner));
    for (const inner of waited) pending.push(inner);
    if (waited.length > 0) continue;
    if (!values.has(part)) values.set(part, combine(part, valueOf));
    pending.pop();
  }
  return valueOf;
}

/** A copy of a part, with others in place of those inside it. */
export function withInner(part: Part, replace: (inner: Part) => Part): Part {
  const swap = <Inner extends Part>(inner: Inner) => replace(inner) as Inner;
  if (part.kind === 'move' && part.move.to === 'ranked') {
    const { along, path } = part.move;
    const inner = along ? { along: { ...along, filter: swap(along.filter) } } : { path: swap(path) };
    return { ...part, move: { ...part.move, ...inner } };
  }
  if ('paths' in part) return { ...part, paths: part.paths.map(swap) };
  if ('filters' in part) return { ...part, filters: part.filters.map(swap) };
  if ('path' in part) return { ...part, path: swap(part.path) };
  return 'filter' in part ? { ...part, filter: swap(part.filter) } : { ...part };
}

export const seesArrays = (query: Path): boolean =>
  partsOf(query).some((part) => part.kind === 'label' && part.nodeKind === NodeKind.array);

/** The namespaces that a query asks about. */
export const urisOf = (query: Path): string[] => [
  ...new Set(partsOf(query).flatMap((part) => (part.kind === 'label' ? (part.uri ?? []) : []))),
];

export const movesOf = (query: Path): Move[] =>
  partsOf(query).flatMap((part) => (part.kind === 'move' ? part.move : []));

const DEEDS: Record<Move['to'], string> = {
  parent: 'goes up to a parent (as the axes parent, ancestor, following and preceding do)',
  previousSibling: 'goes back to an earlier sibling',
  document: 'goes back to the document',
  referent: 'follows references',
  referrer: 'follows references backwards',
  id: 'looks up IDs',
  identified: 'looks up IDs',
  neighbour: 'follows the edges of a graph',
  ranked: 'counts positions on a path that is not forward',
  named: 'jumps by an index',
  indexed: 'jumps by an index',
};

/** What the query does that no hedge automaton can, to follow "it"; nothing if it is a forward query. */
export function beyondAutomata(query: Path, entersFilters = true): string | undefined {
  for (const part of partsOf(query, entersFilters)) {
    if (part.kind === 'goto') return 'goes to nodes anywhere, by goto';
    if (part.kind === 'move') return DEEDS[part.move.to];
  }
  return undefined;
}

export class NotForwardError extends Error {}

/** For the work that only automata can do. */
export function forwardOnly(query: Path): Path {
  const deed = beyondAutomata(query);
  if (deed) throw new NotForwardError(`This takes an automaton, and the query has none, because it ${deed}`);
  return query;
}
