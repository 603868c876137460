/** Lets the automaton and the match array of one query share their searches through text, which cost the most. */
import { remembered } from '../../cached';
import type { Tree, NodeTest } from '../../tree/tree';
import { decidingLength, testKey, type TextTest } from '../../query/text/text-test';

/** Each costs a byte for every node of the tree. */
const MOST_TESTS = 8;
const [FAILED, PASSED] = [1, 2];

const isSearch = (test: TextTest) =>
  test.kind === 'words' || (test.kind === 'string' && decidingLength(test) === Infinity);

export class TestMemo {
  private readonly outcomesIn = remembered(() => new Map<string, Uint8Array>());

  around(tree: Tree, test: TextTest, passes: NodeTest): NodeTest {
    const known = this.outcomesIn(tree);
    const key = testKey(test);
    if (!known.has(key) && isSearch(test) && known.size < MOST_TESTS)
      known.set(key, new Uint8Array(tree.size));
    const outcomes = known.get(key);
    return outcomes ? (node) => (outcomes[node] ||= passes(node) ? PASSED : FAILED) === PASSED : passes;
  }
}
