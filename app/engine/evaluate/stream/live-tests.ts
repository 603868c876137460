/**
 * The text tests of a query on the nodes of a window. A node that is still open may settle a test all the same, by its
 * label or by the start of its text; that is what keeps a large element from being held to its end.
 */
import { isMissing } from '../../tree/missing';
import { expectationOf, type Expectation } from '../text/misreadings';
import type { StreamNotes } from './stream-notes';
import { OPEN, Picks } from '../../read/source/node-list';
import type { Window } from '../../read/source/window';
import type { Tree, NodeTest } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import { SHORT } from '../text/decimal-value';
import { mayStartDecimal } from '../../query/text/order';
import { Tester } from '../text/tester';
import { decidingLength, type TextTest } from '../../query/text/text-test';

/** An open node is looked into once it has this many nodes, and again whenever they have doubled. */
const FIRST_LOOK = 1 << 10;

/** Whether the text that a node has so far decides the test, whatever is added to it. */
function isDecidedByStart(test: TextTest, tree: Tree, node: number): boolean {
  if (test.kind === 'number' || test.kind === 'double') return !mayStartDecimal(nodeValue(tree, node, SHORT));
  if (test.kind !== 'string' && test.kind !== 'value') return false;
  const needed = decidingLength(test);
  return needed < Infinity && nodeValue(tree, node, needed).length > needed;
}

export class LiveTests {
  /** For nodes that have closed, or have settled the test. */
  readonly all: readonly NodeTest[];
  private readonly tester: Tester;
  private readonly expectations: readonly (Expectation | undefined)[];
  private bound?: { readonly tree: Tree; readonly tests: readonly NodeTest[] };
  /** For the open node that was last asked about: its size at the next look, and the outcomes that are certain. */
  private early = { serial: -1, nextLook: 0, outcomes: new Map<number, boolean>() };

  constructor(
    private readonly tests: readonly TextTest[],
    private readonly window: Window,
    private readonly notes: StreamNotes,
  ) {
    this.tester = new Tester(tests);
    this.expectations = tests.map(expectationOf);
    this.all = tests.map((_, test) => (node) => this.passes(test, node));
  }

  private passes(test: number, node: number): boolean {
    const { window, early } = this;
    const outcome = early.serial === window.serial[node] ? early.outcomes.get(test) : undefined;
    const { tree } = window;
    if (this.tests[test].kind === 'missing') return isMissing(tree, node, window.count);
    const expected = this.expectations[test];
    if (expected && window.end[node] !== OPEN) this.notes.take(expected, node);
    if (this.bound?.tree !== tree) this.bound = { tree, tests: this.tester.on(tree) };
    return outcome ?? this.bound.tests[test](node);
  }

  /** For a node that is open. */
  isSettled(test: number, node: number): boolean {
    const { window } = this;
    if (['json', 'name', 'missing'].includes(this.tests[test].kind)) return true;
    if (window.count - node < FIRST_LOOK) return false;
    if (this.early.serial !== window.serial[node])
      this.early = { serial: window.serial[node], nextLook: 0, outcomes: new Map() };
    if (window.count - node >= this.early.nextLook) this.look(node);
    return this.early.outcomes.has(test);
  }

  private look(open: number): void {
    const { window, early } = this;
    const picks = new Picks(window);
    picks.add(open, true);
    const { tree, moved } = window.extract(picks);
    const [node, bound] = [moved[open], this.tester.on(tree)];
    early.nextLook = 2 * (window.count - open);
    this.tests.forEach((test, index) => {
      if (early.outcomes.has(index)) return;
      if (isDecidedByStart(test, tree, node)) {
        early.outcomes.set(index, bound[index](node));
        const expected = this.expectations[index];
        if (expected) this.notes.misreadings.of(expected, tree)(node);
      } else if (test.kind !== 'read' && 'op' in test && test.op === 'contains' && bound[index](node)) {
        early.outcomes.set(index, true);
      }
    });
  }
}
