/** One finished run of a query over a catalog, and the views of it that the page can ask for. */
import { Evaluation, type EvaluationOptions, type Stats } from '../engine/automata/evaluation';
import { allRows, type Form } from '../engine/query/form/form';
import { lowerForm } from '../engine/query/form/lower';
import { lower, type Query } from '../engine/query/query';
import { patternFault } from '../engine/query/text/pattern';
import { testKey } from '../engine/query/text/text-test';
import { resultPieces } from '../engine/results/result-document';
import type { Catalog } from './catalog';
import { MatchTree, MAX_LINES } from './match-tree';
import { RunRecord } from './run-record';
import type { Task } from './task';

export interface RunSummary {
  readonly stats: Stats;
  readonly isForm: boolean;
  readonly documents: readonly string[];
  /** The names of the documents that have answers, by their number. */
  readonly answered: readonly { readonly document: number; readonly name: string }[];
  /** The names of the distinct DTDs. */
  readonly schemas: readonly string[];
  /** By `testKey`, the values met that should have been numbers. */
  readonly nonNumbers: ReadonlyMap<string, number>;
  readonly skipMap: readonly number[];
  readonly lines: number;
  readonly mostLines: number;
}

export class QueryRun {
  readonly matches: MatchTree;

  private constructor(
    readonly catalog: Catalog,
    /** Absent for a query in a text language. */
    readonly form: Form | undefined,
    readonly options: EvaluationOptions,
    readonly record: RunRecord,
    readonly evaluation: Evaluation,
  ) {
    this.matches = new MatchTree(
      catalog.documents.map((document, index) => ({
        ...document,
        answers: evaluation.answers[index],
        examined: record.examined[index],
      })),
    );
  }

  static async start(
    catalog: Catalog,
    query: Query,
    options: EvaluationOptions,
    task: Task,
  ): Promise<QueryRun> {
    const form = 'xpath' in query ? undefined : query;
    for (const { name, tests } of form ? allRows(form.root) : []) {
      for (const { op, value } of tests) {
        const fault = op === 'regex' && patternFault(String(value));
        if (fault) throw new Error(`The pattern on ${name} is ${fault}`);
      }
    }
    const trees = catalog.documents.map(({ tree }) => tree);
    const evaluation = new Evaluation(
      lower(query),
      trees,
      options,
      catalog.schemas.map(({ dtd }) => dtd),
    );
    const record = new RunRecord(evaluation.compiled.automaton, trees);
    for (const share of evaluation.slices((document) => record.observerOf(document)))
      await task.checkpoint('Running the query', share);
    return new QueryRun(catalog, form, options, record, evaluation);
  }

  get summary(): RunSummary {
    const { stats, answers, tester, compiled } = this.evaluation;
    return {
      stats,
      isForm: this.form !== undefined,
      documents: this.catalog.documents.map(({ name }) => name),
      answered: this.catalog.documents.flatMap(({ name }, document) =>
        answers[document].length > 0 ? { document, name } : [],
      ),
      schemas: this.catalog.schemas.map(({ name }) => name),
      nonNumbers: new Map(
        compiled.alphabet.tests.map((test, index) => [testKey(test), tester.nonNumbers[index]]),
      ),
      skipMap: this.record.skipMap,
      lines: this.matches.length,
      mostLines: MAX_LINES,
    };
  }

  /** Highlights the matches of the row with this place in `allRows`, or of none. Returns their number. */
  async highlight(rowIndex: number | undefined, task: Task): Promise<number> {
    if (rowIndex === undefined || !this.form) {
      this.matches.highlight([]);
      return 0;
    }
    const shown = new Set([allRows(this.form.root)[rowIndex]]);
    const evaluation = new Evaluation(lowerForm(this.form), this.evaluation.trees, {
      projection: 'demand',
    });
    for (const share of evaluation.slices()) await task.checkpoint('Finding the matches of a row', share);
    this.matches.highlight(evaluation.answers);
    return evaluation.stats.answers;
  }

  resultPieces(document: number): Iterable<string> {
    return resultPieces(this.evaluation.trees[document], this.evaluation.answers[document], { indent: true });
  }
}
