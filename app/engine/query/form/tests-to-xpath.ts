/** A row's tests on text, as XPath 1.0 conditions on the context node. */
import type { Comparison, StringOperator } from '../text/text-test';
import { foldCase, parseTerms } from '../text/words';
import { textTestOf, type Row, type Test } from './form';
import { equals, existential, literal, obstacle, or, plain, signed, type Condition } from './xpath-writer';

const REASONS = {
  words: 'XPath 1.0 cannot cut text into words or ignore accents. Use “contains” instead.',
  follow: 'XPath 1.0 cannot search words, nor follow references onward. Use “contains” instead.',
  regex: 'XPath 1.0 has no regular expressions. Use “contains”, “starts with” or “ends with” instead.',
  order: 'XPath 1.0 orders only numbers, not text or dates. Compare with a number, or use “starts with”.',
  large: 'XPath 1.0 rounds numbers from 2^53 on. Use a smaller number, or “=” on the digits as text.',
  folding: 'XPath 1.0 changes case one letter for one, which fails for dotted İ. Match the case instead.',
  name: 'A test on the name is not exported. Give the row the name instead.',
  character: 'The text has a character that XPath cannot hold, such as a control character. Remove it.',
};

export const readingReason = (reading: string): string =>
  `XPath 1.0 cannot read values as “${reading}”. Read them as they are, or take the condition off.`;

const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const LAST_CAPITAL = 0x1ffff;

export const isWritable = (text: string): boolean => !NOT_XML.test(text);

/** XPath 1.0 has no exponents, which JavaScript writes for small numbers. */
function numeral(number: number): string {
  const [mantissa, exponent] = String(Math.abs(number)).split('e-');
  const digits = exponent ? `0.${'0'.repeat(Number(exponent) - 1)}${mantissa.replace('.', '')}` : mantissa;
  return number < 0 ? `-${digits}` : digits;
}

/** Compares the context node, or else the numeric `operand`, with a number. NaN fails all six. */
export function comparison(row: Row, op: Comparison, value: number, operand?: string): Condition {
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return obstacle(row, REASONS.large);
  const bound = numeral(value);
  function compare(sign: Comparison): Condition {
    if (operand === undefined) return existential(`. ${sign} ${bound}`);
    return sign === '=' ? equals(operand, bound) : plain(`${operand} ${sign} ${bound}`);
  }
  // XPath's own `!=` is true of NaN.
  return op === '!=' ? or(compare('<'), compare('>')) : compare(op);
}

let capitals: string[] | undefined;

/** All that lower-case to a letter of the text. Upper-casing it would miss some, such as the Kelvin sign for k. */
function capitalsOf(text: string): string[] {
  if (!capitals) {
    capitals = [];
    for (let code = 0; code <= LAST_CAPITAL; code++) {
      const letter = String.fromCodePoint(code);
      if (foldCase(letter) !== letter) capitals.push(letter);
    }
  }
  const all = capitals;
  return [...new Set(text)].flatMap((letter) => all.filter((capital) => foldCase(capital) === letter));
}

/** Lower-cases `value` as far as a search for `wanted` can tell. */
function folded(value: string, wanted: string): string {
  const from = capitalsOf(wanted);
  const to = from.map(foldCase);
  return from.length > 0 ? `translate(${value}, '${from.join('')}', '${to.join('')}')` : value;
}

function endsWith(value: string, whole: string, wanted: string): Condition {
  // Browsers count a character beyond U+FFFF as two and libxml2 as one, so each must do its own counting.
  const isWide = [...wanted].length < wanted.length;
  const back = isWide ? `string-length(${literal(wanted)}) + 1` : wanted.length - 1;
  const start = `string-length(${whole})${back === 0 ? '' : ` - ${back}`}`;
  return equals(`substring(${value}, ${start})`, literal(wanted));
}

function stringCondition(row: Row, op: StringOperator, written: string, ignoreCase: boolean): Condition {
  if (op === 'regex') return obstacle(row, REASONS.regex);
  if (op === '<' || op === '<=' || op === '>' || op === '>=') return obstacle(row, REASONS.order);
  const wanted = ignoreCase ? foldCase(written) : written;
  if (!isWritable(wanted)) return obstacle(row, REASONS.character);
  // No normalised value has these, and they might not survive being pasted.
  if (/[\t\n\r]/.test(wanted)) return op === '!=';
  // İ becomes two characters: i and U+0307.
  if (ignoreCase && wanted.includes('\u0307')) return obstacle(row, REASONS.folding);

  const whole = op === 'contains' && !wanted.includes(' ') ? '.' : 'normalize-space()';
  const value = ignoreCase ? folded(whole, wanted) : whole;
  if (op === '=' || op === '!=') return signed(equals(value, literal(wanted)), op === '=');
  if (wanted === '') return true;
  if (op === 'endsWith') return endsWith(value, whole, wanted);

  // A match may end halfway through a lower-cased İ.
  const needles = ignoreCase && wanted.endsWith('i') ? [wanted, `${wanted.slice(0, -1)}İ`] : [wanted];
  const search = op === 'contains' ? 'contains' : 'starts-with';
  return or(...needles.map((needle) => plain(`${search}(${value}, ${literal(needle)})`)));
}

function unsigned(row: Row, test: Test): Condition {
  const text = textTestOf(test, row.read);
  if (text.kind === 'read') return obstacle(row, readingReason(text.reading));
  if (text.kind === 'name') return obstacle(row, REASONS.name);
  if (text.kind === 'number') return comparison(row, text.op, Number(text.value));
  if (text.kind === 'string') return stringCondition(row, text.op, text.value, text.ignoreCase);
  if (parseTerms(String(test.value)).length === 0) return true;
  return obstacle(row, test.follow ? REASONS.follow : REASONS.words);
}

export const testCondition = (row: Row, test: Test): Condition => signed(unsigned(row, test), !test.not);
