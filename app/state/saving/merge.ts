/**
 * How one tab's changes join what other tabs have stored: a three-way merge of what the tab had before, what it has
 * now, and what is there.
 *
 * Invariant: a stored value is replaced or deleted only by a tab that has seen that very value. Otherwise the tab's
 * version goes to a fork. A fork's key follows from the tab's, so its later changes find the fork again, and a step
 * that is applied twice does no more than once.
 */
import { checked, recordSchema, SavedWorkError, VERSION } from './format';
import type { Change, Item, SavedCatalog, SavedFile, SavedQuery, Step } from './format';

/** Equality of JSON values, where a field that is undefined is as good as none. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  return Object.keys({ ...a, ...b }).every((field) => isSame(Reflect.get(a, field), Reflect.get(b, field)));
}

interface Named {
  readonly key: string;
  readonly name: string;
}

interface Edit<T> {
  readonly before?: T;
  readonly after?: T;
}

function editsBetween<T>(before: readonly T[], after: readonly T[], keyOf: (each: T) => string) {
  const edits = new Map<string, Edit<T>>(before.map((each) => [keyOf(each), { before: each }]));
  for (const each of after) edits.set(keyOf(each), { ...edits.get(keyOf(each)), after: each });
  return [...edits];
}

/** `touched` items count as changed even if they are not, which stores them again if they are gone. */
export function changesBetween(
  before: readonly Item[],
  after: readonly Item[],
  touched?: ReadonlySet<string>,
): Change[] {
  return editsBetween(before, after, ({ key }) => key).flatMap(([key, edit]) =>
    isSame(edit.before, edit.after) && !touched?.has(key) ? [] : edit,
  );
}

/** What several steps of one tab come to. */
function composed(steps: readonly Step[]): Change[] {
  const edits = new Map<string | undefined, Change>();
  for (const change of steps.flatMap(({ changes }) => changes)) {
    const key = (change.before ?? change.after)?.key;
    edits.set(key, { before: (edits.get(key) ?? change).before, after: change.after });
  }
  return [...edits.values()].filter(({ before, after }) => before ?? after);
}

export const forkKey = (key: string, writer: string): string => `${key}~${writer}`;

const forkOf = <T extends Named>(each: T, writer: string): T => ({
  ...each,
  key: forkKey(each.key, writer),
  name: `${each.name} (second tab)`,
});

/** The edit as it applies to the writer's fork, if it has made one. */
function redirected<T extends Named>(edit: Edit<T>, writer: string, has: (key: string) => boolean): Edit<T> {
  const { before, after } = edit;
  if (!has(forkKey((before ?? after)?.key ?? '', writer))) return edit;
  return redirected(
    { before: before && forkOf(before, writer), after: after && forkOf(after, writer) },
    writer,
    has,
  );
}

const CLASH = Symbol('both changed it');

/** A change wins over a deletion, whichever came first. */
function merged<T>({ before, after }: Edit<T>, stored: T | undefined): T | undefined | typeof CLASH {
  if (isSame(before, after)) return stored;
  if (stored === undefined || isSame(stored, before) || isSame(stored, after)) return after;
  return after === undefined ? stored : CLASH;
}

function mergedFiles({ before, after }: Edit<SavedCatalog>, stored: SavedCatalog) {
  const files = new Map<string, SavedFile>(stored.files.map((file) => [file.path, file]));
  for (const [path, edit] of editsBetween(before?.files ?? [], after?.files ?? [], ({ path }) => path)) {
    const file = merged(edit, files.get(path));
    if (file === CLASH) return CLASH;
    if (file) files.set(path, file);
    else files.delete(path);
  }
  return [...files.values()];
}

/** The stored records, as steps change them. Records that cannot be read are never touched. */
export class Merge {
  /** The records to put, and those to delete. */
  readonly written = new Map<string, Item | undefined>();
  /** The names under which versions were set beside another tab's. */
  readonly forks: string[] = [];
  /** The catalogs that were closed, and stay for another tab's sake. */
  readonly spared: string[] = [];
  readonly records: Map<string, unknown>;

