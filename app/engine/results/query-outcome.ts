/** One query over some documents: the run of its automaton, and all that is made of the answers. */
import { Evaluation, type EvaluationOptions } from '../automata/evaluation';
import { lower, type Query } from '../query/query';
import type { Dtd } from '../schema/dtd';
import type { Tree } from '../tree/tree';
import { freeAggregateName } from './aggregate-element';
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
  private freeName?: string;

  constructor(query: Query, trees: readonly Tree[], options: EvaluationOptions, dtds: readonly Dtd[]) {
    this.matching = 'root' in query ? new FormMatching(query) : undefined;
    this.evaluation = new Evaluation(
      this.matching?.path ?? lower(query),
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

  groupValues(index: number): GroupValue[] {
    return this.matching?.groupValues(this.evaluation.trees[index]) ?? [];
  }

  resultPieces(
    index: number,
    layout: { readonly indent?: boolean; readonly dtdPath?: string } = {},
  ): Iterable<string> {
    const { trees, answers } = this.evaluation;
    const values = this.groupValues(index);
    const aggregates = values.length > 0 ? { name: this.aggregateName, values } : undefined;
    return resultPieces(trees[index], answers[index], { ...layout, aggregates });
  }

  *table(shape: TableShape): Generator<void, Table> {
    const { trees, answers } = this.evaluation;
    return this.matching ? yield* formTable(this.matching, trees, shape) : answerTable(trees, answers);
  }
}
