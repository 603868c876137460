/**
 * Which nodes stand on the line of a record, in one document. From the record, the way to a column goes up to the
 * nearest match of each row above, or to all that refer to it, and then down to all the matches of each row beneath.
 */
import { cached } from '../cached';
import type { Row } from '../query/form/form';
import type { IntList } from '../tree/int-list';
import type { Reach } from '../evaluate/matching/reach';
import type { Placement } from './placement';

export const NO_SLOT = -1;

const MOST_SPREAD_CELLS = 50_000_000;

/** The ways from the record row to the columns form a tree. This is one row on them. */
export interface Stop {
  readonly row: Row;
  /** The columns whose way passes here or ends here. */
  readonly columns: number[];
  /** Those whose way ends here. */
  readonly ending: number[];
  readonly onward: Stop[];
}

export interface Ways {
  readonly start: Stop;
  /** For each column, the stops after the start. */
  readonly routes: readonly (readonly Stop[])[];
}

/** Each row is given as the chain from the root down to it. */
export function waysFrom(record: readonly Row[], columns: readonly (readonly Row[])[]): Ways {
  const stopAt = (row: Row): Stop => ({ row, columns: [], ending: [], onward: [] });
  const start = stopAt(record[record.length - 1]);
  const routes = columns.map((chain, column) => {
    const shared = record.filter((row, depth) => chain[depth] === row).length;
    let stop = start;
    const route = [...record.slice(shared - 1, -1).reverse(), ...chain.slice(shared)].map((row) => {
      const { onward } = stop;
      stop = onward.find((next) => next.row === row) ?? onward[onward.push(stopAt(row)) - 1];
      stop.columns.push(column);
      return stop;
    });
    stop.ending.push(column);
    return route;
  });
  return { start, routes };
}

export class RecordCells {
  private readonly owners = new Map<Row, (slot: number) => readonly number[]>();
  /** Neighbouring records share what lies above them, which may be long to walk. */
  private readonly lastSteps = new Map<Stop, { from: readonly number[]; to: readonly number[] }>();

  constructor(
    private readonly placement: Placement,
    private readonly ways: Ways,
  ) {}

  reachOf(row: Row): Reach {
    return this.placement.get(row) as Reach;
  }

  /** The slots of a column's row for the record in this slot, in document order. */
  joined(slot: number, column: number): readonly number[] {
    let stop = this.ways.start;
    let slots: readonly number[] = [slot];
    for (const next of this.ways.routes[column]) {
      slots = this.step(stop, next, slots);
      stop = next;
    }
    return slots;
  }

  /**
   * Adds a record's lines to the columns, with at most one slot in each cell, and returns their number. What lies
   * under one node stays on its lines, and a branch with one value repeats it. Branches with several stand side by
   * side: no value is counted twice for them.
   */
  spread(slot: number, cells: readonly IntList[], stop = this.ways.start): number {
    const heights = stop.onward.map((next) =>
      this.step(stop, next, [slot]).reduce((sum, inner) => sum + this.spread(inner, cells, next), 0),
    );
    const height = Math.max(1, ...heights);
    const extend = (list: IntList, filler: number, lines: number) => {
      if ((list.length + lines) * cells.length > MOST_SPREAD_CELLS) {
        throw new Error(
          'Spread over lines, this table has over 50 million cells. Join the values, or choose a higher row as the record.',
        );
      }
      for (let line = 0; line < lines; line++) list.push(filler);
    };
    for (const column of stop.ending) extend(cells[column], slot, height);
    stop.onward.forEach(({ columns }, branch) => {
      for (const column of columns) {
        const list = cells[column];
        extend(list, heights[branch] === 1 ? list.items[list.length - 1] : NO_SLOT, height - heights[branch]);
      }
    });
    return height;
  }

  private step(stop: Stop, next: Stop, from: readonly number[]): readonly number[] {
    const last = this.lastSteps.get(next);
    if (
      last &&
      (last.from === from || (last.from.length === 1 && from.length === 1 && last.from[0] === from[0]))
    )
      return last.to;
    const reach = this.reachOf(next.row);
    let to: readonly number[];
    if (next.row.children.includes(stop.row)) {
      const owners = cached(this.owners, stop.row, () => this.reachOf(stop.row).owners());
      to = reach.inDocumentOrder([...new Set(from.flatMap(owners))]);
    } else {
      to = reach.inDocumentOrder(reach.targetsOf(from));
    }
    this.lastSteps.set(next, { from, to });
    return to;
  }
}
