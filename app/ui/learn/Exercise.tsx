import { useState } from 'react';
import { isRefusal } from '../automaton/use-inspection';
import { useReply } from '../kit/use-reply';
import type { Lesson } from './lessons';
import { Prose } from './Prose';

/** An answer is right if its automaton is equivalent to that of the solution, however it is written. */
export function Exercise({ exercise: { task, solution } }: Pick<Lesson, 'exercise'>) {
  const [answer, setAnswer] = useState('');
  const [handedIn, handIn] = useState<string>();
  const reply = useReply(
    async ({ inspector }) =>
      handedIn === undefined
        ? undefined
        : { handedIn, verdict: await inspector.checkAnswer(handedIn, solution) },
    [handedIn, solution],
  );
  const verdict = reply?.handedIn === answer ? reply.verdict : undefined;

  return (
    <form
      className="exercise"
      onSubmit={(event) => {
        event.preventDefault();
        handIn(answer);
      }}
    >
      <h3 className="caption">Exercise</h3>
      <Prose>{task}</Prose>
      <div className="answer-line">
        <input
          className="field mono"
          aria-label="Your answer"
          spellCheck={false}
          autoComplete="off"
          value={answer}
          onChange={({ target }) => setAnswer(target.value)}
        />
        <button className="button primary" disabled={answer.trim() === ''}>
          Check
        </button>
      </div>
      <div role="status">
        {verdict &&
          (isRefusal(verdict) ? (
            <p className="danger">
              {verdict.problem
                ? `Column ${verdict.problem.column}: ${verdict.problem.message}`
                : `Hedgerow ${verdict.refused}.`}
            </p>
          ) : verdict.difference ? (
            <p className="danger">
              Not yet. Yours {verdict.difference.isAcceptedByAnswer ? 'accepts' : 'rejects'}{' '}
              <code>{verdict.difference.hedge}</code>, but should{' '}
              {verdict.difference.isAcceptedByAnswer ? 'reject' : 'accept'} it.
            </p>
          ) : (
            <p className="right">✓ Right: it accepts exactly those hedges.</p>
          ))}
      </div>
      <details>
        <summary className="muted">One solution</summary>
        <code>{solution}</code>
      </details>
    </form>
  );
}
