/** A place in a file. Lines and columns count from 1; a column counts characters. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Something wrong with an input: where it is, its cause, and what to do. */
export interface Problem extends Place {
  readonly message: string;
  /** What the message was made from, if a program may act on it. No code reads the message itself. */
  readonly reason?: Reason;
}

export type Reason =
  | { readonly code: 'bad-bytes'; readonly encoding: string; readonly isDeclared: boolean }
  | { readonly code: 'wrong-choice'; readonly encoding?: string }
  | { readonly code: 'doubtful-encoding' | 'too-large'; readonly finding: string }
  | { readonly code: 'undeclared-prefix'; readonly prefix: string }
  | { readonly code: 'declared-twice'; readonly subject: string; readonly first: string };

/** `remedies` says how the reader chooses an encoding and streams a file, which on the command line takes flags. */
export function sentenceOf(reason: Reason, { choose, stream } = { choose: 'Choose', stream: 'Stream it' }) {
  switch (reason.code) {
    case 'bad-bytes':
      return reason.isDeclared
        ? `The bytes here are not valid ${reason.encoding}. ${choose} the encoding that the file is really in, or save it as UTF-8.`
        : `The bytes here are not valid ${reason.encoding}, and the file declares no other encoding. ${choose} its encoding (often windows-1252), or save it as UTF-8.`;
    case 'wrong-choice':
      return `The file is not in ${reason.encoding}. ${choose} its encoding.`;
    case 'doubtful-encoding':
      return reason.finding;
    case 'too-large':
      return `${reason.finding} ${stream}.`;
    case 'undeclared-prefix':
      return `The prefix ${reason.prefix} is not declared. Add xmlns:${reason.prefix}="..." to this element or one around it.`;
    case 'declared-twice':
      return `The ${reason.subject} is already declared, on ${reason.first}. Remove one declaration.`;
  }
}

export const worded = (why: Reason | string): Omit<Problem, keyof Place> =>
  typeof why === 'string' ? { message: why } : { message: sentenceOf(why), reason: why };

/** A problem at an offset in the text of a query. */
export function problemIn(text: string, offset: number, file: string, why: Reason | string): Problem {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: [...lines[lines.length - 1]].length + 1, ...worded(why) };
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
  declare readonly code?: 'automaton';
  declare readonly reason?: string;
}

export const gaveUp = (reason: string, code?: BudgetError['code']): BudgetError =>
  Object.assign(new BudgetError(`gave up: ${reason}`), { reason, code });
