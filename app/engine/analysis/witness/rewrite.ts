/** Restates a query's text tests so that the search can reason about as much of them as it can. */
import { cached } from '../../cached';
import { always, and, child, exists, nextSibling, not, sequence, star, where } from '../../query/path-query';
import type { Counting, Filter, LabelTest, Path } from '../../query/path-query';
import { foldParts, innerParts, withInner, type Part } from '../../query/subparts';
import { LeafWords } from '../../query/text/leaf-words';
import { testKey } from '../../query/text/text-test';
import { NodeKind } from '../../tree/labels';

/** A test of which the search knows only that it is true or false at each node. */
export const opaque = (id: number, label = ''): Filter => ({
  kind: 'text',
  test: { kind: 'having', id, label, on: () => () => false },
});

/** The label of an opaque test for a namespace: that depends on the ancestors, of which the search knows nothing. */
export const IN_NAMESPACE = 'namespace';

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
  private readonly namespaces = new Map<string, Filter>();
  private havings = 0;

  /** A `having` is named by its place in its own form, so those of each path get new names. They start at 1. */
  rewrite(query: Path): Path {
    const havings = new Map<string, Filter>();
    const onText = (filter: Extract<Filter, { kind: 'text' }>): Filter => {
      const { test, counting } = filter;
      if (test.kind === 'words') return this.words.filterFor(test.terms, test.follow);
      if (test.kind !== 'having') return filter;
      if (!havings.has(testKey(test))) {
        const isStructural = counting && counting.bound < MOST_COUNTED;
        havings.set(
          testKey(test),
          isStructural ? countedOut(counting, restated(counting.counted())) : opaque(++this.havings),
        );
      }
      return havings.get(testKey(test)) as Filter;
    };
    const restated = <Whole extends Part>(whole: Whole) =>
      foldParts<Part>(whole, (part, valueOf) => {
        if (part.kind === 'text') return onText(part);
        if (part.kind === 'label' && part.uri !== undefined)
          return and({ ...part, uri: undefined }, this.inNamespace(part.uri));
        if (part.kind === 'not') return not(valueOf(part.filter) as Filter);
        return innerParts(part).length > 0 ? withInner(part, valueOf) : part;
      })(whole) as Whole;
    return restated(query);
  }

  private inNamespace(uri: string): Filter {
    return cached(this.namespaces, uri, () => opaque(++this.havings, IN_NAMESPACE));
  }
}

const isNotAttribute = (part: Part) =>
  part.kind === 'not' &&
  part.filter.kind === 'label' &&
  part.filter.nodeKind === NodeKind.attribute &&
  !(part.filter.name || part.filter.prefix || part.filter.localName);

/** The label tests of a query, other than those that only rule attributes out. */
export function soughtLabels(query: Path): LabelTest[] {
  const parts = new Set<Part>([query]);
  for (const part of parts) if (!isNotAttribute(part)) for (const inner of innerParts(part)) parts.add(inner);
  return [...parts].filter((part) => part.kind === 'label');
}
