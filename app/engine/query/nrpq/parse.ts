/**
 * Nested regular path queries as text (Azimov, Niehren, Salvati, "Jumping Evaluation of Nested Regular Path Queries",
 * Section 3). Paths and filters share one grammar, so that a slip between them gets advice. Each path is read together
 * with its inverse (Figure 5).
 */
import { Cursor } from '../cursor';
import { always, and, exists, not, or, plus, sequence, star, union, where } from '../path-query';
import type { Filter, Path } from '../path-query';

export const NRPQ_NAME = /[\p{L}\p{N}\p{M}_@:.#$-]+/uy;

export type TwoWay = readonly [path: Path, inverse: Path];

/** What the words of a query stand for in one kind of graph. */
export interface Signature {
  /** A string says why there is no such edge. */
  edge(label: string | undefined): TwoWay | string;
  node(label: string): Filter;
  goto(filter: Filter): Path;
  sequence(steps: readonly Path[]): Path;
}

type Term = { readonly at: number } & (
  | { readonly steps: readonly TwoWay[] }
  /** One in square brackets may stand for its own test. */
  | { readonly filter: Filter; readonly isBracketed?: boolean }
);

const word = (text: string) => new RegExp(`${text}(?!${NRPQ_NAME.source})`, 'uy');
const [TRUE, GOTO, EDGE] = ['true', 'goto', 'edge'].map(word);
const wordOr = (text: string, sign: string) => new RegExp(`${word(text).source}|${sign}`, 'uy');
const [AND, OR, NOT] = [wordOr('and', '∧'), wordOr('or', '∨'), wordOr('not', '¬')];

class Parser {
  private readonly cursor: Cursor;

  constructor(
    text: string,
    private readonly signature: Signature,
  ) {
    this.cursor = new Cursor(text, 'nrpq', /\s*/y);
  }

  whole(): Path {
    const term = this.disjunction();
    return this.cursor.atEnd
      ? this.twoWay(term)[0]
      : this.cursor.expected('"/", "|" or the end of the query');
  }

  private disjunction(): Term {
    return this.joined(OR, or, () => this.joined(AND, and, () => this.choice()));
  }

  private joined(sign: RegExp, join: typeof and, read: () => Term): Term {
    const terms = this.cursor.list(sign, read);
    if (terms.length === 1) return terms[0];
    return { at: terms[0].at, filter: join(...terms.map((term) => this.filter(term))) };
  }

  private choice(): Term {
    const terms = this.cursor.list(/[|∪]/y, () => this.sequence());
    if (terms.length === 1) return terms[0];
    const branches = terms.map((term) => this.twoWay(term));
    const way = (side: number) => union(...branches.map((branch) => branch[side]));
    return { at: terms[0].at, steps: [[way(0), way(1)]] };
  }

  private sequence(): Term {
    const terms = this.cursor.list(/\//y, () => this.suffixed());
    return terms.length > 1
      ? { at: terms[0].at, steps: terms.flatMap((term) => this.steps(term)) }
      : terms[0];
  }

  private suffixed(takesTest = true): Term {
    const { cursor } = this;
    let term = this.atom();
    const { at } = term;
    for (;;) {
      const offset = cursor.offset;
      if (takesTest && cursor.take(/\?/y)) {
        if ('steps' in term)
          cursor.fail(
            '? follows a filter; to test for a path write [P]?, and for an optional one (P | true?)',
            offset,
          );
        term = { at, steps: this.steps({ ...term, isBracketed: true }) };
      } else if (cursor.sees(/[+*]/y)) {
        const [path, inverse] = this.twoWay(term);
        const repeat = cursor.take(/[+*][\s+*]*/y)?.includes('*') ? star : plus;
        term = { at, steps: [[repeat(path), repeat(inverse)]] };
      } else if (cursor.take(/\^\s*-\s*1|⁻¹/y)) {
        term = {
          at,
          steps: this.steps(term)
            .map(([path, inverse]) => [inverse, path] as const)
            .reverse(),
        };
      } else if (cursor.sees(/\[/y)) {
        term = { at, steps: [...this.steps(term), ...this.steps(this.atom())] };
      } else {
        return term;
      }
    }
  }

  private atom(): Term {
    const { cursor, signature } = this;
    const at = cursor.offset;
    const bracketed = (opening: number) => cursor.bracketed(opening, () => this.disjunction());
    if (cursor.take(/\(/y)) return bracketed(at);
    if (cursor.take(/\[/y)) {
      const filter = this.filter(cursor.nested(() => this.disjunction()));
      if (cursor.atEnd) cursor.fail('this bracket is never closed', at);
      return cursor.take(/\]/y) ? { at, filter, isBracketed: true } : cursor.expected('an operator or "]"');
    }
    if (cursor.take(NOT)) return { at, filter: not(this.filter(cursor.nested(() => this.suffixed(false)))) };
    if (cursor.take(TRUE)) return { at, filter: always };
    if (cursor.take(GOTO)) {
      const opening = cursor.offset;
      const filter = this.filter(cursor.take(/\(/y) ? bracketed(opening) : cursor.expected('"(" after goto'));
      return { at, steps: [[signature.goto(filter), sequence(where(filter), signature.goto(always))]] };
    }
    if (cursor.sees(EDGE) || cursor.sees(/edge_/y)) {
      const edge = signature.edge(
        cursor.take(EDGE) ? undefined : cursor.take(/edge_/y) && this.name('the label of an edge'),
      );
      return typeof edge === 'string' ? cursor.fail(edge, at) : { at, steps: [edge] };
    }
    return { at, filter: signature.node(this.name('an edge, a filter or goto')) };
  }

  private name(what: string): string {
    const { cursor } = this;
    return cursor.takeQuoted() ?? cursor.take(NRPQ_NAME) ?? cursor.expected(what);
  }

  private steps(term: Term): readonly TwoWay[] {
    if ('steps' in term) return term.steps;
    if (!term.isBracketed)
      this.cursor.fail(
        'this is a filter, and a path is needed; put ? after it, or write edge_name for an edge',
        term.at,
      );
    return [[where(term.filter), where(term.filter)]];
  }

  private twoWay(term: Term): TwoWay {
    const steps = this.steps(term);
    if (steps.length === 1) return steps[0];
    const way = (side: number, ordered: readonly TwoWay[]) =>
      this.signature.sequence(ordered.map((step) => step[side]));
    return [way(0, steps), way(1, steps.toReversed())];
  }

  private filter(term: Term): Filter {
    return 'filter' in term ? term.filter : exists(this.twoWay(term)[0]);
  }
}

/** Throws `InputError`. */
export const parseNrpq = (text: string, signature: Signature): Path => new Parser(text, signature).whole();
