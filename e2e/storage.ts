/** The browser's storage, as tests set it up and look at it. */
import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';

export const fixture = (name: string) => readFileSync(`app/state/saving/fixtures/${name}`);

interface Storage {
  records?: Record<string, unknown>;
  contents?: Record<string, string>;
  localStorage?: Record<string, unknown>;
}

/** Adds to what is stored, and returns all the records and the keys of all the bytes. */
export function storage(page: Page, added: Storage = {}) {
  return page.evaluate(async ({ records = {}, contents = {}, localStorage: local = {} }) => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('hedgerow'));
    const transaction = database.transaction(['records', 'contents'], 'readwrite');
    const done = new Promise((resolve) => (transaction.oncomplete = resolve));
    const [recordStore, contentStore] = ['records', 'contents'].map((name) => transaction.objectStore(name));
    for (const [key, record] of Object.entries(records)) recordStore.put(record, key);
    for (const [key, text] of Object.entries(contents)) contentStore.put(new Blob([text]), key);
    for (const [key, value] of Object.entries(local)) localStorage.setItem(key, JSON.stringify(value));
    const [keys, values, contentKeys] = await Promise.all([
      result(recordStore.getAllKeys()),
      result(recordStore.getAll()),
      result(contentStore.getAllKeys()),
    ]);
    await done;
    database.close();
    return { records: Object.fromEntries(keys.map((key, at) => [key, values[at]])), contentKeys };
  }, added);
}
