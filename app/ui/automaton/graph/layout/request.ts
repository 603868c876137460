import type { Layout, LayoutRequest } from './place';

let idleWorker: Worker | undefined;

/** Lays a graph out off the main thread. Returns a function that abandons the work. */
export function requestLayout(
  request: LayoutRequest,
  done: (layout: Layout | undefined) => void,
): () => void {
  const worker = idleWorker ?? new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  idleWorker = undefined;
  let isBusy = true;
  worker.onerror = () => done(undefined);
  worker.onmessage = ({ data }: MessageEvent<Layout>) => {
    isBusy = false;
    idleWorker?.terminate();
    idleWorker = worker;
    done(data);
  };
  worker.postMessage(request);
  return () => {
    if (isBusy) worker.terminate();
  };
}
