/** Runs a program on each document of a tree, which for JSON Lines are many. */
import type { Tester } from '../text/tester';
import type { Tree } from '../../tree/tree';
import type { Observer } from './bodies';
import { Database, type PathIndex } from './edges';
import type { Program } from './program';
import type { Strata } from './strata';
import { TopDown } from './top-down';

export interface Prepared {
  readonly program: Program;
  readonly strata: Strata;
  readonly tester: Tester;
  readonly seesArrays: boolean;
}

export interface Setting {
  readonly roots?: Int32Array;
  readonly indexes?: readonly (PathIndex | undefined)[];
  readonly fired?: Float64Array;
  readonly observer?: Observer;
}

/** Gives the same evaluator for each document, after turning it to that one. */
export function* scopesOf(
  { program, strata, tester, seesArrays }: Prepared,
  tree: Tree,
  {
    roots = tree.json?.roots,
    indexes = [],
    fired = new Float64Array(program.rules.length),
    observer,
  }: Setting,
): Generator<TopDown> {
  const database = new Database(tree, seesArrays, indexes);
  const evaluator = new TopDown(
    program,
    strata,
    database,
    tester.on(tree, observer?.scanned.bind(observer)),
    fired,
    observer,
  );
  for (const root of roots ?? [0]) {
    if (root > 0) [database.from, database.to] = [root, tree.end[root]];
    evaluator.forgetDocument();
    yield evaluator;
  }
}
