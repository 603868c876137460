/** Says what is wrong at a fault, in terms of the slips that people make. */
import { abridge } from '../../schema/validate/wording';
import { describeCharacter } from '../source/characters';
import { badBytes, type Encoding } from '../source/encoding';
import { isLineEnd, type Expected, type Fault } from './syntax';

const WANTED: Record<Exclude<Expected, 'string end' | 'escape' | 'character'>, string> = {
  value: 'a value',
  key: 'a key in double quotes',
  colon: '":" after the key',
  'next member': '"," or "}"',
  'next item': '"," or "]"',
  digit: 'a digit',
  'line end': 'the end of the value',
};

const GLIMPSE = 24;

const decoder = new TextDecoder();

function adviceOn(expected: Expected, before: string, found: string): string {
  if (/^\/[/*]|^#/.test(found)) return 'JSON has no comments. Remove it.';
  if (/^['“”‘]/.test(found)) return 'JSON takes only straight double quotes.';
  if (/,\s*$/.test(before) && /^[\]}]/.test(found)) return 'Remove the comma before it.';
  if (/^(NaN|Infinity|undefined|None)\b/.test(found)) return 'Write null, or put it in double quotes.';
  if (/^(true|false|null)\b/i.test(found) && expected === 'value') return 'Write it in lower case.';
  if (/(^|\D)0$/.test(before) && /^\d/.test(found))
    return 'A number may not start with 0. Put it in double quotes.';
  if (expected === 'line end') return 'Put each record on a line of its own, or all of them in [ ].';
  if (/^[+.]\d/.test(found) && expected === 'value') return 'A number starts with a digit or a minus sign.';
  if (found.startsWith('```')) return 'Remove the Markdown fence around the JSON.';
  if (expected === 'value' || expected === 'key') {
    if (/^[,:\]}]/.test(found)) return 'Add it.';
    return /^[\p{L}\p{N}]/u.test(found)
      ? 'Put text in double quotes.'
      : 'Remove it, or put it in double quotes.';
  }
  return expected === 'colon' || expected === 'digit'
    ? 'Add it.'
    : 'Check the commas, quotes and brackets before it.';
}

export function faultMessage(source: Uint8Array, { at, expected }: Fault, encoding: Encoding) {
  const found = decoder.decode(source.subarray(at, at + GLIMPSE));
  const ending = at >= source.length ? 'file' : isLineEnd(source[at]) ? 'line' : undefined;
  if (expected === 'character') return badBytes(encoding);
  if (expected === 'escape')
    return `A backslash is followed by ${describeCharacter(found.slice(1))}, which starts no escape. Write \\\\ for a backslash, or \\u and four hex digits.`;
  if (expected === 'string end') {
    return ending
      ? `The ${ending} ends inside a string. Close it with ", or write a line break as \\n.`
      : `A string may not hold ${source[at] === 0x09 ? 'a tab' : describeCharacter(found)}. Write it as an escape.`;
  }
  if (ending) return `The ${ending} ends where ${WANTED[expected]} should come. It may have been cut short.`;
  const word = /^\p{L}[\p{L}\p{N}_]+/u.exec(found)?.[0];
  const before = decoder.decode(source.subarray(Math.max(0, at - 10 * GLIMPSE), at));
  const what = word ? abridge(word) : describeCharacter(found);
  return `Expected ${WANTED[expected]}, but found ${what}. ${adviceOn(expected, before, found)}`;
}
