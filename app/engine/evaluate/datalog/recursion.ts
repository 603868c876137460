/**
 * Decides asked predicates that call each other, as those of a loop in a filter do. Such a rule has one recursive
 * call, at its end, so a goal is true if a chain of rules leads from it to one that needs no call. All the goals that
 * the first leads to are listed, and then truth flows back along the calls. Each goal is listed once in a run, and no
 * stack grows with the data.
 */
import { IntList } from '../../tree/int-list';
import type { Mover } from './edges';
import type { NodeTable } from './node-table';

export const UNKNOWN = 0;
export const FALSE = 1;
export const TRUE = 2;
const OPEN = 3;
const END = -1;

export interface Member {
  readonly table: NodeTable;
  /** The rules with no recursive call, as one. */
  readonly exits: (node: number) => boolean;
  readonly loops: readonly {
    readonly rule: number;
    /** The place among the members of the predicate that is called. */
    readonly next: number;
    /** Gives the nodes at which it is. */
    readonly mover: Mover;
  }[];
}

export class Recursion {
  /** For each goal: its member, its node, and the last call that waits for it. */
  private readonly goals = new IntList();
  /** For each call: the goal that made it, its rule, and the call before it that waits for the same. */
  private readonly calls = new IntList();
  private readonly proven = new IntList();
  private readonly targets = new IntList();
  /** The places of the goals before `mapped`. Only a goal that is called twice is looked up, which in a tree is rare. */
  private readonly places = new Map<number, number>();
  private mapped = 0;

  constructor(
    private readonly members: readonly Member[],
    private readonly fired: Float64Array,
  ) {}

  holds(member: number, node: number): boolean {
    const { table } = this.members[member];
    if (table.get(node) === UNKNOWN) {
      this.goals.length = this.calls.length = this.proven.length = 0;
      if (this.mapped > 0) this.places.clear();
      this.mapped = 0;
      this.open(member, node);
      this.explore();
      this.settle();
    }
    return table.get(node) === TRUE;
  }

  private open(member: number, node: number): number {
    const { goals } = this;
    this.members[member].table.set(node, OPEN);
    goals.push(member);
    goals.push(node);
    goals.push(END);
    return goals.length - 3;
  }

  private placeOf(member: number, node: number): number {
    const { goals, places, members } = this;
    for (; this.mapped < goals.length; this.mapped += 3)
      places.set(goals.items[this.mapped + 1] * members.length + goals.items[this.mapped], this.mapped);
    return places.get(node * members.length + member) as number;
  }

  private explore(): void {
    const { goals, calls, proven, members, targets } = this;
    for (let goal = 0; goal < goals.length; goal += 3) {
      const { exits, loops } = members[goals.items[goal]];
      const node = goals.items[goal + 1];
      if (exits(node)) proven.push(goal);
      for (const { rule, next, mover } of loops) {
        targets.length = 0;
        mover(node, targets);
        const { items, length } = targets;
        for (let at = 0; at < length; at++) {
          const state = members[next].table.get(items[at]);
          if (state === TRUE) {
            this.fired[rule]++;
            proven.push(goal);
          } else if (state !== FALSE) {
            const called = state === OPEN ? this.placeOf(next, items[at]) : this.open(next, items[at]);
            calls.push(goal);
            calls.push(rule);
            calls.push(goals.items[called + 2]);
            goals.items[called + 2] = calls.length - 3;
          }
        }
      }
    }
  }

  private settle(): void {
    const { proven, members } = this;
    const goals = this.goals.items;
    const calls = this.calls.items;
    for (let goal = 0; goal < this.goals.length; goal += 3)
      members[goals[goal]].table.set(goals[goal + 1], FALSE);
    while (proven.length > 0) {
      const goal = proven.items[--proven.length];
      if (members[goals[goal]].table.set(goals[goal + 1], TRUE) === TRUE) continue;
      for (let call = goals[goal + 2]; call !== END; call = calls[call + 2]) {
        this.fired[calls[call + 1]]++;
        proven.push(calls[call]);
      }
    }
  }
}
