/**
 * All that the page can ask of the worker. Documents stay here: the page gets summaries and windows.
 * It holds one catalog in use, and the last run that finished; a newer load or run cancels an older one.
 */
import { proxy } from 'comlink';
import type { Problem } from '../engine/problem';
import type { Form } from '../engine/query/form/form';
import { parseForm } from '../engine/query/form/parse-form';
import { notationsOf } from '../engine/query/notations';
import { lower } from '../engine/query/lower';
import type { Query } from '../engine/query/query';
import { decodeText } from '../engine/read';
import { unzip } from '../engine/read/archive';
import { Tally, type Distribution } from '../engine/table/distribution';
import type { RowStep } from '../engine/evaluate/matching/reach';
import type { RunOptions } from '../engine/output/query-outcome';
import { printJsonSchema } from '../engine/schema/json/json-schema';
import { likelyRoots } from '../engine/schema/dtd/roots';
import { printDtd } from '../engine/schema/dtd/print-dtd';
import type { Catalog, CatalogReport } from './sources/catalog';
import { CatalogIndex } from './sources/catalog-index';
import { DatalogViews } from './datalog/datalog-views';
import { dtdChanges } from './results/dtd-changes';
import {
  answersFile,
  resultFile,
  resultPreview,
  resultFiles,
  streamedResultFiles,
  tableFile,
  zipOf,
} from './results/exports';
import { Inspector } from './inspector/inspector';
import { loadCatalog } from './sources/load-catalog';
import { nodeSource } from './results/node-source';
import { bytesOf, GivenFiles, problemOf, type OpenFile } from './sources/open-files';
import { QueryRun, type RunSummary } from './results/query-run';
import type { NodeAddress } from './results/run-record';
import { DocumentDoctor } from './schema/document-doctor';
import { DtdComparer } from './schema/dtd-comparer';
import { DtdViews } from './schema/dtd-views';
import type { Host, SchemaListing } from './schema/host';
import { Witnesses } from './schema/witnesses';
import { StreamView, type StreamReport } from './results/stream-view';
import { TableView, type TableRequest, type TableSummary } from './results/table-view';
import { Cancelled, Task, type OnProgress } from './task';

const SUGGESTED_VALUES = 8;

export class Service {
  private readonly host: Host = { catalog: () => this.catalog, perform: (...task) => this.perform(...task) };
  readonly dtds = proxy(new DtdViews(this.host));

  readonly doctor = proxy(new DocumentDoctor(this.host));

  readonly witnesses = proxy(new Witnesses(this.host));

  readonly comparer = proxy(new DtdComparer(this.host));

  readonly datalog = proxy(new DatalogViews(() => this.lastRun, this.host.perform));

  readonly inspector = proxy(
    new Inspector(
      () => this.result,
      (work) => this.perform('compare', undefined, work),
    ),
  );
  private loaded?: Catalog;
  private catalog?: Catalog;
  private index?: CatalogIndex;
  private lastRun?: QueryRun;
  private lastTable?: TableView;
  private lastStream?: StreamView;
  private field?: { readonly catalog: Catalog; readonly key: string; readonly tally: Tally };
  private readonly tasks = new Map<string, Task>();

  identify(files: readonly OpenFile[], onProgress?: OnProgress) {
    return this.perform('identify', onProgress, async (task) => [
      ...(await new GivenFiles(files).identities(task)).values(),
    ]);
  }

  /** Thousands of blobs are slow to make, so the entries are slices of one. */
  unpack(archive: OpenFile) {
    const { files, problems } = unzip(bytesOf(archive));
    const all = new Blob(files.map(({ bytes }) => bytes as Uint8Array<ArrayBuffer>));
    let end = 0;
    return {
      problems,
      entries: files.map(({ path, bytes }) => ({ path, blob: all.slice(end, (end += bytes.length)) })),
    };
  }

  /** A DTD, or for JSON a JSON Schema. */
  inferredSchema(): string | undefined {
    const { inferred, shape } = this.catalog ?? {};
    return shape ? printJsonSchema(shape) : inferred && printDtd(inferred);
  }

