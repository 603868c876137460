/**
 * Saves the workspace after every change. One write is under way at a time, and it carries all that changed since
 * the last. Whatever has not been confirmed when the page goes away, or cannot be stored, goes to the journal.
 */
import { create } from 'zustand';
import { useAutomatonTexts } from '../automaton/automaton-texts';
import { useFormView } from '../form/form-view';
import { useInspector } from '../automaton/inspector';
import { dismissTopic, notify } from '../notices';
import { useWorkspace } from '../workspace';
import { store, storedContentKeys } from './database';
import { contentKeysOf, type Change, type Contents, type Item, type Step } from './format';
import { inlineContents } from './inline';
import { contentKeyOf, keyOf, WRITER } from './keys';
import { changesBetween, type Merge } from './merge';
import { announceCatalog, catalogsOpenElsewhere } from './other-tabs';
import { contentsOf, currentItems, currentOpen, filesOf } from './snapshot';
import { knownText } from './text-blobs';
import { writeJournal, writePlace, type Journal } from './web-storage';

const LARGEST_KEPT = 200e6;
const COPIED_AT_ONCE = 1 << 21;
const TOO_LARGE = `files over ${LARGEST_KEPT / 1e6} MB are too large to keep`;
/** When storage is nearly full, files up to this size are tried without the larger ones. */
const SMALL = 1e6;

interface Saving {
  readonly isBusy: boolean;
  /** Why the last write failed. */
  readonly fault?: string;
  /** The open files whose bytes are not stored. */
  readonly unkept: readonly string[];
}

export const useSaving = create<Saving>(() => ({ isBusy: true, unkept: [] }));

/** The items as this tab last read or stored them, and as it is storing them now. */
let base: readonly Item[] = [];
let sending: readonly Item[] | undefined;
let inherited: Journal = { steps: [], contents: [] };
let kept: ReadonlySet<string> = new Set();
/** Why bytes were not stored, by their key. */
const refused = new Map<string, string>();
const touched = new Set<string>();
let hasJournal = false;
let isDirty = false;

const currentFiles = () => filesOf(useWorkspace.getState().catalogs);

const stepsOf = (...changeLists: Change[][]): Step[] => [
  ...inherited.steps,
  ...changeLists.flatMap((changes) => (changes.length > 0 ? { writer: WRITER, changes } : [])),
];

function causeOf(error: unknown): string {
  const { name, message } = error as Error;
  if (name === 'QuotaExceededError') return 'the browser’s storage is full';
  return name === 'SecurityError' ? 'the browser’s storage is switched off' : `storage failed (${message})`;
}

/** Returns whether all the user's work would be back after a reload, apart from refused files that are on disk. */
function journalRest(): boolean {
  const steps = stepsOf(
    changesBetween(base, sending ?? base),
    changesBetween(sending ?? base, currentItems()),
  );
  const unstored = currentFiles().filter(({ blob }) => !kept.has(contentKeyOf(blob)));
  const texts = unstored.flatMap(({ blob }) => {
    const [key, text] = [contentKeyOf(blob), knownText(blob)];
    return text === undefined || inherited.contents.some((each) => each.key === key) ? [] : { key, text };
  });
  hasJournal = steps.length > 0;
  if (!writeJournal({ steps, contents: [...inherited.contents, ...texts] })) {
    // The queries may fit where the texts do not.
    writeJournal({ steps, contents: inherited.contents });
    return false;
  }
  return unstored.every(({ blob, isTyped }) =>
    refused.has(contentKeyOf(blob)) ? !isTyped : hasJournal && knownText(blob) !== undefined,
  );
}

/** A file is only a reference to the disk, where it may change. It is copied in pieces, so that the page never waits long. */
async function copyOf(file: File): Promise<Blob> {
  const pieces: Blob[] = [];
  for (let at = 0; at < file.size; at += COPIED_AT_ONCE)
    pieces.push(new Blob([await file.slice(at, at + COPIED_AT_ONCE).arrayBuffer()]));
  return new Blob(pieces);
}

/** The bytes that the steps need and storage lacks. */
async function newContents(steps: readonly Step[]): Promise<Contents> {
  const atHand = new Map([
    ...inlineContents(inherited.contents),
    ...contentsOf(useWorkspace.getState().catalogs),
  ]);
  kept = await storedContentKeys();
  const contents = new Map<string, Blob>();
  for (const key of steps.flatMap(({ changes }) => changes.flatMap(({ after }) => contentKeysOf(after)))) {
    const blob = atHand.get(key);
    if (!blob || kept.has(key) || refused.has(key) || contents.has(key)) continue;
    if (blob.size > LARGEST_KEPT) {
      refused.set(key, TOO_LARGE);
      continue;
    }
    try {
      contents.set(key, blob instanceof File ? await copyOf(blob) : blob);
    } catch {
      refused.set(key, 'it has changed or moved since it was opened');
    }
  }
  return contents;
}

