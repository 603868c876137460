/** A tree of only some of a file's records, or of the items of its top-level array. Its paths are those of the whole. */
import { finished } from '../../slices';
import { Tree, type JsonRecords } from '../../tree/tree';
import { parseJson } from './reader';
import { CLOSE_ARRAY, COMMA, isLineEnd, LINE_FEED, OPEN_ARRAY, SPACE } from './syntax';

/** `fill` puts the piece with this place among the `lengths` into the bytes that it is given. */
export function readExcerpt(
  path: string,
  lengths: readonly number[],
  fill: (piece: number, bytes: Uint8Array) => void,
  places: Omit<JsonRecords, 'roots'>,
): Tree {
  const source = new Uint8Array(lengths.reduce((sum, length) => sum + length + 1, 1));
  source[0] = places.indices ? OPEN_ARRAY : SPACE;
  let at = 1;
  lengths.forEach((length, piece) => {
    fill(piece, source.subarray(at, at + length));
    // Only blank space can hold a line break, so each piece can be put on one line.
    for (const end = at + length; at < end; at++) if (isLineEnd(source[at])) source[at] = SPACE;
    source[at++] = places.indices ? COMMA : LINE_FEED;
  });
  if (places.indices) source[at - 1] = CLOSE_ARRAY;
  const { documents, badLineCount } = finished(parseJson(source, path));
  if (badLineCount > 0) throw new Error(`${path} changed while it was read`);
  const [{ tree }] = documents;
  return new Tree({ ...tree, json: { roots: tree.json?.roots ?? Int32Array.of(1), ...places } });
}