  /** `inUse` are the catalogs that other tabs have open. They are not deleted. */
  constructor(
    records: ReadonlyMap<string, unknown>,
    private readonly inUse: ReadonlySet<string> = new Set(),
  ) {
    this.records = new Map(records);
  }

  read(key: string): Item | SavedWorkError | undefined {
    if (!this.records.has(key)) return undefined;
    const place = `the stored record ${key}`;
    try {
      const { item } = checked(recordSchema, this.records.get(key), place);
      return item.key === key
        ? item
        : new SavedWorkError(`${place}, at item.key`, 'it is not the record’s key');
    } catch (error) {
      if (error instanceof SavedWorkError) return error;
      throw error;
    }
  }

  /** Two pages that start together both find a journal, and the later one may find its steps stored already. */
  applyAll(steps: readonly Step[]): void {
    const isStored = (writer: string) => {
      const trial = new Merge(this.records, this.inUse);
      trial.apply({ writer, changes: composed(steps.filter((step) => step.writer === writer)) });
      return trial.written.size === 0;
    };
    const writers = steps.map(({ writer }) => writer);
    const done = new Set(writers.filter((writer, at) => writers.indexOf(writer) < at && isStored(writer)));
    for (const step of steps) if (!done.has(step.writer)) this.apply(step);
  }

  private apply({ writer, changes }: Step): void {
    for (const change of changes) {
      const edit = redirected(change, writer, (key) => this.records.has(key));
      const { before, after } = edit;
      const key = (before ?? after)?.key ?? '';
      const stored = this.read(key);
      if (!after) {
        if (isSame(stored, before) && !this.inUse.has(key)) this.write(key, undefined);
        else if (stored && before?.kind === 'catalog') this.spared.push(before.name);
        continue;
      }
      const item = stored instanceof SavedWorkError ? CLASH : this.mergedItem(before, after, stored, writer);
      if (item === CLASH) {
        const fork = this.fork(after, writer);
        this.write(fork.key, fork);
      } else if (!isSame(item, stored)) this.write(key, item);
    }
  }

  private mergedItem(before: Item | undefined, after: Item, stored: Item | undefined, writer: string) {
    const item = merged({ before, after }, stored) ?? after;
    if (item !== CLASH || after.kind !== 'catalog' || stored?.kind !== 'catalog') return item;
    return this.mergedCatalog(before?.kind === 'catalog' ? before : undefined, after, stored, writer);
  }

  /** A query that both changed is forked by itself. Anything else forks the catalog, as files only work together. */
  private mergedCatalog(
    before: SavedCatalog | undefined,
    after: SavedCatalog,
    stored: SavedCatalog,
    writer: string,
  ): SavedCatalog | typeof CLASH {
    const name = merged({ before: before?.name, after: after.name }, stored.name) ?? after.name;
    const ontology = merged({ before: before?.ontology, after: after.ontology }, stored.ontology);
    const files = mergedFiles({ before, after }, stored);
    if (name === CLASH || ontology === CLASH || files === CLASH) return CLASH;

    const queries = new Map<string, SavedQuery>(stored.queries.map((query) => [query.key, query]));
    for (const [, own] of editsBetween(before?.queries ?? [], after.queries, ({ key }) => key)) {
      const edit = redirected(own, writer, (key) => queries.has(key));
      const { key } = edit.before ?? (edit.after as SavedQuery);
      const result = merged(edit, queries.get(key));
      const query = result === CLASH ? this.fork(edit.after as SavedQuery, writer) : result;
      if (query) queries.set(query.key, query);
      else queries.delete(key);
    }
    return {
      ...after,
      name,
      ontology,
      files,
      queries: queries.size > 0 ? [...queries.values()] : after.queries,
    };
  }

  private fork<T extends Named>(each: T, writer: string): T {
    const fork = forkOf(each, writer);
    this.forks.push(fork.name);
    return fork;
  }

  private write(key: string, item: Item | undefined): void {
    this.written.set(key, item);
    // What could not be read back must not take the place of what can.
    if (item) this.records.set(key, checked(recordSchema, { version: VERSION, item }, item.name));
    else this.records.delete(key);
  }
}
