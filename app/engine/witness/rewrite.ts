/** Restates a query's text tests so that the search can reason about as much of them as it can. */
import {
  always,
  and,
  nextSibling,
  type Counting,
  child,
  exists,
  not,
  sequence,
  star,
  where,
  type Filter,
  type Path,
} from '../query/path-query';
import { LeafWords } from '../query/text/leaf-words';
import { testKey, type TextTest } from '../query/text/text-test';
import { NodeKind } from '../tree/labels';

/** A test of which the search knows only that it is true or false at each node. */
export const opaque = (id: number): Filter => ({
  kind: 'text',
  test: { kind: 'having', id, label: '', on: () => () => false },
});

/** Whether its truth depends on more than the node's value. */
export const isOpaque = (test: TextTest): boolean =>
  test.kind === 'having' || test.kind === 'namespace' || (test.kind === 'words' && test.follow);

/** Counts are spelled out as runs of siblings, a subquery for each. */
const MOST_COUNTED = 50;

function countedOut({ op, bound }: Counting, counted: Filter): Filter {
  const onward = [nextSibling, star(nextSibling), where(counted)];
  const atLeast = (count: number) =>
    count <= 0
      ? always
      : exists(sequence(child, where(counted), ...Array.from({ length: count - 1 }, () => onward).flat()));
  const [reaches, passes] = [atLeast(Math.ceil(bound)), atLeast(Math.floor(bound) + 1)];
  const equal = and(reaches, not(passes));
  return { '>=': reaches, '>': passes, '<': not(reaches), '<=': not(passes), '=': equal, '!=': not(equal) }[
    op
  ];
}

export class Rewriter {
  private readonly words = new LeafWords();
  private havings = 0;

  /** A `having` is named by its place in its own form, so those of each path get new names. They start at 1. */
  rewrite(query: Path): Path {
    const done = new Map<Path | Filter, Path | Filter>();
    const havings = new Map<string, Filter>();
    const shared = <Part extends Path | Filter>(part: Part, make: () => Part) => {
      if (!done.has(part)) done.set(part, make());
      return done.get(part) as Part;
    };
    const onPath = (path: Path): Path =>
      shared(path, () => {
        if (path.kind === 'filter') return where(onFilter(path.filter));
        if (path.kind === 'star') return star(onPath(path.path));
        return 'paths' in path ? { ...path, paths: path.paths.map(onPath) } : path;
      });
    const onFilter = (filter: Filter): Filter =>
      shared(filter, () => {
        if (filter.kind === 'exists') return exists(onPath(filter.path));
        if (filter.kind === 'not') return not(onFilter(filter.filter));
        if ('filters' in filter) return { ...filter, filters: filter.filters.map(onFilter) };
        if (filter.kind === 'label') return filter;
        const { test } = filter;
        if (test.kind === 'words') return this.words.filterFor(test.terms, test.follow);
        if (test.kind !== 'having') return filter;
        if (!havings.has(testKey(test))) {
          const { counting } = filter;
          const isStructural = counting && counting.bound < MOST_COUNTED;
          havings.set(
            testKey(test),
            isStructural ? countedOut(counting, onFilter(counting.counted())) : opaque(++this.havings),
          );
        }
        return havings.get(testKey(test)) as Filter;
      });
    return onPath(query);
  }
}

/** The label tests of a query, other than those that only rule a kind of node out. */
export function soughtLabels(query: Path): Extract<Filter, { kind: 'label' }>[] {
  const parts = new Set<Path | Filter>([query]);
  for (const part of parts) {
    if (
      part.kind === 'not' &&
      part.filter.kind === 'label' &&
      part.filter.nodeKind === NodeKind.attribute &&
      !part.filter.name &&
      !part.filter.prefix &&
      !part.filter.localName
    )
      continue;
    const inner =
      'paths' in part
        ? part.paths
        : 'filters' in part
          ? part.filters
          : 'path' in part
            ? [part.path]
            : 'filter' in part
              ? [part.filter]
              : [];
    for (const each of inner) parts.add(each);
  }
  return [...parts].filter((part) => part.kind === 'label');
}
