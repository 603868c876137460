/** What the pictures need to know of a Datalog run: the nodes that it visited, and some of the edges that it followed. */
import type { DatalogEvaluation } from '../../engine/datalog/evaluation';
import type { Edge } from '../../engine/datalog/program';
import { Visits } from '../../engine/datalog/visits';
import { NodeKind } from '../../engine/tree/labels';
import type { Tree } from '../../engine/tree/tree';
import { SkipMap } from '../skip-map';

export interface Followed {
  readonly from: number;
  readonly to: number;
  readonly edge: Edge;
}

/** Data with no more nodes than this is drawn whole. */
export const MOST_DRAWN = 45;
/** Of larger data, each rule gives so many edges, which grow out of those that came before. */
const EDGES_A_RULE = 4;
const MOST_FOLLOWED = 2000;

export const isDrawn = (tree: Tree, node: number): boolean =>
  tree.kind(node) === NodeKind.element ||
  tree.kind(node) === NodeKind.attribute ||
  (node === 0 && !tree.graph);

export function isSmall(tree: Tree): boolean {
  let count = 0;
  for (let node = 0; node < tree.size && count <= MOST_DRAWN; node++) count += Number(isDrawn(tree, node));
  return count <= MOST_DRAWN && (tree.graph?.edges.label.length ?? 0) <= 3 * MOST_DRAWN;
}

export class DatalogRecord {
  /** The edges are those of the first document that has an answer, or else of the last. */
  sample: { readonly document: number; readonly edges: Followed[] } = { document: 0, edges: [] };
  private shaded?: { readonly examined: Uint8Array[]; readonly cells: number[] };

  constructor(readonly evaluation: DatalogEvaluation) {}

  /** Documents must come in order. */
  visitsOf(document: number): Visits {
    const { trees, stats } = this.evaluation;
    const tree = trees[document];
    if (stats.answers > 0) return new Visits(tree);
    const { edges } = (this.sample = { document, edges: [] as Followed[] });
    const [counts, known, isWhole] = [new Map<Edge, number>(), new Set<number>(), isSmall(tree)];
    return new Visits(tree, (from, to, edge) => {
      const count = counts.get(edge) ?? 0;
      const isWanted = isWhole || (count < EDGES_A_RULE && (count === 0 || known.has(from)));
      if (!isWanted || edges.length >= MOST_FOLLOWED || (!isWhole && !isDrawn(tree, to))) return;
      counts.set(edge, count + 1);
      known.add(from).add(to);
      edges.push({ from, to, edge });
    });
  }

  /** By document and node: 1 if the run visited the node or something inside it, or read its text. */
  get examined(): Uint8Array[] {
    return this.shade().examined;
  }

  get skipMap(): number[] {
    return this.shade().cells;
  }

  private shade() {
    if (this.shaded) return this.shaded;
    const { trees } = this.evaluation;
    const map = new SkipMap(trees);
    const examined = trees.map(({ size }, document) => {
      const flags = new Uint8Array(size).fill(1);
      for (const [from, to] of this.evaluation.visitsIn(document).skipped()) {
        flags.fill(0, from, to);
        map.shade(document, from, to);
      }
      return flags;
    });
    return (this.shaded = { examined, cells: map.cells });
  }
}
