/** IndexedDB: a record for each item, and the bytes of each version of a file. */
import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { contentKeysOf, type Contents, type Step } from './format';
import { Merge } from './merge';

interface Stores extends DBSchema {
  records: { key: string; value: unknown };
  contents: { key: string; value: unknown };
}

const NO_KEY = '';

let opened: Promise<IDBPDatabase<Stores>> | undefined;

async function database(): Promise<IDBPDatabase<Stores>> {
  const forget = () => void (opened = undefined);
  // Records carry their own versions, so the database is opened at whatever version it has.
  opened ??= openDB<Stores>('hedgerow', undefined, {
    upgrade(created) {
      created.createObjectStore('records');
      created.createObjectStore('contents');
    },
    blocking(_, __, { target }) {
      (target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}

async function entriesOf(store: { getAllKeys(): Promise<string[]>; getAll(): Promise<unknown[]> }) {
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return new Map(keys.map((key, index) => [key, values[index]]));
}

export interface Stored {
  readonly records: ReadonlyMap<string, unknown>;
  readonly contents: Contents;
}

/** The blobs are handles: no bytes are read yet. */
export async function readStored(): Promise<Stored> {
  const transaction = (await database()).transaction(['records', 'contents']);
  const [records, contents] = await Promise.all([
    entriesOf(transaction.objectStore('records')),
    entriesOf(transaction.objectStore('contents')),
    transaction.done,
  ]);
  const isBlob = (entry: [string, unknown]): entry is [string, Blob] => entry[1] instanceof Blob;
  return { records, contents: new Map([...contents].filter(isBlob)) };
}

export const storedContentKeys = async (): Promise<Set<string>> =>
  new Set(await (await database()).getAllKeys('contents'));

/** Every string in a record. One that cannot be read may still name bytes, which must then stay. */
function stringsIn(records: Iterable<unknown>): Set<unknown> {
  const seen = new Set(records);
  for (const value of seen)
    if (typeof value === 'object' && value) for (const inner of Object.values(value)) seen.add(inner);
  return seen;
}

/** Stores the steps with the bytes that they bring, all or nothing, and deletes bytes that are left unused. */
export async function store(steps: readonly Step[], contents: Contents, inUse: ReadonlySet<string>) {
  const transaction = (await database()).transaction(['records', 'contents'], 'readwrite');
  const [records, bytes] = [transaction.objectStore('records'), transaction.objectStore('contents')];
  const requests: Promise<unknown>[] = [];
  const write = async () => {
    const found = await entriesOf(records);
    const [old, merge] = [new Merge(found), new Merge(found, inUse)];
    merge.applyAll(steps);

    const dropped: string[] = [];
    for (const [key, item] of merge.written) {
      requests.push(item ? records.put(merge.records.get(key), key) : records.delete(key));
      const [before, kept] = [old.read(key), new Set(contentKeysOf(item))];
      if (before instanceof Error) continue;
      for (const content of contentKeysOf(before)) if (!kept.has(content)) dropped.push(content);
    }
    if (dropped.length > 0 || contents.size > 0) {
      const named = stringsIn(merge.records.values());
      for (const key of dropped) if (!named.has(key)) requests.push(bytes.delete(key));
      for (const [key, blob] of contents) if (named.has(key)) requests.push(bytes.put(blob, key));
    }
    return merge;
  };
  const [merge, done] = await Promise.allSettled([
    write().catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    }),
    transaction.done,
  ]);
  await Promise.allSettled(requests);
  // Chromium counts the room that a refused write took, and so refuses all others, until a deletion goes through.
  if (done.status === 'rejected')
    await Promise.allSettled([database().then((own) => own.delete('contents', NO_KEY))]);
  if (merge.status === 'rejected') throw merge.reason;
  if (done.status === 'rejected') throw transaction.error ?? done.reason;
  return merge.value;
}