  schemas(): SchemaListing[] {
    return (this.catalog?.schemas ?? []).map(({ name, dtd, roots }) => ({
      name,
      isInferred: dtd === this.catalog?.inferred,
      roots: roots.size > 0 ? [...roots] : likelyRoots(dtd),
      elements: [...dtd.elements.keys()],
    }));
  }

  /** Nothing if the text is longer than `most`. */
  editableText(file: OpenFile, most: number): string | undefined {
    const text = file.blob.size <= most ? decodeText(bytesOf(file)) : undefined;
    return text !== undefined && text.length <= most ? text : undefined;
  }

  readForm(file: OpenFile): { form: Form } | { problem: Problem } {
    try {
      return { form: parseForm(decodeText(bytesOf(file)), file.path) };
    } catch (error) {
      return { problem: problemOf(error, file.path) };
    }
  }

  /** What is wrong with a query's text, if anything. */
  check(query: Query): Problem | undefined {
    try {
      lower(query, notationsOf(this.catalog?.documents.map(({ tree }) => tree) ?? []));
      return undefined;
    } catch (error) {
      return problemOf(error, 'query');
    }
  }

  /** Reads files without touching the catalog in use, so that bad input can be turned down. */
  load(files: readonly OpenFile[], onProgress: OnProgress): Promise<CatalogReport | undefined> {
    return this.perform(
      'load',
      onProgress,
      async (task) => (this.loaded = await loadCatalog(files, task)).report,
    );
  }

  /** Puts what was last loaded to use, or lets it go. */
  settleLoad(isWanted: boolean): void {
    // The last table, tally and index would keep the old documents in memory.
    if (isWanted) {
      this.catalog = this.loaded;
      this.lastTable = this.lastStream = this.field = this.index = undefined;
    }
    this.loaded = undefined;
  }

  /** With a `threshold`, the run goes through an index, which is built if there is none like it. */
  run(
    query: Query,
    options: RunOptions,
    threshold: number | undefined,
    onProgress: OnProgress,
  ): Promise<RunSummary | undefined> {
    for (const kind of ['marks', 'plain-run']) this.tasks.get(kind)?.cancel();
    return this.perform('run', onProgress, async (task) => {
      const { catalog } = this;
      if (!catalog) return undefined;
      const index = threshold === undefined ? undefined : this.indexOf(catalog, threshold);
      await index?.build(task);
      this.lastRun = await QueryRun.start(catalog, query, options, task, index);
      this.inspector.forget();
      return this.lastRun.summary;
    });
  }

  /** Without a `kind` of work, all of it. */
  cancel(kind?: string): void {
    for (const [own, task] of this.tasks) if (own === (kind ?? own)) task.cancel();
  }

  /** Streams the query of the last run over the whole files. Windows and the CSV are of the last stream. */
  stream(request: TableRequest, onReport: (report: StreamReport) => void): Promise<StreamReport | undefined> {
    return this.perform('stream', undefined, async (task) => {
      if (!this.catalog?.wholeFiles) return undefined;
      this.lastStream = new StreamView(this.catalog, this.result.query);
      return this.lastStream.run(this.result.options, request, task, onReport);
    });
  }

  streamLines(from: number, to: number) {
    return this.lastStream?.window(from, to) ?? [];
  }

  streamFile(): Blob | undefined {
    return this.lastStream?.file;
  }

  highlight(place: number | undefined): { matches: number; lines: number } {
    return { matches: this.result.highlight(place), lines: this.result.matches.length };
  }

  /** The number of lines in the whole list of matches; a run gives only its first. */
  allLines(): number {
    this.result.matches.complete();
    return this.result.matches.length;
  }

  lines(from: number, to: number) {
    return this.result.matches.window(from, to);
  }

  /** Opens or closes a line, and returns the new number of lines. */
  toggleLine(address: NodeAddress, isRest: boolean): number {
    this.result.matches.toggle(address, isRest);
    return this.result.matches.length;
  }

