/** A workspace file: a zip archive of `hedgerow-workspace.json` and, under `contents/`, the bytes of the files. */
import { contentKeysOf, parsed, SavedWorkError, VERSION, workspaceSchema, type Work } from './format';

const INDEX = 'hedgerow-workspace.json';
const CONTENTS = 'contents/';
const LARGEST_INDEX = 64e6;
/** What the reader of archives takes, and what a zip without its 64-bit extension can list. */
const MOST_BYTES = 2000e6;
const MOST_ENTRIES = 0xffff;
/** Compressing a larger file would keep the user waiting. */
const LARGEST_COMPRESSED = 20e6;
/** Each read is a round trip to the browser, so several pieces are read at once; the page is drawn between batches. */
const PIECE = 1 << 17;
const AT_ONCE = 32;

export const isIndex = (path: string): boolean => path.endsWith(`/${INDEX}`) || path === INDEX;

export const contentsFolder = (index: string): string => index.slice(0, -INDEX.length) + CONTENTS;

/** `goOn` is told the share that is done. Nothing if it says to stop. */
export async function writeWorkspace(
  { items, contents, open }: Work,
  goOn: (share: number) => boolean = () => true,
): Promise<Blob | undefined> {
  const index = new Blob([JSON.stringify({ version: VERSION, items, open }, null, 1)]);
  const entries = [
    [INDEX, index] as const,
    ...[...contents].map(([key, blob]) => [CONTENTS + key, blob] as const),
  ];
  const total = entries.reduce((sum, [, { size }]) => sum + size, 0);
  if (total > MOST_BYTES || entries.length > MOST_ENTRIES || index.size > LARGEST_INDEX)
    throw new RangeError(
      'A workspace file holds up to 2,000 MB in 65,000 files. Close a catalog, and try again.',
    );

  const { Zip, ZipDeflate, ZipPassThrough } = await import('./packing');
  const parts: BlobPart[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as BlobPart);
  });
  const pieces = entries.flatMap(([name, blob]) => {
    const count = Math.ceil(blob.size / PIECE) || 1;
    return Array.from({ length: count }, (_, at) => ({ name, blob, at, isLast: at === count - 1 }));
  });
  let entry: InstanceType<typeof ZipPassThrough | typeof ZipDeflate> | undefined;
  for (let from = 0; from < pieces.length; from += AT_ONCE) {
    if (!goOn(from / pieces.length)) return undefined;
    const batch = pieces.slice(from, from + AT_ONCE);
    const read = await Promise.all(
      batch.map(({ blob, at }) => blob.slice(at * PIECE, (at + 1) * PIECE).arrayBuffer()),
    );
    for (const [index, { name, blob, at, isLast }] of batch.entries()) {
      if (at === 0) {
        entry =
          blob.size > LARGEST_COMPRESSED ? new ZipPassThrough(name) : new ZipDeflate(name, { level: 1 });
        zip.add(entry);
      }
      entry?.push(new Uint8Array(read[index]), isLast);
    }
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}

interface Entry {
  readonly path: string;
  readonly blob: Blob;
}

/** Reads an unpacked workspace file. Throws `SavedWorkError`. */
export async function readWorkspace(index: Entry, entries: readonly Entry[]): Promise<Work> {
  if (index.blob.size > LARGEST_INDEX)
    throw new SavedWorkError(index.path, `it is larger than ${LARGEST_INDEX / 1e6} MB`);
  const { items, open } = parsed(workspaceSchema, await index.blob.text(), index.path);
  const blobs = new Map(entries.map(({ path, blob }) => [path, blob]));
  const contents = items.flatMap(contentKeysOf).flatMap((key) => {
    const blob = blobs.get(contentsFolder(index.path) + key);
    return blob ? [[key, blob] as const] : [];
  });
  return { items, open, contents: new Map(contents) };
}
