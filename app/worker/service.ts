/** All that the page can ask of the worker, by feature. Documents stay here: the page gets summaries and windows. */
import { proxy } from 'comlink';
import { DatalogViews } from './datalog/datalog-views';
import { Host } from './host';
import { Inspector } from './inspector/inspector';
import { ResultFiles } from './results/result-files';
import { Runs, type RunSlot } from './results/runs';
import { Tables } from './tables/tables';
import { DocumentDoctor } from './schema/document-doctor';
import { DtdComparer } from './schema/dtd-comparer';
import { DtdViews } from './schema/dtd-views';
import { Witnesses } from './schema/witnesses';
import { Slot } from './slot';
import { Sources } from './sources/sources';

export function createService() {
  const host = new Host();
  const runs: RunSlot = new Slot(() => host.catalog);
  return {
    sources: proxy(new Sources(host)),
    runs: proxy(new Runs(host, runs)),
    tables: proxy(new Tables(host, runs)),
    files: proxy(new ResultFiles(host, runs)),
    inspector: proxy(new Inspector(host, runs)),
    datalog: proxy(new DatalogViews(host, runs)),
    dtds: proxy(new DtdViews(host)),
    doctor: proxy(new DocumentDoctor(host)),
    witnesses: proxy(new Witnesses(host)),
    comparer: proxy(new DtdComparer(host)),
    cancel: (kind?: string) => host.cancel(kind),
  };
}

export type Service = ReturnType<typeof createService>;
