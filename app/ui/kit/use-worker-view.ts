import type { Remote } from 'comlink';
import { useEffect, useEffectEvent, useMemo, useState } from 'react';
import { askWithProgress } from '../../state/engine';
import type { Service } from '../../worker/service';
import type { OnProgress } from '../../worker/task';

/**
 * Asks the worker for something that takes time, whenever one of the `keys` changes. The old value stays, as
 * stale, until the new one comes. Work that is cancelled is `isStopped` until `retry` is called.
 */
export function useWorkerView<Value>(
  label: string,
  question: (service: Remote<Service>, onProgress: OnProgress) => Promise<Value | undefined>,
  keys: readonly unknown[],
) {
  const [attempt, setAttempt] = useState(0);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what its question depends on
  const request = useMemo(() => ({}), [...keys, attempt]);
  const [reply, setReply] = useState<{ request: object; value: Value | undefined }>();
  const ask = useEffectEvent(() => askWithProgress(label, question));
  useEffect(() => {
    let isWanted = true;
    void ask().then((value) => isWanted && setReply({ request, value }));
    return () => {
      isWanted = false;
    };
  }, [request]);
  const isStale = reply?.request !== request;
  return {
    value: reply?.value,
    isStale,
    isStopped: !isStale && !reply?.value,
    retry: () => setAttempt(attempt + 1),
  };
}
