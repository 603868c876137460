/** How the values of a field or a column are spread: the common ones, their range, and how often there is none. */
import type { Dialect } from '../query/form/form';
import { compareCodePoints, isDecimal } from '../query/text/order';
import { isContainer, jsonTypeOf, keyOf } from '../tree/json';
import { NodeKind } from '../tree/labels';
import type { Tree } from '../tree/tree';
import { isBlank, nodeValue } from '../tree/values';
import { Reach, type RowStep } from '../evaluate/matching/reach';
import type { Table } from './table';

export interface Bin {
  /** It holds the numbers `from ≤ n < to`. */
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface Distribution {
  /** The lines or parent nodes, and how many of them have no value. */
  readonly places: number;
  readonly missing: number;
  readonly values: number;
  /** The values that are records, or too long or too many to be told apart. The rest is about the others. */
  readonly uncounted: number;
  readonly distinct: number;
  /** The most frequent first. */
  readonly common: readonly (readonly [value: string, count: number])[];
  /** How many values are numbers. If most are, the range is theirs; otherwise it is by code points. */
  readonly numbers: number;
  readonly range?: readonly [least: string, greatest: string];
  /** Empty unless most values are numbers. */
  readonly bins: readonly Bin[];
}

export interface FieldView {
  readonly dialect?: Dialect;
  /** In place of the values: the nodes' names, or the items of lists. */
  readonly part?: 'names' | 'items';
}

const LONGEST = 200;
const MOST_DISTINCT = 2_000_000;
const MOST_BINS = 20;
const SLICE = 1 << 12;

/** Bins of a round width: 1, 2 or 5 times a power of ten. */
function binsOf(numbers: readonly (readonly [number, number])[], least: number, greatest: number): Bin[] {
  const isWhole = numbers.every(([number]) => Number.isInteger(number));
  const narrowest = Math.max((greatest - least) / (MOST_BINS - 1), isWhole ? 1 : 0) || 1;
  const power = 10 ** Math.floor(Math.log10(narrowest));
  const width = power * ([1, 2, 5].find((factor) => factor * power >= narrowest) ?? 10);
  const rounded = (number: number) => Number(number.toPrecision(15));
  const binOf = (number: number) => Math.floor(rounded(number / width));
  const first = binOf(least);
  const length = binOf(greatest) - first + 1;
  if (!(length <= 2 * MOST_BINS)) return [];
  const counts = new Array<number>(length).fill(0);
  for (const [number, count] of numbers) counts[binOf(number) - first] += count;
  return counts.map((count, bin) => ({
    from: rounded((first + bin) * width),
    to: rounded((first + bin + 1) * width),
    count,
  }));
}

/** A record: its text run together is nobody's idea of a value. */
function holdsOnlyElements(tree: Tree, node: number): boolean {
  if (tree.json) return isContainer(jsonTypeOf(tree, node));
  let elements = 0;
  for (let child = node + 1; child < tree.end[node]; child = tree.end[child]) {
    if (tree.kind(child) === NodeKind.text && !isBlank(tree, child)) return false;
    elements += Number(tree.kind(child) === NodeKind.element);
  }
  return elements > 1;
}

export class Tally {
  private places = 0;
  private missing = 0;
  private values = 0;
  private uncounted = 0;
  private readonly counts = new Map<string, number>();
  private overall?: Omit<Distribution, 'common'>;

  /** The values of the last of these rows, which run down from the root, whatever their conditions. */
  static *ofField(
    trees: readonly Tree[],
    steps: readonly RowStep[],
    { dialect = { version: 1 }, part }: FieldView = {},
  ): Generator<number, Tally> {
    const tally = new Tally();
    for (const [index, tree] of trees.entries()) {
      const above = steps.slice(0, -1).reduce((reach, step) => reach.step(step), Reach.of(tree, dialect));
      const { nodes, first, last } = above.step(steps[steps.length - 1]);
      above.nodes.forEach((_, slot) => tally.addPlace(first[slot] === last[slot]));
      for (let slot = 0; slot < nodes.length; slot++) {
        const node = nodes[slot];
        if (part === 'names') tally.add(keyOf(tree, node));
        else if (part === 'items')
          new Set(nodeValue(tree, node).split(' ')).forEach((item) => tally.add(item));
        else tally.add(holdsOnlyElements(tree, node) ? undefined : nodeValue(tree, node, LONGEST));
        if (slot % SLICE === 0) yield (index + slot / nodes.length) / trees.length;
      }
    }
    return tally;
  }

  static *ofColumn({ length, columns }: Table, column: number): Generator<number, Tally> {
    const tally = new Tally();
    for (let line = 0, paused = 0; line < length; line++) {
      const values = columns[column].valuesAt(line, LONGEST);
      tally.addPlace(values.length === 0);
      for (const value of values) tally.add(String(value));
      if (line + tally.values - paused < SLICE) continue;
      paused = line + tally.values;
      yield line / length;
    }
    return tally;
  }

  /** `common` lists the `most` frequent values that hold the `text`, in any case. */
  distribution(most: number, text = ''): Distribution {
    const wanted = text.toLowerCase();
    const common: [string, number][] = [];
    for (const [value, count] of this.counts) {
      if (common.length === most && count <= common[most - 1][1]) continue;
      if (wanted !== '' && !value.toLowerCase().includes(wanted)) continue;
      common.splice(common.findLastIndex(([, other]) => other >= count) + 1, 0, [value, count]);
      common.length = Math.min(common.length, most);
    }
    return { ...(this.overall ??= this.summarise()), common };
  }

  private addPlace(isMissing: boolean): void {
    this.places++;
    this.missing += Number(isMissing);
  }

  private add(value: string | undefined): void {
    this.values++;
    if (value === undefined) return void this.uncounted++;
    const count = this.counts.get(value);
    if (value.length > LONGEST || (count === undefined && this.counts.size >= MOST_DISTINCT))
      this.uncounted++;
    else this.counts.set(value, (count ?? 0) + 1);
  }

  private summarise(): Omit<Distribution, 'common'> {
    const { places, missing, values, uncounted, counts } = this;
    const filled = [...counts.keys()].filter((value) => value !== '');
    const numerals = filled.filter((value) => isDecimal(value) && Number.isFinite(Number(value)));
    const counted = numerals.map((numeral) => [Number(numeral), counts.get(numeral) as number] as const);
    const numbers = counted.reduce((sum, [, count]) => sum + count, 0);
    const isNumeric = 2 * numbers > values - (counts.get('') ?? 0);
    const [ranged, compare] = isNumeric
      ? [numerals, (a: string, b: string) => Number(a) - Number(b)]
      : [filled, compareCodePoints];
    const end = (sign: number) =>
      ranged.reduce((best, value) => (sign * compare(value, best) > 0 ? value : best));
    const range = ranged.length > 0 ? ([end(-1), end(1)] as const) : undefined;
    const bins = isNumeric && range ? binsOf(counted, Number(range[0]), Number(range[1])) : [];
    return { places, missing, values, uncounted, distinct: counts.size, numbers, range, bins };
  }
}
