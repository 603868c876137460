/**
 * The index of a collection that changes (Budiu et al., "Unified Query Processing for JSON Documents and Indexes",
 * Appendix A). It is a row of segments. New units wait in the last, which is built for all of them at once and is
 * sealed when it is full. A deleted unit is only marked, and a segment goes when all of its units have.
 *
 * Units are numbered as they come, and no number is used twice, so a number is also a place to resume from.
 */
import { remembered } from '../../cached';
import { Budget } from '../../budget';
import { BudgetError } from '../../problem';
import type { Path } from '../../query/path-query';
import { seesArrays } from '../../query/subparts';
import { finished } from '../../slices';
import { IntList } from '../../tree/int-list';
import { NodeKind } from '../../tree/labels';
import type { Tree } from '../../tree/tree';
import { buildSegment, bytesOfUnit, type Unit } from './build';
import type { ByteReader, ByteWriter } from './bytes';
import { compact, SetReader } from './compact-set';
import { evaluate } from './evaluate';
import { KnownValues } from './known-values';
import { hasBit, type Bits } from '../../bits';
import { keepsToItems, positivePart } from './positive';
import type { Segment } from './segment';
import { expanded, SegmentLabels } from './segment-labels';
import { readSegment, writeSegment } from './stored';

export const DEFAULT_THRESHOLD = 100;

/** The units `first ≤ unit < first + count`. */
export interface UnitRange {
  readonly first: number;
  readonly count: number;
}

export interface SegmentOutcome {
  readonly segment: Segment;
  /** The units that may have an answer, by their numbers in the whole index. */
  readonly candidates: Int32Array;
  /** The index nodes that the query asked anything of, each with whether it may have passed. */
  readonly touched: ReadonlyMap<number, boolean>;
  /** The index nodes that it ended at. */
  readonly reached: () => number[];
}

export interface Page {
  readonly units: Int32Array;
  /** Where the next page starts; absent after the last. */
  readonly next?: number;
}

const FULL = { units: 1 << 16, bytes: 32_000_000 };
const STEPS_A_SEGMENT = 2_000_000;
/** Smaller items are not worth finding singly. */
const LEAST_ITEM_BYTES = 16;

/** The root of each unit of a tree. */
export const unitsOf = remembered((tree: Tree): Int32Array => {
  if (!tree.json) return Int32Array.of(0);
  if (tree.json.numbers || tree.kind(1) !== NodeKind.array) return tree.json.roots;
  const items = Int32Array.from(tree.children(1));
  return items.length > 1 && tree.stop[0] >= LEAST_ITEM_BYTES * items.length ? items : tree.json.roots;
});

export class IndexTree {
  private sealed: Segment[] = [];
  private waiting: Unit[] = [];
  private waitingBytes = 0;
  /** The tree of the waiting units, until another comes. */
  private last?: Segment;
  private readonly deleted = new Set<number>();
  private nextUnit = 0;

  constructor(
    readonly threshold = DEFAULT_THRESHOLD,
    private readonly full = FULL,
  ) {}

  static read(from: ByteReader): IndexTree {
    const index = new IndexTree(from.number());
    index.nextUnit = from.number();
    index.sealed = from.list(() => readSegment(from));
    new SetReader(from.bytes()).forEach((unit) => index.deleted.add(unit));
    return index;
  }

  /** Seals the last segment first. */
  write(out: ByteWriter): void {
    finished(this.seal());
    out.number(this.threshold);
    out.number(this.nextUnit);
    out.list(this.sealed, (segment) => writeSegment(out, segment));
    out.bytes(compact(Int32Array.from(this.deleted).sort()));
  }

  get segments(): readonly Segment[] {
    return this.waiting.length > 0 ? [...this.sealed, finished(this.buildLast())] : this.sealed;
  }

  /** The share of the units in the segments that are only marked as deleted. */
  get deadShare(): number {
    return this.deleted.size / (this.sealed.reduce((sum, { size }) => sum + size, this.waiting.length) || 1);
  }

  /** Adds the units of a tree, and yields the share of them that is done. */
  *insert(tree: Tree): Generator<number, UnitRange> {
    const first = this.nextUnit;
    const roots = unitsOf(tree);
    for (let index = 0; index < roots.length; index++) {
      const unit = { tree, root: roots[index] };
      this.waitingBytes += bytesOfUnit(unit);
      this.nextUnit++;
      this.last = undefined;
      if (this.waiting.push(unit) < this.full.units && this.waitingBytes < this.full.bytes) continue;
      for (const slices = this.seal(); !slices.next().done;) yield index / roots.length;
    }
    return { first, count: roots.length };
  }

  delete({ first, count }: UnitRange): void {
    for (let unit = first; unit < first + count; unit++) this.deleted.add(unit);
    this.sealed = this.sealed.filter((segment) => {
      const end = segment.first + segment.size;
      if (end <= first || segment.first >= first + count) return true;
      for (let unit = segment.first; unit < end; unit++) if (!this.deleted.has(unit)) return true;
      for (let unit = segment.first; unit < end; unit++) this.deleted.delete(unit);
      return false;
    });
  }

  /** After this, the index holds on to no document. */
  *seal(): Generator<void> {
    if (this.waiting.length > 0) this.sealed.push(yield* this.buildLast());
    [this.waiting, this.waitingBytes, this.last] = [[], 0, undefined];
  }

  /** Runs a query on each segment that has units from this number on. */
  *outcomes(query: Path, from = 0): Generator<SegmentOutcome> {
    const [positive, withArrays, isLocal] = [positivePart(query), seesArrays(query), keepsToItems(query)];
    const known = new KnownValues();
    for (const segment of this.segments) {
      if (segment.first + segment.size <= from) continue;
      const labels = new SegmentLabels(segment, withArrays, known);
      const { lattice } = labels;
      let ends;
      try {
        ends = evaluate(positive, labels, lattice, new Budget(STEPS_A_SEGMENT));
      } catch (error) {
        if (!(error instanceof BudgetError)) throw error;
        ends = new Map([[0, lattice.top]]);
      }
      const unjudged = expanded(
        isLocal ? [segment.unindexed] : [segment.unindexed, segment.items],
        segment.size,
      );
      yield {
        segment,
        candidates: this.liveUnits(segment, lattice.join([() => unjudged, ...ends.values()])(), from),
        touched: labels.touched,
        reached: () => [...ends].flatMap(([node, units]) => (units().some((bits) => bits !== 0) ? node : [])),
      };
    }
  }

  /**
   * The next units that may have an answer. Every unit that has one, and is there from the first page to the last,
   * is on exactly one of them, whatever else is inserted or deleted meanwhile.
   */
  page(query: Path, from = 0, size = Infinity): Page {
    const units = new IntList();
    for (const { candidates } of this.outcomes(query, from)) {
      for (const unit of candidates) {
        if (units.length === size) return { units: units.toArray(), next: unit };
        units.push(unit);
      }
    }
    return { units: units.toArray() };
  }

  private liveUnits({ first, size }: Segment, set: Bits, from: number): Int32Array {
    const { deleted } = this;
    const units = new IntList();
    for (let unit = Math.max(0, from - first); unit < size; unit++) {
      if (set[unit >> 5] === 0) unit |= 31;
      else if (hasBit(set, unit) && (deleted.size === 0 || !deleted.has(first + unit)))
        units.push(first + unit);
    }
    return units.toArray();
  }

  private *buildLast(): Generator<void, Segment> {
    return (this.last ??= yield* buildSegment(
      this.waiting,
      this.nextUnit - this.waiting.length,
      this.threshold,
    ));
  }
}
