/** What the notations for hedges, expressions and rules share: words, quoted strings, and errors with a place. */
import { InputError } from '../../problem';

/** The name of the letter that stands for all letters that an alphabet does not name. */
export const OTHER_LETTER = '_';

/** Typed text may nest this deep, so that whatever reads the result may recurse. */
export const MAX_DEPTH = 200;

/** A hyphen belongs to a word unless it starts an arrow. */
export const WORD = /(?:[\p{L}\p{N}\p{M}@:_#]|-(?!>))+/uy;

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

  expected(what: string): never {
    const [next] = this.text.slice(this.offset, this.offset + 2);
    const found = this.atEnd ? 'the end of the text' : next === '\n' ? 'the end of the line' : `"${next}"`;
    return this.fail(`expected ${what}, found ${found}`);
  }

  fail(message: string, offset = this.offset): never {
    const lines = this.text.slice(0, offset).split('\n');
    const column = [...lines[lines.length - 1]].length + 1;
    throw new InputError({ file: this.file, line: lines.length, column, message });
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0];
    this.offset += token?.length ?? 0;
    return token;
  }
}
