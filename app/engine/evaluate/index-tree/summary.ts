/**
 * What is kept of the values that the paper collapses to `*`. It never denies a value that is there, and rules out
 * nearly all the units that lack one, at about ten bits a value.
 *
 * Values are hashed into buckets, and each bucket has the units that put something in it. Numbers are first sorted
 * into ranges of equal count, so that comparisons find their buckets too.
 */
import { isDecimal } from '../../query/text/order';
import type { Comparison } from '../../query/text/text-test';
import { firstIndex } from '../../tree/int-list';
import type { JsonType } from '../../tree/json';
import { SetReader, type CompactSet } from './compact-set';
import { Fingerprints, hashOfNumber, NUMERAL_LETTERS } from './fingerprints';
import { setBit, bitsOf, type Bits } from '../../bits';

export interface Buckets {
  readonly count: number;
  /** Units are told apart only by `unit >> shift`, their block. */
  readonly shift: number;
  /** Holds `bucket × blocks + block`. */
  readonly entries: CompactSet;
}

export interface Summary {
  readonly types: readonly JsonType[];
  /** The values that are not numbers, by their words in a row. */
  readonly texts?: { readonly letters: number; readonly mostWords: number; readonly buckets: Buckets };
  /** The same by each word, where there was room. */
  words?: Buckets;
  /** The least value of each range, and then the greatest of all. A range has an equal share of the buckets. */
  readonly numbers?: {
    readonly bounds: readonly number[];
    readonly mostWords: number;
    readonly buckets: Buckets;
  };
}

/** The units that may have what was asked for, to be worked out if they are needed; or that all may. */
export type Finding = 'all' | readonly (() => Bits)[];

export const blocksOf = (units: number, shift: number): number => ((units - 1) >> shift) + 1;

/** The range of a number that is within the bounds. */
const rangeOf = (bounds: readonly number[], value: number): number =>
  Math.max(0, firstIndex(bounds.length - 1, (range) => bounds[range] > value) - 1);

export function bucketOfNumber(bounds: readonly number[], buckets: number, value: number): number {
  const share = buckets / (bounds.length - 1);
  return rangeOf(bounds, value) * share + (hashOfNumber(value) % share);
}

const SPACE_AROUND = /^[^!-\uFFFF]+|[^!-\uFFFF]+$/g;

export class SummaryReader {
  constructor(
    private readonly summary: Summary,
    private readonly units: number,
  ) {}

  equalTo(text: string): Finding {
    const { texts } = this.summary;
    const trimmed = text.replace(SPACE_AROUND, '');
    if (isDecimal(trimmed)) return this.comparing('=', Number(trimmed));
    const { whole, letters } = new Fingerprints().ofText(text);
    return texts && (letters & ~texts.letters) === 0 ? [this.hashed(texts.buckets, [whole])] : [];
  }

  comparing(op: Comparison, value: number): Finding {
    if (op === '!=' || Number.isNaN(value)) return 'all';
    if (!this.summary.numbers) return [];
    const { bounds, buckets } = this.summary.numbers;
    if ((op[0] !== '>' && value < bounds[0]) || (op[0] !== '<' && value > bounds[bounds.length - 1]))
      return [];
    const share = buckets.count / (bounds.length - 1);
    const [own, range] = [bucketOfNumber(bounds, buckets.count, value), rangeOf(bounds, value)];
    const [from, to] =
      op === '=' ? [own, own + 1] : op[0] === '<' ? [0, (range + 1) * share] : [range * share, buckets.count];
    return [() => this.unitsIn(buckets, from, to)];
  }

  /** The needle is a term of the `words` test. One that does not end in a space ends in a prefix. */
  holding(needle: string): Finding {
    const findings = [this.textsHolding(needle), this.numbersHolding(needle)];
    return findings.includes('all')
      ? 'all'
      : findings.flatMap((finding) => (finding === 'all' ? [] : finding));
  }

  private textsHolding(needle: string): Finding {
    const { texts, words: byWord } = this.summary;
    const { whole, words, letters } = new Fingerprints().ofText(needle);
    if (!texts || (letters & ~texts.letters) !== 0 || words.length > texts.mostWords) return [];
    const complete = words.length - Number(!needle.endsWith(' '));
    if (complete === texts.mostWords) return [this.hashed(texts.buckets, [whole])];
    return byWord && complete > 0 ? [this.hashed(byWord, [...words.items.subarray(0, complete)])] : 'all';
  }

  private numbersHolding(needle: string): Finding {
    const { numbers } = this.summary;
    const { words, letters } = new Fingerprints().ofText(needle);
    if (!numbers || (letters & ~NUMERAL_LETTERS) !== 0 || words.length > numbers.mostWords) return [];
    if (numbers.mostWords > 1 || !/^ \d+ $/.test(needle)) return 'all';
    // Its sign and a point before it are no part of a numeral's word.
    const values = [needle.trim(), `.${needle.trim()}`].flatMap((numeral) => [
      Number(numeral),
      -Number(numeral),
    ]);
    return values.flatMap((value) => this.comparing('=', value) as Exclude<Finding, 'all'>);
  }

  /** The units that are in the buckets of all these hashes. */
  private hashed(buckets: Buckets, hashes: readonly number[]): () => Bits {
    return () =>
      hashes
        .map((hash) => this.unitsIn(buckets, hash % buckets.count, (hash % buckets.count) + 1))
        .reduce((a, b) => a.map((bits, word) => bits & b[word]));
  }

  private unitsIn({ shift, entries }: Buckets, from: number, to: number): Bits {
    const set = bitsOf(this.units);
    const blocks = blocksOf(this.units, shift);
    const addBlock = (entry: number) => {
      const first = (entry % blocks) << shift;
      for (let unit = first; unit < first + (1 << shift) && unit < this.units; unit++) setBit(set, unit);
    };
    new SetReader(entries).forEach(addBlock, from * blocks, to * blocks);
    return set;
  }
}
