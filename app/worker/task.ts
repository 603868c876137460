/** Long work runs in slices, so that the worker can hear a newer request or a cancel between them. */

export interface Progress {
  readonly label: string;
  readonly share: number;
}

export type OnProgress = (progress: Progress) => void;

export class Cancelled extends Error {}

const SLICE_MS = 25;
/** The page draws each report, which takes processor time from the work. */
const REPORT_MS = 100;

/** Lets the messages that are waiting be heard. A timer would do that too, but browsers delay it by up to 4 ms. */
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resume) => {
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(undefined);
  });
}

export class Task {
  private isCancelled = false;
  private resumed = performance.now();
  private reported = -Infinity;

  constructor(private readonly onProgress?: OnProgress) {}

  cancel(): void {
    this.isCancelled = true;
  }

  /** Runs work that yields now and then, with the share that is done if it knows it. */
  async finish<Result>(label: string, slices: Generator<unknown, Result>): Promise<Result> {
    for (;;) {
      const { done, value } = slices.next();
      if (done) return value;
      await this.checkpoint(label, typeof value === 'number' ? value : 0);
    }
  }

  /** Call often. Throws `Cancelled` once the task is. */
  async checkpoint(label: string, share: number): Promise<void> {
    const now = performance.now();
    if (now - this.resumed >= SLICE_MS) {
      if (now - this.reported >= REPORT_MS) {
        this.reported = now;
        this.onProgress?.({ label, share });
      }
      await nextTurn();
      this.resumed = performance.now();
    }
    if (this.isCancelled) throw new Cancelled();
  }
}
