/** The page's end of the worker. A worker that dies is replaced, and its unanswered calls are rejected as `Gone`. */
import { wrap, type Remote } from 'comlink';
import { Gone } from './faults';
import type { Service } from './service';

class WorkerLost extends Gone {
  override readonly message = 'The engine stopped before it could answer.';
}

export class Connection {
  private remote?: Remote<Service>;
  private readonly waiting = new Set<(error: Error) => void>();
  /** After this, the next call starts a new worker, which holds nothing. */
  onDeath?: () => void;

  ask<Reply extends Promise<unknown>>(call: (service: Remote<Service>) => Reply): Promise<Awaited<Reply>> {
    const remote = (this.remote ??= this.start());
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void Promise.resolve(call(remote))
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  private start(): Remote<Service> {
    const name = `hedgerow-engine-${Math.random()}`;
    const worker = new Worker(
      new URL('./engine.worker.ts', import.meta.url),
      /* @vite-ignore */ { type: 'module', name },
    );
    const remote = wrap<Service>(worker);
    const bury = () => {
      if (this.remote !== remote) return;
      worker.terminate();
      this.remote = undefined;
      for (const reject of this.waiting) reject(new WorkerLost());
      this.waiting.clear();
      this.onDeath?.();
    };
    worker.addEventListener('error', bury);
    worker.addEventListener('message', ({ data }) => {
      if (data === 'locked') void navigator.locks.request(name, bury);
    });
    return remote;
  }
}
