import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import { engine } from '../../state/engine';
import { notify } from '../../state/notices';
import { isGone } from '../../worker/faults';
import type { Service } from '../../worker/service';

/**
 * Asks the worker whenever one of the `keys` changes, and gives its latest reply. The old reply stays until
 * the new one comes. A question that returns nothing is not asked, and nor is any while it `isPaused`.
 */
export function useReply<Reply extends Promise<unknown>>(
  question: (service: Remote<Service>) => Reply | undefined,
  keys: readonly unknown[],
  isPaused = false,
): Awaited<Reply> | undefined {
  const [reply, setReply] = useState<Awaited<Reply>>();
  const ask = useEffectEvent(() => engine.ask(async (service) => question(service)));
  useEffect(() => {
    if (isPaused) return;
    let isWanted = true;
    ask().then(
      (value) => isWanted && setReply(value as Awaited<Reply>),
      (error: Error) => isWanted && !isGone(error) && notify({ tone: 'error', text: error.message }),
    );
    return () => {
      isWanted = false;
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what its question depends on
  }, [...keys, isPaused]);
  return reply;
}
