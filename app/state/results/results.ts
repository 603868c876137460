/** Keeps the results in step with the form and the files. Old results stay until new ones come. */
import { create } from 'zustand';
import { printForm } from '../../engine/query/form/print-form';
import type { Query } from '../../engine/query/query';
import type { RowAdvice } from '../../engine/output/explain/row-advice';
import type { RowCount } from '../../engine/output/explain/row-counts';
import type { RunOptions } from '../../engine/output/query-outcome';
import { isGone } from '../../worker/faults';
import type { Line } from '../../worker/results/match-tree';
import type { Effort, RunCounts, RunSummary } from '../../worker/results/query-run';
import type { Source } from '../../engine/table/table';
import { markRowsSoon } from '../form/row-marks';
import { compiled, type DraftedForm } from '../form/draft';
import { engine, withProgress } from '../engine';
import { useView } from '../view';
import { activeCatalog, activeQuery, isGraph, queryOf, updateCatalog, useWorkspace } from '../workspace';
import type { NamedQuery } from '../workspace';
import { dropStream } from './streaming';

interface Results {
  readonly options: Required<Pick<RunOptions, 'projection' | 'schema' | 'engine'>>;
  /** A new object for every run. */
  readonly run?: RunSummary;
  /** The worker's id for the documents that it ran on. */
  readonly catalogId: number;
  /** If it was a form: which draft rows its rows stand for. */
  readonly ran?: DraftedForm;
  /** They come after the answers, and until then those of an earlier form stay. */
  readonly counted?: RunCounts & { readonly runId: number; readonly ran: DraftedForm };
  readonly status: 'current' | 'running' | 'cancelled' | 'failed';
  readonly fault?: Error;
  /** A new object whenever the lines of the match tree change. A run comes with its `top` lines. */
  readonly lines: { readonly count: number; readonly top?: readonly Line[] };
  /** The draft row whose matches are highlighted. */
  readonly selectedId?: number;
  readonly highlight?: { readonly name: string; readonly matches: number };
  readonly selectedNode?: Source;
}

export const useResults = create<Results>(() => ({
  options: { projection: 'auto', schema: 'observed', engine: 'auto' },
  catalogId: 0,
  status: 'running',
  lines: { count: 0 },
}));

/** As many as the list of matches asks for while it is not scrolled. */
const TOP_LINES = 100;

/** What the latest run was asked for. */
let wanted = '';
let latestRun = 0;
/** The load of the documents that the run on show is of. */
let shownLoad = -1;

const unlessGone = (error: unknown) => {
  if (!isGone(error)) throw error;
};

async function highlightSelectedRow(): Promise<void> {
  const { status, highlight, run, ran, selectedId } = useResults.getState();
  if (status !== 'current' || !run || !ran) return;
  const place = ran.places.get(selectedId ?? 0);
  if (place === undefined && !highlight) return;
  const found = await engine.ask((service) => service.runs.highlight(run.id, place)).catch(unlessGone);
  if (!found || run !== useResults.getState().run) return;
  useResults.setState({
    lines: { count: found.lines },
    highlight: place === undefined ? undefined : { name: ran.rows[place].name, matches: found.matches },
  });
}

async function countRows(run: RunSummary): Promise<void> {
  const counts = await withProgress('Counting the nodes of each row', (onProgress) =>
    engine.ask((service) => service.runs.counts(run.id, onProgress)),
  );
  const { run: shown, ran, lines, status } = useResults.getState();
  if (run !== shown || !ran) return;
  if (counts) {
    // What the aggregates have read is no longer skipped.
    const reread = counts.read === run.read ? lines : { count: lines.count };
    useResults.setState({ counted: { ...counts, runId: run.id, ran }, lines: reread });
    await highlightSelectedRow();
  } else if (status === 'current') {
    useResults.setState({ counted: undefined, status: run.stats.documents > 0 ? 'cancelled' : status });
  }
}

export async function completeLines(): Promise<void> {
  const { run } = useResults.getState();
  const count = run && (await engine.ask((service) => service.runs.allLines(run.id)).catch(unlessGone));
  const now = useResults.getState();
  if (count !== undefined && run === now.run && count !== now.lines.count)
    useResults.setState({ lines: { count } });
}

const linesOf = (text = '') => text.split('\n').flatMap((line) => line.trim() || []);

/** An edge list has no form, so until something is typed its query is for all the nodes. */
function askedBy(open: NamedQuery): [Query, RunOptions] {
  const query = queryOf(open);
  const options = { ...useResults.getState().options, jumps: linesOf(open.jumps) };
  // A stream cannot look ahead, so what a sample shows is not assumed.
  if (activeCatalog()?.report.sample && options.schema === 'observed') options.schema = 'none';
  if (!isGraph(activeCatalog())) return [query, options];
  return [
    query.language === 'form' ? { language: 'nrpq', text: 'true?' } : query,
    { ...options, start: linesOf(open.start) },
  ];
}

