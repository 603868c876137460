import { IntList } from '../../tree/int-list';

/** A set of candidate nodes that wait in the same state, named by one of its cells. */
export type Group = number;
export const NO_GROUP: Group = -1;

/** Groups are circular lists, so that two join in constant time however many candidates wait. */
export class Candidates {
  private readonly nodes = new IntList();
  private readonly next = new IntList();
  /** The first of the cells that can be used again, which are linked by `next`. */
  private free = NO_GROUP;

  single(node: number): Group {
    const cell = this.free === NO_GROUP ? this.next.length : this.free;
    if (cell === this.next.length) {
      this.nodes.push(node);
      this.next.push(cell);
    } else {
      this.free = this.next.items[cell];
      this.nodes.items[cell] = node;
      this.next.items[cell] = cell;
    }
    return cell;
  }

  join(a: Group, b: Group): void {
    const next = this.next.items;
    const afterA = next[a];
    next[a] = next[b];
    next[b] = afterA;
  }

  /** The group is gone afterwards. Without a list, its nodes are dropped. */
  drain(group: Group, list?: IntList): void {
    if (list) {
      let cell = group;
      do list.push(this.nodes.items[(cell = this.next.items[cell])]);
      while (cell !== group);
    }
    const first = this.next.items[group];
    this.next.items[group] = this.free;
    this.free = first;
  }
}
