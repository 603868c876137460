/** What the pictures need to know of a Datalog run: the nodes that it visited, and some of the edges that it followed. */
import type { DatalogEvaluation } from '../../engine/evaluate/datalog/evaluation';
import { Visits } from '../../engine/evaluate/datalog/visits';
import { SkipMap } from '../results/skip-map';
import { EdgeSample } from './edge-sample';

export class DatalogRecord {
  /** The edges are those of the first document that has an answer, or else of the last. */
  sample?: EdgeSample;
  private shaded?: { readonly examined: Uint8Array[]; readonly cells: number[] };

  constructor(readonly evaluation: DatalogEvaluation) {}

  /** Documents must come in order. */
  visitsOf(document: number): Visits {
    const { trees, stats } = this.evaluation;
    const tree = trees[document];
    if (stats.answers > 0) return new Visits(tree);
    const sample = (this.sample = new EdgeSample(document, tree));
    return new Visits(tree, (from, to, edge) => sample.note(from, to, edge));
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
