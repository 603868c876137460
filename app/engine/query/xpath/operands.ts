/**
 * What an XPath expression comes to before any document is known, and the conversions between XPath's
 * types (XPath 1.0, Sections 4.2 to 4.4). A path query can only ask yes or no of a node, so a string or a
 * number that depends on the document is kept as a recipe until it is compared with a constant.
 */
import { always, stay, type Filter, type Path, type Ranked } from '../path-query';
import { xpathNumber } from '../text/order';
import { never, type Parts } from './parts';
import { ALONE, type Condition } from './positions';
import { XPathFault } from './syntax';

export interface Nodes {
  readonly kind: 'nodes';
  readonly path: Path;
  /** Whether the path reaches at most one node. */
  readonly isSingle: boolean;
  /** While the predicates of one step are being applied: whether its axis counts backwards. */
  readonly isReversed?: boolean;
  /** If the path is one step, how that is walked. */
  readonly along?: Ranked['along'];
}

export const CONTEXT: Nodes = { kind: 'nodes', path: stay, isSingle: true };

/** `position · position() + last · last() + constant`. */
export interface Sum {
  readonly kind: 'sum';
  readonly position: number;
  readonly last: number;
  readonly constant: number;
}

export type Property = 'value' | 'normalized' | 'name' | 'local-name' | 'namespace-uri';

/** A string that is read from the one node that the path reaches; '' if there is none. */
export interface Reading {
  readonly kind: 'reading';
  readonly path: Path;
  readonly property: Property;
}

export interface Constant<Value = string | number> {
  readonly kind: 'constant';
  readonly value: Value;
}

export type Operand =
  | Nodes
  | Constant
  | Reading
  | Sum
  /** The value of the one node that the path reaches, as a number; NaN if there is none. */
  | { readonly kind: 'numeral'; readonly path: Path }
  | { readonly kind: 'truth'; readonly condition: Condition };

export const constant = <Value>(value: Value): Constant<Value> => ({ kind: 'constant', value });
export const truth = (condition: Condition): Operand => ({ kind: 'truth', condition });
export const everywhere = (filter: Filter): Condition => ({ horizon: ALONE, at: () => filter });
export const decided = (holds: boolean): Condition => everywhere(holds ? always : never);

export const numberOf = (value: string | number) => (typeof value === 'number' ? value : xpathNumber(value));

export function stringOf(value: string | number, at: number): string {
  const text = String(value);
  if (typeof value === 'string' || !text.includes('e')) return text;
  throw new XPathFault(at, 'so large or small a number is not supported as a string; put it in quotes');
}

export function combined(conditions: readonly Condition[], join: (filters: Filter[]) => Filter): Condition {
  const before = Math.max(...conditions.map(({ horizon }) => horizon.before));
  const after = Math.max(...conditions.map(({ horizon }) => horizon.after));
  const at: Condition['at'] = (rank) => join(conditions.map((condition) => condition.at(rank)));
  return before + after === 0 ? everywhere(at(ALONE)) : { horizon: { before, after }, at };
}

/** Whether the one node that a path reaches passes a filter; `otherwise` if it reaches none. */
export function ofNode(parts: Parts, path: Path, filter: Filter, otherwise: boolean): Condition {
  const some = (wanted: Filter) => parts.exists(parts.sequence(path, parts.where(wanted)));
  return everywhere(otherwise ? parts.not(some(parts.not(filter))) : some(filter));
}
