/** Evaluates the text tests of one query at nodes. */
import { isJsonContainer } from '../../tree/json';
import type { Tree, NodeTest } from '../../tree/tree';
import { NodeKind } from '../../tree/labels';
import { isBlank, nodeValue, StringValues } from '../../tree/values';
import { decimalAt, SHORT } from './decimal-value';
import { matcherTest } from './json-labels';
import { compareCodePoints, compareDecimals, compareDoubles, satisfies } from '../../query/text/order';
import { compilePattern } from '../../query/text/pattern';
import { TermSearch, type OnScan } from './term-search';
import type { TestMemo } from './test-memo';
import { decidingLength, type StringOperator, type TextTest } from '../../query/text/text-test';
import { foldCase, parseTerms } from '../../query/text/words';
import { numberAt, valueTest } from './xpath-values';

/** How much of the start of a node's value a test reads. Searches for words say so themselves, as they go. */
function lengthRead(test: TextTest): number | undefined {
  if (test.kind === 'string' || test.kind === 'value') return decidingLength(test);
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

export class Tester {
  /** For each test, how many values it met that should have been numbers and were not. */
  readonly nonNumbers: number[];
  private readonly prepared: ((reading: Reading) => NodeTest)[];

  constructor(
    private readonly tests: readonly TextTest[],
    private readonly memo?: TestMemo,
  ) {
    this.nonNumbers = tests.map(() => 0);
    this.prepared = tests.map((test, index) => this.prepare(test, index));
  }

  /** The tests, in order, for the nodes of one tree. */
  on(tree: Tree, onScan?: OnScan): NodeTest[] {
    const reading = new Reading(tree, onScan);
    return this.tests.map((test, index) => {
      const bound = this.prepared[index](reading);
      const passes = this.memo?.around(tree, test, bound) ?? bound;
      const length = lengthRead(test);
      if (!onScan || length === undefined) return passes;
      return (node) => {
        onScan(node, endOfStart(tree, node, length));
        return passes(node);
      };
    });
  }

  private prepare(test: TextTest, index: number): (reading: Reading) => NodeTest {
    switch (test.kind) {
      case 'words': {
        const terms = parseTerms(test.terms);
        return ({ search }) => {
          const finds = terms.map(({ needle }) =>
            test.follow ? search.following(needle) : search.below(needle),
          );
          return (node) => terms.every(({ absent }, term) => finds[term](node) !== absent);
        };
      }
      case 'string': {
        // These two would read nested values again and again; XPath's versions share one copy of the text.
        if ((test.op === 'contains' || test.op === 'endsWith') && !test.ignoreCase) {
          return this.prepare({ kind: 'value', op: test.op, value: test.value, normalized: true }, index);
        }
        const matches = stringMatcher(test.op, test.value, test.ignoreCase);
        const needed = decidingLength(test);
        return (reading) => (node) => matches(reading.valueOf(node, needed));
      }
      case 'number':
        return (reading) => (node) => {
          const value = decimalAt(reading.tree, node, reading.valueOf(node, SHORT));
          if (value !== undefined) return satisfies(test.op, compareDecimals(value, test.value));
          this.nonNumbers[index]++;
          return false;
        };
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
