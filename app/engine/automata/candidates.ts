import { IntList } from '../tree/int-list';

/** A set of candidate nodes that wait in the same state, named by one of its cells. */
export type Group = number;
export const NO_GROUP: Group = -1;

/** Groups are circular lists, so that two join in constant time however many candidates wait. */
export class Candidates {
  private readonly nodes = new IntList();
  private readonly next = new IntList();

  single(node: number): Group {
    this.nodes.push(node);
    this.next.push(this.next.length);
    return this.next.length - 1;
  }

  join(a: Group, b: Group): void {
    const next = this.next.items;
    const afterA = next[a];
    next[a] = next[b];
    next[b] = afterA;
  }

  forEach(group: Group, visit: (node: number) => void): void {
    let cell = group;
    do {
      cell = this.next.items[cell];
      visit(this.nodes.items[cell]);
    } while (cell !== group);
  }
}
