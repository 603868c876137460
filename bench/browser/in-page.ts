/** What is timed in a page, by the page's clock: the app, its worker, and libxml2-wasm in another worker. */
import { proxy, wrap } from 'comlink';
import type { RunRequest } from '../../app/worker/results/runs';
import type { Service } from '../../app/worker/service';
import type { TableRequest } from '../../app/worker/tables/stepped-run';
import type { Peer } from './peer.worker';

/** As many as the app asks for, of the matches and of a table. */
const FIRST_LINES = 100;
const PATIENCE_MS = 120_000;
const AS_THE_APP_STARTS = { projection: 'auto', schema: 'observed', engine: 'auto', jumps: [] } as const;

/** A file that is picked here is a `File` on disk, like one that is dropped. */
export const picker = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
document.body.append(picker);

function picked(): File {
  if (!picker.files?.length) throw new Error('no file is picked');
  return picker.files[0];
}

const ignored = () => proxy(() => undefined);

export async function startPeer() {
  const worker = new Worker('/bench/peer.worker.js', { type: 'module' });
  await new Promise((ready, fail) => Object.assign(worker, { onmessage: ready, onerror: fail }));
  const peer = wrap<Peer>(worker);
  // The app, too, has read an example by the time a file comes.
  await peer.load(new Blob(['<example/>']));
  return {
    async load(): Promise<number> {
      const started = performance.now();
      await peer.load(picked());
      return performance.now() - started;
    },
    async evaluate(xpath: string) {
      const started = performance.now();
      return { value: await peer.evaluate(xpath), ms: performance.now() - started };
    },
  };
}

/** The app's worker with the picked file in it, and the calls that the page makes after an edit. */
export async function startEngine(script: string) {
  const { sources, runs, inspector, tables } = wrap<Service>(new Worker(script, { type: 'module' }));
  await sources.load([{ id: 1, path: picked().name, blob: picked() }], ignored());
  await sources.settleLoad(true);

  async function run(query: RunRequest['query'], topLines: number) {
    const reply = await runs.start({ query, options: AS_THE_APP_STARTS, topLines }, ignored());
    if (!reply) throw new Error('the run was cancelled');
    return reply;
  }
  return {
    /** Until the page has the first answers, the skip map and the graph. */
    async edit(query: RunRequest['query']) {
      const started = performance.now();
      const reply = await run(query, FIRST_LINES);
      const graph = await inspector.graph(
        { source: { kind: 'query', run: reply.run.id }, projection: 'auto' },
        'final',
        { expanded: [], showsSink: false, showsUnused: false },
      );
      const ms = performance.now() - started;
      if ('refused' in graph) throw new Error(graph.refused);
      const texts = reply.top.flatMap((line) =>
        line.kind === 'node' && line.role === 'answer' ? line.preview : [],
      );
      return { ms, answers: reply.run.stats.answers, first: texts.at(0) ?? '' };
    },
    /** With the Table tab open: until the page has the first lines. */
    async editTable(query: RunRequest['query']) {
      const started = performance.now();
      const reply = await run(query, 0);
      const table = await tables.layOut(reply.run.id, { isSpread: false }, ignored());
      if (table) await tables.lines(table.id, 0, FIRST_LINES);
      return { ms: performance.now() - started, lines: table?.length };
    },
    /** Runs the query once. Each call of the result lasts until the page has the first lines after those steps. */
    async openTable(query: RunRequest['query']) {
      const { id } = (await run(query, 0)).run;
      return async (steps: TableRequest['steps']) => {
        const started = performance.now();
        const table = await tables.layOut(id, { isSpread: false, steps }, ignored());
        if (!table) throw new Error('the table was cancelled');
        const lines = await tables.lines(table.id, 0, FIRST_LINES);
        const ms = performance.now() - started;
        return { ms, length: table.length, lines: lines.map((cells) => cells.map(({ text }) => text)) };
      };
    },
  };
}

/** sql.js in its own worker, with these keys of the picked JSON Lines in the table `sales`. */
export async function startSql(keys: readonly string[]) {
  const worker = new Worker('/bench/sql.worker.js');
  type Reply = { error?: string; results?: { values: (string | number)[][] }[] };
  const exec = (sql: string) =>
    new Promise<NonNullable<Reply['results']>>((done, fail) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.error ? fail(new Error(data.error)) : done(data.results ?? []);
      worker.postMessage({ action: 'exec', sql });
    });
  const rows = (await picked().text())
    .trimEnd()
    .split('\n')
    .map((line) => {
      const record = JSON.parse(line) as Record<string, string | number>;
      return `(${keys.map((key) => (typeof record[key] === 'string' ? `'${record[key]}'` : record[key])).join()})`;
    });
  await exec(`CREATE TABLE sales (${keys.join()})`);
  while (rows.length > 0) await exec(`INSERT INTO sales VALUES ${rows.splice(0, 10_000).join()}`);
  return async (select: string) => {
    const started = performance.now();
    const [{ values }] = await exec(`${select} LIMIT ${FIRST_LINES}`);
    return { ms: performance.now() - started, lines: values.map((cells) => cells.map(String)) };
  };
}

/** The time until the page has been drawn with an element that fits the selector and holds the text. */
async function drawn(selector: string, text: RegExp, since: number): Promise<number> {
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - since > PATIENCE_MS) throw new Error(`${selector} never shows ${text}`);
  } while (!text.test(document.querySelector(selector)?.textContent ?? ''));
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - since;
}

/** Drops the picked file on the app. Gives the time until its form is drawn, and until its first run is. */
export async function drop(root: string, elements: number) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(picked());
  const started = performance.now();
  dispatchEvent(new DragEvent('drop', { dataTransfer }));
  const [form, run] = await Promise.all([
    drawn('[data-testid=read-back]', new RegExp(`\\b${root}\\b`), started),
    drawn('[data-testid=status]', new RegExp(` ${elements.toLocaleString('en')} elements`), started),
  ]);
  return { form, run };
}

/** Each call of the result gives the longest task of the main thread since the last; browsers report none under 50 ms. */
export function watchTasks(): () => number {
  const durations: number[] = [];
  new PerformanceObserver((list) =>
    durations.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: 'longtask',
  });
  return () => Math.max(0, ...durations.splice(0));
}
