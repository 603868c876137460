/**
 * JPath's cut (Appendix A of its paper). The answers of `q1!q2` are the nodes of `q1` below which `q2` finds
 * something. The value of each is its sub-tree that spans those finds, which a second automaton runs to get.
 */
import { compileFor } from './evaluation';
import { QuickRun } from '../automata/run/quick-run';
import type { Path } from '../query/path-query';
import { Tester } from './text/tester';
import { perTree } from '../tree/per-tree';
import type { Tree } from '../tree/tree';
import { jsonPruner } from './pruned-json';

export type ValueReader = (tree: Tree, node: number, atLeast?: number) => string;

export function cutValues(kept: Path, trees: readonly Tree[]): ValueReader {
  // An answer is read as if it were a root, which the name pairs do not know of.
  const { automaton, alphabet } = compileFor(kept, trees, [], { projection: 'demand', schema: 'none' });
  const tester = new Tester(alphabet.tests);
  const testsOn = perTree((tree) => tester.on(tree));
  return (tree, node, atLeast = Infinity) => {
    const found = new QuickRun(automaton, tree, testsOn(tree), Int32Array.of(node)).advance(Infinity);
    let text = '';
    for (const piece of jsonPruner(tree, { kept: found as Int32Array, keepsIndices: true })(node)) {
      if (text.length > atLeast) break;
      text += piece;
    }
    return text;
  };
}
