/** The syntax of formulas. They are parsed, and never run as code. */
import { COMPARISONS, type Comparison } from '../text/text-test';

/** Each with its parameters. One that ends in `?` may be left out, and `…` stands for any number more. */
export const SIGNATURES = {
  if: ['test', 'then', 'else?'],
  coalesce: ['a', 'b', '…'],
  missing: ['x'],
  round: ['x', 'places?'],
  floor: ['x'],
  abs: ['x'],
  lower: ['text'],
  upper: ['text'],
  length: ['text'],
  concat: ['a', '…'],
  contains: ['text', 'part'],
  extract: ['text', 'pattern'],
  replace: ['text', 'pattern', 'by'],
  year: ['date'],
  month: ['date'],
  week: ['date'],
  day: ['date'],
  hour: ['date'],
  weekday: ['date'],
  seconds: ['from', 'to'],
  minutes: ['from', 'to'],
  hours: ['from', 'to'],
  days: ['from', 'to'],
} as const satisfies Record<string, readonly string[]>;

export type FunctionName = keyof typeof SIGNATURES;
export type Arithmetic = '+' | '-' | '*' | '/';

/** Offsets in the formula's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Formula = Span &
  (
    | { readonly kind: 'column' | 'number' | 'text' | 'truth'; readonly text: string }
    | { readonly kind: 'call'; readonly name: FunctionName; readonly operands: readonly Formula[] }
    | {
        readonly kind: 'operator';
        readonly name: Arithmetic | Comparison | 'and' | 'or' | 'not';
        readonly operands: readonly Formula[];
      }
  );

export class FormulaError extends Error {
  constructor(
    cause: string,
    readonly span: Span,
  ) {
    super(cause);
  }
}

export interface Token extends Span {
  readonly kind: 'column' | 'number' | 'text' | 'word' | 'sign' | 'end';
  /** Without its quotes or brackets. */
  readonly text: string;
  readonly isUnclosed?: boolean;
}

export const columnText = (title: string): string => `[${title.replaceAll(']', ']]')}]`;
export const quotedText = (text: string): string => `"${text.replaceAll('"', '""')}"`;
export const signatureOf = (name: FunctionName): string =>
  `${name}(${SIGNATURES[name].join(', ').replaceAll('?', '')})`;

const TOKEN =
  /\[((?:[^\]]|\]\])*)(\]?)|"((?:[^"]|"")*)("?)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,3})?)|([\p{L}_][\p{L}\p{N}_]*)|<=|>=|!=|<>|==|\S/giu;
const SYNONYMS: Record<string, string> = { '<>': '!=', '==': '=', '≠': '!=', '≤': '<=', '≥': '>=' };

/** Deeper formulas would overflow a worker's stack. */
const MOST_TOKENS = 1000;

/** Takes any text, so that half a formula can be completed and its columns renamed. */
export function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map((match) => {
    const [all, column, bracket, quoted, quote, number, word] = [...match] as [
      string,
      ...(string | undefined)[],
    ];
    const span = { from: match.index, to: match.index + all.length };
    if (column !== undefined)
      return { ...span, kind: 'column', text: column.replaceAll(']]', ']'), isUnclosed: !bracket };
    if (quoted !== undefined)
      return { ...span, kind: 'text', text: quoted.replaceAll('""', '"'), isUnclosed: !quote };
    return {
      ...span,
      kind: number ? 'number' : word ? 'word' : 'sign',
      text: word ? all : (SYNONYMS[all] ?? all),
    };
  });
}

/** From the loosest to the tightest. `not` stands between `and` and the comparisons. */
const LEVELS: readonly (readonly string[])[] = [['or'], ['and'], COMPARISONS, ['+', '-'], ['*', '/']];
const COMPARING = 2;

