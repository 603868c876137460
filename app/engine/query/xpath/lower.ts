/**
 * Lowers XPath 1.0 to a path query, and refuses by name what has no place in one.
 * `docs/xpath.md` says what is in the fragment.
 */
import { BudgetError, InputError, problemIn } from '../../problem';
import { child, move, stay, type Path } from '../path-query';
import { beyondAutomata } from '../subparts';
import { calculate } from './arithmetic';
import { compare, conditionOf } from './comparisons';
import { apply, calledFunction } from './functions';
import { combined, constant, CONTEXT, truth, type Nodes, type Operand } from './operands';
import { parseXPath } from './parse';
import { Parts } from './parts';
import { ALONE, MAX_SPLIT_POSITION, Positions } from './positions';
import { ranked } from './ranks';
import { alongOf, stepPath } from './steps';
import { isOneOf, XPathFault, type Expression, type ExpressionOf, type LocationStep } from './syntax';

const POSITION: Operand = { kind: 'sum', position: 1, last: 0, constant: 0 };

const DOCUMENT: Nodes = { kind: 'nodes', path: move({ to: 'document' }), isSingle: true };

const isDoubleSlash = ({ axis, test, predicates }: LocationStep) =>
  axis === 'descendant-or-self' && test.kind === 'node' && predicates.length === 0;

/** Whether a predicate with this value means `position() = value`. */
const isNumber = (operand: Operand) =>
  operand.kind === 'constant' ? typeof operand.value === 'number' : isOneOf(['sum', 'numeral'], operand.kind);

function withinBudget<Result>(at: number, message: string, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    throw error instanceof BudgetError ? new XPathFault(at, message) : error;
  }
}

class Lowering {
  private readonly positions: Positions;
  private openPredicates = 0;

  constructor(private readonly parts: Parts) {
    this.positions = new Positions(parts);
  }

  nodes(expression: Expression, complaint: string): Nodes {
    const operand = this.operand(expression);
    if (operand.kind !== 'nodes') throw new XPathFault(expression.at, complaint);
    return operand;
  }

  private operand(expression: Expression): Operand {
    const { parts } = this;
    const { at } = expression;
    switch (expression.kind) {
      case 'literal':
        return constant(expression.value);
      case 'variable':
        throw new XPathFault(
          at,
          `the variable $${expression.name} is not supported; write its value instead`,
        );
      case 'call':
        return this.call(expression);
      case 'and':
      case 'or': {
        const conditions = expression.operands.map((part) => conditionOf(parts, this.operand(part), part.at));
        const { kind } = expression;
        return truth(combined(conditions, (filters) => parts[kind](...filters)));
      }
      case 'comparison':
        return truth(
          compare(parts, expression.op, this.operand(expression.left), this.operand(expression.right), at),
        );
      case 'arithmetic':
        return calculate(expression.op, this.operand(expression.left), this.operand(expression.right), at);
      case 'negation':
        // Subtracting from -0 turns 0 into -0, as negation must.
        return calculate('-', constant(-0), this.operand(expression.operand), at);
      case 'union': {
        const paths = expression.operands.map(
          (part) => this.nodes(part, 'only paths can be joined by |').path,
        );
        return { kind: 'nodes', path: parts.union(...paths), isSingle: false };
      }
      case 'root':
        return this.openPredicates === 0 ? CONTEXT : DOCUMENT;
      case 'context':
        return CONTEXT;
      case 'path':
        return this.path(expression);
      case 'filtered':
        return this.filtered(
          this.nodes(expression.nodes, 'only a path can be filtered by [ ]'),
          expression.predicates,
        );
    }
  }

  private call(expression: ExpressionOf<'call'>): Operand {
    const { at } = expression;
    const name = calledFunction(expression);
    const complaint = `${name}() of the first node of so intricate a path is not supported; simplify the path`;
    const firstOf = (nodes: Nodes) =>
      withinBudget(at, complaint, () => this.kept(nodes, constant(1), at).path);
    const operands = expression.operands.map((operand) => this.operand(operand));
    return apply({ name, at, parts: this.parts, firstOf }, operands);
  }

