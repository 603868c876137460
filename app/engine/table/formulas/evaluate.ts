/**
 * Turns a formula into a function from a line to its value. Every value is a text, as in a cell; what it is taken for
 * is settled once, from the types of the columns and the literals. Undefined is a missing value.
 */
import type { Arithmetic, Formula } from '../../query/steps/formula';
import { compareCodePoints, compareDecimals, satisfies } from '../../query/text/order';
import { isComparison, type Comparison } from '../../query/text/text-test';
import { compareDates, type WrittenDate } from '../../query/text/written-dates';
import { doubleText, isNumeral, negated, plainNumeral, plus, times } from '../decimals';
import { dateIn, dateOf, mayBeNumber, miss, numberIn, oneValue, type Need, type Notes } from '../reading';
import type { Cell, ColumnType } from '../table';
import { DEFINITIONS } from './functions';

type At<Value> = (line: number) => Value | undefined;

export interface Term {
  readonly type: ColumnType;
  readonly at: At<string>;
}

export interface Scope {
  /** Of the whole formula. */
  readonly text: string;
  readonly columns: ReadonlyMap<string, { readonly type: ColumnType; readonly cells: readonly Cell[] }>;
  readonly notes: Notes;
}

const ARITHMETIC: Record<Arithmetic, (a: string, b: string) => string | undefined> = {
  '+': plus,
  '-': (a, b) => plus(a, negated(b)),
  '*': times,
  '/': (a, b) => doubleText(Number(a) / Number(b)),
};

const constant = (type: ColumnType, value: string): Term => ({ type, at: () => value });
const TRUTHS = ['false', 'true', undefined];
const truthTerm = (at: At<boolean>): Term => ({ type: 'truth', at: (line) => TRUTHS[Number(at(line) ?? 2)] });

/** Both are read, so that each has its own warning. */
function both<Value, Result>(
  left: At<Value>,
  right: At<Value>,
  combine: (a: Value, b: Value) => Result | undefined,
): At<Result> {
  return (line) => {
    const a = left(line);
    const b = right(line);
    return a === undefined || b === undefined ? undefined : combine(a, b);
  };
}

const commonType = (terms: readonly Term[]) =>
  terms.every(({ type }) => type === terms[0].type) ? terms[0].type : 'plain';

