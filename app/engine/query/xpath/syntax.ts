/**
 * The syntax tree of XPath 1.0, with `*:name` and `Q{uri}name` besides. Abbreviations are written out:
 * `//`, `.`, `..` and `@` are steps like any other. Each `at` is an offset in the text of the query.
 */
import type { Comparison } from '../text/text-test';

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;
export type Axis = (typeof AXES)[number];

/** A tree keeps a namespace declaration where it is written, and has no node for each element in its scope. */
export type SupportedAxis = Exclude<Axis, 'namespace'>;
export const SUPPORTED_AXES = AXES.filter((axis) => axis !== 'namespace');

export const NODE_TYPES = ['text', 'comment', 'processing-instruction', 'node'] as const;
export type NodeType = (typeof NODE_TYPES)[number];

export const isOneOf = <Word extends string>(words: readonly Word[], word: string): word is Word =>
  (words as readonly string[]).includes(word);

/** What a name must be. `*` asks nothing; a `uri` of '' asks for no namespace. */
export interface NameTest {
  readonly kind: 'name';
  readonly name?: string;
  readonly prefix?: string;
  readonly localName?: string;
  readonly uri?: string;
}

export type NodeTest = NameTest | { readonly kind: NodeType; readonly target?: string };

export interface LocationStep {
  readonly at: number;
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type Arithmetic = '+' | '-' | '*' | 'div' | 'mod';

interface Binary<Kind, Operator> {
  readonly kind: Kind;
  readonly op: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression = { readonly at: number } & (
  | { readonly kind: 'literal'; readonly value: string | number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expression[] }
  | Binary<'comparison', Comparison>
  | Binary<'arithmetic', Arithmetic>
  | { readonly kind: 'negation'; readonly operand: Expression }
  /** Where paths start: at the document, or at the node that is being asked about. */
  | { readonly kind: 'root' | 'context' }
  | { readonly kind: 'path'; readonly start: Expression; readonly steps: readonly LocationStep[] }
  /** `(a | b)[1]`: positions count over the whole node-set. */
  | { readonly kind: 'filtered'; readonly nodes: Expression; readonly predicates: readonly Expression[] }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** What is wrong with a query, and at which offset. */
export class XPathFault extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}
