import type { Remote } from 'comlink';
import { useState } from 'react';
import type { Refusal } from '../../worker/inspector/inspector';
import type { Service } from '../../worker/service';
import { isRefusal } from '../automaton/use-inspection';
import { useReply } from '../kit/use-reply';
import type { Lesson } from './lessons';
import { Prose } from './Prose';

type Verdict = Refusal | { readonly isRight: boolean; readonly words: string };

/** An expression is right if its automaton is equivalent to that of the solution, and a query if it has the same answers. */
async function judge(
  { inspector, datalog }: Remote<Service>,
  lesson: Lesson,
  answer: string,
): Promise<Verdict> {
  const { solution } = lesson.exercise;
  if ('graph' in lesson) {
    const [own, right] = await Promise.all(
      [answer, solution].map((query) => datalog.example({ ...lesson.graph, query })),
    );
    if (isRefusal(own) || isRefusal(right)) return isRefusal(own) ? own : (right as Refusal);
    const [found, wanted] = [own, right].map(({ answers }) => answers.join(', ') || 'nothing');
    return {
      isRight: found === wanted,
      words:
        found === wanted
          ? `it finds ${wanted}, and visits ${own.visited} nodes.`
          : `Yours finds ${found}, but should find ${wanted}.`,
    };
  }
  const verdict = await inspector.checkAnswer(answer, solution);
  if (isRefusal(verdict)) return verdict;
  if (!verdict.difference) return { isRight: true, words: 'it accepts exactly those hedges.' };
  const { hedge, isAcceptedByAnswer } = verdict.difference;
  const [does, should] = isAcceptedByAnswer ? ['accepts', 'reject'] : ['rejects', 'accept'];
  return { isRight: false, words: `Yours ${does} \`${hedge}\`, but should ${should} it.` };
}

export function Exercise({ lesson }: { readonly lesson: Lesson }) {
  const { task, solution } = lesson.exercise;
  const [answer, setAnswer] = useState('');
  const [handedIn, handIn] = useState<string>();
  const reply = useReply(
    async (service) =>
      handedIn === undefined ? undefined : { handedIn, verdict: await judge(service, lesson, handedIn) },
    [handedIn, lesson],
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
          ) : (
            <div className={verdict.isRight ? 'right' : 'danger'}>
              <Prose>{`${verdict.isRight ? '✓ Right:' : 'Not yet.'} ${verdict.words}`}</Prose>
            </div>
          ))}
      </div>
      <details>
        <summary className="muted">One solution</summary>
        <code>{solution}</code>
      </details>
    </form>
  );
}
