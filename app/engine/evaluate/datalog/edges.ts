/** The extensional database: a document or an edge list, read as a graph where it lies. */
import { remembered } from '../../cached';
import { plusOf, type Filter, type Path, type RankedAxis } from '../../query/path-query';
import type { Graph } from '../../tree/graph';
import { distinct, groupOf, IntList, placeOf } from '../../tree/int-list';
import { NodeKind } from '../../tree/labels';
import { parentsOf } from '../../tree/paths';
import { declaredIdsOf, referentsOf, referrersOf } from '../../tree/references';
import type { Tree } from '../../tree/tree';
import { nodeValue } from '../../tree/values';
import type { LabelSet } from './label-set';
import { indexOfName, isNameTest } from './name-index';
import type { Edge } from './program';

/** Adds the nodes that an edge leads to from a node. */
export type Mover = (node: number, targets: IntList) => void;

/** The nodes that a user's index relates to one, in the document that has this first node. */
export type PathIndex = (node: number, root: number) => Int32Array;

const NONE = -1;

/** The node just before each among the children of its parent, whatever its kind. */
const previousOf = remembered(({ size, end }: Tree) => {
  const previous = new Int32Array(size).fill(NONE);
  for (let parent = 0; parent < size; parent++)
    for (let child = parent + 1; child < end[parent] && end[child] < end[parent]; child = end[child])
      previous[end[child]] = child;
  return previous;
});

export class Database {
  /** The document is node 0 with these nodes under it: all, or one record of JSON Lines. */
  from = 1;
  to: number;
  private parents?: Int32Array;
  private previous?: Int32Array;
  /** Whether a node is an array whose items stand in its place. */
  private readonly looksThrough: (node: number) => boolean;

  constructor(
    readonly tree: Tree,
    readonly seesArrays: boolean,
    private readonly indexes: readonly (PathIndex | undefined)[],
  ) {
    this.to = tree.size;
    this.looksThrough = tree.json && !seesArrays ? (node) => tree.kind(node) === NodeKind.array : () => false;
  }

  /** Only the nodes with `wanted` labels are added, but for a jump to a name, which wants that. */
  mover(edge: Exclude<Edge, { to: 'ranked' }>, wanted: LabelSet, visible: LabelSet): Mover {
    const { tree } = this;
    const { label, end } = tree;
    const one =
      (targetOf: (node: number) => number): Mover =>
      (node, targets) => {
        const target = targetOf(node);
        if (target !== NONE && wanted.has(label[target])) targets.push(target);
      };
    const several =
      (targetsOf: (node: number) => ArrayLike<number> | undefined): Mover =>
      (node, targets) => {
        const all = targetsOf(node) ?? [];
        for (let at = 0; at < all.length; at++) if (wanted.has(label[all[at]])) targets.push(all[at]);
      };
    switch (edge.to) {
      case 'child':
        return this.children(wanted);
      case 'firstChild':
        return one((node) => this.firstIn(node > 0 ? node + 1 : this.from, this.endOf(node), visible));
      case 'nextSibling':
        return one((node) =>
          node > 0 ? this.firstIn(end[node], this.endOf(this.parentOf(node)), visible) : NONE,
        );
      case 'previousSibling':
        return one((node) => this.previousSibling(node, visible));
      case 'parent':
        return one((node) => this.parentOf(node));
      case 'document':
        return one(() => 0);
      case 'nowhere':
        return (_, targets) => targets.push(0);
      case 'anywhere':
        return several(() => this.candidates(edge.filter));
      case 'referent':
      case 'referrer': {
        const edges = (edge.to === 'referent' ? referentsOf : referrersOf)(tree);
        return several((node) => edges.get(node));
      }
      case 'id': {
        const elements = declaredIdsOf(tree).named(edge.ids);
        return several(() => elements);
      }
      case 'identified': {
        const [ids, known] = [declaredIdsOf(tree), tree.hasInferredIds ? undefined : referentsOf(tree)];
        return several((node) => known?.get(node) ?? ids.named(nodeValue(tree, node)));
      }
      case 'neighbour':
        return tree.graph ? this.neighbours(tree.graph, edge, wanted) : () => undefined;
      case 'named': {
        const index = indexOfName(tree, edge.test);
        if (edge.way !== 'topmost') return index.mover(edge.way);
        const topmost = index.topmost();
        return (node, targets) => topmost(node > 0 ? node + 1 : this.from, this.endOf(node), targets);
      }
      case 'indexed':
        return several((node) => this.indexes[edge.index]?.(node, this.from));
    }
  }

  /** Gives `take` the nodes of an axis, the nearest first, until it says that it has enough. */
  walk(axis: RankedAxis, start: number, visible: LabelSet, take: (node: number) => boolean): void {
    const { label, end } = this.tree;
    if (axis === 'following') {
      for (let node = this.endOf(start); node < this.to; node++)
        if (visible.has(label[node]) && take(node)) return;
    } else if (axis === 'preceding') {
      for (let node = start - 1; node >= this.from; node--)
        if (end[node] <= start && visible.has(label[node]) && take(node)) return;
    } else {
      const next = (node: number) =>
        axis === 'preceding-sibling' ? this.previousSibling(node, visible) : this.parentOf(node);
      for (let node = axis === 'ancestor-or-self' ? start : next(start); node !== NONE && !take(node);)
        node = next(node);
    }
  }

