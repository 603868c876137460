/**
 * The nodes of each name, and the jumps to them (Azimov, Niehren, Salvati, "Jumping Evaluation of Nested Regular Path
 * Queries", Section 6). A relation such as `top_a`, from a node to its top-most descendants named `a`, may be quadratic,
 * so none is stored: each is found by a search in a sorted list. All the lists together take at most seven integers a
 * node, and each is built when it is first needed.
 */
import { cached, remembered } from '../../cached';
import type { Jump, LabelTest } from '../../query/path-query';
import { groupedBy, groupOf, IntList, placeOf } from '../../tree/int-list';
import { parentsOf } from '../../tree/paths';
import { spellingsOf } from '../../tree/spellings';
import type { Tree } from '../../tree/tree';

/** `top_a` is used only where it has at most so many pairs for each node, so that a jump never costs more than a walk. */
const MOST_PAIRS = 8;
const ROLES = [undefined, 'member', 'item', 'root'] as const;

export const isNameTest = (test: LabelTest): test is Jump['test'] => test.name !== undefined && !test.role;

/** Finds places in rising numbers. Nodes are mostly asked about in document order, so it starts from the last. */
function finderIn(numbers: Int32Array): (least: number) => number {
  let last = 0;
  return (least) =>
    (last =
      last === 0 || numbers[last - 1] < least
        ? placeOf(numbers, least, last)
        : placeBefore(numbers, least, last));
}

function placeBefore(numbers: Int32Array, least: number, to: number): number {
  let stride = 2;
  while (stride < to && numbers[to - stride] >= least) stride *= 2;
  return placeOf(numbers, least, Math.max(0, to - stride), to);
}

class Named {
  private linear?: boolean;
  private families?: { readonly parents: Int32Array; readonly members: Int32Array };
  private stretches?: { readonly starts: Int32Array; readonly holders: Int32Array };

  /** `nodes` are in document order. */
  constructor(
    private readonly tree: Tree,
    readonly nodes: Int32Array,
  ) {}

  /** JSON has only `topmost`, since arrays stand between its nodes and their parents. */
  allows(way: Jump['way']): boolean {
    return way === 'topmost' ? (this.linear ??= this.hasLinearTop()) : !this.tree.json;
  }

  /** For the nodes in a range, those that lie in no other of them. */
  topmost(): (from: number, to: number, targets: IntList) => void {
    const [{ nodes }, { end }, find] = [this, this.tree, finderIn(this.nodes)];
    return (from, to, targets) => {
      for (
        let at = find(from);
        at < nodes.length && nodes[at] < to;
        at = placeOf(nodes, end[nodes[at]], at + 1)
      )
        targets.push(nodes[at]);
    };
  }

  mover(way: Exclude<Jump['way'], 'topmost'>): (node: number, targets: IntList) => void {
    if (way === 'above') {
      const { starts, holders } = (this.stretches ??= this.cutIntoStretches());
      const find = finderIn(starts);
      return (node, targets) => {
        const holder = holders[find(node + 1) - 1];
        if (holder > 0) targets.push(holder);
      };
    }
    const { parents, members } = (this.families ??= this.groupByParent());
    const [find, parentOf] = [finderIn(parents), parentsOf(this.tree)];
    if (way === 'child') {
      return (node, targets) => {
        for (let at = find(node); at < parents.length && parents[at] === node; at++)
          targets.push(members[at]);
      };
    }
    const offset = way === 'next' ? 1 : 0;
    return (node, targets) => {
      const parent = parentOf[node];
      const first = find(parent);
      const at = placeOf(members, node + offset, first, placeOf(parents, parent + 1, first)) + offset - 1;
      if (at >= first && at < parents.length && parents[at] === parent) targets.push(members[at]);
    };
  }

  private hasLinearTop(): boolean {
    const [{ size }, label, parents] = [this.tree, spellingsOf(this.tree), parentsOf(this.tree)];
    let left = MOST_PAIRS * size;
    for (const node of this.nodes) {
      let above = parents[node];
      while (above > 0 && --left > 0 && label[above] !== label[node]) above = parents[above];
    }
    return left > 0;
  }

  private groupByParent() {
    const parents = parentsOf(this.tree);
    const isGrouped = this.nodes.every((node, at, all) => at === 0 || parents[all[at - 1]] <= parents[node]);
    const members = isGrouped ? this.nodes : this.nodes.toSorted((a, b) => parents[a] - parents[b] || a - b);
    return { members, parents: members.map((node) => parents[node]) };
  }

  /** The document in stretches, each with the nearest of these nodes above it, or 0. */
  private cutIntoStretches() {
    const { end, size } = this.tree;
    const [starts, holders] = [new IntList(), new IntList()];
    const open: number[] = [];
    const begin = (start: number) => {
      starts.push(start);
      holders.push(open.at(-1) ?? 0);
    };
    const closeBefore = (node: number) => {
      while (open.length > 0 && end[open[open.length - 1]] <= node) begin(end[open.pop() as number]);
    };
    begin(0);
    for (const node of this.nodes) {
      closeBefore(node);
      open.push(node);
      begin(node + 1);
    }
    closeBefore(size);
    return { starts: starts.toArray(), holders: holders.toArray() };
  }
}

const byLabel = remembered((tree: Tree) =>
  groupedBy(spellingsOf(tree).subarray(0, tree.size), tree.labels.size),
);
const byName = remembered(() => new Map<string, Named>());

export function indexOfName(tree: Tree, { nodeKind, name }: Jump['test']): Named {
  const key = `${nodeKind} ${name}`;
  return cached(byName(tree), key, () => {
    // A JSON key has a label for each of its roles.
    const groups = ROLES.flatMap((role) => tree.labels.find(nodeKind, name, role) ?? []).map((label) =>
      groupOf(byLabel(tree), label),
    );
    const nodes =
      groups.length === 1 ? groups[0] : Int32Array.from(groups.flatMap((group) => [...group])).sort();
    return new Named(tree, nodes);
  });
}
