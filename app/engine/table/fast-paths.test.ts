/** The short cuts that a long table takes, each against the general way. */
import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseForm, query, readXml } from '..';
import { readDate, readIsoDate } from '../query/text/written-dates';
import { Random } from '../testing/random';
import { nodeValue } from '../tree/values';
import { isNumeral, plus, times } from './decimals';
import { ShortValues } from './short-values';

const documentsOf = (text: string) => readXml({ path: 'a.xml', bytes: Buffer.from(text) }).documents;

test('short numerals are told, added and multiplied as by big.js', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'0012599.-'), maxLength: 17, size: 'max' });
  fc.assert(
    fc.property(texts, fc.nat(99_999), (text, cents) => {
      expect(isNumeral(text)).toBe(/^-?(\d+\.?\d*|\.\d+)$/.test(text));
      if (!isNumeral(text)) return;
      const other = String(cents / 100);
      expect(plus(text, other)).toBe(new Big(text).plus(other).toFixed().replace(/^-0$/, '0'));
      expect(times(text, other)).toBe(new Big(text).times(other).toFixed().replace(/^-0$/, '0'));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test('a time stamp is read as any date is', () => {
  const random = new Random(1);
  const two = (bound: number) => String(random.int(bound)).padStart(2, '0');
  for (let round = 0; round < 20_000; round++) {
    const end = random.pick(['', 'Z', `.${two(100)}7`, `.${two(100)}1Z`, '.5Z', '+01:00']);
    const text = `${two(22)}${two(100)}-${two(14)}-${two(33)}T${two(26)}:${two(62)}:${two(62)}${end}`;
    expect(readIsoDate(text), text).toEqual(readDate(text, 'date'));
  }
});

test('a remembered value is that of its node', () => {
  const random = new Random(2);
  const text = () => random.times(4, () => random.pick([...'ab é\n', '&amp;'])).join('');
  const fields = Array.from({ length: 5000 }, () => `<v k="${text()}">${text()}</v><w>${text()}</w>`);
  const [{ tree }] = documentsOf(`<r>${fields.join('')}</r>`);
  const values = new ShortValues(tree);
  for (let node = 1; node < tree.size; node++)
    expect(values.of(node) ?? nodeValue(tree, node)).toBe(nodeValue(tree, node));
});

test('each column of a wide table has the values of its name', () => {
  const random = new Random(3);
  const names = Array.from({ length: 30 }, (_, at) => `f${at}`);
  const records = Array.from({ length: 200 }, () => random.times(40, () => random.pick(names.slice(0, -1))));
  const fieldsOf = (own: string[]) => own.map((name, at) => `<${name}>${at}</${name}>`).join('');
  const children = names.map((name) => ({ name, quantifier: 'optional', show: true }));
  const form = parseForm(
    JSON.stringify({ version: 2, root: { name: 'r', children: [{ name: 'e', children }] } }),
  );
  const documents = documentsOf(`<r>${records.map((own) => `<e>${fieldsOf(own)}</e>`).join('')}</r>`);
  expect([...query(documents, form).csv()].slice(1).map((line) => line.replace(/["\n]/g, ''))).toEqual(
    records.map((own) =>
      names.map((name) => own.flatMap((each, at) => (each === name ? at : [])).join('; ')).join(),
    ),
  );
});
