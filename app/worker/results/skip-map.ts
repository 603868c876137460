import type { Coverage } from '../../engine/evaluate/coverage';

const CELLS = 120;

/** How much the engine, its text tests and the aggregates have read between them. */
export interface Reading {
  /** Of the `elements` in the stats. */
  readonly read: number;
  readonly skipMap: readonly number[];
}

export const readingOf = (elementsRead: number, coverages: readonly Coverage[]): Reading => ({
  read: coverages.reduce((sum, { furtherElements }) => sum + furtherElements, elementsRead),
  skipMap: skipMapOf(coverages),
});

/** The documents end to end, in equal stretches: the share of each stretch's elements that nothing has read. */
export function skipMapOf(coverages: readonly Coverage[]): number[] {
  const cells = new Array<number>(CELLS).fill(0);
  const perCell = coverages.reduce((sum, { tree }) => sum + tree.size, 0) / CELLS;
  let offset = 0;
  for (const coverage of coverages) {
    const { size } = coverage.tree;
    for (let cell = Math.floor(offset / perCell); cell < Math.min((offset + size) / perCell, CELLS); cell++) {
      const [from, to] = [cell, cell + 1].map((edge) => Math.max(0, Math.min(edge * perCell - offset, size)));
      // In a small file, a cell has parts of nodes.
      cells[cell] += ((1 - coverage.shareRead(Math.floor(from), Math.ceil(to))) * (to - from)) / perCell;
    }
    offset += size;
  }
  return cells;
}
