/**
 * Rewrites a query to use indexes (Azimov, Niehren, Salvati, "Jumping Evaluation of Nested Regular Path Queries",
 * Section 6): wherever a path that has an index stands in it, one edge takes its place. `child+/a?` becomes `top_a+`,
 * whose visits are the nodes named `a` and no others.
 */
import { and, conjunctsOf, move, plus, plusOf, star, union, where } from '../../query/path-query';
import type { Filter, Jump, Path } from '../../query/path-query';
import { foldParts, withInner, type Part } from '../../query/subparts';
import { isNameTest } from './name-index';
import { joined, Shapes, stepsOf } from './normal-form';

/** Applies a rewriting to the steps of each path in the query, the inner ones first. */
function rewritten(query: Path, rewrite: (steps: readonly Path[], written: readonly Path[]) => Path[]): Path {
  return foldParts<Part>(query, (part, newOf) => {
    // A product is built from the steps to children.
    if (part.kind === 'intersection') return part;
    const copy = withInner(part, newOf);
    if (copy.kind === 'sequence' && plusOf(part as Path)) {
      const [repeated] = copy.paths;
      return joined(rewrite([plus(repeated)], [part as Path]));
    }
    const isPath = ['sequence', 'union', 'star', 'child', 'move', 'filter', 'goto'].includes(part.kind);
    return isPath ? joined(rewrite(stepsOf(copy as Path), stepsOf(part as Path))) : copy;
  })(query) as Path;
}

const filtersOf = (step: Path): readonly Filter[] => (step.kind === 'filter' ? conjunctsOf(step.filter) : []);

const stepsFor = (filters: readonly Filter[]): Path[] =>
  filters.length === 0 ? [] : [where(filters.length > 1 ? and(...filters) : filters[0])];

/**
 * All are in normal form. The edge of each path has its place in `paths`, and earlier paths go first. Lowering merges
 * a path's outer steps with their neighbours, as in `//a` and `a = "x"`, so those are taken apart again.
 */
export function withPathJumps(query: Path, paths: readonly (Path | undefined)[]): Path {
  const shapes = new Shapes();
  const shapeOf = shapes.of(query);
  const patterns = paths.map((path) => path && { wanted: stepsOf(path), wantedShape: shapes.of(path) });
  return rewritten(query, (steps, written) => {
    /** What takes the place of the steps from `at` on, if they are those of this index. */
    const jumpAt = (at: number, index: number) => {
      const { wanted = [], wantedShape = shapeOf } = patterns[index] ?? {};
      if (wanted.length === 0 || at + wanted.length > steps.length) return undefined;
      const rests = wanted.map((want, offset): Path[] | undefined => {
        const [step, original] = [steps[at + offset], written[at + offset]];
        if (shapeOf(original) === wantedShape(want)) return [];
        if (wanted.length === 1 || (offset > 0 && offset < wanted.length - 1)) return undefined;
        const repeated = plusOf(original);
        if (repeated && shapeOf(repeated) === wantedShape(want)) return [star(plusOf(step) ?? repeated)];
        const [asked, held] = [filtersOf(want).map(wantedShape), filtersOf(original).map(shapeOf)];
        if (step.kind !== 'filter' || asked.length === 0 || !asked.every((shape) => held.includes(shape)))
          return undefined;
        return stepsFor(filtersOf(step).filter((_, place) => !asked.includes(held[place])));
      });
      if (!rests.every((rest) => rest !== undefined)) return undefined;
      return {
        length: wanted.length,
        steps: [...rests[0], move({ to: 'indexed', index }), ...rests.slice(1).flat()],
      };
    };
    const jumping: Path[] = [];
    for (let at = 0; at < steps.length;) {
      const jump = patterns.map((_, index) => jumpAt(at, index)).find(Boolean);
      jumping.push(...(jump?.steps ?? [steps[at]]));
      at += jump?.length ?? 1;
    }
    return jumping;
  });
}

/** The name that a filter asks for first, and what else it asks. */
function nameIn(step: Path | undefined): { test: Jump['test']; rest: Filter[] } | undefined {
  const filters = step ? filtersOf(step) : [];
  const test = filters.at(0);
  return test?.kind === 'label' && isNameTest(test) ? { test, rest: filters.slice(1) } : undefined;
}

/** The jump to the first node of a name that a repeated edge comes to. */
const WAYS: Partial<Record<string, Jump['way']>> = {
  child: 'topmost',
  parent: 'above',
  nextSibling: 'next',
  previousSibling: 'previous',
};

const wayOf = (path: Path | undefined) => path && WAYS[path.kind === 'move' ? path.move.to : path.kind];

/** What these steps, and the name after them, can be replaced by. */
function searchAt(step: Path, next: Path | undefined) {
  if (step.kind === 'child') return { way: 'child', length: 1, around: (jump: Path) => jump } as const;
  if (step.kind !== 'star') return { way: wayOf(plusOf(step)), length: 1, around: plus };
  const way = wayOf(step.path);
  return way && wayOf(next) === way
    ? { way, length: 2, around: plus }
    : { way, length: 1, around: (jump: Path, test: Filter) => union(where(test), plus(jump)) };
}

/** The query is in normal form. */
export function withNameJumps(query: Path, isAllowed: (jump: Jump) => boolean): Path {
  return rewritten(query, (steps) => {
    const jumping: Path[] = [];
    for (let at = 0; at < steps.length; at++) {
      const { way, length, around } = searchAt(steps[at], steps.at(at + 1));
      const name = nameIn(steps.at(at + length));
      const jump = way && name && ({ to: 'named', way, test: name.test } as const);
      if (!jump || !isAllowed(jump)) {
        jumping.push(steps[at]);
        continue;
      }
      jumping.push(around(move(jump), name.test), ...stepsFor(name.rest));
      at += length;
    }
    return jumping;
  });
}
