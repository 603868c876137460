/**
 * A path query as the compiler and the printer want it: flat, with nothing idle in it, and with an object of its own
 * for each step, so that a rule can point at the one that it comes from. `P+` is `P` with `P*` after it, and stays a
 * sequence of those two.
 */
import { cached } from '../../cached';
import { testKey } from '../../query/text/text-test';
import { exists, plus, plusOf, repeats, where, type Filter, type Path } from '../../query/path-query';
import { foldParts, innerParts, withInner, type Part } from '../../query/subparts';

export const stepsOf = (path: Path): readonly Path[] =>
  path.kind === 'sequence' && !plusOf(path) ? path.paths : [path];

export const joined = (steps: readonly Path[]): Path =>
  steps.length === 1 ? steps[0] : { kind: 'sequence', paths: steps };

const own = (path: Path) => (innerParts(path).length === 0 ? { ...path } : path);

function normalSequence(paths: readonly Path[], normal: (path: Path) => Path): Path {
  const steps: Path[] = [];
  for (let at = 0; at < paths.length; at++) {
    if (repeats(paths[at + 1], paths[at])) {
      steps.push(plus(own(normal(paths[at++]))));
    } else {
      for (const step of stepsOf(normal(paths[at]))) steps.push(own(step));
    }
  }
  // At the start, `true?` needs the node itself, which a `goto` after it would not.
  const isIdle = (step: Path, at: number) =>
    step.kind === 'filter' && isTrue(step.filter) && (at > 0 || steps.at(1)?.kind === 'child');
  return joined(steps.filter((step, at) => !isIdle(step, at)));
}

const isTrue = (filter: Filter): boolean => filter.kind === 'and' && filter.filters.length === 0;

function normalPart(part: Part, normalOf: (inner: Part) => Part): Part {
  const normal = <Inner extends Part>(inner: Inner) => normalOf(inner) as Inner;
  switch (part.kind) {
    case 'sequence':
      return part.paths.length === 0
        ? where({ kind: 'and', filters: [] })
        : normalSequence(part.paths, normal);
    case 'union':
      return part.paths.length === 1
        ? normal(part.paths[0])
        : withInner(part, (path) => own(normal(path as Path)));
    case 'star':
      return { ...part, path: own(normal(part.path)) };
    case 'exists':
      return exists(own(normal(part.path)));
    case 'and':
    case 'or': {
      const inner = part.filters.map(normal);
      const isOpened = (each: Filter, at: number) => each.kind === part.kind && (at > 0 || !isTrue(each));
      const filters = [
        ...new Set(inner.flatMap((each, at) => (isOpened(each, at) ? (innerParts(each) as Filter[]) : each))),
      ];
      return filters.length === 1 ? filters[0] : { ...part, filters };
    }
    default:
      return withInner(part, normal);
  }
}

export const normalised = (query: Path): Path => foldParts(query, normalPart)(query) as Path;

/** Numbers parts so that those that are written alike get the same number, also across queries. */
export class Shapes {
  private readonly numbers = new Map<unknown, number>();

  of(whole: Path): (part: Part) => number {
    return foldParts(whole, (part, numberOf) =>
      this.numberOf(`${part.kind} ${this.detailOf(part)} ${innerParts(part).map(numberOf).join()}`),
    );
  }

  private detailOf(part: Part): string | number {
    switch (part.kind) {
      case 'label':
        return JSON.stringify([part.nodeKind, part.name, part.prefix, part.localName, part.uri, part.role]);
      case 'text':
        return JSON.stringify(testKey(part.test));
      case 'move':
        return part.move.to === 'ranked' ? this.numberOf(part.move) : JSON.stringify(part.move);
      default:
        return '';
    }
  }

  private numberOf(key: unknown): number {
    return cached(this.numbers, key, () => this.numbers.size);
  }
}
