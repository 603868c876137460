/** Evaluates the text tests of one query at nodes. */
import { isJsonContainer } from '../../tree/json';
import type { Tree, NodeTest } from '../../tree/tree';
import { nodeValue, StringValues } from '../../tree/values';
import { decimalAt, SHORT } from './decimal-value';
import { matcherTest } from './json-labels';
import { inNamespace } from './namespaces';
import { compareCodePoints, compareDecimals, compareDoubles, satisfies } from '../../query/text/order';
import { compilePattern } from '../../query/text/pattern';
import { TermSearch } from './term-search';
import type { TestMemo } from './test-memo';
import { decidingLength, type StringOperator, type TextTest } from '../../query/text/text-test';
import { foldCase, parseTerms } from '../../query/text/words';
import { numberAt, valueTest } from './xpath-values';

/** What the tests on one tree share. */
class Reading {
  readonly search: TermSearch;
  readonly raw: StringValues;
  readonly normalized: StringValues;
  private node = -1;
  private value = '';
  private reach = 0;

  constructor(readonly tree: Tree) {
    this.search = new TermSearch(tree);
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
  on(tree: Tree): NodeTest[] {
    const reading = new Reading(tree);
    const bound = this.prepared.map((bind) => bind(reading));
    return bound.map((passes, index) => this.memo?.around(tree, this.tests[index], passes) ?? passes);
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
      case 'namespace':
        return ({ tree }) => inNamespace(tree, test.uri);
      case 'json': {
        const on = matcherTest(test.matcher);
        return ({ tree }) => on(tree);
      }
      case 'having':
        return ({ tree }) => test.on(tree);
    }
  }
}
