/** The table of a run, and the table that grows as its query is streamed over whole files. Each has an id. */
import { keyPairs } from '../../engine/table/join-keys';
import type { Table } from '../../engine/table/table';
import { Gone } from '../faults';
import type { Host } from '../host';
import type { QueryRun } from '../results/query-run';
import type { RunSlot } from '../results/runs';
import { Slot } from '../slot';
import type { OnProgress, Task } from '../task';
import { chartData, type ChartChoice } from './chart-data';
import { OtherTables } from './other-tables';
import { SteppedRun, type SteppedSummary, type TableRequest } from './stepped-run';
import { StreamView, type StreamReport } from './stream-view';
import { clipboardFiles, tableFile, type TableFile, type TableFormat } from './table-files';
import { TableView, type TableLine } from './table-view';

export class Tables {
  private readonly tables = new Slot<QueryRun, SteppedRun>(() => this.runs.newest);
  private readonly streams = new Slot<QueryRun, StreamView>(() => this.runs.newest);
  private readonly others: OtherTables;

  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {
    this.others = new OtherTables(host);
  }

  layOut(runId: number, request: TableRequest, onProgress?: OnProgress): Promise<SteppedSummary | undefined> {
    return this.host.perform('table', onProgress, async (task) => {
      const stepped = await this.stepped(runId, request, task);
      return this.tables.put(stepped.run, stepped).summary;
    });
  }

  lines(id: number, from: number, to: number): TableLine[] {
    return this.newest.viewOf(id).window(from, to);
  }

  /** The lines that a total was worked out from. */
  behind(id: number, line: number, column: number) {
    return this.newest.partOf(this.newest.viewOf(id).table.columns[column].behind?.(line));
  }

  warnedOf(id: number, step: number, warning: number) {
    return this.tables.get(id).linesWarnedOf(step, warning);
  }

  /** With a `step`, of the table that it gets. */
  distribution(id: number, title: string, onProgress?: OnProgress, step?: number) {
    return this.host.perform('distribution', onProgress, (task) => {
      const input = step === undefined ? undefined : this.tables.get(id).done.at(step)?.input;
      return (input ? new TableView(input, []) : this.newest.viewOf(id)).distribution(title, task);
    });
  }

  totals(id: number, onProgress: OnProgress) {
    return this.host.perform('totals', onProgress, (task) => this.newest.viewOf(id).totals(task));
  }

  chart(id: number, choice: ChartChoice, onProgress: OnProgress) {
    return this.host.perform('chart', onProgress, (task) =>
      task.finish('Drawing the chart', chartData(this.newest.viewOf(id).table, choice)),
    );
  }

  joinKeys(id: number, step: number) {
    return this.host.perform('keys', undefined, async (task) => {
      const { input, other } = this.tables.get(id).done.at(step) ?? {};
      return input && other && task.finish('', keyPairs(input, other.table));
    });
  }

  file(runId: number, request: TableRequest, format: TableFormat, onProgress: OnProgress) {
    return this.host.perform('export', onProgress, async (task) =>
      tableFile(await this.onShow(runId, request, task), format, task),
    );
  }

  clipboard(runId: number, request: TableRequest, onProgress: OnProgress) {
    return this.host.perform('export', onProgress, async (task) =>
      clipboardFiles(await this.onShow(runId, request, task), task),
    );
  }

  stream(runId: number, request: TableRequest, onReport: (report: StreamReport) => void) {
    return this.host.perform('stream', undefined, async (task) => {
      const run = this.runs.get(runId);
      return this.streams
        .put(run, new StreamView(run.catalog, run.query))
        .run(run.outcome.options, request, this.others, task, onReport);
    });
  }

  streamLines(id: number, from: number, to: number): TableLine[] {
    return this.streams.get(id).window(from, to);
  }

  /** As CSV, the lines that the stream has found so far. */
  streamFile(id: number, format: TableFormat, onProgress: OnProgress): Promise<TableFile | undefined> {
    return this.host.perform('export', onProgress, async (task) => {
      const { held, file } = this.streams.get(id);
      return held ? tableFile(held, format, task) : { blob: file };
    });
  }

  private get newest(): SteppedRun {
    const { newest } = this.tables;
    if (!newest) throw new Gone();
    return newest;
  }

  private async onShow(runId: number, request: TableRequest, task: Task): Promise<Table> {
    return request.part
      ? this.newest.viewOf(request.part).table
      : (await this.stepped(runId, request, task)).result;
  }

  private stepped(runId: number, request: TableRequest, task: Task): Promise<SteppedRun> {
    return SteppedRun.of(this.runs.get(runId), request, this.others, task, this.tables.newest);
  }
}
