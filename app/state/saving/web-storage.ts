/**
 * The little that is kept in Web Storage, because only that can be written while a page is going away:
 * the journal of changes that IndexedDB has not confirmed, what is on show, and which catalog is being read.
 */
import { journalSchema, parsed, placeSchema, SavedWorkError, VERSION } from './format';
import type { Inline, Open, Step } from './format';
import { WRITER } from './keys';

const JOURNAL = 'hedgerow.journal.';
const PLACE = 'hedgerow.open.v1';
const READING = 'hedgerow.reading.v1';

/** Nothing if storage is switched off or full. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export interface Journal {
  readonly steps: readonly Step[];
  readonly contents: Inline;
}

/** The journals that were taken over. They go once their steps are stored, or are in this page's journal. */
let inherited: string[] = [];

/** The journals that other pages left, as one, oldest first. */
export function inheritJournals(): Journal & { faults: SavedWorkError[] } {
  const names = attempt(() => Object.keys(localStorage).filter((name) => name.startsWith(JOURNAL))) ?? [];
  const faults: SavedWorkError[] = [];
  const journals = names.sort().flatMap((name) => {
    try {
      const journal = parsed(journalSchema, localStorage.getItem(name) ?? '', `the stored record ${name}`);
      inherited.push(name);
      return journal;
    } catch (error) {
      if (!(error instanceof SavedWorkError)) throw error;
      faults.push(error);
      return [];
    }
  });
  return {
    steps: journals.flatMap(({ steps }) => steps),
    contents: journals.flatMap(({ contents }) => contents),
    faults,
  };
}

/** Returns whether it was written. The journal must include what was inherited and is not stored yet. */
export function writeJournal(journal: Journal): boolean {
  const write = () => {
    if (journal.steps.length === 0) localStorage.removeItem(JOURNAL + WRITER);
    else localStorage.setItem(JOURNAL + WRITER, JSON.stringify({ version: VERSION, ...journal }));
    for (const name of inherited) localStorage.removeItem(name);
    inherited = [];
    return true;
  };
  return attempt(write) ?? journal.steps.length === 0;
}

/** What this tab showed before its reload; in a new tab, what any tab showed last. */
export function readPlace(): { writer: string; open: Open } | undefined {
  return attempt(() =>
    parsed(placeSchema, sessionStorage.getItem(PLACE) ?? localStorage.getItem(PLACE) ?? '', PLACE),
  );
}

let lastPlace = '';

export function writePlace(open: Open): void {
  const text = JSON.stringify({ version: VERSION, writer: WRITER, open });
  if (text === lastPlace) return;
  lastPlace = text;
  attempt(() => sessionStorage.setItem(PLACE, text));
  attempt(() => localStorage.setItem(PLACE, text));
}

/** The catalog that a page began to read when it started, and did not finish. */
export const unfinishedReading = (): string | undefined =>
  attempt(() => localStorage.getItem(READING)) ?? undefined;

export function markReading(catalog: string | undefined): void {
  attempt(() => (catalog ? localStorage.setItem(READING, catalog) : localStorage.removeItem(READING)));
}
