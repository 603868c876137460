/** The nodes of the top-down needed subgraph in one tree, as a run reports them. */
import { isElementOrArray } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { Coverage } from '../coverage';
import type { Observer } from './bodies';

const [VISITED, READ_WHOLE] = [1, 2];

export class Visits implements Observer {
  /** By node, not 0 if it was visited. */
  readonly marks: Uint8Array;
  /** Those of them that are elements, JSON values or nodes of an edge list. */
  elements = 0;
  readonly coverage: Coverage;

  constructor(
    private readonly tree: Tree,
    readonly edge: Observer['edge'] = () => undefined,
  ) {
    this.marks = new Uint8Array(tree.size);
    this.coverage = new Coverage(tree);
  }

  node(node: number, isWhole?: boolean): void {
    if (this.marks[node] === 0 && isElementOrArray(this.tree.kind(node))) this.elements++;
    this.marks[node] |= isWhole ? READ_WHOLE : VISITED;
    this.coverage.look(node, true);
  }

  scanned(from: number, to: number): void {
    this.coverage.scan(from, to);
  }

  /** Those of the largest subtrees in which nothing was visited or read. */
  get bytesSkipped(): number {
    const { marks } = this;
    const { start, stop, end, size } = this.tree;
    let bytes = 0;
    for (let node = marks[0] & READ_WHOLE ? size : 1, next = 0; node < size;) {
      for (next = Math.max(next, node); next < size && marks[next] === 0;) next++;
      if (next >= end[node] && start[node] >= 0) bytes += stop[node] - start[node];
      node = next >= end[node] || marks[node] & READ_WHOLE ? end[node] : node + 1;
    }
    return Math.min(bytes, stop[0] - start[0]);
  }
}
