/**
 * Where each row of a form holds and matches in one document: the match array of Cohen et al., "EquiX, a Search
 * and Query Language for XML", procedure Query_Evaluate. One pass goes up the rows and one comes down.
 *
 * An automaton says which nodes are answers and skips the rest. This keeps what it forgets, for every node that a
 * row reaches, and so feeds the aggregates, the counts and the explanations.
 */
import type { PlacedAggregate } from '../../query/form/aggregates';
import { isRequired, seeks, signOf, textTestOf, valueIfFound } from '../../query/form/form';
import type { Form, Row } from '../../query/form/form';
import { satisfies } from '../../query/text/order';
import { Coverage } from '../coverage';
import type { TestMemo } from '../text/test-memo';
import { Tester } from '../text/tester';
import type { Tree } from '../../tree/tree';
import { Quantities, type AggregateValue } from './aggregate-values';
import { Reach } from './reach';

/** The flags of one row, by the slots of its reach. */
export interface RowMatches {
  readonly row: Row;
  readonly parent?: RowMatches;
  readonly reach: Reach;
  readonly sign: boolean;
  /** For each test, with its `not`. */
  readonly passes: readonly Uint8Array[];
  readonly holds: Uint8Array;
  readonly matches: Uint8Array;
  /** By the slots of the parent: whether the row's quantifier is true there. */
  readonly isMet: Uint8Array;
}

/** By the slots of the group row. */
export interface AggregateValues {
  readonly values: readonly AggregateValue[];
  /** Whether its `having`, if any, is true. */
  readonly isMet: Uint8Array;
}

/** About this many nodes are read between two pauses. */
const SLICE = 1 << 14;

export class MatchArray {
  private readonly rows = new Map<Row, RowMatches>();
  private readonly aggregates = new Map<PlacedAggregate, AggregateValues>();

  private constructor(
    readonly tree: Tree,
    /** What was read to work out the aggregates, if there are any. */
    readonly coverage?: Coverage,
  ) {}

  /** Yields now and then, so that the caller can pause or give up. */
  static *build(
    form: Form,
    aggregates: readonly PlacedAggregate[],
    tree: Tree,
    memo: TestMemo,
  ): Generator<void, MatchArray> {
    const array = new MatchArray(tree, aggregates.length > 0 ? new Coverage(tree) : undefined);
    yield* array.addRows(form);
    yield* array.runTests(memo);
    const rows = [...array.rows.values()];
    for (const own of rows.toReversed()) {
      const grouped = aggregates.filter(({ group }) => group === own.row);
      for (const aggregate of grouped) yield* array.addValues(aggregate);
      array.findHolds(own, grouped);
      yield;
    }
    for (const own of rows) {
      findMatches(own);
      yield;
    }
    return array;
  }

  of(row: Row): RowMatches {
    return this.rows.get(row) as RowMatches;
  }

  valuesOf(aggregate: PlacedAggregate): AggregateValues {
    return this.aggregates.get(aggregate) as AggregateValues;
  }

  /** The nodes that a row matches, in document order. */
  matchesOf(row: Row): Int32Array {
    const { reach, matches } = this.of(row);
    return reach.nodes.filter((_, slot) => matches[slot]).sort();
  }

  private *addRows(form: Form): Generator<void> {
    const pending: [Row, RowMatches?][] = [[form.root]];
    for (const [row, parent] of pending) {
      const above = parent?.reach ?? Reach.of(this.tree, form, this.coverage);
      const reach = above.step(parent ? row : { ...row, axis: 'child' });
      const flags = () => new Uint8Array(reach.nodes.length);
      const own = {
        row,
        parent,
        reach,
        sign: !parent || signOf(row, parent.sign),
        passes: row.tests.map(flags),
        holds: flags(),
        matches: flags(),
        isMet: new Uint8Array(above.nodes.length),
      };
      this.rows.set(row, own);
      for (const inner of row.children) pending.push([inner, own]);
      yield;
    }
  }

