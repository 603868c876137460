/** A place in a file. Lines and columns count from 1; a column counts characters. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Something wrong with an input: where it is, its cause, and what to do. */
export interface Problem extends Place {
  readonly message: string;
}

/** A problem at an offset in the text of a query. */
export function problemIn(text: string, offset: number, file: string, message: string): Problem {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: [...lines[lines.length - 1]].length + 1, message };
}

export function formatProblem({ file, line, column, message }: Problem): string {
  return `${file}:${line}:${column}: ${message}`;
}

/** Thrown for input that cannot be read. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problem: Problem) {
    super(formatProblem(problem));
  }
}

/** Thrown when work would pass a stated budget. "Gave up" is never reported as "no". */
export class BudgetError extends Error {
  override readonly name = 'BudgetError';
}
