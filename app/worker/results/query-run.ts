/** One finished run of a query over a catalog, and the views of it that the page can ask for. */
import { Evaluation } from '../../engine/evaluate/evaluation';
import type { JumpReport } from '../../engine/evaluate/datalog/evaluation';
import { lowerQuery, type LoweredQuery } from '../../engine/evaluate/lowered-query';
import { notationsOf } from '../../engine/query/notations';
import { lowerJump } from '../../engine/query/lower';
import { rowAt, type Query } from '../../engine/query/query';
import { blame, type Blame } from '../../engine/output/explain/blame';
import { rowAdvice, type RowAdvice } from '../../engine/output/explain/row-advice';
import { isNilLabel } from '../../engine/tree/missing';
import { rowCounts, type RowCount } from '../../engine/output/explain/row-counts';
import { explain, type Explanation } from '../../engine/output/explain/why';
import { QueryOutcome, type RunOptions } from '../../engine/output/query-outcome';
import type { Stats } from '../../engine/evaluate/run-stats';
import { NodeKind } from '../../engine/tree/labels';
import type { TableShape } from '../../engine/table/form-table';
import { withDocumentNames, type RecordTable } from '../../engine/table/table';
import { newResultId } from '../slot';
import type { Catalog } from '../sources/catalog';
import { countHolding, type CatalogIndex, type IndexedRun, type IndexReport } from '../sources/catalog-index';
import { DatalogRecord } from '../datalog/datalog-record';
import { MatchTree, MAX_LINES } from './match-tree';
import { problemOf } from '../sources/open-files';
import { RunRecord, type NodeAddress } from './run-record';
import { readingOf, type Reading } from './skip-map';
import type { Task } from '../task';

export interface Effort extends Reading {
  /** From the query as it was asked, lowering and compiling included. */
  readonly ms: number;
}

/** What the match array of a form adds to a run, once its answers are out. The effort now includes the aggregates. */
export interface RunCounts extends Effort {
  /** For each row, by its place in `allRows`. */
  readonly counts: readonly RowCount[];
  readonly advice: readonly RowAdvice[];
  /** If there are no answers. */
  readonly blame?: Blame;
}

export interface RunSummary extends Effort {
  readonly id: number;
  readonly stats: Omit<Stats, 'bytesSkipped' | 'bytes' | 'documentsRead' | 'compileMs' | 'runMs'>;
  /** Why that engine ran, to follow "because". */
  readonly reason: string;
  readonly isForm: boolean;
  readonly isJson: boolean;
  readonly isGraph: boolean;
  readonly isSample: boolean;
  /** What `stats.elements` counts. */
  readonly noun: 'element' | 'value' | 'node';
  /** How many documents have answers. Below, a file of JSON Lines counts as one. */
  readonly answeredCount: number;
  readonly documents: readonly string[];
  /** The names of the documents that have answers, by their number. */
  readonly answered: readonly { readonly document: number; readonly name: string }[];
  /** The names of the distinct DTDs. */
  readonly schemas: readonly string[];
  readonly hasNamespaces: boolean;
  readonly hasNil: boolean;
  /** Of parts of the query that can find nothing. */
  readonly warnings: readonly string[];
  /** If it went through an index. */
  readonly index?: IndexReport;
  readonly lines: number;
  readonly mostLines: number;
}

const COUNTING = 'Counting the nodes of each row';

export class QueryRun {
  readonly id = newResultId();
  readonly matches: MatchTree;
  readonly evaluation: QueryOutcome['evaluation'];

  private constructor(
    readonly catalog: Catalog,
    readonly query: LoweredQuery,
    readonly outcome: QueryOutcome,
    private ms: number,
    readonly record: RunRecord | DatalogRecord,
    readonly unreadJumps: readonly JumpReport[],
    readonly indexed?: IndexedRun,
  ) {
    const { answers } = (this.evaluation = outcome.evaluation);
    const { coverages } = record;
    this.matches = new MatchTree(
      catalog.documents.map((document, index) => ({
        ...document,
        answers: answers[index],
        coverage: coverages[index],
      })),
      outcome.valueAt,
    );
  }

