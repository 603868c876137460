/** A link's fragment: `#share=1.` and then one catalog as JSON, compressed with zlib, in URL-safe base64. */
import { linkSchema, newerError, parsed, SavedWorkError, VERSION } from './format';
import type { Contents, SavedCatalog, SavedInspector, Work } from './format';
import { fromBase64, inlineContents, inlined, toBase64 } from './inline';

const PREFIX = '#share=';
const PLACE = 'the link';
const MOST_UNPACKED = 8e6;
/** Deflate expands about a thousandfold at most, so a piece of this size cannot overshoot the limit by much. */
const PIECE = 1024;

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function writeLink(
  item: SavedCatalog,
  contents: Contents,
  inspector?: SavedInspector,
): Promise<string> {
  const json = new TextEncoder().encode(
    JSON.stringify({ version: VERSION, item, contents: await inlined(contents), inspector }),
  );
  if (json.length > MOST_UNPACKED) throw new RangeError('This query is too large for a link.');
  const { zlibSync } = await import('./packing');
  const data = toBase64(zlibSync(json, { level: 9 }));
  return `${PREFIX}${VERSION}.${data.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** The browser's own inflater is used because it verifies the checksum, which fflate does not. */
async function unpacked(data: string): Promise<Blob> {
  const bytes = fromBase64(data.replaceAll('-', '+').replaceAll('_', '/'));
  let at = 0;
  const reader = new ReadableStream<BufferSource>({
    pull: (stream) =>
      at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += PIECE))) : stream.close(),
  })
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; ;) {
    const { value, done } = await reader.read();
    if (done) return new Blob(parts);
    parts.push(value);
    if ((size += value.length) > MOST_UNPACKED) {
      await reader.cancel();
      throw new SavedWorkError(PLACE, `it unpacks to more than ${MOST_UNPACKED / 1e6} MB`);
    }
  }
}

/** Throws `SavedWorkError`. */
export async function readLink(fragment: string): Promise<Work & { readonly inspector?: SavedInspector }> {
  const [head, version] = /^#share=(\d+)\./.exec(fragment) ?? [''];
  if (Number(version) > VERSION) throw newerError(PLACE, Number(version));
  if (!(Number(version) >= 1)) throw new SavedWorkError(PLACE, `it does not start with ${PREFIX}${VERSION}.`);
  const data = fragment.slice(head.length);
  const stray = data.search(/[^\w-]/);
  if (stray >= 0)
    throw new SavedWorkError(
      `${PLACE}, at character ${head.length + stray} after the #`,
      `"${data[stray]}" does not belong in it`,
    );
  const json = await unpacked(data).catch((error: unknown) => {
    if (error instanceof SavedWorkError) throw error;
    const cause = `its ${data.length} characters of data are cut short or altered; ask for it again`;
    throw new SavedWorkError(PLACE, cause);
  });
  const { item, contents, inspector } = parsed(linkSchema, await json.text(), PLACE);
  return { items: [item], contents: inlineContents(contents), open: { catalog: item.key }, inspector };
}
