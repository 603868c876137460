/**
 * Comparisons (XPath 1.0, Section 3.4) and truth values, as conditions. One side must be known before the
 * document is: a constant, or a truth value, whose two cases are taken in turn.
 */
import { NodeKind } from '../../tree/labels';
import { always, type Filter } from '../path-query';
import type { Comparison } from '../text/text-test';
import { compareDoubles } from '../text/order';
import { combined, constant, decided, everywhere, numberOf, ofNode } from './operands';
import type { Operand, Property, Sum } from './operands';
import { never, type Parts } from './parts';
import { MAX_POSITION, type Condition } from './positions';
import { XPathFault } from './syntax';

const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
const QUALIFIED_KINDS = [NodeKind.element, NodeKind.attribute];
const NAMED_KINDS = [...QUALIFIED_KINDS, NodeKind.instruction];

const isEquality = (op: Comparison) => op === '=' || op === '!=';

function hasProperty(parts: Parts, property: Property, value: string): Filter {
  switch (property) {
    case 'value':
    case 'normalized':
      return parts.text({ kind: 'value', op: '=', value, normalized: property === 'normalized' });
    case 'namespace-uri': {
      const having = (uri?: string) =>
        parts.or(...QUALIFIED_KINDS.map((nodeKind) => parts.label({ nodeKind, uri })));
      return value === '' ? parts.or(having(''), parts.not(having())) : having(value);
    }
    case 'name':
    case 'local-name': {
      if (value === '')
        return parts.not(parts.or(...NAMED_KINDS.map((nodeKind) => parts.label({ nodeKind }))));
      const name = property === 'name' ? { name: value } : { localName: value };
      return parts.or(...NAMED_KINDS.map((nodeKind) => parts.label({ nodeKind, ...name })));
    }
  }
}

/** True of a node whose property stands in this relation to the constant. */
function relation(
  parts: Parts,
  property: Property,
  op: Comparison,
  value: string | number,
  at: number,
): Filter {
  if (op === '!=') return parts.not(relation(parts, property, '=', value, at));
  if (op === '=' && typeof value === 'string') return hasProperty(parts, property, value);
  if (property !== 'value' && property !== 'normalized') {
    throw new XPathFault(
      at,
      `${property}() is not supported as a number; compare it with a string by = or !=`,
    );
  }
  const number = numberOf(value);
  if (!Number.isNaN(number)) return parts.text({ kind: 'double', op, value: number });
  if (typeof value === 'string')
    parts.remarks.add(
      `In XPath 1.0, ${op} compares numbers, and "${value}" is not a number, so the comparison is never true. A form can compare dates and text.`,
    );
  return never;
}

function compareConstants(op: Comparison, a: string | number, b: string | number): boolean {
  if (isEquality(op) && typeof a === 'string' && typeof b === 'string') return (a === b) === (op === '=');
  return compareDoubles(op, numberOf(a), numberOf(b));
}

/** With position() = before + 1 and last() = before + after + 1, the sum must grow with both, or shrink. */
function compareSum(op: Comparison, sum: Sum, value: number, at: number): Condition {
  const [perBefore, perAfter] = [sum.position + sum.last, sum.last];
  if (perBefore * perAfter < 0) {
    throw new XPathFault(at, 'this arithmetic on position() and last() is not supported');
  }
  const least = perBefore + sum.constant;
  const holds = (before: number, after: number) =>
    compareDoubles(op, least + perBefore * before + perAfter * after, value);
  const horizon = (slope: number, holdsAt: (count: number) => boolean) => {
    const crossing = (value - least) / slope;
    if (!Number.isFinite(crossing) || crossing < 0) return 0;
    if (crossing >= MAX_POSITION)
      throw new XPathFault(at, `positions past ${MAX_POSITION} are not supported`);
    const past = Math.floor(crossing) + 1;
    return holdsAt(past - 1) === holdsAt(past) ? past - 1 : past;
  };
  return {
    horizon: {
      before: horizon(perBefore, (count) => holds(count, 0)),
      after: horizon(perAfter, (count) => holds(0, count)),
    },
    at: ({ before, after }) => (holds(before, after) ? always : never),
  };
}

/** XPath's `boolean()`. */
export function conditionOf(parts: Parts, operand: Operand, at: number): Condition {
  switch (operand.kind) {
    case 'truth':
      return operand.condition;
    case 'constant':
      return decided(Boolean(operand.value));
    case 'nodes':
      return everywhere(parts.exists(operand.path));
    case 'reading':
      return compare(parts, '!=', operand, constant(''), at);
    case 'numeral':
    case 'sum': {
      const signs = (['<', '>'] as const).map((op) => compare(parts, op, operand, constant(0), at));
      return combined(signs, (filters) => parts.or(...filters));
    }
  }
}

function compareTruth(parts: Parts, op: Comparison, left: Condition, right: Operand, at: number): Condition {
  const other: Operand =
    isEquality(op) || right.kind === 'nodes'
      ? { kind: 'truth', condition: conditionOf(parts, right, at) }
      : right;
  const cases = [1, 0].map((bit) => {
    if (other.kind !== 'truth') return compare(parts, op, constant(bit), other, at);
    const outcomes = [1, 0].map((otherBit) => decided(compareDoubles(op, bit, otherBit)));
    return choice(parts, other.condition, outcomes);
  });
  return choice(parts, left, cases);
}

function choice(parts: Parts, condition: Condition, [ifTrue, ifFalse]: readonly Condition[]): Condition {
  return combined([condition, ifTrue, ifFalse], ([test, yes, no]) =>
    parts.or(parts.and(test, yes), parts.and(parts.not(test), no)),
  );
}

export function compare(parts: Parts, op: Comparison, left: Operand, right: Operand, at: number): Condition {
  if (left.kind === 'truth') return compareTruth(parts, op, left.condition, right, at);
  if (right.kind === 'truth' || (left.kind === 'constant' && right.kind !== 'constant')) {
    return compare(parts, MIRRORED[op], right, left, at);
  }
  if (left.kind === 'sum' && right.kind === 'sum') {
    const [position, last] = [left.position - right.position, left.last - right.last];
    return compareSum(op, { ...left, position, last }, right.constant, at);
  }
  if (right.kind !== 'constant') {
    const what = left.kind === 'sum' || right.kind === 'sum' ? 'a position with a path' : 'two paths';
    throw new XPathFault(at, `comparing ${what} is not supported; one side must be a string or a number`);
  }
  const { value } = right;
  switch (left.kind) {
    case 'constant':
      return decided(compareConstants(op, left.value, value));
    case 'sum':
      return compareSum(op, left, numberOf(value), at);
    case 'nodes':
      return everywhere(
        parts.exists(parts.sequence(left.path, parts.where(relation(parts, 'value', op, value, at)))),
      );
    case 'reading':
      return ofNode(
        parts,
        left.path,
        relation(parts, left.property, op, value, at),
        compareConstants(op, '', value),
      );
    case 'numeral':
      return ofNode(parts, left.path, relation(parts, 'value', op, numberOf(value), at), op === '!=');
  }
}