class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): Formula {
    const formula = this.level(0);
    const { kind, text } = this.next;
    if (kind !== 'end')
      this.fail(
        text === ')'
          ? 'this bracket was never opened'
          : text === '&'
            ? 'to join texts, write concat(a, b)'
            : 'expected an operator here, such as + or and',
      );
    return formula;
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private takes(...texts: readonly string[]): string | undefined {
    const { kind, text } = this.next;
    if ((kind !== 'sign' && kind !== 'word') || !texts.includes(text.toLowerCase())) return undefined;
    this.at++;
    return text.toLowerCase();
  }

  private fail(cause: string, span: Span = this.next): never {
    throw new FormulaError(cause, { from: span.from, to: span.to });
  }

  private operator(name: string, from: number, ...operands: Formula[]): Formula {
    return { kind: 'operator', name: name as Arithmetic, operands, from, to: this.tokens[this.at - 1].to };
  }

  private level(depth: number): Formula {
    const { from } = this.next;
    if (depth === COMPARING && this.takes('not')) return this.operator('not', from, this.level(depth));
    if (depth === LEVELS.length) return this.operand();
    let left = this.level(depth + 1);
    for (let name; (name = this.takes(...LEVELS[depth]));) {
      left = this.operator(name, from, left, this.level(depth + 1));
      if (depth === COMPARING && this.next.kind === 'sign' && LEVELS[depth].includes(this.next.text))
        this.fail('comparisons cannot be chained; join two with and');
    }
    return left;
  }

  private operand(): Formula {
    const token = this.next;
    const { kind, text, from, to } = token;
    const sign = this.takes('-', '+');
    if (sign) return this.operator(sign, from, { kind: 'number', text: '0', from, to }, this.operand());
    if (this.takes('(')) {
      const inner = this.level(0);
      if (!this.takes(')')) this.fail('expected “)”');
      return inner;
    }
    if (token.isUnclosed)
      this.fail(kind === 'column' ? 'this column has no closing “]”' : 'this text has no closing quote');
    if (kind === 'end' || kind === 'sign')
      this.fail(
        /['‘“]/.test(text)
          ? 'put text in straight double quotes'
          : 'expected a [column], a number, a "text" or a function',
      );
    this.at++;
    if (kind !== 'word') return { kind, text, from, to };
    return /^(true|false)$/i.test(text)
      ? { kind: 'truth', text: text.toLowerCase(), from, to }
      : this.call(token);
  }

  private call(word: Token): Formula {
    const name = word.text.toLowerCase() as FunctionName;
    if (!this.takes('('))
      this.fail(`put a column in brackets, as ${columnText(word.text)}, and a text in quotes`, word);
    if (!Object.hasOwn(SIGNATURES, name))
      this.fail(
        /^(sum|count|avg|average|min|max|median)$/.test(name)
          ? `${name} is not for one line; add a step that groups`
          : `there is no function ${word.text}${/dif|between/.test(name) ? '; days(from, to) gives the time between dates' : ''}`,
        word,
      );
    const operands: Formula[] = [];
    if (!this.takes(')')) {
      do operands.push(this.level(0));
      while (this.takes(','));
      if (!this.takes(')')) this.fail('expected “,” or “)”');
    }
    const span = { from: word.from, to: this.tokens[this.at - 1].to };
    const parameters: readonly string[] = SIGNATURES[name];
    const least = parameters.filter((each) => !/[?…]/.test(each)).length;
    if (operands.length < least || (operands.length > parameters.length && !parameters.includes('…')))
      this.fail(`write it as ${signatureOf(name)}`, span);
    return { kind: 'call', name, operands, ...span };
  }
}

/** Throws `FormulaError`. */
export function parseFormula(text: string): Formula {
  const tokens = tokensOf(text);
  if (tokens.length > MOST_TOKENS)
    throw new FormulaError(`a formula has at most ${MOST_TOKENS} parts`, tokens[MOST_TOKENS]);
  // A spreadsheet's formula starts with an equals sign.
  if (tokens[0]?.kind === 'sign' && tokens[0].text === '=') tokens.shift();
  return new Parser([...tokens, { kind: 'end', text: '', from: text.length, to: text.length }]).whole();
}
