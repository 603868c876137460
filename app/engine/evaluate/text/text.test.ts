import { expect, test } from 'vitest';
import { parseForm, query, streamAnswers } from '../..';
import { Random } from '../../testing/random';
import { documentOf, formOf } from '../../testing/shorthand';
import { shortNumberAt } from './decimal-value';
import { isDecimal } from '../../query/text/order';

function passes(content: string, op: string, valueJson: string, more = '') {
  const form = parseForm(
    `{"version":1,"root":{"name":"r","tests":[{"op":"${op}","value":${valueJson}${more}}]}}`,
  );
  return query([documentOf(`<r>${content}</r>`)], form).stats.answers === 1;
}

test.each([
  ['Wild, WEST!', '"wild west"', true],
  ['wild <b>west</b>', '"wild west"', false],
  ['wild <b>west</b>', 'west wild', true],
  ['wi<![CDATA[l]]>&#100;', 'wild', true],
  ['wilder', 'wild', false],
  ['bewilder', 'wild*', false],
  ['wilder', 'wild*', true],
  ['wild western', '"wild we*"', true],
  ['wild west', 'wild-west', true],
  ['west wild', 'wild-west', false],
  ['wild west', '-"west wild" “wild west”', true],
  ['wild west', '"wild wes', false],
  ['Cafe\u0301 ﬁn', 'CAFÉ fin', true],
  ['ca\u0301fe', 'cafe', true],
  ['東京都に', '京都', true],
  ['東京都に', '京東', false],
  ['abc東', 'abc', true],
  ['anything', '- * "" !!', true],
  ['<a k="in attribute"/>', 'attribute', true],
  ['<a xmlns="urn:hidden"/><!--hidden--><?hidden hidden?>', 'hidden', false],
])('words: %s has %s is %s', (content, terms, expected) => {
  expect(passes(content, 'words', JSON.stringify(terms))).toBe(expected);
});

test.each([
  ['9007199254740993', '=', '9007199254740993', true],
  ['9007199254740992', '=', '9007199254740993', false],
  ['9007199254740993', '>', '9007199254740992', true],
  ['-9007199254740993', '<', '-9007199254740992', true],
  ['9.007199254740993e15', '=', '9007199254740993', true],
  [`1${'0'.repeat(400)}`, '>', `${'9'.repeat(400)}`, true],
  [`${'0'.repeat(2000)}7`, '=', '7', true],
  [' +.5e1 ', '=', '5', true],
  ['5.', '=', '5', true],
  ['-0', '=', '0', true],
  ...['', '0x10', 'Infinity', '1,000', '1 2', '1e'].map((text) => [text, '!=', '3', false]),
  ['10', '<', '"9"', true],
  ['\u{10000}', '>', '"\uE000"', true],
  ['2024-01-02', '>=', '"2024-01"', true],
  ['a\u00A0b', '=', '"a b"', false],
  [' a <b> b</b>\n', '=', '"a b"', true],
  ['é'.repeat(5000), '=', JSON.stringify('é'.repeat(5000)), true],
  ['é'.repeat(5001), '=', JSON.stringify('é'.repeat(5000)), false],
  [`${'é'.repeat(5000)}z`, 'endsWith', '"z"', true],
  [`${'a'.repeat(50_000)}!`, 'regex', '"^(a+)+$"', false],
])('comparison %#', (content, op, value, expected) => {
  expect(passes(content, op, value)).toBe(expected);
  expect(passes(content, op, value, ',"not":true')).toBe(!expected);
});

test.each([
  ['1', 1],
  ['x', 0],
])('a stream takes no long run of digits for a number before its end, here %s', async (last, count) => {
  const pieces = ['<r><a>', ...Array(3000).fill('<b>111</b>'), `${last}</a></r>`];
  const form = formOf({ name: 'r', children: [{ name: 'a', show: true, tests: [{ op: '>', value: 5 }] }] });
  for (const asked of [form, { xpath: '/r/a[. > 5]' }]) {
    const answers = [];
    for await (const answer of streamAnswers(
      pieces.map((piece) => Buffer.from(piece)),
      asked,
    ))
      answers.push(answer);
    expect(answers).toHaveLength(count);
  }
});

test.each([
  ['ΟΣΑ', 'contains', 'ΟΣ'],
  ['ΟΔΟΣΤΡΩΜΑ', 'startsWith', 'ΟΔΟΣ'],
  ['ΟΔΟΣ', 'endsWith', 'Σ'],
  ['ΟΔΟΣ', '=', 'οδοσ'],
])('ignoring case, %s %s %s', (content, op, value) => {
  expect(passes(content, op, JSON.stringify(value), ',"ignoreCase":true')).toBe(true);
});

test('values that are no numbers are counted', () => {
  const form = formOf({ name: 'r', children: [{ name: 'n', show: true, tests: [{ op: '>', value: 1 }] }] });
  const { warnings } = query([documentOf('<r><n>2</n><n>two</n><n/><n>0</n></r>')], form);
  expect(warnings).toEqual(['n: 1 of 3 values is not a number, such as "two".']);
});

test('contains finds text across 10,000 nested elements', () => {
  const document = documentOf(`${'<a>lorem ipsum '.repeat(10_000)}end${'</a>'.repeat(10_000)}`);
  const holding = (value) =>
    formOf({
      name: 'a',
      children: [{ name: 'a', axis: 'descendant', show: true, tests: [{ op: 'contains', value }] }],
    });
  expect(
    ['zz', 'ipsum lorem', 'm end'].map((value) => query([document], holding(value)).stats.answers),
  ).toEqual([0, 9998, 9999]);
});

test('follow goes round a long cycle, reading each text once', () => {
  const size = 50_000;
  const links = Array.from(
    { length: size },
    (_, n) => `<n id="n${n}" to="n${(n + 1) % size}">${n === 7 ? 'prize' : 'é'}</n>`,
  );
  const document = documentOf(
    `<!DOCTYPE r [<!ATTLIST n id ID #REQUIRED to IDREF #IMPLIED>]><r>${links.join('')}<n id="alone"/></r>`,
  );
  let decoded = 0;
  const leafText = document.tree.leafText.bind(document.tree);
  document.tree.leafText = (node) => (decoded++, leafText(node));
  const form = formOf({
    name: 'r',
    children: [{ name: 'n', show: true, tests: [{ op: 'words', value: 'prize', follow: true }] }],
  });
  expect(query([document], form).stats.answers).toBe(size);
  expect(decoded).toBeLessThanOrEqual(size);
});

test('a short numeral read from its bytes is the number that it spells, and nothing else is taken for one', () => {
  const random = new Random(5);
  let taken = 0;
  for (let round = 0; round < 20_000; round++) {
    const text = random.times(17, () => random.pick([...'01234567890123456789012345678.-e'])).join('');
    const number = shortNumberAt(Buffer.from(text), 0, text.length);
    if (Number.isNaN(number)) continue;
    expect([isDecimal(text), number], text).toEqual([true, Number(text)]);
    taken++;
  }
  expect(taken).toBeGreaterThan(5000);
});
