/** The language of the `words` test: `word`, `prefix*`, `"a phrase"`, and `-term` for one that must be absent. */

const UNSPACED = '\\u0E00-\\u0E7F\\u3005-\\u30FF\\u3400-\\u9FFF\\u{20000}-\\u{3FFFF}';
/** A run of letters and digits, except that each Thai, kana or Han letter stands alone. */
const WORD = new RegExp(`[[\\p{L}\\p{N}]--[${UNSPACED}]]+|[\\p{L}\\p{N}]`, 'gv');
const TERM = /(-?)(?:["“”]([^"“”]*)["“”]?(\*?)|(\S+))/g;

/** Lower case with one sigma, since which of the two Σ becomes depends on what follows it. */
export const foldCase = (text: string): string => text.toLowerCase().replaceAll('ς', 'σ');

export const foldLetters = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The words of a text without marks or case, each between spaces: `Wild, Café!` gives ` wild cafe `. */
export function foldWords(text: string): string {
  const words = foldLetters(text).match(WORD);
  return words ? ` ${words.join(' ')} ` : '';
}

export interface Term {
  /** The term is present in a text if this is a substring of its folded words. */
  readonly needle: string;
  readonly absent: boolean;
}

/** The terms as they were typed: those that must be present, and those that must not. */
export function termsBySign(query: string): [present: string[], absent: string[]] {
  const terms = [...query.matchAll(TERM)];
  const signed = (sign: string) =>
    terms.filter(([, minus]) => minus === sign).map(([term]) => term.slice(sign.length));
  return [signed(''), signed('-')];
}

export function parseTerms(query: string): Term[] {
  return [...query.matchAll(TERM)].flatMap(([, minus, phrase, star, bare]) => {
    const text = bare ?? phrase + star;
    const words = foldWords(text);
    if (words === '') return [];
    return { needle: text.endsWith('*') ? words.trimEnd() : words, absent: minus === '-' };
  });
}
