/** The one connection to the worker, and the progress of what it is doing. */
import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import { Connection } from '../worker/connection';
import { isGone } from '../worker/faults';
import type { Service } from '../worker/service';
import type { OnProgress, Progress } from '../worker/task';
import { notify } from './notices';

interface EngineState {
  /** How often the worker has died. */
  readonly deaths: number;
  readonly progress?: Progress;
}

export const useEngine = create<EngineState>(() => ({ deaths: 0 }));

export const engine = new Connection();

/** The work that is under way, oldest first. */
const running = new Map<symbol, Progress>();
const showNewest = () => useEngine.setState({ progress: [...running.values()].at(-1) });

/** Shows the progress of the work until it ends, whenever no newer work is under way. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: OnProgress) => Promise<T>,
): Promise<T> {
  const id = Symbol(label);
  const show = (progress: Progress) => {
    running.set(id, { ...progress, label: progress.label || label });
    showNewest();
  };
  show({ label, share: 0 });
  try {
    // A report may come after the end, or after a cancel.
    return await work(proxy((progress: Progress) => void (running.has(id) && show(progress))));
  } finally {
    running.delete(id);
    showNewest();
  }
}

/** Nothing if the work was cancelled, or failed; a failure is told to the user. */
export async function askWithProgress<Reply>(
  label: string,
  call: (service: Remote<Service>, onProgress: OnProgress) => Promise<Reply>,
): Promise<Reply | undefined> {
  try {
    return await withProgress(label, (onProgress) => engine.ask((service) => call(service, onProgress)));
  } catch (error) {
    if (!isGone(error)) notify({ tone: 'error', text: (error as Error).message });
    return undefined;
  }
}

/** The worker stops at its next pause; the page does not wait for that. */
export function cancelWork(): void {
  running.clear();
  showNewest();
  void engine.ask((service) => service.cancel()).catch(() => undefined);
}

let queue: Promise<unknown> = Promise.resolve();

/** Runs changes to the workspace one after another, so that each sees what the last one left. */
export function inTurn(change: () => Promise<unknown>): Promise<void> {
  const done = queue.then(change).then(
    () => undefined,
    // The death of the worker has a notice of its own.
    (error: Error) => (isGone(error) ? undefined : notify({ tone: 'error', text: error.message })),
  );
  return (queue = done);
}
