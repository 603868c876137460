/**
 * JPath's cut (Appendix A of its paper). The answers of `q1!q2` are the nodes of `q1` below which `q2` finds
 * something. The value of each is its sub-tree that spans those finds, which a second automaton runs to get.
 */
import { remembered } from '../cached';
import { compileFor } from './evaluation';
import { Run } from '../automata/run/run';
import { StepCache } from '../automata/run/step-cache';
import { finished } from '../slices';
import type { Path } from '../query/path-query';
import { Tester } from './text/tester';
import type { Tree } from '../tree/tree';
import { jsonPruner } from './pruned-json';

export type ValueReader = (tree: Tree, node: number, atLeast?: number) => string;

export function cutValues(kept: Path, trees: readonly Tree[]): ValueReader {
  // An answer is read as if it were a root, which the name pairs do not know of.
  const { automaton, alphabet } = compileFor(kept, trees, [], { projection: 'demand', schema: 'none' });
  const tester = new Tester(alphabet.tests);
  const cache = new StepCache(automaton, alphabet.tests.length);
  const runOn = remembered((tree: Tree) => new Run(cache, tree, tester.on(tree)));
  return (tree, node, atLeast = Infinity) => {
    const found = finished(runOn(tree).slices(Int32Array.of(node)));
    let text = '';
    for (const piece of jsonPruner(tree, { kept: found, keepsIndices: true })(node)) {
      if (text.length > atLeast) break;
      text += piece;
    }
    return text;
  };
}