  static async start(
    catalog: Catalog,
    asked: Query,
    options: RunOptions,
    task: Task,
    index?: CatalogIndex,
  ): Promise<QueryRun> {
    const started = performance.now();
    const trees = catalog.documents.map(({ tree }) => tree);
    const query = lowerQuery(asked, notationsOf(trees));
    // A path that is half typed does not keep the query from running.
    const unreadJumps = (options.jumps ?? []).flatMap((text) => {
      try {
        lowerJump(text, query, query.notations);
        return [];
      } catch (error) {
        const { column, message } = problemOf(error, '');
        return { text, refusal: `it cannot be read at column ${column}: ${message}` };
      }
    });
    const outcome = new QueryOutcome(
      query,
      trees,
      { ...options, jumps: options.jumps?.filter((jump) => !unreadJumps.some(({ text }) => text === jump)) },
      catalog.schemas.map(({ dtd }) => dtd),
    );
    const { matching, evaluation } = outcome;
    // The run asks the match arrays about every `having`, and cannot pause while they are built.
    if (matching?.aggregates.some(({ having }) => having))
      for (const tree of trees) await task.finish(COUNTING, matching.prepare(tree));
    const indexed = index?.narrow(query);
    const rootsOf = indexed && ((document: number) => indexed.roots[document]);
    let record: RunRecord | DatalogRecord;
    let slices: Generator<number, void>;
    if (evaluation instanceof Evaluation) {
      const own = (record = new RunRecord(evaluation.compiled.automaton, trees));
      slices = evaluation.slices((document) => own.in(document), rootsOf);
    } else {
      const own = (record = new DatalogRecord(evaluation));
      slices = evaluation.slices((document) => own.visitsOf(document), rootsOf);
    }
    await task.finish('Running the query', slices);
    return new QueryRun(catalog, query, outcome, performance.now() - started, record, unreadJumps, indexed);
  }

  get summary(): RunSummary {
    const { stats, answers, trees } = this.evaluation;
    const { engine, projection, states, rules, documents, elements, elementsRead } = stats;
    const [isJson, isGraph] = [trees.some(({ json }) => json), trees.some(({ graph }) => graph)];
    return {
      id: this.id,
      // Not all the stats: to count the skipped bytes, the query would run again.
      stats: { engine, projection, states, rules, answers: stats.answers, documents, elements, elementsRead },
      ...this.effort,
      reason: this.outcome.plan.reason,
      isForm: this.outcome.matching !== undefined,
      isJson,
      isGraph,
      isSample: this.catalog.wholeFiles !== undefined,
      noun: isGraph ? 'node' : isJson ? 'value' : 'element',
      answeredCount: trees.reduce(
        (sum, tree, index) => sum + countHolding(tree, tree.json?.roots ?? Int32Array.of(0), answers[index]),
        0,
      ),
      index: this.indexed?.report(answers),
      documents: this.catalog.documents.map(({ name }) => name),
      answered: this.catalog.documents.flatMap(({ name }, document) =>
        answers[document].length > 0 ? { document, name } : [],
      ),
      schemas: this.catalog.schemas.map(({ name }) => name),
      hasNamespaces:
        trees.length === 0 || trees.some(({ labels }) => labels.kinds.includes(NodeKind.namespace)),
      hasNil:
        trees.length === 0 ||
        trees.some(({ labels }) => labels.kinds.some((_, label) => isNilLabel(labels, label))),
      warnings: this.outcome.earlyWarnings,
      lines: this.matches.length,
      mostLines: MAX_LINES,
    };
  }

  async count(task: Task): Promise<RunCounts | undefined> {
    const { matching } = this.outcome;
    const { stats, trees } = this.evaluation;
    if (!matching || trees.length === 0) return undefined;
    const started = performance.now();
    for (const coverage of this.record.coverages) await task.finish(COUNTING, matching.noteRead(coverage));
    this.ms += performance.now() - started;
    const arrays = [];
    for (const tree of trees) arrays.push(await task.finish(COUNTING, matching.prepare(tree)));
    return {
      ...this.effort,
      counts: rowCounts(matching, arrays),
      advice: await task.finish(COUNTING, rowAdvice(matching, arrays)),
      // A sample may well have no answers.
      blame: stats.answers === 0 && !this.catalog.wholeFiles ? blame(matching, arrays) : undefined,
    };
  }

  /** Before any step. */
  async table(shape: TableShape, task: Task): Promise<RecordTable> {
    const { stats, trees } = this.evaluation;
    const table = await task.finish('Laying out the table', this.outcome.table(shape));
    return stats.documents > 1
      ? withDocumentNames(
          table,
          this.catalog.documents.map(({ name }) => name),
          trees,
        )
      : table;
  }

  private get effort(): Effort {
    return { ...readingOf(this.evaluation.stats.elementsRead, this.record.coverages), ms: this.ms };
  }

  /** Highlights the matches of the row with this place in `allRows`, or of none. Returns their number. */
  highlight(place: number | undefined): number {
    const { matching } = this.outcome;
    const row = rowAt(this.query, place);
    const nodes =
      matching && row ? this.evaluation.trees.map((tree) => matching.in(tree).matchesOf(row)) : [];
    this.matches.highlight(nodes);
    return nodes.reduce((sum, { length }) => sum + length, 0);
  }

  explain({ document, node }: NodeAddress): Explanation | undefined {
    const { matching } = this.outcome;
    return matching && explain(matching, matching.in(this.evaluation.trees[document]), node);
  }
}
