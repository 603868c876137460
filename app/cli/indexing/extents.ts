/** Reads only some records of a JSON file, from where they were when it was indexed. */
import { closeSync, openSync, readSync } from 'node:fs';
import { compact, SetReader } from '../../engine/evaluate/index-tree/compact-set';
import { unitsOf } from '../../engine/evaluate/index-tree/index-tree';
import type { JsonFile } from '../../engine/read';
import { readExcerpt } from '../../engine/read/json/excerpt';
import type { Tree } from '../../engine/tree/tree';
import type { Extents } from './index-file';

/** Nothing for a file that has to be read whole in any case. */
export function extentsOf({ documents: [{ tree }], sourceOffset }: JsonFile): Extents | undefined {
  const roots = unitsOf(tree);
  if (sourceOffset === undefined || roots.length < 2) return undefined;
  const [starts, gaps] = [new Int32Array(roots.length + 1), new Int32Array(roots.length + 1)];
  for (let unit = 0; unit <= roots.length; unit++) {
    const previousStop = unit > 0 ? tree.stop[roots[unit - 1]] : 0;
    const start = unit < roots.length ? tree.start[roots[unit]] : previousStop + 1;
    starts[unit] = sourceOffset + start;
    if (unit > 0) gaps[unit] = gaps[unit - 1] + start - previousStop;
  }
  const { numbers } = tree.json ?? {};
  return { starts: compact(starts), gaps: compact(gaps), numbers: numbers && compact(numbers) };
}

/** A call to read costs as much as copying this many bytes, so units that lie closer are read together. */
const [NEAR, MOST_AT_ONCE] = [1 << 15, 1 << 20];

export function readUnits(path: string, extents: Extents, units: Int32Array): Tree {
  const [starts, gaps] = [new SetReader(extents.starts), new SetReader(extents.gaps)];
  const numbers = extents.numbers && new SetReader(extents.numbers);
  const offsets: number[] = [];
  const lengths = Array.from(units, (unit) => {
    const [start, before] = [starts.at(unit), gaps.at(unit)];
    offsets.push(start);
    return starts.at(unit + 1) - start - (gaps.at(unit + 1) - before);
  });
  const places = numbers ? { numbers: units.map((unit) => numbers.at(unit)) } : { indices: units };
  const descriptor = openSync(path, 'r');
  let [held, heldFrom] = [Buffer.alloc(0), 0];
  const endOf = (piece: number) => offsets[piece] + lengths[piece];
  const fill = (piece: number, bytes: Uint8Array) => {
    if (endOf(piece) > heldFrom + held.length) {
      let last = piece;
      while (offsets[last + 1] - endOf(last) < NEAR && endOf(last) - offsets[piece] < MOST_AT_ONCE) last++;
      [held, heldFrom] = [Buffer.alloc(endOf(last) - offsets[piece]), offsets[piece]];
      readSync(descriptor, held, 0, held.length, heldFrom);
    }
    bytes.set(held.subarray(offsets[piece] - heldFrom, endOf(piece) - heldFrom));
  };
  try {
    return readExcerpt(path, lengths, fill, places);
  } finally {
    closeSync(descriptor);
  }
}
