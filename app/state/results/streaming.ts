/** Streams the query of a run on samples over the whole files. It goes on while other panes are on show. */
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { StreamReport } from '../../worker/tables/stream-view';
import type { TableRequest } from '../../worker/tables/stepped-run';
import { engine } from '../engine';

interface Streaming {
  /** A new object for each stream. */
  readonly shape?: TableRequest;
  /** Absent until the first comes. */
  readonly report?: StreamReport;
  readonly hasEnded?: boolean;
}

export const useStreaming = create<Streaming>(() => ({}));

/** What it has found stays on show. */
export const cancelStream = (): void =>
  void engine.ask((service) => service.cancel('stream')).catch(() => undefined);

export function dropStream(): void {
  if (!useStreaming.getState().shape) return;
  useStreaming.setState({}, true);
  cancelStream();
}

export async function startStream(runId: number, request: TableRequest): Promise<void> {
  const shape = { ...request };
  // A report may come after the end.
  const show = (report: StreamReport | undefined, hasEnded = false) =>
    useStreaming.setState((now) => (now.shape === shape && !now.hasEnded ? { report, hasEnded } : now));
  useStreaming.setState({ shape }, true);
  // The death of the worker has a notice of its own.
  show(
    await engine.ask((service) => service.tables.stream(runId, shape, proxy(show))).catch(() => undefined),
    true,
  );
}
