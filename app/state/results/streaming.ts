/** Streams the query over the whole files of a catalog that holds samples, whenever those answers are on show. */
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { StreamReport } from '../../worker/results/stream-view';
import { engine } from '../engine';
import { useResults } from './results';
import { shapeOf } from './table';
import { useView } from '../view';
import { activeCatalog, activeOf, activeQuery, useWorkspace } from '../workspace';

interface Streaming {
  /** Absent until the first comes. */
  readonly report?: StreamReport;
  /** A new one for each stream. */
  readonly id: number;
  readonly hasEnded: boolean;
}

export const useStreaming = create<Streaming>(() => ({ id: 0, hasEnded: false }));

/** What the latest stream was for. It runs the query of the last run on the sample. */
let streamed: { readonly run: unknown; readonly shape: string } | undefined;

const shapeNow = () => shapeOf(activeQuery(), useResults.getState().ran);

export const cancelStream = (): void =>
  void engine.ask((service) => service.cancel('stream')).catch(() => undefined);

export async function startStream(): Promise<void> {
  const { run } = useResults.getState();
  if (!run) return;
  const id = useStreaming.getState().id + 1;
  // A report may come after the end.
  const show = (report: StreamReport | undefined, hasEnded = false) =>
    useStreaming.setState((now) => (now.id === id && !now.hasEnded ? { report, hasEnded } : now));
  streamed = { run, shape: JSON.stringify(shapeNow()) };
  useStreaming.setState({ id, report: undefined, hasEnded: false });
  // The death of the worker has a notice of its own.
  show(
    await engine
      .ask((service) => service.tables.stream(run.id, shapeNow(), proxy(show)))
      .catch(() => undefined),
    true,
  );
}

function follow(): void {
  const { run, status } = useResults.getState();
  const isCurrent = status === 'current' && activeCatalog()?.report.sample !== undefined;
  if (streamed && !(isCurrent && streamed.run === run && streamed.shape === JSON.stringify(shapeNow()))) {
    streamed = undefined;
    useStreaming.setState(({ id }) => ({ id: id + 1, report: undefined, hasEnded: false }));
    cancelStream();
  }
  const { tab, resultPane } = useView.getState();
  if (!streamed && isCurrent && tab === 'query' && resultPane === 'whole') void startStream();
}

export function followStreams(): void {
  useWorkspace.subscribe((now, before) => {
    const [isSample, wasSample] = [now, before].map((each) => activeOf(each)?.report.sample !== undefined);
    const { resultPane } = useView.getState();
    if (isSample && (!wasSample || now.activeId !== before.activeId))
      useView.setState({ resultPane: 'whole' });
    else if (!isSample && resultPane === 'whole') useView.setState({ resultPane: 'table' });
    follow();
  });
  useResults.subscribe(follow);
  useView.subscribe(follow);
}
