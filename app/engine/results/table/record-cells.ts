/**
 * Which nodes stand on the line of a record, in one document. From the record, the way to a column goes up to the
 * nearest match of each row above, and then down to all the matches of each row beneath.
 */
import type { Row } from '../../query/form/form';
import type { MatchArray } from '../matching/match-array';

/** The rows that are passed on the way from the record row to a column's row, in order. */
export type Route = readonly Row[];

export const NO_SLOT = -1;

export function routeBetween(from: readonly Row[], to: readonly Row[]): Route {
  const shared = from.filter((row, depth) => to[depth] === row).length;
  return [...from.slice(shared - 1, -1).reverse(), ...to.slice(shared)];
}

export class RecordCells {
  private readonly owners = new Map<Row, Int32Array>();

  constructor(
    private readonly array: MatchArray,
    private readonly record: Row,
    private readonly routes: readonly Route[],
  ) {}

  /** The slots of a column's row for the record in this slot, in document order. */
  joined(slot: number, column: number): number[] {
    let row = this.record;
    let slots = [slot];
    for (const next of this.routes[column]) {
      slots = this.step(row, next, slots);
      row = next;
    }
    return this.array.of(row).reach.inDocumentOrder(slots);
  }

  /**
   * The lines of a record with at most one slot in each column. What lies under one node stays on its lines, and a
   * branch with one value repeats it. Branches with several stand side by side: no value is counted twice for them.
   */
  spread(slot: number, row = this.record, depth = 0, columns = [...this.routes.keys()]): number[][] {
    const own = this.routes.map(() => NO_SLOT);
    const onward = new Map<Row, number[]>();
    for (const column of columns) {
      const next = this.routes[column].at(depth);
      if (next) onward.set(next, [...(onward.get(next) ?? []), column]);
      else own[column] = slot;
    }
    const lines = [own];
    const branches = [...onward].map(([next, theirs]) => ({
      theirs,
      parts: this.step(row, next, [slot]).flatMap((inner) => this.spread(inner, next, depth + 1, theirs)),
    }));
    for (const { parts } of branches) while (lines.length < parts.length) lines.push([...own]);
    for (const { theirs, parts } of branches) {
      lines.forEach((line, index) => {
        const part = parts[parts.length === 1 ? 0 : index];
        if (part) for (const column of theirs) line[column] = part[column];
      });
    }
    return lines;
  }

  private step(from: Row, to: Row, slots: readonly number[]): number[] {
    const [own, next] = [this.array.of(from), this.array.of(to)];
    if (own.parent !== next) return next.reach.targetsOf(slots, next.matches);
    const owners = this.owners.get(from) ?? own.reach.owners(next.matches);
    this.owners.set(from, owners);
    return [owners[slots[0]]];
  }
}