  nodeSource({ document, node }: NodeAddress) {
    return nodeSource(this.result.catalog.documents[document], node);
  }

  resultPreview(document: number, most: number) {
    return resultPreview(this.result, document, most);
  }

  dtdChanges(schema: number) {
    return this.perform('dtd-changes', undefined, (task) => task.finish('', dtdChanges(this.result, schema)));
  }

  explain(address: NodeAddress) {
    return this.result.explain(address);
  }

  /** The values of the field that these rows lead to, in the catalog in use. Those listed hold the `text`. */
  fieldValues(steps: readonly RowStep[], text: string): Promise<Distribution | undefined> {
    return this.perform('field', undefined, async (task) => {
      const { catalog } = this;
      const key = JSON.stringify(steps);
      if (!catalog) return undefined;
      if (this.field?.catalog !== catalog || this.field.key !== key) {
        const trees = catalog.documents.map(({ tree }) => tree);
        this.field = {
          catalog,
          key,
          tally: await task.finish('Counting values', Tally.ofField(trees, steps)),
        };
      }
      return this.field.tally.distribution(SUGGESTED_VALUES, text);
    });
  }

  /** Lays out the table of the last run. Windows and distributions are of the last table that was laid out. */
  table(request: TableRequest, onProgress: OnProgress): Promise<TableSummary | undefined> {
    return this.perform('table', onProgress, async (task) => {
      this.lastTable = await TableView.of(this.result, request, task, this.lastTable);
      return this.lastTable.summary;
    });
  }

  tableLines(from: number, to: number) {
    return this.lastTable?.window(from, to) ?? [];
  }

  distribution(title: string, onProgress: OnProgress): Promise<Distribution | undefined> {
    return this.perform('distribution', onProgress, async (task) =>
      this.lastTable?.distribution(title, task),
    );
  }

  tableFile(request: TableRequest, format: 'csv' | 'json', onProgress: OnProgress) {
    return this.perform('export', onProgress, async (task) =>
      tableFile(await TableView.of(this.result, request, task, this.lastTable), format, task),
    );
  }

  answersFile(onProgress: OnProgress) {
    return this.perform('export', onProgress, (task) => answersFile(this.result, task));
  }

  resultFile(document: number, onProgress: OnProgress) {
    return this.perform('export', onProgress, (task) => resultFile(this.result, document, task));
  }

  resultFiles(onProgress: OnProgress) {
    return this.perform('export', onProgress, (task) => this.resultsOfAll(task));
  }

  resultArchive(onProgress: OnProgress) {
    return this.perform('export', onProgress, async (task) => zipOf(await this.resultsOfAll(task), task));
  }

  indexLines(segment: number, onlyTouched: boolean) {
    return this.result.indexed?.lines(segment, onlyTouched);
  }

  indexCandidates(from: number) {
    return this.result.indexed?.page(from, this.result.evaluation.answers);
  }

  private resultsOfAll(task: Task) {
    const { catalog, result } = this;
    return catalog?.wholeFiles ? streamedResultFiles(catalog, result, task) : resultFiles(result, task);
  }

  private indexOf(catalog: Catalog, threshold: number): CatalogIndex {
    if (this.index?.documents !== catalog.documents || this.index.threshold !== threshold)
      this.index = new CatalogIndex(catalog.documents, threshold);
    return this.index;
  }

  private get result(): QueryRun {
    if (!this.lastRun) throw new Error('No query has run yet');
    return this.lastRun;
  }

  /** Gives nothing if the work was cancelled. */
  private async perform<T>(
    kind: string,
    onProgress: OnProgress | undefined,
    work: (task: Task) => Promise<T>,
  ) {
    const task = new Task(onProgress);
    this.tasks.get(kind)?.cancel();
    this.tasks.set(kind, task);
    try {
      // Requests that queued up behind long work are dropped here, all but the last.
      await new Promise((resume) => setTimeout(resume));
      await task.checkpoint('', 0);
      return await work(task);
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  }
}
