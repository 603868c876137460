/** What is said of one file on standard error, from what its stretches have met. They must come in order. */
import { lowerQuery } from '../../engine/evaluate/lowered-query';
import type { Stats } from '../../engine/evaluate/run-stats';
import { Findings } from '../../engine/output/stream/findings';
import { InputError } from '../../engine/problem';
import type { Query } from '../../engine/query/query';
import { badRecordError, explain, warningText } from '../report';
import type { Output, Told } from './job';

export const MOST_PROBLEMS = 100;

const SUMMED = [
  'answers',
  'documents',
  'documentsRead',
  'elements',
  'elementsRead',
  'bytes',
  'bytesSkipped',
  'compileMs',
  'runMs',
] as const;

export const summed = (before: Stats | undefined, stats: Stats): Stats => ({
  ...stats,
  ...Object.fromEntries(SUMMED.map((field) => [field, stats[field] + (before?.[field] ?? 0)])),
});

/** `count` is the place of the problem among those of its file, from 1. */
export function notesOn(path: string, { problem, kind }: Told, count: number): string[] {
  if (kind === 'fault')
    return [explain(new InputError(problem)), `${path}: nothing after this fault was read`];
  if (count > MOST_PROBLEMS)
    return count === MOST_PROBLEMS + 1 ? [`${path}: further problems are not listed`] : [];
  return [kind === 'warning' ? warningText(problem) : explain(badRecordError(problem))];
}

export class FileReport {
  private readonly findings = new Findings();
  private lines = 0;
  private problems = 0;
  private stats?: Stats;
  private hasFailed = false;

  constructor(private readonly query: Query) {}

  /** The output of a stretch, as if it came from the whole file. Nothing after a fault counts. */
  take(output: Output): Output | undefined {
    const { ending, told } = output;
    if (this.hasFailed || !ending) return undefined;
    const { path, stretch } = ending.task;
    const notes = told.flatMap(({ problem, kind }) =>
      notesOn(path, { problem: { ...problem, line: problem.line + this.lines }, kind }, ++this.problems),
    );
    notes.push(...output.notes);
    this.lines += ending.lines;
    this.findings.add(ending.findings);
    this.stats = ending.stats && summed(this.stats, ending.stats);
    this.hasFailed = !ending.stats;
    if (!stretch?.isLast || this.hasFailed) return { ...output, notes };
    const query = lowerQuery(this.query, { hasJson: true, hasXml: false });
    for (const warning of this.findings.warningsOn(query)) notes.push(`${path}: warning: ${warning}`);
    return { ...output, notes, stats: this.stats };
  }
}