  private path({ start, steps }: ExpressionOf<'path'>): Nodes {
    const origin = this.nodes(start, 'only a path can be followed by /');
    const legs = steps.map((step, index): Nodes => {
      // Attributes hold nothing, so where the next step goes down, `//` need not keep clear of them.
      const goesDown = isOneOf(['child', 'attribute', 'descendant'], steps.at(index + 1)?.axis ?? '');
      if (isDoubleSlash(step) && goesDown)
        return { kind: 'nodes', path: this.parts.star(child), isSingle: false };
      return this.step(step);
    });
    return {
      kind: 'nodes',
      path: this.parts.sequence(origin.path, ...legs.map(({ path }) => path)),
      isSingle: origin.isSingle && legs.every(({ isSingle }) => isSingle),
      along: origin.path === stay && legs.length === 1 ? legs[0].along : undefined,
    };
  }

  private step({ axis, test, predicates, at }: LocationStep): Nodes {
    // A tree has a node for each declaration, and not for each element in its scope.
    if (axis === 'namespace')
      throw new XPathFault(
        at,
        'the namespace axis is not supported; test a name with namespace-uri() or Q{uri}',
      );
    const { parts } = this;
    const isNamedAttribute = axis === 'attribute' && test.kind === 'name' && test.name !== undefined;
    const nodes: Nodes = {
      kind: 'nodes',
      path: stepPath(parts, axis, test),
      isSingle: axis === 'self' || axis === 'parent' || isNamedAttribute,
      isReversed: axis.startsWith('ancestor') || axis.startsWith('preceding'),
      along: alongOf(parts, axis, test),
    };
    const kept = this.filtered(nodes, predicates);
    return kept.isReversed ? { ...kept, isReversed: false } : kept;
  }

  private filtered(nodes: Nodes, predicates: readonly Expression[]): Nodes {
    const complaint = `counting so far along this path is not supported; across levels, positions go up to ${MAX_SPLIT_POSITION}, and less on intricate paths`;
    return predicates.reduce((remaining, predicate) => {
      this.openPredicates++;
      const operand = this.operand(predicate);
      this.openPredicates--;
      return withinBudget(predicate.at, complaint, () => this.kept(remaining, operand, predicate.at));
    }, nodes);
  }

  /** The nodes that pass a predicate. */
  private kept(nodes: Nodes, predicate: Operand, at: number): Nodes {
    const { parts } = this;
    const { path, isSingle, isReversed, along } = nodes;
    const condition = isNumber(predicate)
      ? compare(parts, '=', POSITION, predicate, at)
      : conditionOf(parts, predicate, at);
    const { before, after } = condition.horizon;
    if (isSingle || before + after === 0) {
      const filter = condition.at(ALONE);
      return {
        ...nodes,
        path: parts.sequence(path, parts.where(filter)),
        along: along && { ...along, filter: parts.and(along.filter, filter) },
      };
    }
    const picksOne = predicate.kind === 'constant' || (predicate.kind === 'sum' && predicate.position === 0);
    const picked = beyondAutomata(path, false)
      ? ranked(parts, nodes, condition)
      : this.positions.select(path, condition);
    return { kind: 'nodes', path: picked, isSingle: picksOne, isReversed };
  }
}

/** The query starts at the document node. Throws an `InputError` for text that it cannot answer exactly. */
export function lowerXPath(text: string, remarks = new Set<string>()): Path {
  try {
    const expression = parseXPath(text);
    const complaint =
      'a query that gives a string, a number or a truth value is not supported; it must select nodes';
    return withinBudget(
      0,
      'the query is too large; simplify it',
      () => new Lowering(new Parts(remarks)).nodes(expression, complaint).path,
    );
  } catch (error) {
    if (!(error instanceof XPathFault)) throw error;
    throw new InputError(problemIn(text, error.at, 'xpath', error.message));
  }
}
