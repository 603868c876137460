/** What the pictures need to know of a Datalog run: the nodes that it visited, and some of the edges that it followed. */
import type { DatalogEvaluation } from '../../engine/evaluate/datalog/evaluation';
import { Visits } from '../../engine/evaluate/datalog/visits';
import type { Coverage } from '../../engine/evaluate/coverage';
import { EdgeSample } from './edge-sample';

export class DatalogRecord {
  /** The edges are those of the first document that has an answer, or else of the last. */
  sample?: EdgeSample;

  constructor(readonly evaluation: DatalogEvaluation) {}

  /** Documents must come in order. */
  visitsOf(document: number): Visits {
    const { trees, stats } = this.evaluation;
    const tree = trees[document];
    if (stats.answers > 0) return new Visits(tree);
    const sample = (this.sample = new EdgeSample(document, tree));
    return new Visits(tree, (from, to, edge) => sample.note(from, to, edge));
  }

  get coverages(): Coverage[] {
    return this.evaluation.trees.map((_, document) => this.evaluation.visitsIn(document).coverage);
  }
}
