/** Makes the summaries of a segment, as finely as its share of space allows. */
import { shortNumberAt } from '../text/decimal-value';
import { isDecimal } from '../../query/text/order';
import { IntList } from '../../tree/int-list';
import type { JsonType } from '../../tree/json';
import { textOfBytes } from '../../tree/values';
import { compact } from './compact-set';
import { Fingerprints } from './fingerprints';
import { blocksOf, bucketOfNumber, type Buckets, type Summary } from './summary';

/** Some values, each with its unit, in the order of the units. */
export interface Values {
  readonly count: number;
  forEach(visit: (unit: number, type: JsonType, bytes: Uint8Array, from: number, to: number) => void): void;
}

/** With precision `p`, about one in 2^p of the units that lack a value is taken to have it. */
const [LEAST_PRECISION, MOST_PRECISION, WORD_PRECISION] = [6, 10, 8];
/** What an entry costs beyond its precision. */
const OVERHEAD_BITS = 1.9;
const MOST_RANGES = 128;
const NUMBERS_A_RANGE = 32;
const WORD_SHIFTS = [0, 4, 8, 16];
const RECENT = 1 << 16;
const SPACE = 0x20;

export const precisionFor = (values: number, bytes: number): number =>
  Math.max(LEAST_PRECISION, Math.min(MOST_PRECISION, (8 * bytes) / values - OVERHEAD_BITS));

/** A multiple of `step`. */
function bucketCount(entries: number, blocks: number, precision: number, step = 1): number {
  const wanted = Math.min((2 ** precision * entries) / blocks, (2 ** 31 - 1) / blocks - step);
  return step * Math.ceil(wanted / step);
}

function filled(
  count: number,
  units: number,
  shift: number,
  owners: IntList,
  bucketOf: (entry: number) => number,
): Buckets {
  const blocks = blocksOf(units, shift);
  const entries = new Int32Array(owners.length);
  for (let entry = 0; entry < entries.length; entry++)
    entries[entry] = bucketOf(entry) * blocks + (owners.items[entry] >> shift);
  entries.sort();
  let distinct = 0;
  for (const entry of entries)
    if (distinct === 0 || entries[distinct - 1] !== entry) entries[distinct++] = entry;
  return { count, shift, entries: compact(entries.subarray(0, distinct)) };
}

function hashed(hashes: IntList, owners: IntList, units: number, shift: number, precision: number): Buckets {
  const count = bucketCount(hashes.length, blocksOf(units, shift), precision);
  return filled(count, units, shift, owners, (entry) => hashes.items[entry] % count);
}

/** NaN for what is no numeral once it is trimmed. */
function numberIn(bytes: Uint8Array, start: number, end: number): number {
  let [from, to] = [start, end];
  while (from < to && bytes[from] <= SPACE) from++;
  while (from < to && bytes[to - 1] <= SPACE) to--;
  const short = shortNumberAt(bytes, from, to);
  if (!Number.isNaN(short)) return short;
  for (let at = from; at < to; at++) if (bytes[at] > 0x39 && (bytes[at] | SPACE) !== 0x65) return NaN;
  const text = textOfBytes(bytes, from, to);
  return isDecimal(text) ? Number(text) : NaN;
}

export function summarise(values: Values, units: number, precision: number): Summary {
  const prints = new Fingerprints();
  const types = new Set<JsonType>();
  const [hashes, textOwners, numberOwners] = [new IntList(), new IntList(), new IntList()];
  const numbers: number[] = [];
  let [letters, textWords, numberWords] = [0, 0, 0];
  values.forEach((unit, type, bytes, from, to) => {
    const number = numberIn(bytes, from, to);
    types.add(type);
    prints.of(bytes, from, to);
    if (Number.isNaN(number)) {
      hashes.push(prints.whole);
      textOwners.push(unit);
      letters |= prints.letters;
      textWords = Math.max(textWords, prints.words.length);
    } else {
      numbers.push(number);
      numberOwners.push(unit);
      numberWords = Math.max(numberWords, prints.words.length);
    }
  });

  function ranged(): Summary['numbers'] {
    const sorted = Float64Array.from(numbers).sort();
    const ranges = Math.min(MOST_RANGES, Math.ceil(sorted.length / NUMBERS_A_RANGE));
    const starts = Array.from(
      { length: ranges },
      (_, range) => sorted[Math.floor((range * sorted.length) / ranges)],
    );
    const bounds = [...new Set(starts), sorted[sorted.length - 1]];
    const count = bucketCount(numbers.length, units, precision, bounds.length - 1);
    const buckets = filled(count, units, 0, numberOwners, (entry) =>
      bucketOfNumber(bounds, count, numbers[entry]),
    );
    return { bounds, mostWords: numberWords, buckets };
  }

  return {
    types: [...types],
    texts:
      hashes.length > 0
        ? { letters, mostWords: textWords, buckets: hashed(hashes, textOwners, units, 0, precision) }
        : undefined,
    numbers: numbers.length > 0 ? ranged() : undefined,
  };
}

/** The words of the values, by the smallest blocks that fit in this many bytes. A word costs once in each block. */
export function summariseWords(values: Values, units: number, room: number): Buckets | undefined {
  const most = (8 * room) / (WORD_PRECISION + OVERHEAD_BITS);
  const prints = new Fingerprints();
  const tries = WORD_SHIFTS.map((shift) => ({ shift, hashes: new IntList(), owners: new IntList() }));
  // Where each of the recent words stands in each try, so that most repeats in a block are dropped at once.
  const recent = new Int32Array(
    Math.min(RECENT, 2 ** Math.ceil(Math.log2(16 * values.count))) * WORD_SHIFTS.length,
  ).fill(-1);
  const mask = recent.length / WORD_SHIFTS.length - 1;
  let first = 0;
  values.forEach((unit, _type, bytes, from, to) => {
    if (first === tries.length) return;
    const { words } = prints.of(bytes, from, to);
    for (let index = first; index < tries.length; index++) {
      const { shift, hashes, owners } = tries[index];
      for (let word = 0; word < words.length; word++) {
        const slot = (words.items[word] & mask) * tries.length + index;
        const last = recent[slot];
        if (
          last >= 0 &&
          hashes.items[last] === words.items[word] &&
          owners.items[last] >> shift === unit >> shift
        )
          continue;
        recent[slot] = hashes.length;
        hashes.push(words.items[word]);
        owners.push(unit);
      }
      if (hashes.length > most) first = index + 1;
    }
  });
  const fitting = tries.at(first);
  return fitting && hashed(fitting.hashes, fitting.owners, units, fitting.shift, WORD_PRECISION);
}
