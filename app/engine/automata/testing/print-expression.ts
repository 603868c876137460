/** Writes an expression so that it is read back the same. */
import { OTHER_LETTER, quote, wordOrQuoted } from '../../query/cursor';
import { isReserved, type Expression } from '../theory/hedges/expression';

/** How tightly a construct binds. */
const Tightness = { recursion: 0, union: 1, sequence: 2, repeated: 3, atom: 4 } as const;

export function printExpression(expression: Expression): string {
  return print(expression, Tightness.recursion, []);
}

function print(expression: Expression, least: number, variables: readonly string[]): string {
  const bracketed = (tightness: number, text: string) => (tightness < least ? `(${text})` : text);
  switch (expression.kind) {
    case 'empty':
      return 'ε';
    case 'none':
      return '∅';
    case 'anyLetter':
      return OTHER_LETTER;
    case 'anyHedge':
      return '⊤';
    case 'variable':
      return expression.name;
    case 'letter': {
      const { name } = expression;
      return isReserved(name) || variables.includes(name) ? quote(name) : wordOrQuoted(name);
    }
    case 'sequence': {
      const items = expression.items.map((item) => print(item, Tightness.repeated, variables));
      return bracketed(Tightness.sequence, items.join(' ') || 'ε');
    }
    case 'union': {
      const items = expression.items.map((item) => print(item, Tightness.sequence, variables));
      return bracketed(Tightness.union, items.join(' + ') || '∅');
    }
    case 'star':
    case 'optional': {
      const sign = expression.kind === 'star' ? '*' : '?';
      return bracketed(Tightness.repeated, print(expression.body, Tightness.atom, variables) + sign);
    }
    case 'tree':
      if (expression.body.kind === 'empty') return '⟨⟩';
      return `⟨${print(expression.body, Tightness.recursion, variables)}⟩`;
    case 'recursion': {
      const body = print(expression.body, Tightness.recursion, [...variables, expression.variable]);
      return bracketed(Tightness.recursion, `μ${expression.variable}.${body}`);
    }
  }
}
