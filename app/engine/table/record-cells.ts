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

export interface Trace {
  readonly paths: (readonly number[])[];
  readonly above: readonly number[];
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
  /** If spreading has put two unrelated lists side by side, a column of each. */
  paired?: [number, number];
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

  /** For a column whose way only goes down, and by no links, the reaches on it. */
  descentTo(column: number): Reach[] | undefined {
    const { start, routes } = this.ways;
    const reaches = routes[column].map(({ row }) => this.reachOf(row));
    const goesUp = routes[column].at(0)?.row.children.includes(start.row);
    return goesUp || reaches.some(({ links }) => links) ? undefined : reaches;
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
   * As `joined`, but where several columns lie under one repeated row, each of its nodes takes the same room in all of
   * them. `NO_SLOT` fills the gaps. If there is a `trace`, each entry adds to its `paths` the slots that it lies under.
   */
  linedUp(slot: number, column: number, depth = 0, trace?: Trace): readonly number[] {
    const route = this.ways.routes[column];
    const next = route.at(depth);
    if (!next) {
      trace?.paths.push(trace.above);
      return [slot];
    }
    let stop = depth > 0 ? route[depth - 1] : this.ways.start;
    if (next.columns.length === 1) {
      let slots: readonly number[] = [slot];
      for (const onward of route.slice(depth)) [slots, stop] = [this.step(stop, onward, slots), onward];
      for (const own of trace ? slots : []) trace?.paths.push([...trace.above, own]);
      return slots;
    }
    const slots = this.step(stop, next, [slot]);
    const under = (inner: number) => trace && { paths: trace.paths, above: [...trace.above, inner] };
    if (slots.length === 1) return this.linedUp(slots[0], column, depth + 1, under(slots[0]));
    const cell = slots.flatMap((inner) => {
      const own = this.linedUp(inner, column, depth + 1, under(inner));
      const gaps = new Array<number>(this.room(next, inner) - own.length).fill(NO_SLOT);
      gaps.forEach(() => trace?.paths.push([...trace.above, inner]));
      return [...own, ...gaps];
    });
    if (cell.some((each) => each !== NO_SLOT)) return cell;
    trace?.paths.splice(trace.paths.length - cell.length);
    return [];
  }

  /** The most values that a column has under one node. */
  private room(stop: Stop, slot: number): number {
    const rooms = stop.onward.map((next) =>
      this.step(stop, next, [slot]).reduce((sum, inner) => sum + this.room(next, inner), 0),
    );
    return Math.max(Math.min(1, stop.ending.length), ...rooms);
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
    const [one, other] = height > 1 ? stop.onward.filter((_, branch) => heights[branch] > 1) : [];
    if (other) this.paired ??= [one.columns[0], other.columns[0]];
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
