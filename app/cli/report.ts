/** Everything that goes to standard error: faults, warnings and progress. */
import { getSystemErrorMap } from 'node:util';
import { BudgetError, formatProblem, InputError, sentenceOf, type Problem } from '../engine/problem';

export const ExitCode = { saidNo: 1, badInput: 2, gaveUp: 3 } as const;

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_EVERY_MS = 200;

let lastProgress = performance.now();
let isProgressShown = false;

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

export function showProgress(task: string, share: number): void {
  if (!process.stderr.isTTY || performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
  lastProgress = performance.now();
  isProgressShown = true;
  process.stderr.write(`${CLEAR_LINE}${task}${Number.isFinite(share) ? ` ${Math.floor(100 * share)}%` : ''}`);
}

/** Runs work that yields the share that is done. */
export function withProgress<Result>(task: string, slices: Generator<unknown, Result>): Result {
  for (;;) {
    const { done, value } = slices.next();
    if (done) return value;
    showProgress(task, Number(value));
  }
}

export function note(line: string): void {
  clearProgress();
  process.stderr.write(`${line}\n`);
}

export const warningText = (problem: Problem): string =>
  formatProblem({ ...problem, message: `warning: ${problem.message}` });

export const warn = (problem: Problem): void => note(warningText(problem));

const FLAGS = { choose: 'With --encoding, choose', stream: 'Query it with --stream' };
const messageOf = ({ message, reason }: Problem) => (reason ? sentenceOf(reason, FLAGS) : message);

export const badRecordError = (problem: Problem): InputError =>
  new InputError({
    ...problem,
    reason: undefined,
    message: `${messageOf(problem)} This record is left out.`,
  });

export const exitCodeFor = (error: unknown): number =>
  error instanceof BudgetError ? ExitCode.gaveUp : ExitCode.badInput;

/** "no such file or directory", if it is an error of the system. */
export const systemCause = ({ errno }: NodeJS.ErrnoException): string | undefined =>
  errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];

export function explain(error: unknown): string {
  if (error instanceof InputError)
    return formatProblem({ ...error.problem, message: messageOf(error.problem) });
  if (error instanceof BudgetError && error.code === 'automaton')
    return `hedgerow: ${error.message}. A query runs with --projection demand, which builds only what the documents need.`;
  if (!(error instanceof Error)) return `hedgerow: ${String(error)}`;
  const [cause, { path }] = [systemCause(error), error as NodeJS.ErrnoException];
  return cause && path ? `${path}: ${cause}` : `hedgerow: ${error.message}`;
}

/** Prints a fault in one line, and sets the exit code for it. */
export function report(error: unknown): void {
  note(explain(error));
  process.exitCode = exitCodeFor(error);
}
