/** One query over some documents: the run of its automaton, and all that is made of the answers. */
import { Evaluation, type EvaluationOptions } from '../automata/evaluation';
import { lowerJPath } from '../query/jpath/lower';
import { notationsOf } from '../query/notations';
import { checkFit, lower, type Query } from '../query/query';
import type { Dtd } from '../schema/dtd';
import { shownValue } from '../tree/json';
import type { Tree } from '../tree/tree';
import { freeAggregateName } from './aggregate-element';
import { cutValues, type ValueReader } from './cut';
import { jsonResultPieces } from './json-result';
import { FormMatching, type GroupValue } from './matching/form-matching';
import { resultPieces } from './result-document';
import { answerTable } from './table/answer-table';
import { formTable, type TableShape } from './table/form-table';
import type { Table } from './table/table';

export class QueryOutcome {
  /** Absent for a query in a text language. */
  readonly matching?: FormMatching;
  /** The caller runs it. */
  readonly evaluation: Evaluation;
  /** What an answer shows. */
  readonly valueAt: ValueReader;
  private readonly hasCut: boolean;
  private freeName?: string;

  constructor(query: Query, trees: readonly Tree[], options: EvaluationOptions, dtds: readonly Dtd[]) {
    const notations = notationsOf(trees);
    checkFit(query, notations);
    const kept = 'jpath' in query ? lowerJPath(query.jpath).kept : undefined;
    this.hasCut = kept !== undefined;
    this.valueAt = kept ? cutValues(kept, trees) : shownValue;
    this.matching = 'root' in query ? new FormMatching(query, notations.hasJson) : undefined;
    this.evaluation = new Evaluation(
      this.matching?.path ?? lower(query, notations),
      trees,
      options,
      dtds,
      this.matching?.memo,
    );
  }

  /** One name serves all the documents. */
  get aggregateName(): string {
    return (this.freeName ??= freeAggregateName(this.evaluation.dtds, this.evaluation.trees));
  }

  /** Whether a result document is JSON Lines. */
  isLines(index: number): boolean {
    return this.hasCut || this.evaluation.trees[index].json?.numbers !== undefined;
  }

  groupValues(index: number): GroupValue[] {
    return this.matching?.groupValues(this.evaluation.trees[index]) ?? [];
  }

  resultPieces(
    index: number,
    layout: { readonly indent?: boolean; readonly dtdPath?: string } = {},
  ): Iterable<string> {
    const { trees, answers } = this.evaluation;
    if (this.hasCut) return this.subTrees(index);
    const values = this.groupValues(index);
    const aggregates = values.length > 0 ? { name: this.aggregateName, values } : undefined;
    const write = trees[index].json ? jsonResultPieces : resultPieces;
    return write(trees[index], answers[index], { ...layout, aggregates });
  }

  *table(shape: TableShape): Generator<void, Table> {
    const { trees, answers } = this.evaluation;
    return this.matching
      ? yield* formTable(this.matching, trees, shape)
      : answerTable(trees, answers, this.valueAt);
  }

  private *subTrees(index: number): Generator<string> {
    const { trees, answers } = this.evaluation;
    for (const node of answers[index]) yield `${this.valueAt(trees[index], node)}\n`;
  }
}
