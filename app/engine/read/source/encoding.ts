/** Which encoding a file is in: by its first bytes, else the user's choice, else its declaration, else UTF-8. */
import type { Reason } from '../../problem';

export interface Encoding {
  /** The name that `TextDecoder` reports, or `utf-32le` or `utf-32be`. */
  readonly name: string;
  readonly toldBy: 'bytes' | 'user' | 'declaration' | 'default';
  /** The length of the byte-order mark. */
  readonly skip: number;
}

export const DEFAULT_ENCODING: Encoding = { name: 'utf-8', toldBy: 'default', skip: 0 };

/** How much of a file is looked at. */
export const HEAD_BYTES = 1024;

/** Thrown where bytes cannot become text. The reader that catches it knows the place. */
export class UndecodableError extends Error {}

const SIGNATURES: readonly (readonly [bytes: readonly number[], name: string, skip: number])[] = [
  [[0xef, 0xbb, 0xbf], 'utf-8', 3],
  [[0xff, 0xfe, 0, 0], 'utf-32le', 4],
  [[0, 0, 0xfe, 0xff], 'utf-32be', 4],
  [[0xff, 0xfe], 'utf-16le', 2],
  [[0xfe, 0xff], 'utf-16be', 2],
];

/** Without a mark, wide encodings show in the zero bytes of the ASCII that every XML file starts with. */
const ZERO_PATTERNS: Readonly<Record<string, string | undefined>> = {
  x000: 'utf-32le',
  '000x': 'utf-32be',
  x0x0: 'utf-16le',
  x0xx: 'utf-16le',
  '0x0x': 'utf-16be',
  '0xxx': 'utf-16be',
};

const DECLARED = /^\s*<\?xml\s[^<>]*?encoding\s*=\s*["']([\w.-]+)["']/;

/** Names in use that the Encoding Standard lacks. ASCII is read as UTF-8, so that a stray byte is noticed. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(us-?)?ascii$|^ansi_x3\.4-1968$|^utf[-_]?8([-_](sig|bom))?$/, 'utf-8'],
  [/^(utf[-_]?32|(iso-10646-)?ucs-?4)(-?le)?$/, 'utf-32le'],
  [/^(utf[-_]?32|ucs-?4)-?be$/, 'utf-32be'],
  [/^utf[-_]?16-?(le|be)$/, 'utf-16$1'],
  [/^utf[-_]?16$/, 'utf-16'],
  [/^latin[-_]?9$/, 'iso-8859-15'],
  [/^latin[-_](\d)$/, 'latin$1'],
  [/^iso[-_]?8859[-_]?(\d+)$/, 'iso-8859-$1'],
  [/^(?:cp|win|windows)[-_]?(125\d|874)$/, 'windows-$1'],
  [/^(cp|windows)-?932$/, 'shift_jis'],
  [/^(cp|windows)-?936$/, 'gbk'],
  [/^cp-?949$/, 'euc-kr'],
  [/^(cp|windows)-?950$/, 'big5'],
  [/^euc_?(jp|kr)$/, 'euc-$1'],
  [/^mac[-_]?roman$/, 'macintosh'],
];

function standardName(label: string): string | undefined {
  const lower = label.trim().toLowerCase();
  const alias = ALIASES.find(([pattern]) => pattern.test(lower));
  const name = alias ? lower.replace(...alias) : lower;
  if (name === 'utf-8' || name.startsWith('utf-32')) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

export const isWide = (name: string) => /^utf-(16|32)/.test(name);

/** One byte a character, and the same as ASCII below 128. */
export const isNarrow = (name: string) => /^(iso-8859|windows|koi8|macintosh)/.test(name);

const startsWith = (head: Uint8Array, bytes: readonly number[]) =>
  bytes.every((byte, at) => head[at] === byte);

const unknownMessage = (label: string) =>
  `The encoding "${label}" is not supported. Save the file as UTF-8, or choose another encoding.`;

export function detectEncoding(head: Uint8Array, chosen: string | undefined): Encoding {
  const signature = SIGNATURES.find(([bytes]) => startsWith(head, bytes));
  if (signature) return { name: signature[1], toldBy: 'bytes', skip: signature[2] };

  const wide = ZERO_PATTERNS[Array.from(head.subarray(0, 4), (byte) => (byte ? 'x' : '0')).join('')];
  if (chosen !== undefined) {
    const name = standardName(chosen);
    if (name === undefined) throw new UndecodableError(unknownMessage(chosen));
    return { name: wide && isWide(name) ? wide : name, toldBy: 'user', skip: 0 };
  }
  if (wide) return { name: wide, toldBy: 'bytes', skip: 0 };
  if (startsWith(head, [0x4c, 0x6f, 0xa7, 0x94])) throw new UndecodableError(unknownMessage('EBCDIC'));
  if (startsWith(head, [0x50, 0x4b, 3, 4])) {
    throw new UndecodableError('This is a zip archive, not XML. Unpack it, and open the files inside.');
  }

  const firstTag = head.subarray(0, head.subarray(0, HEAD_BYTES).indexOf(0x3e) + 1);
  const label = DECLARED.exec(String.fromCharCode(...firstTag))?.[1];
  const name = label === undefined ? undefined : standardName(label);
  if (name === undefined || isWide(name)) return DEFAULT_ENCODING;
  return { name, toldBy: 'declaration', skip: 0 };
}

/** How a declared encoding disagrees with the one in use, if it does. It is harmless if the bytes settle it. */
export function encodingConflict(
  declared: string | undefined,
  used: Encoding,
): { why: Reason | string; isHarmless: boolean } | undefined {
  if (declared === undefined || used.toldBy === 'user') return undefined;
  const name = standardName(declared);
  const family = (encoding: string) => (isWide(encoding) ? encoding.slice(0, 6) : encoding);
  if (name !== undefined && family(name) === family(used.name)) return undefined;

  const actual = used.name.toUpperCase();
  if (used.toldBy === 'bytes' || (name !== undefined && isWide(name))) {
    const finding = `The declaration says ${declared}, but the file's first bytes show ${actual}. It was read as ${actual}.`;
    return { why: { code: 'doubtful-encoding', finding }, isHarmless: true };
  }
  const why =
    name === undefined
      ? unknownMessage(declared)
      : `This declaration says ${declared}, but the file began in ${actual}. Save all of it in one encoding.`;
  return { why, isHarmless: false };
}

export function badBytes({ name, toldBy }: Encoding): Reason {
  return { code: 'bad-bytes', encoding: name.toUpperCase(), isDeclared: toldBy !== 'default' };
}
