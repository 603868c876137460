/** The five aggregate functions, over the values of some nodes. No value is NaN. */
import type { Aggregate } from '../../query/form/form';
import { decimalAt } from '../../query/text/decimal-value';
import type { Reach } from './reach';

/** More places than a double can hold are not worth rounding to. */
const MOST_PLACES = 15;

function placesIn(numeral: string): number {
  const [digits, exponent = 0] = numeral.split(/e/i);
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent));
}

/** Divides whole numbers where it can, so that it rounds only once: three times 0.2 has the mean 0.2. */
function mean(total: number, places: number, count: number): number {
  const scale = 10 ** places;
  const whole = Math.round(total * scale);
  const isExact = places <= MOST_PLACES && Number.isSafeInteger(whole) && Number.isSafeInteger(count * scale);
  return isExact ? whole / (count * scale) : total / count;
}

/** The values of a reach as numbers, each read once and only if it is asked for. */
export class Numbers {
  /** How many of the values that were asked for are not numbers. */
  leftOut = 0;
  private readonly values: Float64Array;
  /** The decimal places of each value, plus one; 0 until it is read. */
  private readonly places: Uint8Array;

  constructor(private readonly reach: Reach) {
    this.values = new Float64Array(reach.nodes.length);
    this.places = new Uint8Array(reach.nodes.length);
  }

  aggregate(kind: Aggregate['function'], slots: readonly number[]): number {
    if (kind === 'count') return slots.length;
    let [count, sum, lost, places, min, max] = [0, 0, 0, 0, Infinity, -Infinity];
    for (const slot of slots) {
      const value = this.at(slot);
      if (Number.isNaN(value)) continue;
      // Neumaier's summation: `lost` is what rounding has dropped so far.
      const next = sum + value;
      lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
      sum = next;
      count++;
      places = Math.max(places, this.places[slot] - 1);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    // A sum has no more places than its terms, so 0.1 + 0.2 is 0.3.
    const total = places > 0 && places <= MOST_PLACES ? Number((sum + lost).toFixed(places)) : sum + lost;
    const value = { sum: total, avg: mean(total, places, count), min, max }[kind];
    return count > 0 && Number.isFinite(value) ? value + 0 : NaN;
  }

  private at(slot: number): number {
    if (this.places[slot] === 0) {
      const numeral = decimalAt(this.reach.tree, this.reach.nodes[slot]);
      if (numeral === undefined) this.leftOut++;
      this.values[slot] = Number(numeral);
      this.places[slot] = 1 + Math.min(placesIn(numeral ?? ''), MOST_PLACES + 1);
    }
    return this.values[slot];
  }
}
