/**
 * All that the page can ask of the worker. Documents stay here: the page gets summaries and windows.
 * It holds one catalog in use, and the last run that finished; a newer load or run cancels an older one.
 */
import { proxy } from 'comlink';
import type { EvaluationOptions } from '../engine/automata/evaluation';
import type { Problem } from '../engine/problem';
import type { Form } from '../engine/query/form/form';
import { parseForm } from '../engine/query/form/parse-form';
import { lower, type Query } from '../engine/query/query';
import { decodeText } from '../engine/read';
import { unzip } from '../engine/read/archive';
import { printDtd } from '../engine/schema/print-dtd';
import { loadCatalog, type Catalog, type CatalogReport } from './catalog';
import { dtdChanges } from './dtd-changes';
import { Inspector } from './inspector/inspector';
import { nodeSource } from './node-source';
import { bytesOf, GivenFiles, problemOf, type OpenFile } from './open-files';
import { QueryRun, type RunSummary } from './query-run';
import type { NodeAddress } from './run-record';
import { Cancelled, Task, type OnProgress } from './task';

type TaskKind = 'identify' | 'load' | 'run' | 'highlight' | 'compare';

export class Service {
  readonly inspector = proxy(
    new Inspector(
      () => this.result,
      (work) => this.perform('compare', undefined, work),
    ),
  );
  private loaded?: Catalog;
  private catalog?: Catalog;
  private lastRun?: QueryRun;
  private readonly tasks = new Map<TaskKind, Task>();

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

  inferredDtd(): string | undefined {
    return this.catalog?.inferred && printDtd(this.catalog.inferred);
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
      lower(query);
      return undefined;
    } catch (error) {
      return problemOf(error, 'xpath');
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
    if (isWanted) this.catalog = this.loaded;
    this.loaded = undefined;
  }

  run(query: Query, options: EvaluationOptions, onProgress: OnProgress): Promise<RunSummary | undefined> {
    return this.perform('run', onProgress, async (task) => {
      if (!this.catalog) return undefined;
      this.lastRun = await QueryRun.start(this.catalog, query, options, task);
      this.inspector.forget();
      return this.lastRun.summary;
    });
  }

  cancel(): void {
    for (const task of this.tasks.values()) task.cancel();
  }

  highlight(rowIndex: number | undefined): Promise<{ matches: number; lines: number } | undefined> {
    const { result } = this;
    return this.perform('highlight', undefined, async (task) => ({
      matches: await result.highlight(rowIndex, task),
      lines: result.matches.length,
    }));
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

  /** The start of a result document. */
  resultPreview(document: number, most: number): { text: string; isCut: boolean } {
    let text = '';
    for (const piece of this.result.resultPieces(document)) {
      text += piece;
      if (text.length > most) return { text: text.slice(0, most), isCut: true };
    }
    return { text, isCut: false };
  }

  resultFile(document: number): Blob {
    return new Blob([...this.result.resultPieces(document)], { type: 'application/xml' });
  }

  dtdChanges(schema: number) {
    const { catalog, form } = this.result;
    return form && catalog.schemas[schema] && dtdChanges(catalog.schemas[schema], form);
  }

  private get result(): QueryRun {
    if (!this.lastRun) throw new Error('No query has run yet');
    return this.lastRun;
  }

  /** Gives nothing if the work was cancelled. */
  private async perform<T>(
    kind: TaskKind,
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
