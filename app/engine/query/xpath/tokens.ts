/**
 * The tokens of XPath 1.0, Section 3.7. Completion reads unfinished text with them, so nothing here fails:
 * a string with no end and a character that starts no token are tokens too.
 */
import { LOCAL_NAME } from '../../schema/validate/names';
import type { NameTest } from './syntax';

export interface Token {
  readonly kind:
    | 'name'
    /** A name before `(`: a function or a node type. */
    | 'function'
    /** A name before `::`. */
    | 'axis'
    | 'variable'
    | 'number'
    | 'string'
    | 'openString'
    /** An operator or punctuation. */
    | 'sign'
    | 'stray';
  readonly text: string;
  readonly at: number;
}

const PATTERNS = Object.entries({
  number: '(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?',
  name: `Q\\{[^{}]*\\}(?:${LOCAL_NAME}|\\*)|${LOCAL_NAME}(?::(?:${LOCAL_NAME}|\\*))?|\\*(?::${LOCAL_NAME})?`,
  variable: `\\$${LOCAL_NAME}(?::${LOCAL_NAME})?`,
  string: `"[^"]*"|'[^']*'`,
  openString: `["'][^]*`,
  sign: '//|::|\\.\\.|[!<>]=|[-/()[\\].@,|+=<>]',
}).map(([kind, source]) => ({ kind: kind as Token['kind'], pattern: new RegExp(source, 'uy') }));

const SPACE = /[ \t\r\n]*/y;
const OPERATOR_NAMES = new Set(['and', 'or', 'div', 'mod', '*']);
const CLOSING_SIGNS = new Set([')', ']', '.', '..']);

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

function tokenAt(text: string, at: number): Token {
  for (const { kind, pattern } of PATTERNS) {
    const match = matchAt(pattern, text, at);
    if (match) return { kind, text: match, at };
  }
  return { kind: 'stray', text: matchAt(/[^]/uy, text, at), at };
}

const endsOperand = (token?: Token) => token && (token.kind !== 'sign' || CLOSING_SIGNS.has(token.text));

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = matchAt(SPACE, text, 0).length; at < text.length;) {
    const token = tokenAt(text, at);
    at += token.text.length;
    at += matchAt(SPACE, text, at).length;
    let { kind } = token;
    if (kind === 'name') {
      if (OPERATOR_NAMES.has(token.text) && endsOperand(tokens.at(-1))) kind = 'sign';
      else if (text.startsWith('::', at)) kind = 'axis';
      else if (text.startsWith('(', at)) kind = 'function';
    }
    tokens.push({ kind, text: token.text, at: token.at });
  }
  return tokens;
}

/** What the text of a `name` token asks. */
export function nameTestOf(text: string): NameTest {
  if (text.startsWith('Q{')) {
    const [uri, localName] = text.slice(2).split('}');
    return { kind: 'name', uri: uri.trim(), localName: localName === '*' ? undefined : localName };
  }
  if (text === '*') return { kind: 'name' };
  if (text.startsWith('*:')) return { kind: 'name', localName: text.slice(2) };
  if (text.endsWith(':*')) return { kind: 'name', prefix: text.slice(0, -2) };
  return { kind: 'name', name: text };
}
