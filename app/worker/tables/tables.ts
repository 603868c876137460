/** The table of a run, and the table that grows as its query is streamed over whole files. Each has an id. */
import type { Distribution } from '../../engine/table/distribution';
import type { Host } from '../host';
import { Slot } from '../slot';
import type { OnProgress } from '../task';
import { tableFile } from './exports';
import type { QueryRun } from './query-run';
import type { RunSlot } from './runs';
import { StreamView, type StreamReport } from './stream-view';
import { TableView, type TableLine, type TableRequest, type TableSummary } from './table-view';

export class Tables {
  private readonly tables = new Slot<QueryRun, TableView>(() => this.runs.newest);
  private readonly streams = new Slot<QueryRun, StreamView>(() => this.runs.newest);

  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {}

  layOut(runId: number, request: TableRequest, onProgress?: OnProgress): Promise<TableSummary | undefined> {
    return this.host.perform('table', onProgress, async (task) => {
      const run = this.runs.get(runId);
      return this.tables.put(run, await TableView.of(run, request, task, this.tables.newest)).summary;
    });
  }

  lines(id: number, from: number, to: number): TableLine[] {
    return this.tables.get(id).window(from, to);
  }

  distribution(id: number, title: string, onProgress: OnProgress): Promise<Distribution | undefined> {
    return this.host.perform('distribution', onProgress, (task) =>
      this.tables.get(id).distribution(title, task),
    );
  }

  file(runId: number, request: TableRequest, format: 'csv' | 'json', onProgress: OnProgress) {
    return this.host.perform('export', onProgress, async (task) =>
      tableFile(await TableView.of(this.runs.get(runId), request, task, this.tables.newest), format, task),
    );
  }

  stream(runId: number, request: TableRequest, onReport: (report: StreamReport) => void) {
    return this.host.perform('stream', undefined, async (task) => {
      const run = this.runs.get(runId);
      return this.streams
        .put(run, new StreamView(run.catalog, run.query))
        .run(run.outcome.options, request, task, onReport);
    });
  }

  streamLines(id: number, from: number, to: number): TableLine[] {
    return this.streams.get(id).window(from, to);
  }

  /** The lines that the stream has found so far. */
  streamFile(id: number): Blob {
    return this.streams.get(id).file;
  }
}
