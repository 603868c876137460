/** Brings back the stored work when the page starts. */
import { restoreAutomatonTexts } from '../automaton/automaton-texts';
import { activate, enterUnread } from '../sources/catalogs';
import { useEngine } from '../engine';
import { notify } from '../notices';
import { catalogOf, useWorkspace } from '../workspace';
import { startSaving } from './autosave';
import { readStored, type Stored } from './database';
import { SavedWorkError, type Item, type Open } from './format';
import { inlineContents } from './inline';
import { keyOf } from './keys';
import { forkKey, Merge } from './merge';
import { announceCatalog, catalogsOpenElsewhere } from './other-tabs';
import { revive } from './revive';
import { inheritJournals, markReading, readPlace, unfinishedReading } from './web-storage';

const LONGEST_WAIT_MS = 15_000;
/** A page that is left sooner than this was not left because it hung. */
const PATIENCE_MS = 5000;

async function storedOrNothing(): Promise<Stored> {
  const late = new Promise<never>((_, reject) =>
    setTimeout(() => reject(new Error('The storage did not answer.')), LONGEST_WAIT_MS),
  );
  try {
    return await Promise.race([readStored(), late]);
  } catch (error) {
    // Storage that is switched off is told of when the first save fails.
    if ((error as Error).name !== 'SecurityError')
      notify({
        tone: 'error',
        text: 'Your saved work could not be read from the browser, and is left as it is. Reload to try again.',
        detail: (error as Error).message,
      });
    return { records: new Map(), contents: new Map() };
  }
}

/** What was on show, or the forks that took its changes. */
function lastOpen(items: readonly Item[]): Open {
  const { writer = '', open = {} } = readPlace() ?? {};
  const latest = (key: string | undefined, among: readonly { key: string }[]): string | undefined => {
    const fork = key && among.find((each) => each.key === forkKey(key, writer));
    return fork ? latest(fork.key, among) : key;
  };
  const catalog = latest(open.catalog, items);
  const queries = items.flatMap((item) =>
    item.kind === 'catalog' && item.key === catalog ? item.queries : [],
  );
  return { ...open, catalog, query: latest(open.query, queries), automaton: latest(open.automaton, items) };
}

function tellOfUnreadable([first, ...others]: readonly SavedWorkError[]): void {
  if (!first) return;
  notify({
    tone: 'error',
    text: `Some of your saved work ${first.verdict}. It is left untouched, and the rest is saved as usual.`,
    detail: first.message + (others.length > 0 ? ` (and ${others.length} more)` : ''),
  });
}

/** Fills the stores and starts saving them. Returns the id of the catalog that was open. */
export async function resume(): Promise<number | undefined> {
  const { faults, ...journal } = inheritJournals();
  const stored = await storedOrNothing();
  const merge = new Merge(stored.records, await catalogsOpenElsewhere());
  merge.applyAll(journal.steps);

  const items: Item[] = [];
  for (const key of [...merge.records.keys()].sort()) {
    const item = merge.read(key);
    if (item instanceof SavedWorkError) faults.push(item);
    else if (item) items.push(item);
  }
  tellOfUnreadable(faults);

  const contents = new Map([...inlineContents(journal.contents), ...stored.contents]);
  const work = { items, contents, open: lastOpen(items) };
  const { catalogs, openId } = revive(work, { keepsKeys: true });
  useWorkspace.setState({ catalogs });
  restoreAutomatonTexts(work);
  startSaving(items, journal, stored.contents.keys());
  return openId;
}

const untilIdle = () =>
  new Promise<void>((resolve) => {
    const check = () => {
      if (useEngine.getState().progress) return;
      stop();
      resolve();
    };
    const stop = useEngine.subscribe(check);
    check();
  });

/**
 * Opens the catalog that was open. If reading it ended or hung the last page, or ends the worker now, it is shown
 * unread instead, so that the user can get at its queries and close the file that is to blame.
 */
export async function reopen(id: number): Promise<void> {
  const key = keyOf(id);
  const isSuspect = unfinishedReading() === key && !(await catalogsOpenElsewhere()).has(key);
  if (!isSuspect) {
    const started = Date.now();
    const onLeaving = () => Date.now() - started < PATIENCE_MS && markReading(undefined);
    announceCatalog(key);
    markReading(key);
    addEventListener('pagehide', onLeaving);
    await activate(id);
    await untilIdle();
    removeEventListener('pagehide', onLeaving);
  }
  if (useWorkspace.getState().activeId === undefined) {
    await enterUnread(id);
    notify({
      tone: 'info',
      text: `${catalogOf(id)?.name} is shown without reading its files, as the last try did not finish. Its queries and files are kept.`,
    });
  }
  markReading(undefined);
}
