/** The five aggregate functions, over the values of some nodes. */
import type { Aggregate } from '../../query/form/form';
import { isStrict, type Quantity, type Reading } from '../../query/text/readings';
import type { WrittenDate } from '../../query/text/written-dates';
import type { Tree } from '../../tree/tree';
import { quantityAt } from '../text/read-values';
import type { Reach } from './reach';

/** A date is its ISO text. */
export type AggregateValue = number | string | null;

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

/** A value as aggregates take it: a date, or a number with its decimal places. */
export type Term = WrittenDate | { readonly value: number; readonly places: number } | undefined;

export function termAt(tree: Tree, node: number, reading: Reading | undefined): Term {
  const quantity: Quantity | undefined = quantityAt(tree, node, isStrict(reading) ? reading : undefined);
  if (!quantity || 'iso' in quantity) return quantity;
  return { value: Number(quantity.numeral), places: placesIn(quantity.numeral) };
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
  private earliest?: WrittenDate;
  private latest?: WrittenDate;

  /** Without a term, the node is only counted. */
  add(term: Term): void {
    this.nodes++;
    if (!term) return;
    if ('iso' in term) {
      if (term.instant < (this.earliest?.instant ?? Infinity)) this.earliest = term;
      if (term.instant > (this.latest?.instant ?? -Infinity)) this.latest = term;
      return;
    }
    const { value, places } = term;
    const { sum } = this;
    this.sum += value;
    this.lost += Math.abs(sum) >= Math.abs(value) ? sum - this.sum + value : value - this.sum + sum;
    this.count++;
    this.places = Math.max(this.places, places);
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }

  result(kind: Aggregate['function']): AggregateValue {
    const { count, sum, lost, places, min, max } = this;
    if (kind === 'count') return this.nodes;
    if (this.earliest) return (kind === 'min' ? this.earliest : this.latest)?.iso ?? null;
    // A sum has no more places than its terms, so 0.1 + 0.2 is 0.3.
    const total = places > 0 && places <= MOST_PLACES ? Number((sum + lost).toFixed(places)) : sum + lost;
    const value = { sum: total, avg: mean(total, places, count), min, max }[kind];
    return count > 0 && Number.isFinite(value) ? value + 0 : null;
  }
}

/** The values of a reach, each read once and only if it is asked for. */
export class Quantities {
  /** Null for one that has been read and is no term. */
  private readonly terms: (Term | null)[];

  constructor(
    private readonly reach: Reach,
    private readonly reading: Reading | undefined,
  ) {
    this.terms = new Array<Term>(reach.nodes.length);
  }

  aggregate(kind: Aggregate['function'], slots: readonly number[]): AggregateValue {
    if (kind === 'count') return slots.length;
    const { tree, coverage } = this.reach.ground;
    const total = new Total();
    // Of dates that are the same instant, the first in the document is given.
    for (const slot of this.reach.inDocumentOrder([...slots])) {
      const node = this.reach.nodes[slot];
      if (this.terms[slot] === undefined) {
        coverage?.scan(node, tree.end[node]);
        this.terms[slot] = termAt(tree, node, this.reading) ?? null;
      }
      total.add(this.terms[slot] ?? undefined);
    }
    return total.result(kind);
  }
}