/** If the bytes do not fit, the queries go without them. */
async function storeWhatFits(
  steps: readonly Step[],
  contents: Contents,
  inUse: ReadonlySet<string>,
): Promise<Merge> {
  try {
    const merge = await store(steps, contents, inUse);
    kept = new Set([...kept, ...contents.keys()]);
    return merge;
  } catch (error) {
    if (contents.size === 0) throw error;
    const small = [...contents].filter(([, { size }]) => size <= SMALL);
    const fewer = new Map(small.length < contents.size ? small : []);
    for (const key of contents.keys()) if (!fewer.has(key)) refused.set(key, causeOf(error));
    return storeWhatFits(steps, fewer, inUse);
  }
}

async function saveOnce(): Promise<void> {
  const items = currentItems();
  const steps = stepsOf(changesBetween(base, items, touched));
  touched.clear();
  if (steps.length === 0) return;
  sending = items;
  const contents = await newContents(steps);
  const closes = steps.some((step) => step.changes.some(({ after }) => !after));
  const inUse = closes ? await catalogsOpenElsewhere() : new Set<string>();
  const { forks, spared } = await storeWhatFits(steps, contents, inUse);
  base = items;
  inherited = { steps: [], contents: [] };
  for (const name of forks)
    notify({
      tone: 'info',
      text: `Another tab has changed this too. Both versions are kept; this tab’s is saved as “${name}”.`,
    });
  for (const name of spared)
    notify({ tone: 'info', text: `${name} is open in another tab or was changed there, so it stays saved.` });
}

function tryAgain(): void {
  refused.clear();
  for (const { id } of useWorkspace.getState().catalogs) touched.add(keyOf(id));
  useSaving.setState({ fault: undefined, unkept: [] });
  save();
}

/** Says what is not saved and why, if anything. */
export function tellOfUnsaved(): void {
  const { fault, unkept } = useSaving.getState();
  const notice = { tone: 'error', topic: 'saving', action: { label: 'Try again', run: tryAgain } } as const;
  if (fault)
    return notify({
      ...notice,
      text: `Your work is not saved in full: ${fault}. Export the workspace to keep it.`,
    });
  if (unkept.length === 0) return dismissTopic('saving');
  const cause = currentFiles()
    .map(({ blob }) => refused.get(contentKeyOf(blob)))
    .find(Boolean);
  const [what, it] =
    unkept.length > 1
      ? [`${unkept[0]} and ${unkept.length - 1} more are`, 'them']
      : [`${unkept[0]} is`, 'it'];
  notify({
    ...(cause === TOO_LARGE ? { tone: 'info', topic: 'saving' } : notice),
    text: `${what} not saved: ${cause}. Your queries are, and after a reload you will be asked for ${it} again.`,
  });
}

async function saveAll(): Promise<void> {
  const before = useSaving.getState();
  let fault: string | undefined;
  while (isDirty) {
    isDirty = false;
    fault = await saveOnce().then(() => undefined, causeOf);
    sending = undefined;
    if (hasJournal || fault) journalRest();
  }
  const unkept = currentFiles().flatMap(({ path, blob }) => (refused.has(contentKeyOf(blob)) ? path : []));
  useSaving.setState({ isBusy: false, fault, unkept: [...new Set(unkept)] });
  const isNews = fault !== before.fault || unkept.some((path) => !before.unkept.includes(path));
  if (isNews || (!fault && unkept.length === 0)) tellOfUnsaved();
}

function save(): void {
  const open = currentOpen();
  if (open.catalog) writePlace(open);
  isDirty = true;
  if (useSaving.getState().isBusy) return;
  useSaving.setState({ isBusy: true });
  // One action often changes the stores several times.
  queueMicrotask(() => void saveAll());
}

function onLeaving(event: Event): void {
  // Editors hand over their text when typing pauses, or when they lose the focus.
  const focused = document.activeElement;
  if (focused instanceof HTMLElement) {
    focused.blur();
    focused.focus();
  }
  if (!journalRest()) event.preventDefault();
}

/** `items` are what the stores were filled from: what is stored, with the steps of the `journal` applied. */
export function startSaving(items: readonly Item[], journal: Journal, contentKeys: Iterable<string>): void {
  base = items;
  inherited = journal;
  hasJournal = journal.steps.length > 0;
  kept = new Set(contentKeys);
  useWorkspace.subscribe(({ activeId }, before) => {
    if (activeId !== undefined && activeId !== before.activeId) {
      announceCatalog(keyOf(activeId));
      // Another tab may have closed it since this one started.
      touched.add(keyOf(activeId));
    }
    save();
  });
  useInspector.subscribe(save);
  useAutomatonTexts.subscribe(save);
  useFormView.subscribe((now, before) => now.typed !== before.typed && save());
  addEventListener('beforeunload', onLeaving);
  addEventListener('pagehide', onLeaving);
  // A hidden tab can be ended without any further event.
  document.addEventListener('visibilitychange', () => document.hidden && journalRest());
  useSaving.setState({ isBusy: false });
  save();
}