  /** All the tests on a node are run together, so that its value is read once. */
  private *runTests(memo: TestMemo): Generator<void> {
    const byReach = new Map<Reach, RowMatches[]>();
    for (const own of this.rows.values()) {
      if (own.passes.length > 0) byReach.set(own.reach, [...(byReach.get(own.reach) ?? []), own]);
    }
    const { end } = this.tree;
    for (const [{ nodes }, sharing] of byReach) {
      const tests = sharing.flatMap(({ row }) => row.tests);
      const passes = sharing.flatMap((own) => own.passes);
      const asked = sharing.flatMap(({ row }) => row.tests.map((test) => textTestOf(test, row.read)));
      const tester = new Tester(asked, memo);
      const prepared = tester.on(this.tree, this.coverage?.scan.bind(this.coverage));
      for (let slot = 0; slot < nodes.length;) {
        for (let work = 0; work < SLICE && slot < nodes.length; slot++) {
          const node = nodes[slot];
          for (let test = 0; test < tests.length; test++)
            passes[test][slot] = Number(prepared[test](node) !== tests[test].not);
          work += tests.length * (end[node] - node);
        }
        yield;
      }
    }
  }

  private *addValues(aggregate: PlacedAggregate): Generator<void> {
    const { having } = aggregate;
    const steps = aggregate.steps.map((row) => this.of(row));
    const quantities = new Quantities(this.of(aggregate.row).reach, aggregate.row.read);
    const values = new Array<AggregateValue>(this.of(aggregate.group).holds.length);
    const isMet = new Uint8Array(values.length);
    for (let slot = 0, work = 0; slot < values.length; slot++) {
      let slots = [slot];
      for (const { reach, holds } of steps) work += (slots = reach.targetsOf(slots, holds)).length + 1;
      const value = (values[slot] = quantities.aggregate(aggregate.function, slots));
      isMet[slot] = Number(
        !having || (typeof value === 'number' && satisfies(having.op, value - Number(having.value))),
      );
      if (work < SLICE) continue;
      work = 0;
      yield;
    }
    this.aggregates.set(aggregate, { values, isMet });
  }

  private findHolds(
    { row, reach, passes, holds, isMet }: RowMatches,
    grouped: readonly PlacedAggregate[],
  ): void {
    const parts = [...passes, ...row.children.filter(isRequired).map((inner) => this.of(inner).isMet)];
    const isAny = row.match === 'any' && parts.length > 0;
    holds.fill(Number(!isAny));
    for (const part of parts) combine(holds, part, isAny);
    for (const aggregate of grouped) combine(holds, this.valuesOf(aggregate).isMet, false);

    // How many of the slots before each are what the quantifier seeks: runs may nest, and are not walked.
    const [sought, ifFound] = [Number(seeks(row)), valueIfFound(row)];
    const { links } = reach;
    const before = new Int32Array((links ?? holds).length + 1);
    for (let at = 0; at < before.length - 1; at++)
      before[at + 1] = before[at] + Number(holds[links ? links[at] : at] === sought);
    for (let above = 0; above < isMet.length; above++) {
      isMet[above] = Number(before[reach.last[above]] > before[reach.first[above]] === ifFound);
    }
  }
}

function findMatches({ parent, reach, holds, matches, sign }: RowMatches): void {
  const slots = reach.everyTargetOf(parent ? slotsWhere(parent.matches) : Int32Array.of(0));
  for (let at = 0; at < slots.length; at++) matches[slots[at]] = Number(holds[slots[at]] === Number(sign));
}

function combine(flags: Uint8Array, part: Uint8Array, isAny: boolean): void {
  for (let slot = 0; slot < flags.length; slot++)
    flags[slot] = isAny ? flags[slot] | part[slot] : flags[slot] & part[slot];
}

function slotsWhere(flags: Uint8Array): Int32Array {
  const slots = new Int32Array(flags.length);
  let count = 0;
  for (let slot = 0; slot < flags.length; slot++) if (flags[slot]) slots[count++] = slot;
  return slots.subarray(0, count);
}
