/** Ids last as long as the page. In saved work, things go by keys, which no two pages make alike. */

const random = Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
let made = 0;

/** Keys sort in the order in which they were made. */
export const newKey = (): string =>
  `${Date.now().toString(36).padStart(9, '0')}${(made++).toString(36).padStart(4, '0')}-${random}`;

/** This page, from its load to its end. */
export const WRITER = newKey();

const idKeys = new Map<number, string>();
const blobKeys = new WeakMap<Blob, string>();

export function keyOf(id: number, key = idKeys.get(id) ?? newKey()): string {
  idKeys.set(id, key);
  return key;
}

/** A blob never changes, so bytes that are stored under its key need not be stored again. */
export function contentKeyOf(blob: Blob, key = blobKeys.get(blob) ?? newKey()): string {
  blobKeys.set(blob, key);
  return key;
}
