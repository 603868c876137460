/** Runs queries on the catalog in use, and answers the page's questions about a run, by its id. */
import type { RunOptions } from '../../engine/output/query-outcome';
import type { Query } from '../../engine/query/query';
import type { Host } from '../host';
import type { Slot } from '../slot';
import type { Catalog } from '../sources/catalog';
import { CatalogIndex } from '../sources/catalog-index';
import type { OnProgress } from '../task';
import { dtdChanges } from './dtd-changes';
import { resultPreview } from './exports';
import type { Line } from './match-tree';
import { QueryRun, type RunCounts, type RunSummary } from './query-run';
import type { NodeAddress } from './run-record';

export type RunSlot = Slot<Catalog, QueryRun>;

export interface RunRequest {
  readonly query: Query;
  readonly options: RunOptions;
  /** With it, the run goes through an index, which is built if there is none like it. */
  readonly threshold?: number;
  /** How many lines of the match tree to send along, so that the first answers need no second request. */
  readonly topLines?: number;
}

export interface RunReply {
  readonly run: RunSummary;
  readonly catalogId: number;
  readonly top: readonly Line[];
}

export class Runs {
  private readonly indexes = new WeakMap<Catalog, CatalogIndex>();

  constructor(
    private readonly host: Host,
    private readonly runs: RunSlot,
  ) {}

  start(
    { query, options, threshold, topLines = 0 }: RunRequest,
    onProgress?: OnProgress,
  ): Promise<RunReply | undefined> {
    for (const kind of ['counts', 'marks', 'plain-run']) this.host.cancel(kind);
    return this.host.perform('run', onProgress, async (task) => {
      const { catalog, catalogId } = this.host;
      if (!catalog) return undefined;
      const index = threshold === undefined ? undefined : this.indexOf(catalog, threshold);
      await index?.build(task);
      const { summary, matches } = this.runs.put(
        catalog,
        await QueryRun.start(catalog, query, options, task, index),
      );
      return { run: summary, catalogId, top: matches.window(0, topLines) };
    });
  }

  /** Nothing if the query is no form, or the work was cancelled. */
  counts(id: number, onProgress?: OnProgress): Promise<RunCounts | undefined> {
    return this.host.perform('counts', onProgress, (task) => this.runs.get(id).count(task));
  }

  highlight(id: number, place: number | undefined): { matches: number; lines: number } {
    const run = this.runs.get(id);
    return { matches: run.highlight(place), lines: run.matches.length };
  }

  /** The number of lines in the whole list of matches; a run gives only its first. */
  allLines(id: number): number {
    const { matches } = this.runs.get(id);
    matches.complete();
    return matches.length;
  }

  lines(id: number, from: number, to: number): Line[] {
    return this.runs.get(id).matches.window(from, to);
  }

  /** Opens or closes a line, and returns the new number of lines. */
  toggleLine(id: number, address: NodeAddress, isRest: boolean): number {
    const { matches } = this.runs.get(id);
    matches.toggle(address, isRest);
    return matches.length;
  }

  explain(id: number, address: NodeAddress) {
    return this.runs.get(id).explain(address);
  }

  resultPreview(id: number, document: number, most: number) {
    return resultPreview(this.runs.get(id), document, most);
  }

  dtdChanges(id: number, schema: number) {
    return this.host.perform('dtd-changes', undefined, (task) =>
      task.finish('', dtdChanges(this.runs.get(id), schema)),
    );
  }

  indexLines(id: number, segment: number, onlyTouched: boolean) {
    return this.runs.get(id).indexed?.lines(segment, onlyTouched);
  }

  indexCandidates(id: number, from: number) {
    const { indexed, evaluation } = this.runs.get(id);
    return indexed?.page(from, evaluation.answers);
  }

  private indexOf(catalog: Catalog, threshold: number): CatalogIndex {
    let index = this.indexes.get(catalog);
    if (index?.threshold !== threshold)
      this.indexes.set(catalog, (index = new CatalogIndex(catalog.documents, threshold)));
    return index;
  }
}
