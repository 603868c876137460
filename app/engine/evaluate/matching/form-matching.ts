/** A form, ready to run: its path query, and its match array in each tree, built when it is first needed. */
import { nameAt, placedAggregates, type PlacedAggregate } from '../../query/form/aggregates';
import { formFault } from '../../query/form/faults';
import { chainsOf, type Form, type Row } from '../../query/form/form';
import { lowerForm, type Havings } from '../../query/form/lower';
import type { Path } from '../../query/path-query';
import type { Coverage } from '../coverage';
import { TestMemo } from '../text/test-memo';
import type { Tree, NodeTest } from '../../tree/tree';
import { finished } from '../../slices';
import { ONLY_XML } from '../../query/notations';
import { expectationsOf, type Misreadings } from '../text/misreadings';
import type { AggregateValue } from './aggregate-values';
import { Reach } from './reach';
import { MatchArray } from './match-array';

export interface GroupValue {
  /** The node of the group row. */
  readonly node: number;
  readonly aggregate: PlacedAggregate;
  readonly value: AggregateValue;
}

const SLICE = 1 << 12;

/** A program may put one row object in two places; here each place needs a row of its own. */
const copied = (row: Row): Row => ({ ...row, children: row.children.map(copied) });

export class FormMatching {
  readonly form: Form;
  readonly aggregates: readonly PlacedAggregate[];
  readonly path: Path;
  readonly memo = new TestMemo();
  private readonly arrays = new WeakMap<Tree, MatchArray>();
  private readonly builds = new WeakMap<Tree, Generator<void, MatchArray>>();

  constructor(
    form: Form,
    private readonly notations = ONLY_XML,
  ) {
    this.form = { ...form, root: copied(form.root) };
    const fault = formFault(this.form);
    if (fault) throw new Error(fault);
    this.aggregates = placedAggregates(this.form);
    this.path = this.pathShowing();
  }

  /** Without `rows`, those that the form shows. */
  pathShowing(rows?: ReadonlySet<Row>): Path {
    const havings: Havings = (index, tree) => this.havingTest(this.aggregates[index], tree);
    return lowerForm(this.form, havings, this.notations, rows);
  }

  /** Builds the match array in slices. Callers that take turns all work on one. */
  *prepare(tree: Tree): Generator<void, MatchArray> {
    while (!this.arrays.has(tree)) {
      const build = this.builds.get(tree) ?? MatchArray.build(this.form, this.aggregates, tree, this.memo);
      // One that throws is not kept, so that the next caller gets the error too.
      this.builds.delete(tree);
      const { done, value } = build.next();
      if (done) this.arrays.set(tree, value);
      else this.builds.set(tree, build);
      yield;
    }
    return this.arrays.get(tree) as MatchArray;
  }

  in(tree: Tree): MatchArray {
    return this.arrays.get(tree) ?? finished(this.prepare(tree));
  }

  /** Adds what the aggregates read in its tree. */
  *noteRead(coverage: Coverage): Generator<void> {
    const own = this.aggregates.length > 0 && (yield* this.prepare(coverage.tree)).coverage;
    if (own) coverage.include(own);
  }

  /** Takes note of every value that the rows reach by their names, and that they would have to read. */
  *noteValues(tree: Tree, notesOn: (row: Row) => Misreadings): Generator<void> {
    const top = Reach.of(tree, this.form);
    for (const [row, [root, ...below]] of chainsOf(this.form.root)) {
      for (const expected of expectationsOf(row)) {
        const reach =
          this.arrays.get(tree)?.of(row).reach ??
          below.reduce((above, step) => above.step(step), top.step({ ...root, axis: 'child' }));
        const note = notesOn(row).of(expected, tree, nameAt([root, ...below], 'record'));
        for (const [at, slot] of reach.slots.entries()) {
          note(reach.nodes[slot]);
          if (at % SLICE === 0) yield;
        }
      }
    }
  }

  /** The aggregates at the matches of their group rows: in document order, and then in the order of the form. */
  groupValues(tree: Tree): GroupValue[] {
    const all: GroupValue[] = [];
    for (const aggregate of this.aggregates) {
      const array = this.in(tree);
      const { reach, matches } = array.of(aggregate.group);
      array.valuesOf(aggregate).values.forEach((value, slot) => {
        if (matches[slot]) all.push({ node: reach.nodes[slot], aggregate, value });
      });
    }
    return all.sort((a, b) => a.node - b.node);
  }

  private havingTest(aggregate: PlacedAggregate, tree: Tree): NodeTest {
    const array = this.in(tree);
    const { nodes } = array.of(aggregate.group).reach;
    const byNode = new Uint8Array(tree.size);
    array.valuesOf(aggregate).isMet.forEach((isMet, slot) => (byNode[nodes[slot]] = isMet));
    return (node) => byNode[node] === 1;
  }
}
