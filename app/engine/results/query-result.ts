/** Runs a query over documents, for programs. */
import type { EvaluationOptions, Stats } from '../automata/evaluation';
import { allRows, type Aggregate } from '../query/form/form';
import type { Query } from '../query/query';
import type { XmlDocument } from '../read';
import { withInferredDtd } from '../schema/infer/fill-in';
import { pathWriter } from '../tree/paths';
import type { Tree } from '../tree/tree';
import { nodeValue } from '../tree/values';
import type { GroupValue } from './matching/form-matching';
import { QueryOutcome } from './query-outcome';
import { finished } from '../slices';
import { rowNamed } from './table/layout';
import { withDocumentNames } from './table/table';
import { csvPieces } from './table/write';

export interface Answer {
  /** Such as `/a[1]/b[2]/@c`. */
  readonly path: string;
  /** The node's text with white space normalised. It is decoded when it is read. */
  readonly value: string;
}

export interface AggregateResult {
  /** The path of the node of the group row. */
  readonly group: string;
  readonly function: Aggregate['function'];
  /** The name of the row that it stands on. */
  readonly of: string;
  readonly value: number | null;
}

export interface CsvOptions {
  /** The row that gives the lines: its name, or the end of the names down to it, such as `province/city`. */
  readonly record?: string;
  /** Gives repeated values lines of their own, in place of joining them. */
  readonly spread?: boolean;
  /** One for each document. With them, the first column says where each line is from. */
  readonly names?: readonly string[];
}

export interface DocumentResult {
  readonly count: number;
  /** In document order. */
  answers(): Iterable<Answer>;
  /** In the document order of their groups. */
  aggregates(): Iterable<AggregateResult>;
  /** The result document in pieces; none if there are no answers. */
  xml(options?: { indent?: boolean }): Iterable<string>;
}

export interface QueryResult {
  /** One for each document given, in the same order. */
  readonly documents: readonly DocumentResult[];
  readonly stats: Readonly<Stats>;
  /** The table of all the documents, in pieces. */
  csv(options?: CsvOptions): Iterable<string>;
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

function* aggregatesAt(tree: Tree, values: readonly GroupValue[]): Generator<AggregateResult> {
  const pathOf = pathWriter(tree);
  for (const { node, aggregate, value } of values) {
    yield { group: pathOf(node), function: aggregate.function, of: aggregate.row.name, value };
  }
}

function csvOf(outcome: QueryOutcome, { record: path, spread, names }: CsvOptions = {}): Iterable<string> {
  const record = path === undefined ? undefined : outcome.matching && rowNamed(outcome.matching.form, path);
  if (path !== undefined && !record) throw new Error(`the query has no row ${path} to take as the record`);
  const table = finished(outcome.table({ record, isSpread: spread }));
  return csvPieces(names ? withDocumentNames(table, names) : table);
}

/** A view of an outcome that has run. */
export function resultOf(outcome: QueryOutcome): QueryResult {
  const { stats, answers, trees } = outcome.evaluation;
  return {
    stats,
    documents: answers.map((nodes, index) => ({
      count: nodes.length,
      answers: () => answersAt(trees[index], nodes),
      aggregates: () => aggregatesAt(trees[index], outcome.groupValues(index)),
      xml: (layout) => outcome.resultPieces(index, layout),
    })),
    csv: (options) => csvOf(outcome, options),
  };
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
  const outcome = new QueryOutcome(asked, trees, options, [
    ...new Set(documents.flatMap(({ dtd }) => dtd ?? [])),
  ]);
  for (const share of outcome.evaluation.slices()) options.onProgress?.(share);
  return resultOf(outcome);
}
