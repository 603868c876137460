/** What the page can ask about Datalog: of a run, and of the small graph of a lesson. */
import { DatalogEvaluation, type JumpReport } from '../../engine/evaluate/datalog/evaluation';
import { printRules } from '../../engine/evaluate/datalog/print-program';
import { printQuery, type Span } from '../../engine/evaluate/datalog/print-query';
import { Visits } from '../../engine/evaluate/datalog/visits';
import { ONLY_GRAPH } from '../../engine/query/notations';
import { lowerNrpq } from '../../engine/query/nrpq/lower';
import { readGraph } from '../../engine/read';
import type { Refusal } from '../inspector/inspector';
import { problemOf } from '../sources/open-files';
import type { RunSlot } from '../results/runs';
import type { Host } from '../host';
import type { OnProgress } from '../task';
import { DatalogRecord } from './datalog-record';
import { neededGraph, type NeededGraph } from './needed-graph';

export interface RuleView {
  readonly text: string;
  readonly fired: number;
  /** Where it comes from in the text of the query. */
  readonly spans: readonly Span[];
}

export interface ProgramView {
  readonly query: string;
  readonly rules: readonly RuleView[];
  /** How many more rules there are. */
  readonly omitted: number;
  readonly graph?: NeededGraph;
}

export interface GraphExample {
  readonly edges: string;
  readonly query: string;
  readonly start: string;
}

export interface ExampleView extends ProgramView {
  readonly answers: readonly string[];
  readonly visited: number;
  readonly nodes: number;
}

const MOST_RULES = 2000;

function programView(record: DatalogRecord): ProgramView {
  const { program, fired } = record.evaluation;
  const { text: query, spans } = printQuery(program.query);
  const rules = printRules({ ...program, rules: program.rules.slice(0, MOST_RULES) }).map((text, at) => ({
    text,
    fired: fired[at],
    spans: program.rules[at].parts.flatMap((part) => spans.get(part) ?? []),
  }));
  return { query, rules, omitted: program.rules.length - rules.length, graph: neededGraph(record) };
}

export class DatalogViews {
  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {}

  /** Nothing if an automaton ran. */
  program(runId: number): (ProgramView & { readonly jumps: readonly JumpReport[] }) | undefined {
    const run = this.runs.get(runId);
    if (!(run.record instanceof DatalogRecord)) return undefined;
    return { ...programView(run.record), jumps: [...run.record.evaluation.jumps, ...run.unreadJumps] };
  }

  /** How many nodes the query visits if it is run as it is written. */
  visitsWithoutIndexes(runId: number, onProgress: OnProgress): Promise<number | undefined> {
    return this.host.perform('plain-run', onProgress, async (task) => {
      const { evaluation } = this.runs.get(runId);
      if (!(evaluation instanceof DatalogEvaluation)) return undefined;
      const { query, trees, options } = evaluation;
      const plain = new DatalogEvaluation(query, trees, { ...options, isPlain: true });
      await task.finish(
        'Running it without indexes',
        plain.slices((document) => new Visits(trees[document])),
      );
      return plain.stats.elementsRead;
    });
  }

  /** The file of a problem is `edges`, `nrpq` or `start`. */
  example({ edges, query, start }: GraphExample): ExampleView | Refusal {
    try {
      const [{ tree }] = readGraph({ path: 'edges', bytes: new TextEncoder().encode(edges) }).documents;
      const names = start.split(/[\s,]+/).filter(Boolean);
      const evaluation = new DatalogEvaluation(lowerNrpq(query, ONLY_GRAPH), [tree], { start: names });
      const record = new DatalogRecord(evaluation);
      const { answers, stats } = evaluation.run((document) => record.visitsOf(document));
      return {
        ...programView(record),
        answers: Array.from(answers[0], (node) => tree.graph?.names[node] ?? ''),
        visited: stats.elementsRead,
        nodes: stats.elements,
      };
    } catch (error) {
      const problem = problemOf(error, 'start');
      return { refused: problem.message, problem };
    }
  }
}