export async function runQuery(): Promise<void> {
  const open = activeQuery();
  if (!open) return;
  const id = ++latestRun;
  const [query, options] = askedBy(open);
  const { tab, resultPane } = useView.getState();
  const topLines = tab === 'query' && resultPane === 'matches' ? TOP_LINES : 0;
  const threshold = activeCatalog()?.threshold;
  const { loads } = useWorkspace.getState();
  dropStream();
  useResults.setState({ status: 'running' });
  try {
    const reply = await withProgress('Running the query', (onProgress) =>
      engine.ask((service) => service.runs.start({ query, options, threshold, topLines }, onProgress)),
    );
    // The worker has let the run before it go, so this one is shown even if it is outdated.
    if (reply) {
      const { run, catalogId, top } = reply;
      shownLoad = loads;
      const { history } = (id === latestRun && activeQuery()) || open;
      useResults.setState((before) => ({
        run,
        catalogId,
        ran: run.isForm ? compiled(history.present) : undefined,
        counted: run.isForm ? before.counted : undefined,
        lines: { count: run.lines, top },
        highlight: undefined,
        // A selected node outlasts an edit of the query, but not of the documents.
        selectedNode: catalogId === before.catalogId ? before.selectedNode : undefined,
      }));
      markRowsSoon(useResults.getState().ran);
    }
    if (id !== latestRun) return;
    useResults.setState({ status: reply ? 'current' : 'cancelled', fault: undefined });
    if (reply?.run.isForm) await countRows(reply.run).catch(unlessGone);
  } catch (error) {
    // Old results may stay beside a faulty query, but not those of other documents.
    const gone =
      loads === shownLoad
        ? {}
        : { run: undefined, ran: undefined, counted: undefined, selectedNode: undefined };
    if (id === latestRun) useResults.setState({ ...gone, status: 'failed', fault: error as Error });
  }
}

/** Every action that may change what is asked, or of which documents, ends with this. */
export function runIfChanged(): void {
  const open = activeQuery();
  if (!open) return;
  const [query, options] = askedBy(open);
  const now = JSON.stringify([
    useWorkspace.getState().loads,
    options,
    query.language === 'form' ? printForm(query.form) : query,
    activeCatalog()?.threshold,
  ]);
  const { status, ran } = useResults.getState();
  if (now !== wanted) {
    wanted = now;
    void runQuery();
  } else if (status === 'current' && ran && ran !== compiled(open.history.present)) {
    // Other draft rows may have come to the same form.
    const same = { ran: compiled(open.history.present) };
    const counted = countsNow(useResults.getState());
    useResults.setState(counted ? { ...same, counted: { ...counted, ...same } } : same);
    markRowsSoon(same.ran);
  }
}

export function setRunOptions(options: Results['options']): void {
  useResults.setState({ options });
  runIfChanged();
}

/** Without a threshold, the active catalog has no index. */
export function setThreshold(threshold: number | undefined): void {
  updateCatalog(activeCatalog()?.id, () => ({ threshold }));
  runIfChanged();
}

export function selectRow(selectedId: number | undefined): void {
  useResults.setState({ selectedId });
  void highlightSelectedRow();
}

/** What was last counted for a draft row. */
export const countOf = ({ counted }: Results, id: number): RowCount | undefined =>
  counted?.counts[counted.ran.places.get(id) ?? -1];

export const adviceOn = ({ counted }: Results, id: number): RowAdvice | undefined =>
  counted?.advice[counted.ran.places.get(id) ?? -1];

/** Those of the run on show, once they have come. */
export const countsNow = ({ run, counted }: Results) => (counted?.runId === run?.id ? counted : undefined);

export const effortOf = (results: Results): Effort | undefined => countsNow(results) ?? results.run;

/** The draft row that leaves the form without answers. */
export const blamedRow = ({ run, counted }: Results): number | undefined =>
  run?.isForm && run.stats.answers === 0 ? counted?.ran.ids[counted.blame?.row ?? -1] : undefined;

export function selectNode(selectedNode: Source | undefined): void {
  useResults.setState({ selectedNode });
}

export async function toggleLine({ document, node, kind }: Line): Promise<void> {
  const { run } = useResults.getState();
  const count =
    run &&
    (await engine
      .ask((service) => service.runs.toggleLine(run.id, { document, node }, kind === 'rest'))
      .catch(unlessGone));
  if (count !== undefined) useResults.setState({ lines: { count } });
}
