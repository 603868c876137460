/** Streams a file through a query, for programs. */
import { InputError, type Problem } from '../../problem';
import { tagged, type PlainQuery } from '../../query/query';
import type { ReadOptions } from '../../read';
import type { RunOptions } from '../query-outcome';
import type { Answer } from '../query-result';
import type { ResultPart } from './part';
import { StreamQuery } from './stream-query';

export interface StreamAnswersOptions extends ReadOptions, Pick<RunOptions, 'projection'> {
  /** For messages, and for finding the DTD. */
  readonly path?: string;
  readonly encoding?: string;
  /** Gives each answer as soon as it is certain, even if an earlier candidate still waits. */
  readonly unordered?: boolean;
  /** Is told of each record of JSON Lines that is left out. Without it, such a record is an error. */
  readonly onBadRecord?: (problem: Problem) => void;
}

const refuse = (problem: Problem) => {
  throw new InputError(problem);
};

/** A fault is thrown after all the answers that were certain before it. */
export async function* streamAnswers(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  query: PlainQuery,
  { path = 'input', encoding, unordered, onBadRecord = refuse, ...options }: StreamAnswersOptions = {},
): AsyncGenerator<Answer> {
  const parts: ResultPart[] = [];
  const onProblem = (problem: Problem, isBadRecord: boolean) => isBadRecord && onBadRecord(problem);
  const settings = { ...options, wanted: 'values', isUnordered: unordered, onProblem } as const;
  const stream = new StreamQuery({ path, encoding }, tagged(query), settings, (part) => parts.push(part));
  function* after(step: () => void): Generator<Answer> {
    try {
      step();
    } finally {
      for (const { answers = [] } of parts.splice(0)) yield* answers;
    }
  }
  for await (const chunk of chunks) {
    yield* after(() => {
      stream.write(chunk);
      stream.flush();
    });
  }
  yield* after(() => stream.end());
}
