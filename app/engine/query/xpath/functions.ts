/** Calls of XPath's functions (XPath 1.0, Section 4, and `ends-with`). A node-set stands for its first node. */
import { move, type Path } from '../path-query';
import type { ValueOperator } from '../text/text-test';
import { conditionOf } from './comparisons';
import { combined, constant, CONTEXT, decided, numberOf, ofNode, stringOf, truth } from './operands';
import type { Constant, Nodes, Operand, Reading } from './operands';
import type { Parts } from './parts';
import { FUNCTION_NAMES, SIGNATURES, synopsis, UNSUPPORTED_FUNCTIONS, type FunctionName } from './signatures';
import { isOneOf, XPathFault, type ExpressionOf } from './syntax';

export interface Call {
  readonly name: FunctionName;
  readonly at: number;
  readonly parts: Parts;
  /** The path to the first of the nodes in document order. */
  readonly firstOf: (nodes: Nodes) => Path;
}

/** The function that is called, if it is in the fragment and has the right number of arguments. */
export function calledFunction({ name, operands, at }: ExpressionOf<'call'>): FunctionName {
  if (UNSUPPORTED_FUNCTIONS.includes(name)) throw new XPathFault(at, `${name}() is not supported`);
  if (!isOneOf(FUNCTION_NAMES, name)) throw new XPathFault(at, `${name}() is not a function of XPath 1.0`);
  const parameters: readonly string[] = SIGNATURES[name].parameters;
  const required = parameters.filter((parameter) => !parameter.endsWith('?'));
  if (operands.length < required.length || operands.length > parameters.length) {
    throw new XPathFault(at, `${name}() has the wrong number of arguments; write ${synopsis(name)}`);
  }
  return name;
}

function asString({ name, at, firstOf }: Call, operand: Operand): Constant<string> | Reading {
  switch (operand.kind) {
    case 'constant':
      return constant(stringOf(operand.value, at));
    case 'nodes':
      return { kind: 'reading', path: firstOf(operand), property: 'value' };
    case 'reading':
      return operand;
    default: {
      const what = operand.kind === 'truth' ? 'a truth value' : 'a computed number';
      throw new XPathFault(at, `${name}() of ${what} is not supported`);
    }
  }
}

/** A string that is a constant or a node's value. Names can only be compared whole. */
function asText(call: Call, operand: Operand): Constant<string> | Reading {
  const text = asString(call, operand);
  if (text.kind === 'constant' || text.property === 'value' || text.property === 'normalized') return text;
  throw new XPathFault(
    call.at,
    `${call.name}() of ${text.property}() is not supported; compare names by = or !=`,
  );
}

function asNumber(call: Call, operand: Operand): Operand {
  if (operand.kind === 'numeral' || operand.kind === 'sum') return operand;
  if (operand.kind === 'constant') return constant(numberOf(operand.value));
  const text = asText(call, operand);
  return text.kind === 'constant' ? constant(numberOf(text.value)) : { kind: 'numeral', path: text.path };
}

function normalized(text: Constant<string> | Reading): Operand {
  if (text.kind === 'reading') return { ...text, property: 'normalized' };
  return constant((text.value.match(/[^ \t\r\n]+/g) ?? []).join(' '));
}

function search(call: Call, op: Exclude<ValueOperator, '='>, subject: Operand, sought: Operand): Operand {
  const { parts, name, at } = call;
  if (sought.kind !== 'constant') {
    throw new XPathFault(at, `${name}() is not supported unless its second argument is a string in quotes`);
  }
  const text = asText(call, subject);
  const value = stringOf(sought.value, at);
  if (value === '') return truth(decided(true));
  if (text.kind === 'constant') return truth(decided(text.value[op === 'contains' ? 'includes' : op](value)));
  const test = parts.text({ kind: 'value', op, value, normalized: text.property === 'normalized' });
  return truth(ofNode(parts, text.path, test, false));
}

const BY_VALUE = move({ to: 'identified' });

/** Of a node-set, every node counts, and not only the first. */
function identified(call: Call, operand: Operand): Path {
  const ids = operand.kind === 'nodes' ? operand : asText(call, operand);
  return ids.kind === 'constant'
    ? move({ to: 'id', ids: ids.value })
    : call.parts.sequence(ids.path, BY_VALUE);
}

export function apply(call: Call, [first = CONTEXT, second]: readonly Operand[]): Operand {
  const { name, at, parts } = call;
  switch (name) {
    case 'true':
    case 'false':
      return truth(decided(name === 'true'));
    case 'boolean':
      return truth(conditionOf(parts, first, at));
    case 'not':
      return truth(combined([conditionOf(parts, first, at)], ([filter]) => parts.not(filter)));
    case 'position':
      return { kind: 'sum', position: 1, last: 0, constant: 0 };
    case 'last':
      return { kind: 'sum', position: 0, last: 1, constant: 0 };
    case 'string':
      return asString(call, first);
    case 'number':
      return asNumber(call, first);
    case 'normalize-space':
      return normalized(asText(call, first));
    case 'contains':
      return search(call, 'contains', first, second);
    case 'starts-with':
      return search(call, 'startsWith', first, second);
    case 'ends-with':
      return search(call, 'endsWith', first, second);
    case 'id':
      return { kind: 'nodes', path: identified(call, first), isSingle: false };
    case 'name':
    case 'local-name':
    case 'namespace-uri':
      if (first.kind !== 'nodes') throw new XPathFault(at, `${name}() takes a path`);
      return { kind: 'reading', path: call.firstOf(first), property: name };
  }
}
