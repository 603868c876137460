/** What the kernel and `line-kernel.ts` agree on: the shapes of values, and where things lie in memory. */

export const SCALAR = 0;
export const OBJECT = 1;
export const ARRAY = 2;

/** A place is a key times two, plus this for the items of an array under that key. */
export const IS_ITEM = 1;
export const TEXT_LABEL = 1;

/** The source is seen through a window of so many bytes, which a NUL and padding follow. */
export const WINDOW_BYTES = 1 << 17;
/** A value of one byte and its comma are two nodes, and nothing is denser. */
export const COLUMN_BYTES = 4 * (WINDOW_BYTES + 64);

export const WINDOW = 1 << 16;
/** `label`, `end`, `start` and `stop`; then the roots, and the text nodes that have escapes. */
export const COLUMNS = WINDOW + WINDOW_BYTES + 64;
export const ROOTS = COLUMNS + 4 * COLUMN_BYTES;
export const ESCAPED = ROOTS + COLUMN_BYTES;
export const BUCKETS = ESCAPED + COLUMN_BYTES;
export const BUCKET_COUNT = 1 << 12;
export const PATHS = BUCKETS + 4 * BUCKET_COUNT;
export const MEMORY_BYTES = 1 << 23;
