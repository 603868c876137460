/** The answers and the result documents of a run, as files. */
import { resultJson } from '../../engine/output/answers-json';
import { resultOf } from '../../engine/output/query-result';
import type { Host } from '../host';
import type { OnProgress, Task } from '../task';
import { blobOf } from './blob-writer';
import { resultFiles, zipOf } from './exports';
import type { QueryRun } from './query-run';
import type { RunSlot } from './runs';

export class ResultFiles {
  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {}

  answers(runId: number, onProgress: OnProgress) {
    return this.write(runId, onProgress, ({ outcome, catalog }, task) => {
      const names = catalog.documents.map(({ name }) => name);
      return blobOf(resultJson(resultOf(outcome), names), task);
    });
  }

  document(runId: number, document: number, onProgress: OnProgress) {
    return this.write(runId, onProgress, ({ outcome }, task) =>
      blobOf(outcome.resultPieces(document, { indent: true }), task),
    );
  }

  /** To be queried again. */
  documents(runId: number, onProgress: OnProgress) {
    return this.write(runId, onProgress, (run, task) => resultFiles(run, task, true));
  }

  archive(runId: number, onProgress: OnProgress) {
    return this.write(runId, onProgress, async (run, task) => zipOf(await resultFiles(run, task), task));
  }

  private write<T>(runId: number, onProgress: OnProgress, work: (run: QueryRun, task: Task) => Promise<T>) {
    return this.host.perform('export', onProgress, (task) => work(this.runs.get(runId), task));
  }
}
