/**
 * The nodes that a chain of rows reaches by names and axes alone, whatever holds there.
 *
 * Each node has one *slot*. The targets of one node of the reach above are a run of slots, and a node comes
 * before the nodes inside it. Runs of child targets are disjoint; runs of descendant targets nest as their nodes do.
 * References may lead anywhere, and many to one element, so their runs are of `links`, which hold slots. So are those
 * of a row with a position.
 */
import { hasBit, nextBit, type Bits } from '../../bits';
import { cached } from '../../cached';
import { isGroup, type Dialect, type Row } from '../../query/form/form';
import { labelsNamed } from '../../query/form/names';
import { isMissing, missingLabels } from '../../tree/missing';
import { distinct, firstIndex, IntList, upTo } from '../../tree/int-list';
import { NodeKind } from '../../tree/labels';
import { referentsOf } from '../../tree/references';
import type { NodeTest, Tree } from '../../tree/tree';
import type { Coverage } from '../coverage';
import { ChildIndex } from './child-index';

export type RowStep = Pick<Row, 'name' | 'axis' | 'position' | 'arrayDepth'>;

/** So many child steps from one reach each walk over all the children. Further ones use an index. */
const FEW_STEPS = 8;

/** What all the reaches of one form in one tree share. */
interface Ground {
  readonly tree: Tree;
  readonly dialect: Dialect;
  /** Is told what the steps read. */
  readonly coverage?: Coverage;
}

/** The targets of a row that stands for arrays, or of one beneath it. */
function amongArrays(tree: Tree, node: number, { name, position, arrayDepth }: RowStep): number[] {
  const isArray = (each: number) => tree.kind(each) === NodeKind.array;
  const kept = (all: number[]) => (position ? [all.at(position - Number(position > 0)) ?? []].flat() : all);
  const children = [...tree.children(node)].filter((each) => name === '*' || tree.name(each) === name);
  if (!arrayDepth)
    return kept(children).flatMap((item) => (isArray(item) ? [...tree.childrenThroughArrays(item)] : item));
  let arrays = (isArray(node) ? kept(children) : children).filter(isArray);
  for (let depth = 1; depth < arrayDepth; depth++)
    arrays = arrays.flatMap((array) => [...tree.children(array)].filter(isArray));
  return isArray(node) ? arrays : kept(arrays);
}

export class Reach {
  private readonly inner = new Map<string, Reach>();
  private ordered?: Int32Array;
  private childSteps = 0;
  private children?: ChildIndex;

  private constructor(
    readonly ground: Ground,
    readonly nodes: Int32Array,
    /** The targets of slot `s` above are the slots `first[s] ≤ slot < last[s]`. */
    readonly first: Int32Array,
    readonly last: Int32Array,
    readonly links?: Int32Array,
  ) {}

  /** The document node, from which the root row takes its step. */
  static of(tree: Tree, dialect: Dialect, coverage?: Coverage): Reach {
    return new Reach({ tree, dialect, coverage }, Int32Array.of(0), Int32Array.of(0), Int32Array.of(1));
  }

  get tree(): Tree {
    return this.ground.tree;
  }

  /** Rows with the same name, axis and position share their reach, unless it is only `among` some nodes. */
  step(row: RowStep, among?: Bits): Reach {
    const key = `${row.axis} ${row.position} ${row.arrayDepth} ${row.name}`;
    return among ? this.newStep(row, among) : cached(this.inner, key, () => this.newStep(row));
  }

  private newStep(row: RowStep, among?: Bits): Reach {
    const { tree, dialect } = this.ground;
    const { axis, position } = row;
    const fits = isGroup(row)
      ? new Uint8Array(tree.labels.size).fill(1)
      : labelsNamed(row.name, dialect, tree.labels);
    const missing = dialect.version > 1 && !isGroup(row) ? missingLabels(tree) : undefined;
    const keeps = (node: number) =>
      (!among || hasBit(among, node)) && !(missing?.[tree.label[node]] && isMissing(tree, node));
    if (axis === 'child' && (row.arrayDepth || tree.kind(this.nodes[0] ?? 0) === NodeKind.array))
      return this.linked((slot) => amongArrays(tree, this.nodes[slot], row).filter(keeps));
    const along = (kept: NodeTest, only?: Bits) => {
      if (axis === 'descendant') return this.descendants(fits, kept, only);
      if (axis !== 'ref') return this.nearby(fits, axis === 'self', kept);
      const referents = referentsOf(tree);
      const isTarget = (node: number) => fits[tree.label[node]] > 0 && kept(node);
      return this.linked((slot) => referents.get(this.nodes[slot])?.filter(isTarget) ?? []);
    };
    if (!position) return along(keeps, among);
    // A missing node keeps its place, or the items after it would move to the wrong column.
    const { nodes, first, last, links } = along(() => true);
    return this.linked((above) => {
      const at = position > 0 ? first[above] + position - 1 : last[above] + position;
      if (at < first[above] || at >= last[above]) return [];
      const slot = links ? links.slice(first[above], last[above]).sort()[at - first[above]] : at;
      return keeps(nodes[slot]) ? [nodes[slot]] : [];
    });
  }

