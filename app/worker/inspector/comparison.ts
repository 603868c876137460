/** The projections side by side, on one query and one input. */
import type { Projection } from '../../engine/automata/compile/compile';
import { Evaluation, type EvaluationOptions } from '../../engine/evaluate/evaluation';
import type { FormMatching } from '../../engine/evaluate/matching/form-matching';
import type { Pipeline } from '../../engine/automata/compile/pipeline/pipeline';
import type { ProjectionOptions } from '../../engine/automata/projection/projected-construction';
import { membersOf } from '../../engine/bits';
import { Run } from '../../engine/automata/run/run';
import { StepCache, type Closing } from '../../engine/automata/run/step-cache';
import { finished } from '../../engine/slices';
import { BudgetError } from '../../engine/problem';
import type { Tree } from '../../engine/tree/tree';
import { RunRecord } from '../results/run-record';
import { readingOf, skipMapOf, type Reading } from '../results/skip-map';
import type { Task } from '../task';

interface Figures extends Reading {
  /** The states that the run built. */
  readonly states: number;
  readonly total: number;
  readonly verdict: string;
}

export interface Compared {
  readonly title: string;
  readonly figures?: Figures;
  readonly gaveUp?: string;
}

const QUERY_ROWS: [title: string, Projection][] = [
  ['No projection', 'none'],
  ['Safe-no-change', 'safe-no-change'],
  ['Congruence', 'congruence'],
  ['Demand', 'demand'],
];

const TEXTBOOK_ROWS: [title: string, ProjectionOptions][] = [
  ['No projection', { kind: 'none', earliest: false }],
  ['Safe-no-change', { kind: 'safe-no-change', earliest: false }],
  ['Congruence', { kind: 'congruence', earliest: false }],
  ['Earliest congruence', { kind: 'congruence', earliest: true }],
];

async function each<Choice>(
  rows: [string, Choice][],
  measure: (choice: Choice) => Promise<Figures> | Figures,
): Promise<Compared[]> {
  const compared: Compared[] = [];
  for (const [title, choice] of rows) {
    try {
      compared.push({ title, figures: await measure(choice) });
    } catch (error) {
      if (!(error instanceof BudgetError)) throw error;
      compared.push({ title, gaveUp: error.message });
    }
  }
  return compared;
}

export function compareOnDocuments(
  { query, trees, dtds }: Evaluation,
  options: EvaluationOptions,
  task: Task,
  matching?: FormMatching,
): Promise<Compared[]> {
  return each(QUERY_ROWS, async (projection) => {
    const evaluation = new Evaluation(query, trees, { ...options, projection }, dtds);
    const record = new RunRecord(evaluation.compiled.automaton, trees);
    for (const share of evaluation.slices((document) => record.in(document)))
      await task.checkpoint('Comparing the projections', share);
    if (matching) for (const own of record.coverages) await task.finish('', matching.noteRead(own));
    const { states, elementsRead, elements, answers } = evaluation.stats;
    return {
      states,
      total: elements,
      verdict: `${answers} selected`,
      ...readingOf(elementsRead, record.coverages),
    };
  });
}

export function compareOnHedge(pipeline: Pipeline, tree: Tree): Promise<Compared[]> {
  return each(TEXTBOOK_ROWS, (options) => {
    const { tables } = pipeline.project(options);
    const record = new RunRecord(tables, [tree]);
    const cache = new StepCache(tables, 0);
    const { start } = cache;
    finished(new Run(cache, tree, [], record.in(0)).slices());
    const [last] = (start.closing as Closing).inner.states;
    const verdict = tables.construction.isFinal(last) ? 'accepted' : 'rejected';
    return {
      states: tables.size,
      read: membersOf(record.coverages[0].named).length - 1,
      total: tree.size - 1,
      verdict,
      skipMap: skipMapOf(record.coverages),
    };
  });
}
