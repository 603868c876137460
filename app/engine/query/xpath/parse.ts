/** Parses all of XPath 1.0 by recursive descent. Which constructs can be evaluated is not decided here. */
import { isComparison } from '../text/text-test';
import { AXES, isOneOf, NODE_TYPES, XPathFault } from './syntax';
import type { Arithmetic, Axis, Expression, NodeTest, LocationStep } from './syntax';
import { nameTestOf, tokensOf, type Token } from './tokens';

/** Everything that follows recurses on the syntax tree, so these keep it off the end of the stack. */
const MAX_DEPTH = 100;
const MAX_TOKENS = 5000;

/** From the loosest to the tightest. All group to the left. */
const BINARY_LEVELS = [
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
] as const;

const anyNode = (at: number, axis: Axis): LocationStep => ({
  at,
  axis,
  test: { kind: 'node' },
  predicates: [],
});

function describe({ kind, text }: Token): string {
  if (kind === 'string') return 'a string';
  if (/^[\p{C}\p{Z}]$/u.test(text)) {
    return `the invisible character U+${text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;
}

class Parser {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly end: number,
  ) {}

  whole(): Expression {
    const expression = this.expression();
    if (this.next) throw this.unexpected('an operator or the end of the query');
    return expression;
  }

  private get next(): Token | undefined {
    return this.tokens.at(this.index);
  }

  private get at(): number {
    return this.next?.at ?? this.end;
  }

  private take(kind: Token['kind']): string | undefined {
    return this.next?.kind === kind ? this.tokens[this.index++].text : undefined;
  }

  private takeSign<Sign extends string>(...signs: readonly Sign[]): Sign | undefined {
    const { next } = this;
    if (next?.kind !== 'sign' || !isOneOf(signs, next.text)) return undefined;
    this.index++;
    return next.text;
  }

  private expect(sign: string): void {
    if (!this.takeSign(sign)) throw this.unexpected(`"${sign}"`);
  }

  private unexpected(wanted: string): XPathFault {
    const { next, at } = this;
    if (!next) return new XPathFault(at, `expected ${wanted}, but the query ends here`);
    if (next.kind === 'openString') return new XPathFault(at, `this string has no closing ${next.text[0]}`);
    const hint = /^[‘’“”]/.test(next.text) ? '; strings take straight quotes' : '';
    return new XPathFault(at, `expected ${wanted}, but found ${describe(next)}${hint}`);
  }

  private deepen(): void {
    if (++this.depth > MAX_DEPTH) {
      throw new XPathFault(this.at, `the query is nested more than ${MAX_DEPTH} deep; simplify it`);
    }
  }

  private nested(parse: () => Expression): Expression {
    this.deepen();
    const expression = parse();
    this.depth--;
    return expression;
  }

  private expression(): Expression {
    return this.nested(() => this.list('or', 'or', () => this.list('and', 'and', () => this.binary(0))));
  }

  private list(kind: 'or' | 'and' | 'union', sign: string, operand: () => Expression): Expression {
    const { at } = this;
    const operands = [operand()];
    while (this.takeSign(sign)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { kind, at, operands };
  }

  private binary(level: number): Expression {
    if (level === BINARY_LEVELS.length) return this.unary();
    const { depth } = this;
    let left = this.binary(level + 1);
    for (;;) {
      const { at } = this;
      const op = this.takeSign<string>(...BINARY_LEVELS[level]);
      if (!op) break;
      this.deepen();
      const right = this.binary(level + 1);
      left = isComparison(op)
        ? { kind: 'comparison', at, op, left, right }
        : { kind: 'arithmetic', at, op: op as Arithmetic, left, right };
    }
    this.depth = depth;
    return left;
  }

  private unary(): Expression {
    const { at } = this;
    if (this.takeSign('-')) return { kind: 'negation', at, operand: this.nested(() => this.unary()) };
    return this.list('union', '|', () => this.path());
  }

  private path(): Expression {
    const { at } = this;
    if (this.startsStep()) return this.steps({ kind: 'context', at }, [this.step()]);
    if (this.takeSign('//')) {
      return this.steps({ kind: 'root', at }, [anyNode(at, 'descendant-or-self'), this.step()]);
    }
    if (this.takeSign('/')) return this.steps({ kind: 'root', at }, this.startsStep() ? [this.step()] : []);
    const nodes = this.primary();
    const predicates = this.predicates();
    return this.steps(predicates.length > 0 ? { kind: 'filtered', at, nodes, predicates } : nodes, []);
  }

  /** Goes on after the steps that have been read. */
  private steps(start: Expression, steps: LocationStep[]): Expression {
    while (start.kind !== 'root' || steps.length > 0) {
      const { at } = this;
      const slash = this.takeSign('/', '//');
      if (!slash) break;
      if (slash === '//') steps.push(anyNode(at, 'descendant-or-self'));
      steps.push(this.step());
    }
    return steps.length > 0 ? { kind: 'path', at: start.at, start, steps } : start;
  }

  private startsStep(): boolean {
    const { next } = this;
    if (next?.kind === 'function') return isOneOf(NODE_TYPES, next.text);
    if (next?.kind === 'sign') return isOneOf(['@', '.', '..'], next.text);
    return next?.kind === 'name' || next?.kind === 'axis';
  }

  private step(): LocationStep {
    const { at } = this;
    const dots = this.takeSign('.', '..');
    if (dots) return anyNode(at, dots === '.' ? 'self' : 'parent');
    return { at, axis: this.axis(), test: this.nodeTest(), predicates: this.predicates() };
  }

  private axis(): Axis {
    const { at } = this;
    const name = this.take('axis');
    if (name === undefined) return this.takeSign('@') ? 'attribute' : 'child';
    if (!isOneOf(AXES, name)) throw new XPathFault(at, `there is no axis named ${name}`);
    this.expect('::');
    return name;
  }

  private nodeTest(): NodeTest {
    const { at } = this;
    const name = this.take('name');
    if (name !== undefined) return nameTestOf(name);
    const kind = this.take('function');
    if (kind === undefined) throw this.unexpected('a name, * or a test such as text()');
    if (!isOneOf(NODE_TYPES, kind)) {
      throw new XPathFault(at, `${kind}() cannot be a step in XPath 1.0; functions go inside [ ]`);
    }
    this.expect('(');
    const target = kind === 'processing-instruction' ? this.take('string')?.slice(1, -1) : undefined;
    this.expect(')');
    return { kind, target };
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.takeSign('[')) {
      predicates.push(this.expression());
      this.expect(']');
    }
    return predicates;
  }

  private primary(): Expression {
    const { at } = this;
    const value = this.take('string')?.slice(1, -1);
    if (value !== undefined) return { kind: 'literal', at, value };
    const numeral = this.take('number');
    if (numeral) return { kind: 'literal', at, value: Number(numeral) };
    const variable = this.take('variable');
    if (variable) return { kind: 'variable', at, name: variable.slice(1) };
    const name = this.take('function');
    if (name) return { kind: 'call', at, name, operands: this.operands() };
    if (!this.takeSign('(')) throw this.unexpected('a path, a string, a number or a function');
    const inner = this.expression();
    this.expect(')');
    return inner;
  }

  private operands(): Expression[] {
    const operands: Expression[] = [];
    this.expect('(');
    if (this.takeSign(')')) return operands;
    do operands.push(this.expression());
    while (this.takeSign(','));
    this.expect(')');
    return operands;
  }
}

/** Throws an `XPathFault` if the text is not XPath. */
export function parseXPath(text: string): Expression {
  const tokens = tokensOf(text);
  if (tokens.length === 0) throw new XPathFault(0, 'the query is empty; write a path such as //title');
  if (tokens.length > MAX_TOKENS) {
    throw new XPathFault(tokens[MAX_TOKENS].at, `the query is longer than ${MAX_TOKENS} tokens; shorten it`);
  }
  return new Parser(tokens, text.trimEnd().length).whole();
}
