/** Evaluates the text tests of one query at nodes. */
import { isJsonContainer, keyOf } from '../../tree/json';
import type { Tree, NodeTest } from '../../tree/tree';
import { NodeKind } from '../../tree/labels';
import { isBlank, nodeValue, StringValues } from '../../tree/values';
import { decimalAt, SHORT } from './decimal-value';
import { matcherTest } from './json-labels';
import {
  compareCodePoints,
  compareDecimals,
  compareDoubles,
  isDecimal,
  satisfies,
} from '../../query/text/order';
import { compilePattern } from '../../query/text/pattern';
import { TermSearch, type OnScan } from './term-search';
import { quantityAt, rawValue } from './read-values';
import { quantityText } from '../../query/text/readings';
import { compareDates, readIsoDate, type WrittenDate } from '../../query/text/written-dates';
import { isMissing } from '../../tree/missing';
import { decidingLength, isComparison, type StringOperator, type TextTest } from '../../query/text/text-test';
import { foldCase, foldWords, parseTerms } from '../../query/text/words';
import { numberAt, valueTest } from './xpath-values';

/** How much of the start of a node's value a test reads. Searches for words say so themselves, as they go. */
function lengthRead(test: TextTest): number | undefined {
  if (test.kind === 'string' || test.kind === 'value') return decidingLength(test);
  if (test.kind === 'read') return test.reading === 'raw' ? Infinity : SHORT;
  return test.kind === 'number' || test.kind === 'double' ? SHORT : undefined;
}

/** The node after those that hold the first `length` bytes of a node's text. */
function endOfStart(tree: Tree, node: number, length: number): number {
  if (length === Infinity || tree.end[node] <= node + 2) return tree.end[node];
  let next = node;
  for (let left = length; left > 0 && next < tree.end[node]; next++)
    if (tree.kind(next) === NodeKind.text && !isBlank(tree, next)) left -= tree.leafBytes(next).length;
  return next;
}

/** What the tests on one tree share. */
class Reading {
  readonly search: TermSearch;
  readonly raw: StringValues;
  readonly normalized: StringValues;
  private node = -1;
  private value = '';
  private reach = 0;

  constructor(
    readonly tree: Tree,
    onScan?: OnScan,
  ) {
    this.search = new TermSearch(tree, onScan);
    this.raw = new StringValues(tree, false);
    this.normalized = new StringValues(tree, true);
  }

  /** The node's value, or a start of it that is longer than `atLeast`. */
  valueOf(node: number, atLeast: number): string {
    if (node !== this.node || (atLeast > this.reach && this.value.length > this.reach)) {
      this.node = node;
      this.reach = Math.max(atLeast, SHORT);
      this.value = nodeValue(this.tree, node, this.reach);
    }
    return this.value;
  }
}

function stringMatcher(op: StringOperator, written: string, ignoreCase: boolean): (value: string) => boolean {
  if (op === 'regex') return compilePattern(written, ignoreCase);
  const fold = (text: string) => (ignoreCase ? foldCase(text) : text);
  const wanted = fold(written);
  switch (op) {
    case 'contains':
      return (value) => fold(value).includes(wanted);
    case 'startsWith':
      return (value) => fold(value).startsWith(wanted);
    case 'endsWith':
      return (value) => fold(value).endsWith(wanted);
    default:
      return (value) => satisfies(op, compareCodePoints(fold(value), wanted));
  }
}

function readTest({ reading, op, value, ignoreCase }: Extract<TextTest, { kind: 'read' }>) {
  const matches = stringMatcher(op, value, ignoreCase);
  const bound = readIsoDate(value) as WrittenDate;
  return (tree: Tree, node: number): boolean => {
    if (reading === 'raw') return matches(rawValue(tree, node));
    const quantity = quantityAt(tree, node, reading);
    if (!quantity || !isComparison(op)) return quantity !== undefined && matches(quantityText(quantity));
    return satisfies(
      op,
      'iso' in quantity ? compareDates(quantity, bound) : compareDecimals(quantity.numeral, value),
    );
  };
}

function nameMatcher(test: TextTest): (name: string) => boolean {
  if (test.kind === 'string') return stringMatcher(test.op, test.value, test.ignoreCase);
  if (test.kind === 'number')
    return (name) => isDecimal(name) && satisfies(test.op, compareDecimals(name, test.value));
  const terms = test.kind === 'words' ? parseTerms(test.terms) : [];
  return (name) => terms.every(({ needle, absent }) => foldWords(name).includes(needle) !== absent);
}

/** Is given each test for a tree, and gives what is run in its place. */
export interface TestWrapper {
  around(tree: Tree, test: TextTest, passes: NodeTest): NodeTest;
}

export class Tester {
  private readonly prepared: ((reading: Reading) => NodeTest)[];

  constructor(
    private readonly tests: readonly TextTest[],
    private readonly wrapper?: TestWrapper,
  ) {
    this.prepared = tests.map((test) => this.prepare(test));
  }

  /** The tests, in order, for the nodes of one tree. */
  on(tree: Tree, onScan?: OnScan): NodeTest[] {
    const reading = new Reading(tree, onScan);
    return this.tests.map((test, index) => {
      const bound = this.prepared[index](reading);
      const passes = this.wrapper?.around(tree, test, bound) ?? bound;
      const length = lengthRead(test);
      if (!onScan || length === undefined) return passes;
      return (node) => {
        onScan(node, endOfStart(tree, node, length));
        return passes(node);
      };
    });
  }

  private prepare(test: TextTest): (reading: Reading) => NodeTest {
    switch (test.kind) {
      case 'words': {
        const terms = parseTerms(test.terms);
        return ({ search }) => {
          const finds = terms.map(({ needle }) =>
            test.follow ? search.following(needle, test.follow === 'once') : search.below(needle),
          );
          return (node) => terms.every(({ absent }, term) => finds[term](node) !== absent);
        };
      }
      case 'string': {
        // These two would read nested values again and again; XPath's versions share one copy of the text.
        if ((test.op === 'contains' || test.op === 'endsWith') && !test.ignoreCase) {
          return this.prepare({ kind: 'value', op: test.op, value: test.value, normalized: true });
        }
        const matches = stringMatcher(test.op, test.value, test.ignoreCase);
        const needed = decidingLength(test);
        return (reading) => (node) => matches(reading.valueOf(node, needed));
      }
      case 'number':
        return (reading) => (node) => {
          const value = decimalAt(reading.tree, node, reading.valueOf(node, SHORT));
          return value !== undefined && satisfies(test.op, compareDecimals(value, test.value));
        };
      case 'read': {
        const passes = readTest(test);
        return ({ tree }) =>
          (node) =>
            passes(tree, node);
      }
      case 'name': {
        const matches = nameMatcher(test.test);
        return ({ tree }) => {
          const byLabel: boolean[] = [];
          return (node) => (byLabel[tree.label[node]] ??= matches(keyOf(tree, node)));
        };
      }
      case 'missing':
        return ({ tree }) =>
          (node) =>
            isMissing(tree, node);
      case 'value':
        return ({ raw, normalized }) => valueTest(test.normalized ? normalized : raw, test.op, test.value);
      case 'double':
        return ({ tree, normalized }) =>
          (node) =>
            compareDoubles(
              test.op,
              isJsonContainer(tree, node) ? NaN : numberAt(normalized, node),
              test.value,
            );
      case 'json': {
        const on = matcherTest(test.matcher);
        return ({ tree }) => on(tree);
      }
      case 'having':
        return ({ tree }) => test.on(tree);
    }
  }
}
