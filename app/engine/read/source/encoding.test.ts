import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeText, readDtd, readXml } from '../index';
import { attempt, readInChunks, shown } from '../testing/documents';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const declared = (encoding: string, body: string) =>
  `<?xml version="1.0" encoding="${encoding}"?><r>${body}</r>`;
const open = (bytes: Uint8Array, encoding?: string) => readXml({ path: 'a.xml', bytes, encoding });
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (sign) => sign.codePointAt(0) ?? 0).buffer);

describe('encodings', () => {
  it.each([
    ['windows-1252', '\x80\x93', '€“'],
    ['cp1251', '\xc4\xe0', 'Да'],
    ['ISO-8859-2', '\xa3', 'Ł'],
    ['latin-1', '\xe9', 'é'],
    ['Shift_JIS', '\x93\xfa\x96\x7b', '日本'],
    ['ISO-2022-JP', '\x1b$BF|K\\\x1b(B.', '日本.'],
  ])('reads %s a byte at a time', (encoding, body, text) => {
    const bytes = latin1(declared(encoding, body.repeat(600)));
    expect(shown(readInChunks({ path: 'a.xml', bytes }, [1]))).toBe(`<r>${text.repeat(600)}</r>`);
  });

  it('knows wide encodings with no mark', () => {
    const text = '<r>é😀\uFFFD</r>';
    const wide = [
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      utf32(text),
      utf32(text).swap32(),
    ];
    expect(wide.map((bytes) => shown(open(bytes)))).toEqual([text, text, text, text]);
  });

  it('believes the first bytes over the declaration, with a warning', () => {
    const files = [
      Buffer.from(declared('utf-16', 'é')),
      Buffer.from(`\uFEFF${declared('ISO-8859-1', 'é')}`),
      Buffer.from(`\uFEFF${declared('UTF-8', 'é')}`, 'utf16le'),
    ].map((bytes) => open(bytes));
    expect(files.map((file) => [shown(file), file.nearMisses.length])).toEqual(
      Array(3).fill(['<r>é</r>', 1]),
    );
  });

  it('believes the user over the declaration', () => {
    const file = open(Buffer.from(declared('ISO-8859-1', 'é')), 'utf-8');
    expect([shown(file), file.warnings]).toEqual(['<r>é</r>', []]);
    expect(shown(open(latin1('<r>\xe9</r>'), 'windows-1252'))).toBe('<r>é</r>');
  });

  it('warns of UTF-8 that is declared as a one-byte encoding', () => {
    expect(open(Buffer.from(declared('ISO-8859-1', 'Köln'))).warnings[0].message).toMatch(/looks like UTF-8/);
    expect(open(latin1(declared('ISO-8859-1', 'Köln'))).warnings).toEqual([]);
  });

  it.each([
    [latin1('<r>\nK\xf6ln</r>'), /^a.xml:2:2: .* not valid UTF-8, and the file declares no other encoding/],
    [latin1('<r/>\xe6\x97'), /^a.xml:1:5: .* not valid UTF-8/],
    [latin1(declared('Shift_JIS', '\n\x93\xfa\x81 ')), /^a.xml:2:2: .* not valid SHIFT_JIS/],
    [Buffer.from('\uFEFF<r>\ud800x</r>', 'utf16le'), /^a.xml:1:4: .* not valid UTF-16LE/],
    [latin1(declared('klingon', '')), /^a.xml:1:1: The encoding "klingon" is not supported/],
    [latin1(declared('UTF-8', '') + declared('ISO-8859-2', '')), /^a.xml:1:46: .* one encoding/],
    [latin1('PK\x03\x04'), /zip archive/],
  ])('says where bytes cannot be read (%#)', (bytes, message) => {
    expect(attempt(() => open(bytes))).toMatch(message);
  });

  it('places bad bytes in a DTD', () => {
    const bytes = Buffer.concat([Buffer.from('<!-- \uFFFD -->\r\n<!-- '), latin1('\xe9 -->')]);
    expect(attempt(() => readDtd({ path: 'a.dtd', bytes }))).toMatch(/^a.dtd:2:6: .* not valid UTF-8/);
  });

  it('decodes text for the editor whatever its bytes', () => {
    expect(decodeText({ path: 'a', bytes: gzipSync(latin1(declared('ISO-8859-1', '\xe9'))) })).toContain(
      '<r>é</r>',
    );
    expect(decodeText({ path: 'a', bytes: latin1('a\xffb') })).toBe('a\uFFFDb');
    expect(decodeText({ path: 'a', bytes: latin1('ab'), encoding: 'klingon' })).toBe('ab');
  });
});

describe('gzip', () => {
  const records = Array.from({ length: 20_000 }, (_, index) => `<a>${Math.imul(index, 2654435761)}</a>`);
  const text = `<r>${records.join('')}</r>`;

  it('reads many members', () => {
    const members = text.match(/.{1,97}/g)?.map((part) => gzipSync(part)) ?? [];
    expect(shown(open(Buffer.concat(members))) === text).toBe(true);
  });

  it('refuses a file that is cut short or changed', () => {
    const stored = gzipSync('<r>one</r>', { level: 0 });
    const changed = latin1(stored.toString('latin1').replace('one', 'two'));
    const zipped = gzipSync(text);
    for (const bytes of [
      changed,
      Buffer.concat([changed, stored]),
      zipped.subarray(0, -3),
      zipped.subarray(0, 50_000),
    ]) {
      expect(attempt(() => open(bytes))).toMatch(/gzip file is damaged or cut short/);
    }
  });
});
