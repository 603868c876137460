import type { Tree } from '../../engine/tree/tree';

const CELLS = 120;

/** The documents end to end, in equal stretches: the share of each stretch's nodes that was jumped over. */
export class SkipMap {
  readonly cells = new Array<number>(CELLS).fill(0);
  private readonly nodesPerCell: number;
  private readonly offsets: number[];

  constructor(trees: readonly Tree[]) {
    let nodes = 0;
    this.offsets = trees.map(({ size }) => (nodes += size) - size);
    this.nodesPerCell = nodes / CELLS || 1;
  }

  shade(document: number, firstNode: number, endNode: number): void {
    const from = (this.offsets[document] + firstNode) / this.nodesPerCell;
    const to = (this.offsets[document] + endNode) / this.nodesPerCell;
    for (let cell = Math.floor(from); cell < Math.min(to, CELLS); cell++)
      this.cells[cell] += Math.min(to, cell + 1) - Math.max(from, cell);
  }
}
