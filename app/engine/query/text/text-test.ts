/** Tests on a node's text. Negation belongs to the filter around a test. */
import type { JsonType } from '../../tree/json';
import type { Tree, NodeTest } from '../../tree/tree';
import type { Reading } from './readings';

export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='] as const;
export type Comparison = (typeof COMPARISONS)[number];

export const SEARCHES = ['contains', 'startsWith', 'endsWith', 'regex'] as const;
export type StringOperator = Comparison | (typeof SEARCHES)[number];
export type ValueOperator = '=' | 'contains' | 'startsWith' | 'endsWith';

/** A node matcher of JPath. A number is its numeral, so that long integers keep their digits. */
export type Matcher =
  | { readonly kind: 'type'; readonly type: JsonType }
  | { readonly kind: 'word'; readonly word: 'true' | 'false' | 'null' }
  | { readonly kind: 'string' | 'number'; readonly op: Comparison; readonly value: string }
  | { readonly kind: 'regex'; readonly pattern: string };

export type TextTest =
  | { readonly kind: 'words'; readonly terms: string; readonly follow: boolean | 'once' }
  | {
      readonly kind: 'string';
      readonly op: StringOperator;
      readonly value: string;
      readonly ignoreCase: boolean;
    }
  /** The value is a decimal numeral, so that long integers keep their digits. */
  | { readonly kind: 'number'; readonly op: Comparison; readonly value: string }
  /** On the value as a reading gives it. A number or a date is compared as one. */
  | {
      readonly kind: 'read';
      readonly reading: Exclude<Reading, 'text'>;
      readonly op: StringOperator;
      readonly value: string;
      readonly ignoreCase: boolean;
    }
  /** On the node's name or key. */
  | { readonly kind: 'name'; readonly test: TextTest }
  /** Whether the node is `null` or nil. */
  | { readonly kind: 'missing' }
  /** On XPath's string value: as it stands, or after `normalize-space()`. */
  | {
      readonly kind: 'value';
      readonly op: ValueOperator;
      readonly value: string;
      readonly normalized: boolean;
    }
  /** On XPath's `number()`, which is NaN for text that is no numeral. */
  | { readonly kind: 'double'; readonly op: Comparison; readonly value: number }
  /** On the label that JPath gives a node of JSON. */
  | { readonly kind: 'json'; readonly matcher: Matcher }
  /** A condition on an aggregate of what is inside the node, which is worked out before the run. */
  | {
      readonly kind: 'having';
      readonly id: number;
      readonly label: string;
      readonly on: (tree: Tree) => NodeTest;
    };

export const isComparison = (op: string): op is Comparison => (COMPARISONS as readonly string[]).includes(op);

/** Whether it depends on more than the node's normalised value. */
export const isOpaque = (test: TextTest): boolean =>
  test.kind === 'words' ? test.follow !== false : ['having', 'read', 'name', 'missing'].includes(test.kind);

/** How much of the start of a value decides a test on strings. Lower-casing can double a length. */
export const decidingLength = ({ op, value }: { op: StringOperator; value: string }): number =>
  op === 'contains' || op === 'endsWith' || op === 'regex' ? Infinity : 2 * value.length + 1;

/** As JPath writes it. */
function matcherText(matcher: Matcher): string {
  switch (matcher.kind) {
    case 'type':
      return `is${matcher.type[0].toUpperCase()}${matcher.type.slice(1)}`;
    case 'word':
      return matcher.word;
    case 'regex':
      return `~"${matcher.pattern}"`;
    default:
      return `${matcher.op === '=' ? '' : matcher.op}${matcher.kind === 'string' ? JSON.stringify(matcher.value) : matcher.value}`;
  }
}

/** Equal for tests that are the same. */
export function testKey(test: TextTest): string {
  switch (test.kind) {
    case 'words':
      return `words ${test.follow} ${test.terms}`;
    case 'string':
      return `string ${test.op} ${test.ignoreCase} ${test.value}`;
    case 'number':
      return `number ${test.op} ${test.value}`;
    case 'read':
      return `read ${test.reading} ${test.op} ${test.ignoreCase} ${test.value}`;
    case 'name':
      return `name ${testKey(test.test)}`;
    case 'missing':
      return 'missing';
    case 'value':
      return `value ${test.op} ${test.normalized} ${test.value}`;
    case 'double':
      return `double ${test.op} ${test.value}`;
    case 'json':
      return `json ${matcherText(test.matcher)}`;
    case 'having':
      return `having ${test.id}`;
  }
}

export const OPERATOR_SIGNS: Record<Comparison, string> = {
  '=': '=',
  '!=': '≠',
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
};

const SEARCH_NAMES = {
  contains: 'contains',
  startsWith: 'starts with',
  endsWith: 'ends with',
  regex: 'matches',
};

const stringLabel = (op: StringOperator, value: string) =>
  `${isComparison(op) ? OPERATOR_SIGNS[op] : SEARCH_NAMES[op]} “${value}”`;

/** A few words for a test, short enough to label an edge. */
export function testLabel(test: TextTest): string {
  switch (test.kind) {
    case 'words':
      return `has ${test.terms.trim()}${test.follow ? ' ↪' : ''}`;
    case 'string':
    case 'read':
      return stringLabel(test.op, test.value);
    case 'name':
      return `name ${testLabel(test.test)}`;
    case 'missing':
      return 'is null';
    case 'value':
      return `${test.normalized ? 'normalised ' : ''}${stringLabel(test.op, test.value)}`;
    case 'number':
    case 'double':
      return `${OPERATOR_SIGNS[test.op]} ${test.value}`;
    case 'json':
      return matcherText(test.matcher);
    case 'having':
      return test.label;
  }
}

/** The type of the labels that a matcher can be true of. */
export function typeMatched(matcher: Matcher): JsonType {
  if (matcher.kind === 'word') return matcher.word === 'null' ? 'null' : 'boolean';
  return matcher.kind === 'type' ? matcher.type : matcher.kind === 'number' ? 'number' : 'string';
}