  private nearby(fits: Uint8Array, isSelf: boolean, keeps: NodeTest): Reach {
    const { nodes } = this;
    const { coverage } = this.ground;
    const { label, end, labels } = this.tree;
    const { kinds } = labels;
    const found = new IntList();
    const bounds = new Int32Array(nodes.length + 1);
    const only = fits.indexOf(1);
    if (!isSelf && !coverage && ++this.childSteps > FEW_STEPS && only === fits.lastIndexOf(1)) {
      (this.children ??= new ChildIndex(this.tree, nodes)).collect(only, keeps, found, bounds);
      return new Reach(this.ground, found.toArray(), bounds, bounds.subarray(1));
    }
    for (let slot = 0; slot < nodes.length; slot++) {
      const node = nodes[slot];
      for (let target = isSelf ? node : node + 1; target < end[node];) {
        if (fits[label[target]] && keeps(target)) found.push(target);
        coverage?.look(target, fits[label[target]] > 0);
        target = !isSelf && kinds[label[target]] === NodeKind.array ? target + 1 : end[target];
      }
      bounds[slot + 1] = found.length;
    }
    return new Reach(this.ground, found.toArray(), bounds, bounds.subarray(1));
  }

  private descendants(fits: Uint8Array, keeps: NodeTest, among?: Bits): Reach {
    const { label, end } = this.tree;
    const found = new IntList();
    let next = 0;
    for (const node of this.nodes.toSorted()) {
      this.ground.coverage?.scan(node, end[node]);
      for (next = Math.max(next, node + 1); next < end[node]; next++) {
        if (among && (next = nextBit(among, next, end[node])) === end[node]) break;
        if (fits[label[next]] && keeps(next)) found.push(next);
      }
    }
    const targets = found.toArray();
    const slotFrom = (node: number) => firstIndex(targets.length, (slot) => targets[slot] >= node);
    const first = this.nodes.map((node) => slotFrom(node + 1));
    return new Reach(
      this.ground,
      targets,
      first,
      this.nodes.map((node) => slotFrom(end[node])),
    );
  }

  private linked(targetsOf: (slot: number) => readonly number[]): Reach {
    const [found, bounds] = [new IntList(), new Int32Array(this.nodes.length + 1)];
    for (let slot = 0; slot < this.nodes.length; slot++) {
      for (const target of targetsOf(slot)) found.push(target);
      bounds[slot + 1] = found.length;
    }
    const targets = distinct(found.toArray());
    for (const target of targets) this.ground.coverage?.look(target, true);
    const links = found.toArray().map((node) => firstIndex(targets.length, (slot) => targets[slot] >= node));
    return new Reach(this.ground, targets, bounds, bounds.subarray(1), links);
  }

  /** All of them, in document order. */
  get slots(): Int32Array {
    return (this.ordered ??= this.inDocumentOrder(upTo(this.nodes.length)));
  }

  /** Of one of its nodes. */
  slotOf(node: number): number {
    const { slots } = this;
    return slots[firstIndex(slots.length, (at) => this.nodes[slots[at]] >= node)];
  }

  hasTarget(above: number, slot: number): boolean {
    const [first, last] = [this.first[above], this.last[above]];
    return this.links ? this.links.subarray(first, last).includes(slot) : first <= slot && slot < last;
  }

  /** The targets of these slots above, each once, at which `keeps` is set. Both lists are in rising order. */
  targetsOf(above: readonly number[], keeps?: Uint8Array): number[] {
    const { links } = this;
    if (links) {
      const all = new Set(above.flatMap((run) => [...links.subarray(this.first[run], this.last[run])]));
      return [...all].filter((slot) => !keeps || keeps[slot]).sort((a, b) => a - b);
    }
    const slots: number[] = [];
    // Descendant runs lie in document order, which the slots above need not have.
    const runs = above.length > 1 ? above.toSorted((a, b) => this.first[a] - this.first[b]) : above;
    let slot = 0;
    for (const run of runs) {
      for (slot = Math.max(slot, this.first[run]); slot < this.last[run]; slot++) {
        if (!keeps || keeps[slot]) slots.push(slot);
      }
    }
    return slots;
  }

  /** As `targetsOf`, for all the matches of a row. A list that grows to that size costs more than the search. */
  everyTargetOf(above: Int32Array): Int32Array {
    const { first, last, links } = this;
    if (links || above.some((run, at) => at > 0 && first[run] < first[above[at - 1]]))
      return Int32Array.from(this.targetsOf([...above]));
    const slots = new Int32Array(this.nodes.length);
    let [slot, count] = [0, 0];
    for (const run of above)
      for (slot = Math.max(slot, first[run]); slot < last[run];) slots[count++] = slot++;
    return slots.subarray(0, count);
  }

  /** Sorts the slots. They are out of order only where child steps start from nodes that nest. */
  inDocumentOrder<Slots extends number[] | Int32Array>(slots: Slots): Slots {
    const { nodes } = this;
    let sorted = 1;
    while (sorted < slots.length && nodes[slots[sorted - 1]] < nodes[slots[sorted]]) sorted++;
    if (sorted < slots.length) slots.sort((a, b) => nodes[a] - nodes[b]);
    return slots;
  }

  /** For a slot, those above that have it as a target: the nearest, or all that refer to it. */
  owners(): (slot: number) => readonly number[] {
    const { links, first, last } = this;
    if (links) {
      const referrers = Array.from(this.nodes, (): number[] => []);
      last.forEach((to, above) => {
        for (const slot of links.subarray(first[above], to)) referrers[slot].push(above);
      });
      return (slot) => referrers[slot];
    }
    const owners = new Int32Array(this.nodes.length);
    // Inner nodes come later, so they write last.
    last.forEach((to, above) => owners.fill(above, first[above], to));
    return (slot) => [owners[slot]];
  }
}
