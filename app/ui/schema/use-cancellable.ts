import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import { askWithProgress } from '../../state/engine';
import type { Service } from '../../worker/service';
import type { OnProgress } from '../../worker/task';

interface Outcome<Reply> {
  readonly keys: readonly unknown[];
  readonly reply?: Reply;
}

/** As `useReply`, for work that shows its progress and that the user may cancel. The worker then gives nothing. */
export function useCancellable<Reply>(
  label: string,
  question: (service: Remote<Service>, onProgress: OnProgress) => Promise<Reply | undefined>,
  dependencies: readonly unknown[],
) {
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome<Reply>>();
  const keys = [attempt, ...dependencies];
  const ask = useEffectEvent(async () => ({ keys, reply: await askWithProgress(label, question) }));
  useEffect(() => {
    let isWanted = true;
    void ask().then((answer) => isWanted && setOutcome(answer));
    return () => {
      isWanted = false;
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what its question depends on
  }, keys);
  const isBusy = !outcome || keys.some((key, index) => key !== outcome.keys[index]);
  return {
    /** While it is busy, that of the question before. */
    reply: outcome?.reply,
    isBusy,
    isCancelled: !isBusy && outcome.reply === undefined,
    retry: () => setAttempt(attempt + 1),
  };
}
