/** Once the first results are on show, has the rest of the app fetched and kept, so that it works offline. */
import { useResults } from './results/results';

const PAUSE_MS = 2000;

export function keepOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const stop = useResults.subscribe(({ run }) => {
    if (!run) return;
    stop();
    // Where the browser refuses, the app still works online.
    setTimeout(() => void navigator.serviceWorker.register('offline.js').catch(() => undefined), PAUSE_MS);
  });
}
