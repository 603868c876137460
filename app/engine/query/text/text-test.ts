/** Tests on a node's text, as data. Negation belongs to the filter around a test. */

export const COMPARISONS = ['=', '!=', '<', '<=', '>', '>='] as const;
export type Comparison = (typeof COMPARISONS)[number];

export const SEARCHES = ['contains', 'startsWith', 'endsWith', 'regex'] as const;
export type StringOperator = Comparison | (typeof SEARCHES)[number];

export type TextTest =
  | { readonly kind: 'words'; readonly terms: string; readonly follow: boolean }
  | {
      readonly kind: 'string';
      readonly op: StringOperator;
      readonly value: string;
      readonly ignoreCase: boolean;
    }
  /** The value is a decimal numeral, so that long integers keep their digits. */
  | { readonly kind: 'number'; readonly op: Comparison; readonly value: string };

export const isComparison = (op: string): op is Comparison => (COMPARISONS as readonly string[]).includes(op);

/** Equal for tests that are the same. */
export function testKey(test: TextTest): string {
  switch (test.kind) {
    case 'words':
      return `words ${test.follow} ${test.terms}`;
    case 'string':
      return `string ${test.op} ${test.ignoreCase} ${test.value}`;
    case 'number':
      return `number ${test.op} ${test.value}`;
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

/** A few words for a test, short enough to label an edge. */
export function testLabel(test: TextTest): string {
  switch (test.kind) {
    case 'words':
      return `has ${test.terms.trim()}${test.follow ? ' ↪' : ''}`;
    case 'string':
      return `${isComparison(test.op) ? OPERATOR_SIGNS[test.op] : SEARCH_NAMES[test.op]} “${test.value}”`;
    case 'number':
      return `${OPERATOR_SIGNS[test.op]} ${test.value}`;
  }
}
