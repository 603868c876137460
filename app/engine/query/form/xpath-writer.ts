/**
 * Writes conditions and location paths in XPath 1.0, as briefly as their meaning allows.
 * Constants are folded away. An obstacle spreads to whatever holds it, unless a constant decides that anyway.
 */
import type { Row } from './form';

/** What XPath 1.0 cannot say. */
export interface Obstacle {
  readonly kind: 'obstacle';
  readonly row: Row;
  readonly reason: string;
}

/** Never a bare number, which a predicate would take for a position. */
type Written = { readonly text: string } & (
  | { readonly kind: 'plain' }
  /** A relative path, alone or compared with a number: true if it is true of some node of the path. */
  | { readonly kind: 'existential' }
  | { readonly kind: 'equality'; readonly unequal: string }
  | { readonly kind: 'negation'; readonly opposite: Written }
  | { readonly kind: 'and' | 'or'; readonly items: readonly Written[] }
);

export type Condition = boolean | Obstacle | Written;

export const obstacle = (row: Row, reason: string): Obstacle => ({ kind: 'obstacle', row, reason });
export const plain = (text: string): Written => ({ kind: 'plain', text });
export const existential = (text: string): Written => ({ kind: 'existential', text });

export const isWritten = (condition: Condition): condition is Written =>
  typeof condition !== 'boolean' && condition.kind !== 'obstacle';

export function not(condition: Condition): Condition {
  if (typeof condition === 'boolean') return !condition;
  if (condition.kind === 'obstacle') return condition;
  if (condition.kind === 'negation') return condition.opposite;
  const text = condition.kind === 'equality' ? condition.unequal : `not(${condition.text})`;
  return { kind: 'negation', text, opposite: condition };
}

export const signed = (condition: Condition, sign: boolean): Condition => (sign ? condition : not(condition));

/** Neither operand may be a node-set, for `!=` is then not the opposite of `=`. */
export const equals = (left: string, right: string): Written => ({
  kind: 'equality',
  text: `${left} = ${right}`,
  unequal: `${left} != ${right}`,
});

function join(kind: 'and' | 'or', conditions: readonly Condition[]): Condition {
  const decisive = kind === 'or';
  if (conditions.includes(decisive)) return decisive;
  const open = conditions.filter((each) => typeof each !== 'boolean');
  if (!open.every(isWritten)) return open.filter((each) => !isWritten(each))[0];
  const flat = open.flatMap((each) => (each.kind === kind ? each.items : each));
  const items = [...new Map(flat.map((item) => [item.text, item])).values()];
  if (items.length <= 1) return items[0] ?? !decisive;
  const operands = items.map((item) => (item.kind === 'or' ? `(${item.text})` : item.text));
  return { kind, items, text: operands.join(` ${kind} `) };
}

export const and = (...conditions: Condition[]): Condition => join('and', conditions);
export const or = (...conditions: Condition[]): Condition => join('or', conditions);

/** XPath 1.0 has no escapes, so a text with both kinds of quote is put together from pieces. */
export function literal(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `concat(${text.split(/("+)/).filter(Boolean).map(literal).join(', ')})`;
}

/** A location path, whose last step is still open to more conditions. */
export interface Location {
  readonly steps: string;
  readonly condition: Condition;
}

export const DOCUMENT: Location = { steps: '', condition: true };
export const HERE: Location = { steps: '.', condition: true };

export const where = ({ steps, condition }: Location, more: Condition): Location => ({
  steps,
  condition: and(condition, more),
});

/** The path as text; false if it can have no nodes. */
export function spell({ steps, condition }: Location): string | false | Obstacle {
  if (condition === true) return steps;
  if (!isWritten(condition)) return condition;
  const predicates = condition.kind === 'and' ? condition.items : [condition];
  // The abbreviation `.` takes no predicates.
  return (steps === '.' ? 'self::node()' : steps) + predicates.map(({ text }) => `[${text}]`).join('');
}

export function step(from: Location, separator: '/' | '//', nodeTest: string): Location {
  const before = spell(from);
  if (typeof before !== 'string') return { steps: nodeTest, condition: before };
  const steps = before === '.' && separator === '/' ? nodeTest : before + separator + nodeTest;
  return { steps, condition: true };
}

export function exists(location: Location): Condition {
  const { steps, condition } = location;
  if (steps === '.') return condition;
  if (isWritten(condition) && condition.kind === 'existential') {
    // `a[b]` is `a/b`, `a[.//b]` is `a//b`, and `a[. > 1]` is `a > 1`.
    const { text } = condition;
    return existential(steps + (text.startsWith('.') ? text.slice(1) : `/${text}`));
  }
  const path = spell(location);
  return typeof path === 'string' ? existential(path) : path;
}
