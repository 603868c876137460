/** The `having` of an aggregate, as an XPath 1.0 condition at a node of its group row. */
import { satisfies } from '../text/order';
import { isStrict } from '../text/readings';
import type { Comparison } from '../text/text-test';
import type { PlacedAggregate } from './aggregates';
import { comparison, readingReason } from './tests-to-xpath';
import {
  and,
  exists,
  not,
  obstacle,
  or,
  plain,
  spell,
  where,
  type Condition,
  type Location,
} from './xpath-writer';

/** NaN alone differs from itself. */
const IS_NUMBER = plain('number() = number()');

/** XPath 1.0 has no `min` or `max`, but how one compares with a bound shows in which sides of it have values. */
function extreme(some: (op: Comparison) => Condition, outward: '<' | '>', op: Comparison): Condition {
  const inward = outward === '<' ? '>' : '<';
  if (op.startsWith(outward)) return some(op);
  if (op === '!=') return or(some(outward), and(some(inward), not(some('='))));
  return and(some(op), not(some(op === inward ? `${outward}=` : outward)));
}

/** `range` leads to the nodes that the aggregate ranges over. A node-set has each of them once. */
export function havingCondition(aggregate: PlacedAggregate, range: Location): Condition {
  const { row, having } = aggregate;
  if (!having) return true;
  if (isStrict(row.read) && aggregate.function !== 'count') return obstacle(row, readingReason(row.read));
  const { op } = having;
  const bound = Number(having.value);
  const some = (sign: Comparison) => exists(where(range, comparison(row, sign, bound)));
  const numbers = where(range, IS_NUMBER);
  const path = spell(aggregate.function === 'count' ? range : numbers);
  const passesAtZero = satisfies(op, -bound);
  if (path === false) return aggregate.function === 'count' && passesAtZero;
  if (typeof path !== 'string') return path;

  // A count or a sum is never NaN, so XPath's own `!=` will do.
  const total = (operand: string): Condition => {
    const compared = comparison(row, op === '!=' ? '=' : op, bound, operand);
    return op === '!=' ? not(compared) : compared;
  };
  switch (aggregate.function) {
    case 'count':
      return total(`count(${path})`);
    case 'sum':
      // Over no numbers XPath's sum is 0, and the form's is null.
      return and(!passesAtZero || exists(numbers), total(`sum(${path})`));
    case 'avg':
      return comparison(row, op, bound, `sum(${path}) div count(${path})`);
    case 'min':
      return extreme(some, '<', op);
    case 'max':
      return extreme(some, '>', op);
  }
}
