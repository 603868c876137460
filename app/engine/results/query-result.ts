/** Runs a query over documents, for programs. */
import { Evaluation, type EvaluationOptions, type Stats } from '../automata/evaluation';
import { allRows } from '../query/form/form';
import { lower, type Query } from '../query/query';
import type { XmlDocument } from '../read';
import { withInferredDtd } from '../schema/infer/fill-in';
import { pathWriter } from '../tree/paths';
import type { Tree } from '../tree/tree';
import { nodeValue } from '../tree/values';
import { resultPieces } from './result-document';

export interface Answer {
  /** Such as `/a[1]/b[2]/@c`. */
  readonly path: string;
  /** The node's text with white space normalised. It is decoded when it is read. */
  readonly value: string;
}

export interface DocumentResult {
  readonly count: number;
  /** In document order. */
  answers(): Iterable<Answer>;
  /** The result document in pieces; none if there are no answers. */
  xml(options?: { indent?: boolean }): Iterable<string>;
}

export interface QueryResult {
  /** One for each document given, in the same order. */
  readonly documents: readonly DocumentResult[];
  readonly stats: Readonly<Stats>;
}

export interface QueryOptions extends EvaluationOptions {
  /** Called now and then with the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

function* answersAt(tree: Tree, nodes: Int32Array): Generator<Answer> {
  const pathOf = pathWriter(tree);
  for (const node of nodes) {
    yield {
      path: pathOf(node),
      get value() {
        return nodeValue(tree, node);
      },
    };
  }
}

export function query(
  documents: readonly XmlDocument[],
  asked: Query,
  options: QueryOptions = {},
): QueryResult {
  // Only `follow` needs a DTD where there is none: it has to know which attributes are references.
  const follows =
    'root' in asked && allRows(asked.root).some(({ tests }) => tests.some(({ follow }) => follow));
  const trees = (follows ? withInferredDtd(documents).documents : documents).map(({ tree }) => tree);
  const evaluation = new Evaluation(lower(asked), trees, options, [
    ...new Set(documents.flatMap(({ dtd }) => dtd ?? [])),
  ]);
  for (const share of evaluation.slices()) options.onProgress?.(share);
  return {
    stats: evaluation.stats,
    documents: evaluation.answers.map((nodes, index) => ({
      count: nodes.length,
      answers: () => answersAt(trees[index], nodes),
      xml: (layout) => resultPieces(trees[index], nodes, layout),
    })),
  };
}
