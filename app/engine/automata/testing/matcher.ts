/** Matches a hedge against a nested regular expression by trying every split, with no automaton. */
import type { Expression } from '../theory/hedges/expression';
import type { Hedge } from '../theory/hedges/hedge';

type Meanings = Readonly<Record<string, (hedge: Hedge) => boolean>>;

export function matches(expression: Expression, hedge: Hedge, variables: Meanings = {}): boolean {
  const splits = (first: Expression, rest: Expression, least: number) => {
    for (let at = least; at <= hedge.length; at++) {
      if (matches(first, hedge.slice(0, at), variables) && matches(rest, hedge.slice(at), variables))
        return true;
    }
    return false;
  };
  const only = hedge.length === 1 ? hedge[0] : undefined;
  switch (expression.kind) {
    case 'empty':
      return hedge.length === 0;
    case 'none':
      return false;
    case 'anyHedge':
      return true;
    case 'anyLetter':
      return typeof only === 'string';
    case 'letter':
      return only === expression.name;
    case 'variable':
      return variables[expression.name](hedge);
    case 'tree':
      return typeof only === 'object' && matches(expression.body, only, variables);
    case 'union':
      return expression.items.some((item) => matches(item, hedge, variables));
    case 'sequence': {
      const [first, ...items] = expression.items;
      return first ? splits(first, { kind: 'sequence', items }, 0) : hedge.length === 0;
    }
    case 'optional':
      return hedge.length === 0 || matches(expression.body, hedge, variables);
    case 'star':
      return hedge.length === 0 || splits(expression.body, expression, 1);
    case 'recursion': {
      const again = (inner: Hedge) => matches(expression, inner, variables);
      return matches(expression.body, hedge, { ...variables, [expression.variable]: again });
    }
  }
}