export function termOf(whole: Formula, { text, columns, notes }: Scope): Term {
  const tally = (formula: Formula, need: Need) =>
    notes.of(
      formula.kind === 'column' ? formula.text : text.slice(formula.from, formula.to),
      need,
      formula.from,
    );

  function taken<Value>(
    formula: Formula,
    need: Need,
    take: (
      value: string,
      type: ColumnType,
      unread: ReturnType<typeof tally>,
      line: number,
    ) => Value | undefined,
    { type, at } = term(formula),
  ): At<Value> {
    const unread = tally(formula, need);
    const own = formula.kind === 'text' ? 'plain' : type;
    return (line) => {
      const value = at(line);
      return value ? take(value, own, unread, line) : undefined;
    };
  }

  const number = (formula: Formula, own = term(formula)) =>
    own.type === 'number' && formula.kind !== 'column' ? own.at : taken(formula, 'number', numberIn, own);
  const date = (formula: Formula, own?: Term) =>
    taken(formula, 'date', (value, _, unread, line) => dateIn(value, unread, line), own);
  const truth = (formula: Formula) =>
    taken(
      formula,
      'truth',
      (value, _, unread, line) => (
        unread.total++,
        value === 'true' || (value === 'false' ? false : miss(unread, value, line))
      ),
    );

  /** Its sign is that of `left - right`. */
  function order([left, right]: readonly Formula[]): At<number> {
    const [a, b] = [term(left), term(right)];
    const isDate = (formula: Formula, { type }: Term) =>
      type === 'date' || (formula.kind === 'text' && dateOf(formula.text) !== undefined);
    const isText = (formula: Formula, { type }: Term) => type === 'text' && formula.kind !== 'text';
    if (a.type === 'number' || b.type === 'number')
      return both(number(left, a), number(right, b), compareDecimals);
    if ((isDate(left, a) || isDate(right, b)) && !isText(left, a) && !isText(right, b)) {
      // A day that is written in the formula stands for all of it.
      const compare = (x: WrittenDate, y: WrittenDate) =>
        right.kind === 'text'
          ? compareDates(x, y)
          : left.kind === 'text'
            ? -compareDates(y, x)
            : x.instant - y.instant;
      return both(date(left, a), date(right, b), compare);
    }
    return both(a.at, b.at, (x, y) => {
      if (mayBeNumber(a.type, x) && mayBeNumber(b.type, y)) return compareDecimals(x, y);
      const [one, other] = a.type === 'plain' && b.type === 'plain' ? [dateOf(x), dateOf(y)] : [];
      return one && other ? one.instant - other.instant : compareCodePoints(x, y);
    });
  }

  function comparison(op: Comparison, operands: readonly Formula[]): Term {
    const signAt = order(operands);
    return truthTerm((line) => {
      const sign = signAt(line);
      return sign === undefined ? undefined : satisfies(op, sign);
    });
  }

  /** As in SQL: one operand that `settles` it is enough, and otherwise a missing one leaves it open. */
  function connective(settles: boolean, operands: readonly Formula[]): Term {
    const [left, right] = operands.map(truth);
    return truthTerm((line) => {
      const a = left(line);
      if (a === settles) return a;
      const b = right(line);
      return b === settles ? b : a === undefined ? a : b;
    });
  }

  function call({ name, operands }: Extract<Formula, { kind: 'call' }>): Term {
    if (name === 'if') {
      const [test, [then, otherwise]] = [truth(operands[0]), operands.slice(1).map(term) as [Term, Term?]];
      return {
        type: commonType(otherwise ? [then, otherwise] : [then]),
        at: (line) => (test(line) ? then.at(line) : otherwise?.at(line)),
      };
    }
    const terms = operands.map(term);
    if (name === 'missing') return truthTerm((line) => !terms[0].at(line));
    if (name === 'concat')
      return { type: 'plain', at: (line) => terms.map(({ at }) => at(line) ?? '').join('') || undefined };
    if (name === 'coalesce')
      return {
        type: commonType(terms),
        at: (line) => terms.reduce<string | undefined>((found, { at }) => found || at(line), undefined),
      };
    const { takes, gives, apply } = DEFINITIONS[name];
    const values: At<unknown>[] = operands.map((operand, at) =>
      takes === 'text'
        ? terms[at].at
        : takes === 'number'
          ? number(operand, terms[at])
          : date(operand, terms[at]),
    );
    const applied = apply as (...all: unknown[]) => string | undefined;
    return {
      type: gives,
      at(line) {
        if (values.length === 1) {
          const only = values[0](line);
          return (only !== undefined && applied(only)) || undefined;
        }
        const own = values.map((at) => at(line));
        return own.includes(undefined) ? undefined : applied(...own) || undefined;
      },
    };
  }

  function term(formula: Formula): Term {
    switch (formula.kind) {
      case 'column': {
        const { type, cells } = columns.get(formula.text) ?? { type: 'plain', cells: [] };
        const unread = tally(formula, 'single');
        return { type, at: (line) => oneValue(cells[line], unread, line, () => undefined) };
      }
      case 'number':
        return isNumeral(formula.text)
          ? constant('number', plainNumeral(formula.text))
          : { type: 'number', at: () => undefined };
      case 'text':
      case 'truth':
        return constant(formula.kind, formula.text);
      case 'call':
        return call(formula);
      case 'operator': {
        const { name, operands } = formula;
        if (name === 'and' || name === 'or') return connective(name === 'or', operands);
        if (name === 'not') {
          const inner = truth(operands[0]);
          return truthTerm((line) => ({ true: false, false: true })[String(inner(line))]);
        }
        if (isComparison(name)) return comparison(name, operands);
        return { type: 'number', at: both(number(operands[0]), number(operands[1]), ARITHMETIC[name]) };
      }
    }
  }

  return term(whole);
}
