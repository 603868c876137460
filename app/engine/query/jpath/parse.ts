/**
 * The syntax of JPath (Budiu et al., "Unified Query Processing for JSON Documents and Indexes", Figure 2), with the
 * cut and the node matchers of its Appendix A. From the loosest to the tightest: `!`, `|`, `&`, sequence, `*`.
 */
import { Cursor, STRING } from '../cursor';
import { patternFault } from '../text/pattern';
import type { Comparison, Matcher } from '../text/text-test';

export type JPath =
  | { readonly kind: 'child' }
  | { readonly kind: 'match'; readonly matcher: Matcher | { readonly kind: 'leaf' } }
  /** With no parts, a sequence is the empty query. */
  | { readonly kind: 'sequence' | 'or' | 'and'; readonly parts: readonly JPath[] }
  | { readonly kind: 'star' | 'snap'; readonly query: JPath };

export interface UserQuery {
  readonly query: JPath;
  /** What follows the cut. */
  readonly kept?: JPath;
}

const ofType = (type: (Matcher & { kind: 'type' })['type']): Matcher => ({ kind: 'type', type });

/** Case does not matter in these. */
export const TYPE_WORDS: Readonly<Record<string, (JPath & { kind: 'match' })['matcher']>> = {
  isString: ofType('string'),
  isNumber: ofType('number'),
  isNumeric: ofType('number'),
  isBoolean: ofType('boolean'),
  isNull: ofType('null'),
  isArray: ofType('array'),
  isObject: ofType('object'),
  isLeaf: { kind: 'leaf' },
};

const EMPTY: JPath = { kind: 'sequence', parts: [] };
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const CUT = /!(?!=)/y;
const SEQUENCE_END = /[|&)]|!(?!=)|$/y;

class Parser {
  private readonly cursor: Cursor;

  constructor(text: string) {
    this.cursor = new Cursor(text, 'jpath', /\s*/y);
  }

  whole(): UserQuery {
    const { cursor } = this;
    const query = cursor.sees(CUT) ? EMPTY : this.choice();
    const kept = cursor.take(CUT) ? (cursor.atEnd ? EMPTY : this.choice()) : undefined;
    if (cursor.sees(CUT)) cursor.fail('a query has at most one cut');
    if (!cursor.atEnd) cursor.fail('this bracket closes nothing');
    return { query, kept };
  }

  private choice(): JPath {
    return this.joined('or', /\|/y, () => this.joined('and', /&/y, () => this.sequence()));
  }

  private joined(kind: 'or' | 'and', sign: RegExp, part: () => JPath): JPath {
    const parts = this.cursor.list(sign, part);
    return parts.length > 1 ? { kind, parts } : parts[0];
  }

  private sequence(): JPath {
    const parts = [];
    do {
      const query = this.step();
      parts.push(this.cursor.take(/\*[\s*]*/y) ? ({ kind: 'star', query } as const) : query);
    } while (!this.cursor.sees(SEQUENCE_END));
    return parts.length > 1 ? { kind: 'sequence', parts } : parts[0];
  }

  private step(): JPath {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.take(/\//y)) return { kind: 'child' };
    if (cursor.take(/[?ε]/y)) return EMPTY;
    if (cursor.take(/\^/y))
      return { kind: 'snap', query: cursor.sees(/\(/y) ? this.step() : cursor.nested(() => this.sequence()) };
    if (!cursor.take(/\(/y)) return { kind: 'match', matcher: this.matcher() };
    return cursor.bracketed(start, () => {
      const inner = cursor.sees(/\)/y) ? EMPTY : this.choice();
      return cursor.sees(CUT) ? cursor.fail('a cut may not stand inside brackets') : inner;
    });
  }

  private matcher(): (JPath & { kind: 'match' })['matcher'] {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.take(/~/y)) {
      // A pattern keeps its backslashes, so that \d need not be doubled.
      const pattern = (cursor.take(STRING) ?? cursor.expected('a pattern in double quotes')).slice(1, -1);
      const fault = patternFault(pattern);
      return fault ? cursor.fail(`this is ${fault}`, start) : { kind: 'regex', pattern };
    }
    const op = cursor.take(/[<>]=?|!?=/y) as Comparison | undefined;
    const [string, number] = cursor.sees(/"/y) ? [cursor.takeJsonString()] : [undefined, cursor.take(NUMBER)];
    if (string !== undefined) return { kind: 'string', op: op ?? '=', value: string };
    if (number !== undefined) return { kind: 'number', op: op ?? '=', value: number };
    if (op) cursor.expected(`a number or a string after ${op}`);

    if (cursor.sees(/[$.[]/y))
      cursor.fail('this looks like JSONPath; in JPath, $.a[0].b is written /"a"/0/"b"');
    if (cursor.sees(/'/y)) cursor.fail('strings take double quotes');
    const word =
      cursor.take(/[\p{L}_@][\p{L}\p{N}_-]*/uy) ?? cursor.expected('a step: /, a string, a number or ?');
    if (word === 'true' || word === 'false' || word === 'null') return { kind: 'word', word };
    if (word === 'JavaScript')
      cursor.fail(
        'a query runs no code; use a type such as isString, a comparison such as >5, or ~"pattern"',
        start,
      );
    const known = Object.keys(TYPE_WORDS).find((each) => each.toLowerCase() === word.toLowerCase());
    return known ? TYPE_WORDS[known] : cursor.fail(`put a key or a text in double quotes: "${word}"`, start);
  }
}

/** Throws `InputError` for text that is no query. */
export const parseJPath = (text: string): UserQuery => new Parser(text).whole();
