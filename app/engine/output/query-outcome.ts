/** One query over some documents: the run of its automaton or its program, and all that is made of the answers. */
import type { Compiled } from '../automata/compile/compile';
import { Evaluation, type EvaluationOptions } from '../evaluate/evaluation';
import { DatalogEvaluation } from '../evaluate/datalog/evaluation';
import type { LoweredQuery } from '../evaluate/lowered-query';
import { plan, type EngineChoice, type Plan } from '../evaluate/planner';
import type { Row } from '../query/form/form';
import { lowerJump } from '../query/lower';
import type { Dtd } from '../schema/dtd/dtd';
import { shownValue } from '../tree/json';
import { withReferredIds } from '../tree/references';
import type { Tree } from '../tree/tree';
import { freeAggregateName } from './result/aggregate-element';
import { cutValues, type ValueReader } from '../evaluate/cut';
import { Misreadings } from '../evaluate/text/misreadings';
import { finished } from '../slices';
import { misreadingWarning } from './explain/value-warnings';
import { queryWarnings } from './explain/warnings';
import { jsonResultPieces } from './result/json-result-document';
import type { FormMatching, GroupValue } from '../evaluate/matching/form-matching';
import { resultPieces } from './result/result-document';
import { answerTable } from '../table/answer-table';
import { formTable, type TableShape } from '../table/form-table';
import type { RecordTable } from '../table/table';
import { csvPieces } from './table-files';

export interface RunOptions extends EvaluationOptions {
  /** The answers never depend on it. An engine that cannot run the query throws, and says why. */
  readonly engine?: EngineChoice;
  /** In an edge list, the names of the nodes to start from. Without any, it starts from all. */
  readonly start?: readonly string[];
  /** Paths for Datalog to index: in RPE or NRPQ if the query is, and otherwise in XPath. */
  readonly jumps?: readonly string[];
}

export class QueryOutcome {
  /** Absent for a query in a text language. */
  readonly matching?: FormMatching;
  /** The caller runs it. */
  readonly evaluation: Evaluation | DatalogEvaluation;
  readonly plan: Plan;
  /** What an answer shows. */
  readonly valueAt: ValueReader;
  private readonly hasCut: boolean;
  private freeName?: string;
  /** For a text language, the run itself takes note of them. */
  private readonly misreadings: Misreadings;
  private hasNoted = false;
  private named?: string[];

  constructor(
    readonly query: LoweredQuery,
    trees: readonly Tree[],
    readonly options: RunOptions,
    dtds: readonly Dtd[],
    misreadings = new Misreadings(),
    compiled?: Compiled,
  ) {
    this.misreadings = misreadings;
    const { path, kept, notations } = query;
    this.hasCut = kept !== undefined;
    this.valueAt = kept ? cutValues(kept, trees) : shownValue;
    this.matching = query.matching;
    const { start = [], engine } = options;
    if (start.length > 0 && !notations.hasGraph)
      throw new Error('Start nodes are for edge lists. In a document, a query starts at the top');
    this.plan = plan(path, notations.hasGraph === true, engine);
    const jumps = (options.jumps ?? []).map((text) => ({ text, ...lowerJump(text, query, notations) }));
    const wrapper = this.matching?.memo ?? misreadings;
    this.evaluation =
      this.plan.engine === 'automaton'
        ? new Evaluation(path, trees, options, dtds, wrapper, compiled)
        : new DatalogEvaluation(path, trees, { start, jumps }, dtds, wrapper);
  }

  /** Those that need no look at values, other than the run's. */
  get earlyWarnings(): readonly string[] {
    this.named ??= queryWarnings(this.query, this.evaluation.trees);
    return [...this.named, ...(this.matching ? [] : this.misreadings.all.map(misreadingWarning))];
  }

  get warnings(): readonly string[] {
    if (!this.matching) return this.earlyWarnings;
    this.noteValues();
    return [...this.earlyWarnings, ...this.misreadings.all.map(misreadingWarning)];
  }

  /** Of a form, takes note of the values that it cannot read. */
  noteValues(): void {
    if (this.hasNoted) return;
    this.hasNoted = true;
    for (const tree of this.evaluation.trees)
      if (this.matching) finished(this.matching.noteValues(tree, () => this.misreadings));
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
    layout: { readonly indent?: boolean; readonly dtdPath?: string; readonly keepsIds?: boolean } = {},
  ): Iterable<string> {
    const { trees, answers } = this.evaluation;
    if (this.hasCut) return this.subTrees(index);
    if (trees[index].graph) return csvPieces(answerTable(trees, answers, this.valueAt));
    const values = this.groupValues(index);
    const aggregates = values.length > 0 ? { name: this.aggregateName, values } : undefined;
    const write = trees[index].json ? jsonResultPieces : resultPieces;
    return write(
      trees[index],
      layout.keepsIds ? withReferredIds(trees[index], answers[index]) : answers[index],
      { ...layout, aggregates },
    );
  }

  *table(shape: TableShape): Generator<unknown, RecordTable> {
    const { matching } = this;
    const { trees, answers, dtds, stats } = this.evaluation;
    if (!matching) return answerTable(trees, answers, this.valueAt);
    const options = { projection: 'demand', schema: this.options.schema } as const;
    const answersShowing = function* (rows: ReadonlySet<Row>) {
      const path = matching.pathShowing(rows);
      const evaluation =
        stats.engine === 'automaton'
          ? new Evaluation(path, trees, options, dtds, matching.memo)
          : new DatalogEvaluation(path, trees, {}, dtds, matching.memo);
      yield* evaluation.slices();
      return evaluation.answers;
    };
    return yield* formTable({ matching, trees, answers, answersShowing }, shape);
  }

  private *subTrees(index: number): Generator<string> {
    const { trees, answers } = this.evaluation;
    for (const node of answers[index]) yield `${this.valueAt(trees[index], node)}\n`;
  }
}
