/** The five aggregate functions, over the values of some nodes. NaN stands for no value. */
import type { Aggregate } from '../../query/form/form';
import { decimalAt } from '../text/decimal-value';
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

/** All five at once, over values that come one by one. */
export class Total {
  private nodes = 0;
  private count = 0;
  private sum = 0;
  /** Neumaier's summation: what rounding has dropped so far. */
  private lost = 0;
  private places = 0;
  private min = Infinity;
  private max = -Infinity;

  /** Without a numeral, the node is only counted. */
  add(numeral: string | undefined): void {
    this.addNumber(Number(numeral), placesIn(numeral ?? ''));
  }

  addNumber(value: number, places: number): void {
    this.nodes++;
    if (Number.isNaN(value)) return;
    const { sum } = this;
    this.sum += value;
    this.lost += Math.abs(sum) >= Math.abs(value) ? sum - this.sum + value : value - this.sum + sum;
    this.count++;
    this.places = Math.max(this.places, places);
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  result(kind: Aggregate['function']): number {
    const { count, sum, lost, places, min, max } = this;
    if (kind === 'count') return this.nodes;
    // A sum has no more places than its terms, so 0.1 + 0.2 is 0.3.
    const total = places > 0 && places <= MOST_PLACES ? Number((sum + lost).toFixed(places)) : sum + lost;
    const value = { sum: total, avg: mean(total, places, count), min, max }[kind];
    return count > 0 && Number.isFinite(value) ? value + 0 : NaN;
  }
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
    const total = new Total();
    for (const slot of slots) total.addNumber(this.at(slot), this.places[slot] - 1);
    return total.result(kind);
  }

  private at(slot: number): number {
    if (this.places[slot] === 0) {
      const { tree, nodes, coverage } = this.reach;
      const numeral = decimalAt(tree, nodes[slot]);
      coverage?.scan(nodes[slot], tree.end[nodes[slot]]);
      if (numeral === undefined) this.leftOut++;
      this.values[slot] = Number(numeral);
      this.places[slot] = 1 + Math.min(placesIn(numeral ?? ''), MOST_PLACES + 1);
    }
    return this.values[slot];
  }
}
