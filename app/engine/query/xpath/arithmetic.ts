/** Arithmetic that needs no document: on constants, and sums of `position()`, `last()` and constants. */
import { constant, numberOf, type Operand, type Sum } from './operands';
import { XPathFault, type Arithmetic } from './syntax';

const OPERATIONS: Record<Arithmetic, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

function sumOf(operand: Operand): Sum | undefined {
  if (operand.kind === 'constant')
    return { kind: 'sum', position: 0, last: 0, constant: numberOf(operand.value) };
  return operand.kind === 'sum' ? operand : undefined;
}

export function calculate(op: Arithmetic, left: Operand, right: Operand, at: number): Operand {
  const operate = OPERATIONS[op];
  const [a, b] = [sumOf(left), sumOf(right)];
  if (!a || !b) throw new XPathFault(at, `arithmetic (${op}) on values from the document is not supported`);
  const value = operate(a.constant, b.constant);
  if (left.kind === 'constant' && right.kind === 'constant') return constant(value);
  if (op !== '+' && op !== '-') {
    throw new XPathFault(at, `arithmetic (${op}) on position() and last() is not supported, only + and -`);
  }
  return {
    kind: 'sum',
    position: operate(a.position, b.position),
    last: operate(a.last, b.last),
    constant: value,
  };
}
