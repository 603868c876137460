/** Counts the values that a comparison, an aggregate or a column cannot read, so that none is dropped in silence. */
import { bitsOf, hasBit, setBit } from '../../bits';
import { cached, remembered } from '../../cached';
import { textTestOf, type Row } from '../../query/form/form';
import { compareCodePoints, satisfies, xpathNumber } from '../../query/text/order';
import {
  DATE_READINGS,
  isStrict,
  NUMBER_READINGS,
  readQuantity,
  readsDates,
} from '../../query/text/readings';
import type { StrictReading } from '../../query/text/readings';
import { isComparison, type Comparison, type TextTest } from '../../query/text/text-test';
import { compareDates, readDate, readIsoDate, type WrittenDate } from '../../query/text/written-dates';
import { isJsonContainer, shownValue } from '../../tree/json';
import type { NodeTest, Tree } from '../../tree/tree';
import { SHORT } from './decimal-value';
import { quantityAt } from './read-values';

/** What some use of a value takes it for. */
export type Expectation =
  | { readonly kind: 'quantity'; readonly reading?: StrictReading }
  | { readonly kind: 'xpath-number' }
  /** It is compared with an ISO date as text, which goes wrong for a date that is written in another way. */
  | { readonly kind: 'iso-text'; readonly op: Comparison; readonly text: string; readonly date: WrittenDate };

export interface Misreading {
  /** The name of the nodes. */
  readonly name: string;
  readonly expected: Expectation;
  /** The values that are not empty, and those of them that could not be read. */
  total: number;
  count: number;
  /** The first few of them. */
  readonly examples: { readonly value: string; readonly document: number; readonly node: number }[];
  /** The readings that take all those that could not be read. */
  fitting: readonly StrictReading[];
  /** The first two currencies or units. */
  readonly units: Set<string>;
}

export function expectationOf(test: TextTest): Expectation | undefined {
  if (test.kind === 'number') return { kind: 'quantity' };
  if (test.kind === 'double') return { kind: 'xpath-number' };
  if (test.kind === 'read')
    return isStrict(test.reading) ? { kind: 'quantity', reading: test.reading } : undefined;
  if (test.kind !== 'string' || !isComparison(test.op)) return undefined;
  const date = readIsoDate(test.value);
  return date && { kind: 'iso-text', op: test.op, text: test.value, date };
}

/** Those of a row's tests, aggregates and column, each once. */
export function expectationsOf(row: Row): Expectation[] {
  const reading = isStrict(row.read) ? row.read : undefined;
  const isUsed = (row.show && reading) || row.aggregates?.some((each) => each.function !== 'count');
  const all = row.tests.flatMap((test) => expectationOf(textTestOf(test, row.read)) ?? []);
  if (isUsed) all.push({ kind: 'quantity', reading });
  return [...new Map(all.map((each) => [expectationKey(each), each])).values()];
}

export const expectationKey = (expected: Expectation) =>
  expected.kind === 'quantity'
    ? `${expected.reading}`
    : expected.kind === 'iso-text'
      ? `${expected.op}${expected.text}`
      : '';

function goesWrongAsText(
  value: string,
  { op, text, date }: Extract<Expectation, { kind: 'iso-text' }>,
): boolean {
  const own = readIsoDate(value);
  if (own) return satisfies(op, compareDates(own, date)) !== satisfies(op, compareCodePoints(value, text));
  return (
    (readDate(value, 'date-dmy') ?? readDate(value, 'date-mdy')) !== undefined ||
    /^\d{10}(\d{3})?$/.test(value)
  );
}

/** Small numbers would all pass for times in 1970. */
export const takes = (reading: StrictReading, value: string) =>
  readQuantity(value, reading) !== undefined &&
  (!reading.startsWith('epoch') || /^\d*/.exec(value)?.[0].length === (reading === 'epoch-s' ? 10 : 13));

const MOST_EXAMPLES = 20;

export class Misreadings {
  /** The number of the document that is being looked at. */
  document = 0;
  readonly tallies = new Map<string, Misreading>();
  private readonly seenIn = remembered(() => new Map<string, Int32Array>());

  /** Those that call for a warning. */
  get all(): Misreading[] {
    return [...this.tallies.values()].filter(({ count, units }) => count > 0 || units.size > 1);
  }

  /** Takes over what has been noted of later documents. */
  add(later: ReadonlyMap<string, Misreading>): void {
    for (const [key, other] of later) {
      const own = cached(this.tallies, key, () => other);
      if (own === other) continue;
      own.total += other.total;
      own.count += other.count;
      own.examples.push(...other.examples.slice(0, MOST_EXAMPLES - own.examples.length));
      own.fitting = own.fitting.filter((reading) => other.fitting.includes(reading));
      for (const unit of other.units) if (own.units.size < 2) own.units.add(unit);
    }
  }

  /** Gives a function that takes note of one node of the tree. */
  of(expected: Expectation, tree: Tree, name?: string): (node: number) => void {
    const byLabel = new Map<number, Misreading>();
    const tallyAt = (node: number) => {
      const own = name ?? (tree.labels.shown(tree.label[node]) || 'text');
      const isDate =
        expected.kind === 'iso-text' || (expected.kind === 'quantity' && readsDates(expected.reading));
      const fitting = [...(isDate ? [] : NUMBER_READINGS), ...DATE_READINGS];
      const fresh = {
        name: own,
        expected,
        total: 0,
        count: 0,
        examples: [],
        fitting,
        units: new Set<string>(),
      };
      return cached(this.tallies, `${expectationKey(expected)} ${own}`, () => fresh);
    };
    return (node) => {
      const tally = cached(byLabel, tree.label[node], () => tallyAt(node));
      const quantity = expected.kind === 'quantity' ? quantityAt(tree, node, expected.reading) : undefined;
      if (quantity && 'unit' in quantity && quantity.unit && tally.units.size < 2)
        tally.units.add(quantity.unit);
      const value = quantity ? undefined : shownValue(tree, node, SHORT);
      if (value !== '') tally.total++;
      if (!value) return;
      if (expected.kind === 'iso-text' && !goesWrongAsText(value, expected)) return;
      if (
        expected.kind === 'xpath-number' &&
        !isJsonContainer(tree, node) &&
        !Number.isNaN(xpathNumber(value))
      )
        return;
      tally.count++;
      if (tally.count <= MOST_EXAMPLES) tally.examples.push({ value, document: this.document, node });
      tally.fitting = tally.fitting.filter((reading) => takes(reading, value));
    };
  }

  /** A test that also takes note of each node that it is put to, once. */
  around(tree: Tree, test: TextTest, passes: NodeTest): NodeTest {
    const expected = expectationOf(test);
    if (!expected) return passes;
    const note = this.of(expected, tree);
    const seen = cached(this.seenIn(tree), expectationKey(expected), () => bitsOf(tree.size));
    return (node) => {
      if (!hasBit(seen, node)) note(node);
      setBit(seen, node);
      return passes(node);
    };
  }
}
