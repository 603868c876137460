import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { query, readJson, readXml } from '..';
import { Sampler } from './sample';

function sampleOf(bytes: Uint8Array, length: number, isJson: boolean) {
  const sampler = new Sampler({ path: 'f' });
  sampler.write(bytes.subarray(0, length));
  return (isJson ? readJson : readXml)(sampler.sample(isJson));
}

const valuesIn = ({ documents }, asked) =>
  query(documents, asked).documents.flatMap((each) => Array.from(each.answers(), ({ value }) => value));

const times = (record: (at: number) => string, between = '') =>
  Array.from({ length: 12 }, (_, at) => record(at)).join(between);
const element = (at) => `<é a="/>" b='>'><!--<x>--><n>${at}</n><![CDATA[<y>]]><?p <z>?>&e;<m/></é>`;
const PROLOG = `<!DOCTYPE r [<!-- it's <a> --><!ENTITY e "<b>x</b>">]>`;
const object = (at) => ({ n: at, s: 'a\\"],{', list: [1, { deep: [] }] });
const line = (at) => JSON.stringify(object(at));

test.each([
  ['XML', `${PROLOG}<r><à>${times(element)}</à></r>`, 'utf8', { xpath: '//é' }],
  [
    'Latin-1',
    `<?xml version="1.0" encoding="latin1"?>${PROLOG}<r>${times(element)}</r>`,
    'latin1',
    { xpath: '//é' },
  ],
  ['UTF-16', `\uFEFF${PROLOG}<r>${times(element)}</r>`, 'utf16le', { xpath: '//é' }],
  ['several roots', PROLOG + times(element, '\n'), 'utf8', { xpath: '/é' }],
  ['one value', `{"meta": {}, "rows": [${times(line, ', ')}]}`, 'utf8', { jpath: '/"rows"/?' }],
  ['JSON Lines', times(line, '\n'), 'utf8', { jpath: '()' }],
  ['indented records', times((at) => JSON.stringify(object(at), null, 1), '\n'), 'utf8', { jpath: '()' }],
])('wherever %s is cut, its sample is its first records, each whole', (_, text, encoding, asked) => {
  const [bytes, isJson] = [Buffer.from(text, encoding), 'jpath' in asked];
  const all = valuesIn((isJson ? readJson : readXml)({ path: 'f', bytes }), asked);
  expect(all).toHaveLength(12);
  for (let length = bytes.length >> 1; length < bytes.length; length += 3) {
    const file = sampleOf(bytes, length, isJson);
    const values = valuesIn(file, asked);
    expect(file.badLineCount ?? 0).toBe(0);
    expect(values.length).toBeGreaterThan(3);
    expect(values).toEqual(all.slice(0, values.length));
  }
});

test('a file that starts with one long text gives its bare root', () => {
  expect(valuesIn(sampleOf(Buffer.from(`<r><a>${'x'.repeat(999)}`), 900, false), { xpath: '//*' })).toEqual([
    '',
  ]);
});

test('the start of a gzip file tells how much text it holds', () => {
  const text = `<r>${Array.from({ length: 200_000 }, (_, at) => `<n>${(at * 7919) % 100_003}</n>`).join('')}</r>`;
  const packed = gzipSync(text);
  const sampler = new Sampler({ path: 'f' });
  sampler.write(packed.subarray(0, packed.length >> 2));
  expect((sampler.expansion * packed.length) / text.length).toBeCloseTo(1, 0);
  expect(valuesIn(readXml(sampler.sample(false)), { xpath: '//n' }).slice(0, 2)).toEqual(['0', '7919']);
});