  /** The same in document order. */
  walkForward(axis: RankedAxis, start: number, visible: LabelSet, take: (node: number) => boolean): void {
    const { label, end } = this.tree;
    if (axis === 'following') return this.walk(axis, start, visible, take);
    if (axis === 'preceding') {
      for (let node = this.from; node < start; node++)
        if (end[node] <= start && visible.has(label[node]) && take(node)) return;
    } else if (axis === 'preceding-sibling') {
      let node = this.firstIn(Math.max(this.parentOf(start) + 1, this.from), start, visible);
      while (node !== NONE && !take(node)) node = this.firstIn(end[node], start, visible);
    } else {
      const above: number[] = [];
      this.walk(axis, start, visible, (node) => above.push(node) < 0);
      above.findLast(take);
    }
  }

  /**
   * The nodes from which a part may hold or lead anywhere, each once, as far as its first fact tells: this is what it
   * needs "from ⊤" in Figure 6.
   */
  candidates(whole: Path | Filter): Int32Array {
    const { tree, from, to } = this;
    const { graph } = tree;
    const lists: Int32Array[] = [];
    const parts = new Set([whole]);
    for (const part of parts) {
      const first =
        part.kind === 'and'
          ? part.filters.at(0)
          : part.kind === 'sequence'
            ? (plusOf(part) ?? part.paths.at(0))
            : part.kind === 'exists'
              ? part.path
              : part.kind === 'filter' && part.filter;
      if (first) parts.add(first);
      else if (part.kind === 'union') for (const branch of part.paths) parts.add(branch);
      else if (part.kind === 'label' && isNameTest(part)) {
        const { nodes } = indexOfName(tree, part);
        lists.push(nodes.subarray(placeOf(nodes, from), placeOf(nodes, to)));
      } else if (graph && part.kind === 'move' && part.move.to === 'neighbour' && !part.move.except) {
        const { label, isInverse } = part.move;
        const ends = isInverse ? graph.edges.target : graph.edges.source;
        const number = label === undefined ? undefined : (graph.labels.get(label) ?? NONE);
        if (number !== NONE)
          lists.push(number === undefined ? ends : groupOf(graph.labelled, number).map((edge) => ends[edge]));
      } else {
        // An edge list has no document among its nodes.
        const all = Int32Array.from({ length: to - from + 1 }, (_, at) => (at > 0 ? from + at - 1 : 0));
        return all.subarray(graph ? 1 : 0);
      }
    }
    const all = new IntList();
    for (const list of lists) for (const node of list) all.push(node);
    return distinct(all.toArray());
  }

  private endOf(node: number): number {
    return node > 0 ? this.tree.end[node] : this.to;
  }

  private parentOf(node: number): number {
    const parents = (this.parents ??= parentsOf(this.tree));
    if (node === 0) return NONE;
    let parent = parents[node];
    while (parent >= this.from && this.looksThrough(parent)) parent = parents[parent];
    return parent < this.from ? 0 : parent;
  }

  /** Namespace declarations are leaves, and arrays are entered, so what is not visible is passed by one step. */
  private firstIn(from: number, to: number, visible: LabelSet): number {
    for (let node = from; node < to; node++) if (visible.has(this.tree.label[node])) return node;
    return NONE;
  }

  private previousSibling(start: number, visible: LabelSet): number {
    const { tree } = this;
    if (!tree.json) {
      const previous = (this.previous ??= previousOf(tree));
      let node = previous[start];
      while (node !== NONE && !visible.has(tree.label[node])) node = previous[node];
      return node;
    }
    // Arrays that are looked through may lie between, so it is found from the last node inside it.
    const parent = this.parentOf(start);
    const first = parent > 0 ? parent + 1 : this.from;
    let node = start - 1;
    while (node >= first && !visible.has(tree.label[node])) node--;
    if (node < first) return NONE;
    while (this.parentOf(node) !== parent) node = this.parentOf(node);
    return node;
  }

  private children(wanted: LabelSet): Mover {
    const { label, end, json } = this.tree;
    const { looksThrough } = this;
    const hasArrays = json !== undefined;
    return (node, targets) => {
      const to = node > 0 ? end[node] : this.to;
      for (let child = node > 0 ? node + 1 : this.from; child < to;) {
        if (wanted.has(label[child])) targets.push(child);
        child = hasArrays && looksThrough(child) ? child + 1 : end[child];
      }
    };
  }

  private neighbours(graph: Graph, edge: Edge & { to: 'neighbour' }, wanted: LabelSet): Mover {
    const { first, labels, ends } = edge.isInverse ? graph.entering : graph.leaving;
    const named = edge.label === undefined ? undefined : (graph.labels.get(edge.label) ?? graph.labels.size);
    const [only, other] = edge.except ? [undefined, named] : [named, undefined];
    return (node, targets) => {
      const to = first[node + 1];
      for (let at = placeOf(labels, only ?? 0, first[node], to); at < to; at++) {
        if (only !== undefined && labels[at] !== only) break;
        if (labels[at] !== other && wanted.has(this.tree.label[ends[at]])) targets.push(ends[at]);
      }
    };
  }
}
