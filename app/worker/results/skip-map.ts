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

/** The documents end to end, in equal stretches: the share of each stretch's nodes that nothing has read. */
export function skipMapOf(coverages: readonly Coverage[]): number[] {
  const cells = new Array<number>(CELLS).fill(0);
  const perCell = coverages.reduce((sum, { tree }) => sum + tree.size, 0) / CELLS;
  let offset = 0;
  for (const coverage of coverages) {
    const { size } = coverage.tree;
    // In a small file, a cell has parts of nodes.
    const readBefore = (place: number) =>
      (place % 1) * coverage.nodesRead(Math.floor(place), Math.ceil(place));
    for (let cell = Math.floor(offset / perCell); cell < Math.min((offset + size) / perCell, CELLS); cell++) {
      const [from, to] = [cell, cell + 1].map((edge) => Math.max(0, Math.min(edge * perCell - offset, size)));
      const read = coverage.nodesRead(Math.floor(from), Math.floor(to)) - readBefore(from) + readBefore(to);
      cells[cell] += Math.max(0, to - from - read) / perCell;
    }
    offset += size;
  }
  return cells;
}
