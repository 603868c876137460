/** The children of some nodes by their labels, so that a row under a record of 900 fields need not look at the other 899. */
import { groupedBy, groupOf, IntList, type Groups } from '../../tree/int-list';
import { NodeKind } from '../../tree/labels';
import type { NodeTest, Tree } from '../../tree/tree';

export class ChildIndex {
  /** Each child, with the items of arrays in place of the arrays, and the place of its parent among the nodes. */
  private readonly children = new IntList();
  private readonly parents = new IntList();
  private readonly byLabel: Groups;

  constructor({ label, end, labels }: Tree, nodes: Int32Array) {
    const keys = new IntList();
    for (let slot = 0; slot < nodes.length; slot++) {
      for (let child = nodes[slot] + 1; child < end[nodes[slot]];) {
        this.children.push(child);
        this.parents.push(slot);
        keys.push(label[child]);
        child = labels.kinds[label[child]] === NodeKind.array ? child + 1 : end[child];
      }
    }
    this.byLabel = groupedBy(keys.items.subarray(0, keys.length), labels.size);
  }

  /** Adds the children that have this label, or none for -1. Those of the node at `slot` end at `bounds[slot + 1]`. */
  collect(label: number, keeps: NodeTest, found: IntList, bounds: Int32Array): void {
    for (const at of label < 0 ? [] : groupOf(this.byLabel, label)) {
      if (!keeps(this.children.items[at])) continue;
      found.push(this.children.items[at]);
      bounds[this.parents.items[at] + 1]++;
    }
    for (let slot = 1; slot < bounds.length; slot++) bounds[slot] += bounds[slot - 1];
  }
}
