/**
 * Rewrites a query to use indexes (Azimov, Niehren, Salvati, Section 6): wherever a path that has an index stands in
 * it, one edge takes its place. `child+/a?` becomes `top_a+`, whose visits are the nodes named `a` and no others.
 */
import {
  and,
  move,
  plus,
  plusOf,
  union,
  where,
  type Filter,
  type Jump,
  type Path,
} from '../query/path-query';
import { foldParts, withInner, type Part } from '../query/subparts';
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

/** All are in normal form. The edge of each path has its place in `paths`, and earlier paths go first. */
export function withPathJumps(query: Path, paths: readonly (Path | undefined)[]): Path {
  const shapes = new Shapes();
  const shapeOf = shapes.of(query);
  const patterns = paths.map((path) => path && stepsOf(path).map(shapes.of(path)));
  return rewritten(query, (steps, written) => {
    const jumping: Path[] = [];
    for (let at = 0; at < steps.length;) {
      const index = patterns.findIndex((pattern) =>
        pattern?.every(
          (shape, offset) => at + offset < steps.length && shapeOf(written[at + offset]) === shape,
        ),
      );
      jumping.push(index < 0 ? steps[at] : move({ to: 'indexed', index }));
      at += patterns[index]?.length ?? 1;
    }
    return jumping;
  });
}

/** The name that a filter asks for first, and what else it asks. */
function nameIn(step: Path | undefined): { test: Jump['test']; rest: Filter[] } | undefined {
  if (step?.kind !== 'filter') return undefined;
  const filters = step.filter.kind === 'and' ? step.filter.filters : [step.filter];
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
      jumping.push(around(move(jump), name.test));
      if (name.rest.length > 0) jumping.push(where(name.rest.length > 1 ? and(...name.rest) : name.rest[0]));
      at += length;
    }
    return jumping;
  });
}
