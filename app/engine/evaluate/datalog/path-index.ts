/** An index of a path that the user chooses: every pair of nodes that it relates, if those fit a budget. */
import { remembered } from '../../cached';
import type { Path } from '../../query/path-query';
import { Tester } from '../text/tester';
import { IntList } from '../../tree/int-list';
import type { Tree } from '../../tree/tree';
import { compileProgram } from './compile';
import type { PathIndex } from './edges';
import { scopesOf } from './scopes';
import { strataOf } from './strata';

export interface ChosenPath {
  /** As it was typed. */
  readonly text: string;
  /** Equal for equal paths. */
  readonly key: string;
  readonly path: Path;
}

export type Built = { readonly index: PathIndex; readonly pairs: number } | { readonly refusal: string };

/** For each node and each edge of the graph. A small graph is taken to have at least `LEAST_SIZE` of those. */
const MOST_PAIRS = 8;
const MOST_STEPS = 200;
const LEAST_SIZE = 10_000;
/** Indexes are kept between runs, but each costs memory. */
const MOST_KEPT = 8;

const keptFor = remembered(() => new Map<string, Built>());

function* build(path: Path, tree: Tree, seesArrays: boolean): Generator<void, Built> {
  const size = Math.max(LEAST_SIZE, tree.size + (tree.graph?.edges.label.length ?? 0));
  const program = compileProgram(path);
  const prepared = {
    program,
    strata: strataOf(program, true),
    tester: new Tester(program.tests),
    seesArrays,
  };
  // A node's targets stand in `lists` after their number. Place 0 is the empty list.
  const [lists, places, documents] = [new IntList(), new Int32Array(tree.size), new Map<number, number>()];
  lists.push(0);
  let pairs = 0;
  for (const evaluator of scopesOf(prepared, tree, {})) {
    for (const node of evaluator.database.candidates(path)) {
      const targets = yield* evaluator.run(program, [node]);
      if ((pairs += targets.length) > MOST_PAIRS * size)
        return { refusal: `it would hold more than ${(MOST_PAIRS * size).toLocaleString('en')} pairs` };
      if (evaluator.work > MOST_STEPS * size) return { refusal: 'building it takes too long' };
      if (node % 256 === 0) yield;
      if (targets.length === 0) continue;
      if (node > 0) places[node] = lists.length;
      else documents.set(evaluator.database.from, lists.length);
      lists.push(targets.length);
      for (const target of targets) lists.push(target);
    }
  }
  const index: PathIndex = (node, root) => {
    const place = node > 0 ? places[node] : (documents.get(root) ?? 0);
    return lists.items.subarray(place + 1, place + 1 + lists.items[place]);
  };
  return { index, pairs };
}

/** The path must be in normal form. */
export function* pathIndexOf(
  { key, path }: ChosenPath,
  tree: Tree,
  seesArrays: boolean,
): Generator<void, Built> {
  const [kept, name] = [keptFor(tree), `${seesArrays} ${key}`];
  const built = kept.get(name) ?? (yield* build(path, tree, seesArrays));
  kept.delete(name);
  kept.set(name, built);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return built;
}
