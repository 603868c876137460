import { cached } from '../../cached';
import type { Window } from '../../read/source/window';
import type { Tree } from '../../tree/tree';
import { expectationKey, type Expectation, type Misreadings } from '../text/misreadings';

/** Takes note of the values that a stream reads, each once, though several tests and automata may come to it. */
export class StreamNotes {
  private tree?: Tree;
  private readonly noted = new Map<
    string,
    { readonly serials: Set<number>; readonly note: (node: number) => void }
  >();

  constructor(
    private readonly window: Window,
    readonly misreadings: Misreadings,
  ) {}

  take(expected: Expectation, node: number): void {
    const { tree, serial } = this.window;
    // The window gets a new tree whenever it drops nodes.
    if (tree !== this.tree) this.noted.clear();
    this.tree = tree;
    const { serials, note } = cached(this.noted, expectationKey(expected), () => ({
      serials: new Set<number>(),
      note: this.misreadings.of(expected, tree),
    }));
    if (!serials.has(serial[node])) note(node);
    serials.add(serial[node]);
  }
}
