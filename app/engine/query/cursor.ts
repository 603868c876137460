/** What the small notations share: words, quoted strings, and errors with a place. */
import { InputError, problemIn } from '../problem';

/** The name of the letter that stands for all letters that an alphabet does not name. */
export const OTHER_LETTER = '_';

/** Typed text may nest this deep, so that whatever reads the result may recurse. */
export const MAX_DEPTH = 200;

/** A hyphen belongs to a word unless it starts an arrow. */
export const WORD = /(?:[\p{L}\p{N}\p{M}@:_#]|-(?!>))+/uy;

export const STRING = /"(?:[^"\\]|\\[^])*"/y;

const QUOTED_PART = /[^"\\\n]+|\\["\\nrt]/y;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

export function quote(name: string): string {
  const escaped = name.replace(/["\\]/g, '\\$&');
  return `"${escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('\t', '\\t')}"`;
}

/** The name as it is if `word` matches all of it, and quoted otherwise. */
export function wordOrQuoted(name: string, word = WORD): string {
  word.lastIndex = 0;
  return word.exec(name)?.[0] === name ? name : quote(name);
}

export class Cursor {
  offset = 0;
  private depth = 0;

  /** `blank` is skipped after every token. All patterns must be sticky. */
  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly blank: RegExp,
  ) {
    this.match(blank);
  }

  get atEnd(): boolean {
    return this.offset === this.text.length;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  take(pattern: RegExp): string | undefined {
    const token = this.match(pattern);
    if (token !== undefined) this.match(this.blank);
    return token;
  }

  takeQuoted(): string | undefined {
    const start = this.offset;
    if (this.match(/"/y) === undefined) return undefined;
    let name = '';
    for (let part = this.match(QUOTED_PART); part !== undefined; part = this.match(QUOTED_PART)) {
      name += part.startsWith('\\') ? (ESCAPED[part[1]] ?? part[1]) : part;
    }
    if (this.sees(/\\/y)) this.fail('unknown escape: a backslash goes before ", \\, n, r or t');
    if (this.take(/"/y) === undefined) this.fail('this quotation mark is never closed', start);
    return name;
  }

  /** A string as JSON writes it. */
  takeJsonString(): string | undefined {
    const start = this.offset;
    if (!this.sees(/"/y)) return undefined;
    const written = this.take(STRING) ?? this.fail('this quotation mark is never closed');
    try {
      return JSON.parse(written) as string;
    } catch {
      return this.fail(
        'in this string, write a backslash as \\\\, a tab as \\t and a line break as \\n',
        start,
      );
    }
  }

  /** One item or more, with a sign between any two. */
  list<Item>(sign: RegExp, read: () => Item): Item[] {
    const items = [read()];
    while (this.take(sign)) items.push(read());
    return items;
  }

  /** Reads on to the bracket that closes one just taken. */
  bracketed<Inner>(opening: number, read: () => Inner): Inner {
    const inner = this.nested(read);
    if (this.atEnd) this.fail('this bracket is never closed', opening);
    return this.take(/\)/y) ? inner : this.expected('an operator or ")"');
  }

  nested<Inner>(read: () => Inner): Inner {
    if (++this.depth > MAX_DEPTH) this.fail(`this is nested more than ${MAX_DEPTH} deep`);
    const inner = read();
    this.depth--;
    return inner;
  }

  expected(what: string): never {
    const [next] = this.text.slice(this.offset, this.offset + 2);
    const found = this.atEnd ? 'the end of the text' : next === '\n' ? 'the end of the line' : `"${next}"`;
    return this.fail(`expected ${what}, found ${found}`);
  }

  fail(message: string, offset = this.offset): never {
    throw new InputError(problemIn(this.text, offset, this.file, message));
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0];
    this.offset += token?.length ?? 0;
    return token;
  }
}
