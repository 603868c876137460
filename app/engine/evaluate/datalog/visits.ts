/** The nodes of the top-down needed subgraph in one tree, as a run reports them. */
import { isElementOrArray } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import type { Observer } from './bodies';

const [VISITED, READ_WHOLE] = [1, 2];

export class Visits implements Observer {
  /** By node, not 0 if it was visited. */
  readonly marks: Uint8Array;
  /** Those of them that are elements, JSON values or nodes of an edge list. */
  elements = 0;

  constructor(
    private readonly tree: Tree,
    readonly edge: Observer['edge'] = () => undefined,
  ) {
    this.marks = new Uint8Array(tree.size);
  }

  node(node: number, isWhole?: boolean): void {
    if (this.marks[node] === 0 && isElementOrArray(this.tree.kind(node))) this.elements++;
    this.marks[node] |= isWhole ? READ_WHOLE : VISITED;
  }

  /** The largest subtrees in which nothing was visited or read, as ranges of nodes. */
  *skipped(): Generator<[from: number, to: number]> {
    const { marks, tree } = this;
    for (let node = marks[0] & READ_WHOLE ? tree.size : 1, next = 0; node < tree.size;) {
      for (next = Math.max(next, node); next < tree.size && marks[next] === 0;) next++;
      const end = tree.end[node];
      if (next >= end) yield [node, end];
      node = next >= end || marks[node] & READ_WHOLE ? end : node + 1;
    }
  }

  get bytesSkipped(): number {
    const { start, stop } = this.tree;
    let bytes = 0;
    for (const [node] of this.skipped()) if (start[node] >= 0) bytes += stop[node] - start[node];
    return Math.min(bytes, stop[0] - start[0]);
  }
}
