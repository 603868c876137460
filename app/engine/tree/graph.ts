/**
 * The edges of an edge list. Its nodes are the elements of a flat tree, in the order in which the list first names
 * them, and an element's name is the node's label.
 */
import { groupedBy, type Groups } from './int-list';

export interface EdgeColumns {
  readonly source: Int32Array;
  readonly label: Int32Array;
  readonly target: Int32Array;
}

/** The edges at each node, in the order of their labels. Those of `n` have the places `first[n] ≤ at < first[n + 1]`. */
interface Side {
  readonly first: Int32Array;
  readonly labels: Int32Array;
  /** The nodes at their other ends. */
  readonly ends: Int32Array;
}

export class Graph {
  /** The edges by their label. */
  readonly labelled: Groups;
  readonly leaving: Side;
  readonly entering: Side;
  readonly labelNames: readonly string[];
  readonly names: readonly string[];

  /** Both maps are in the order of their numbers. Nodes count from 1, as 0 is the document. */
  constructor(
    readonly nodes: ReadonlyMap<string, number>,
    readonly labels: ReadonlyMap<string, number>,
    readonly edges: EdgeColumns,
  ) {
    this.names = ['', ...nodes.keys()];
    this.labelNames = [...labels.keys()];
    this.labelled = groupedBy(edges.label, labels.size);
    const side = (near: Int32Array, far: Int32Array): Side => {
      const { first, items } = groupedBy(near, nodes.size + 1, this.labelled.items);
      return { first, labels: items.map((edge) => edges.label[edge]), ends: items.map((edge) => far[edge]) };
    };
    this.leaving = side(edges.source, edges.target);
    this.entering = side(edges.target, edges.source);
  }
}
