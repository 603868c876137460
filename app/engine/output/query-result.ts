/** Runs a query over documents, for programs. */
import type { JumpReport } from '../evaluate/datalog/evaluation';
import { lowerQuery, usesReferences, type LoweredQuery } from '../evaluate/lowered-query';
import type { Aggregate } from '../query/form/form';
import { notationsOf } from '../query/notations';
import { tagged, type PlainQuery } from '../query/query';
import type { XmlDocument } from '../read';
import type { Narrowing, Stats } from '../evaluate/run-stats';
import { withInferredDtd } from '../schema/infer/fill-in';
import { finished } from '../slices';
import { recordNumberOf } from '../tree/json';
import { pathWriter } from '../tree/paths';
import type { Tree } from '../tree/tree';
import type { ValueReader } from '../evaluate/cut';
import type { GroupValue } from '../evaluate/matching/form-matching';
import { QueryOutcome, type RunOptions } from './query-outcome';
import { steppedTable, type CsvOptions, type RunOther } from './stepped-table';
import { concatenate } from '../read/source/transcode';
import { csvPieces, jsonPieces, writerOf, type BinaryFormat } from './table-files';

export interface Answer {
  /** Such as `/a[1]/b[2]/@c`, a JSON Pointer, or the name of a node in an edge list. */
  readonly path: string;
  /** In JSON Lines, which record it is in, counted from 1. */
  readonly record?: number;
  /** The node's text with white space normalised, or the JSON of an object or an array. It is made when it is read. */
  readonly value: string;
}

export interface AggregateResult {
  /** The path of the node of the group row. */
  readonly group: string;
  readonly record?: number;
  readonly function: Aggregate['function'];
  /** The name of the row that it stands on. */
  readonly of: string;
  /** For a row that is read as dates, an ISO string. */
  readonly value: number | string | null;
}

export interface DocumentResult {
  readonly count: number;
  /** In document order. */
  answers(): Iterable<Answer>;
  /** In the document order of their groups. */
  aggregates(): Iterable<AggregateResult>;
  /** The result document in pieces; none if there are no answers. */
  text(options?: { indent?: boolean }): Iterable<string>;
  /** The same, but it refuses JSON and edge lists. */
  xml(options?: { indent?: boolean }): Iterable<string>;
}

export interface QueryResult {
  /** One for each document given, in the same order. */
  readonly documents: readonly DocumentResult[];
  readonly stats: Readonly<Stats>;
  /** What came of each of the `jumps`, if Datalog ran. */
  readonly jumps: readonly JumpReport[];
  /**
   * A sentence for each part of the query that can find nothing in these documents, and for each kind of value that it
   * cannot read. After a table has been made, also for what may mislead in that.
   */
  readonly warnings: readonly string[];
  /** The table of all the documents, after the form's steps, in pieces. Throws if a step cannot run. */
  csv(options?: CsvOptions): Iterable<string>;
  /** The same as a list of objects. */
  tableJson(options?: CsvOptions): Iterable<string>;
  /** The same as a file with typed columns. */
  xlsx(options?: CsvOptions): Promise<Uint8Array>;
  parquet(options?: CsvOptions): Promise<Uint8Array>;
}

export interface QueryOptions extends RunOptions {
  /** Called now and then with the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
}

function recordField(tree: Tree, node: number, document: number | undefined): { record?: number } {
  const record = document ?? recordNumberOf(tree, node);
  return record === undefined ? {} : { record };
}

export function* answersAt(
  tree: Tree,
  nodes: Int32Array,
  valueAt: ValueReader,
  document?: number,
): Generator<Answer> {
  const pathOf = pathWriter(tree);
  for (const node of nodes) {
    yield {
      path: pathOf(node),
      ...recordField(tree, node, document),
      get value() {
        return valueAt(tree, node);
      },
    };
  }
}

export function* aggregatesAt(
  tree: Tree,
  values: readonly GroupValue[],
  document?: number,
): Generator<AggregateResult> {
  const pathOf = pathWriter(tree);
  for (const { node, aggregate, value } of values) {
    yield {
      group: pathOf(node),
      ...recordField(tree, node, document),
      function: aggregate.function,
      of: aggregate.row.name,
      value,
    };
  }
}

/** A view of an outcome that has run. Without `runOther`, it has no joins. */
export function resultOf(outcome: QueryOutcome, runOther: RunOther = () => outcome): QueryResult {
  const { stats, answers, trees } = outcome.evaluation;
  const ofTables = new Set<string>();
  const tableOf = (options: CsvOptions = {}) =>
    steppedTable(outcome, [...trees.keys()], options, runOther, ofTables);
  const fileOf = (format: BinaryFormat) => async (options?: CsvOptions) => {
    const { parts, remarks } = finished((await writerOf(format))(tableOf(options)));
    for (const remark of remarks) ofTables.add(remark);
    return concatenate([...parts]);
  };
  return {
    stats,
    jumps: 'jumps' in outcome.evaluation ? outcome.evaluation.jumps : [],
    get warnings() {
      return [...outcome.warnings, ...ofTables];
    },
    documents: answers.map((nodes, index) => ({
      count: nodes.length,
      answers: () => answersAt(trees[index], nodes, outcome.valueAt),
      aggregates: () => aggregatesAt(trees[index], outcome.groupValues(index)),
      text: (layout) => outcome.resultPieces(index, layout),
      xml(layout) {
        if (trees[index].json) throw new Error('the result document of JSON is JSON, not XML');
        if (trees[index].graph)
          throw new Error('the result document of an edge list is a list of nodes, not XML');
        return outcome.resultPieces(index, layout);
      },
    })),
    csv: (options) => csvPieces(tableOf(options), options),
    tableJson: (options) => jsonPieces(tableOf(options)),
    xlsx: fileOf('xlsx'),
    parquet: fileOf('parquet'),
  };
}

export const query = (
  documents: readonly XmlDocument[],
  asked: PlainQuery,
  options: QueryOptions = {},
): QueryResult =>
  queryWithin(documents, lowerQuery(tagged(asked), notationsOf(documents.map(({ tree }) => tree))), options);

function outcomeOf(
  documents: readonly XmlDocument[],
  asked: LoweredQuery,
  options: QueryOptions,
  rootsOf?: Narrowing,
): QueryOutcome {
  const follows = usesReferences(asked);
  const trees = (follows ? withInferredDtd(documents).documents : documents).map(({ tree }) => tree);
  const dtds = [...new Set(documents.flatMap(({ dtd }) => dtd ?? []))];
  const outcome = new QueryOutcome(asked, trees, options, dtds);
  for (const share of outcome.evaluation.slices(undefined, rootsOf)) options.onProgress?.(share);
  return outcome;
}

/** For what an index has left of a collection. The query is lowered for the notations of the whole. */
export const queryWithin = (
  documents: readonly XmlDocument[],
  asked: LoweredQuery,
  options: QueryOptions,
  rootsOf?: Narrowing,
): QueryResult =>
  resultOf(outcomeOf(documents, asked, options, rootsOf), (form, numbers) => {
    const own = numbers.map((at) => documents[at]);
    const other = lowerQuery({ language: 'form', form }, notationsOf(own.map(({ tree }) => tree)));
    return outcomeOf(own, other, { schema: options.schema, onProgress: options.onProgress });
  });
