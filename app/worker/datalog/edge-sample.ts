/** Some of the edges that a run followed in one document, chosen so that each hangs together with a start node. */
import type { Edge } from '../../engine/evaluate/datalog/program';
import { NodeKind } from '../../engine/tree/labels';
import type { Tree } from '../../engine/tree/tree';

export interface Followed {
  readonly from: number;
  readonly to: number;
  readonly edge: Edge;
}

/** Data with no more nodes than this is drawn whole. */
const MOST_DRAWN = 45;
/** Of larger data, so many needed nodes are drawn, which leaves the labels large enough to read. */
export const MOST_SAMPLED = 16;
const EDGES_A_RULE = 4;
const MOST_FOLLOWED = 2000;
const [UNSEEN, START] = [0, -1];

export const isDrawn = (tree: Tree, node: number): boolean =>
  tree.kind(node) === NodeKind.element ||
  tree.kind(node) === NodeKind.attribute ||
  (node === 0 && !tree.graph);

function isSmall(tree: Tree): boolean {
  let count = 0;
  for (let node = 0; node < tree.size && count <= MOST_DRAWN; node++) count += Number(isDrawn(tree, node));
  return count <= MOST_DRAWN && (tree.graph?.edges.label.length ?? 0) <= 3 * MOST_DRAWN;
}

export class EdgeSample {
  readonly isWhole: boolean;
  /** The first edges of each rule, or all if the data is drawn whole. */
  private readonly rules = new Map<Edge, { readonly number: number; readonly first: Followed[] }>();
  /** By node, the drawn node from which the run first came to it, and the rule that did so, counted from 1. */
  private readonly sources: Int32Array;
  private readonly ways: Int32Array;

  constructor(
    readonly document: number,
    private readonly tree: Tree,
  ) {
    this.isWhole = isSmall(tree);
    [this.sources, this.ways] = [new Int32Array(tree.size), new Int32Array(tree.size)];
  }

  note(from: number, to: number, edge: Edge): void {
    const { rules, sources, ways, tree, isWhole } = this;
    let rule = rules.get(edge);
    if (!rule) rules.set(edge, (rule = { number: rules.size + 1, first: [] }));
    if (ways[from] === UNSEEN) ways[from] = START;
    const source = isWhole || ways[from] === START || isDrawn(tree, from) ? from : sources[from];
    if (ways[to] === UNSEEN) {
      sources[to] = source;
      ways[to] = rule.number;
    }
    if (isWhole ? rule.first.length < MOST_FOLLOWED : rule.first.length < EDGES_A_RULE && isDrawn(tree, to))
      rule.first.push({ from: source, to, edge });
  }

  /** The way to the first answer, then the first edge of each rule with the way to it, then the second, while they fit. */
  edges(answers: Int32Array): Followed[] {
    const lists = [...this.rules.values()].map(({ first }) => first);
    if (this.isWhole) return lists.flat();
    const edges = [...this.rules.keys()];
    const wayTo = (end: number) => {
      const way: Followed[] = [];
      for (let to = end; this.ways[to] > 0 && way.length <= MOST_SAMPLED; to = this.sources[to])
        way.unshift({ from: this.sources[to], to, edge: edges[this.ways[to] - 1] });
      return way;
    };
    const ways = Array.from(answers.subarray(0, 1), wayTo);
    for (let turn = 0; turn < EDGES_A_RULE; turn++)
      for (const list of lists) if (turn < list.length) ways.push([...wayTo(list[turn].from), list[turn]]);
    let nodes = new Set<number>();
    return ways.flatMap((way) => {
      const more = new Set([...nodes, ...way.flatMap(({ from, to }) => [from, to])]);
      if (more.size > MOST_SAMPLED) return [];
      nodes = more;
      return way;
    });
  }
}
