/** Whole files as strings: DTD modules and external entities, which are checked, and text for the editor. */
import { InputError, worded, type Problem, type Reason } from '../../problem';
import { FORBIDDEN_CHARACTER, forbiddenCharacterMessage } from './characters';
import { parseDeclaration, startsWithDeclaration } from './declaration';
import { badBytes, encodingConflict, UndecodableError, type Encoding } from './encoding';
import type { SourceFile } from './files';
import type { Findings } from './findings';
import { inMegabytes, limits, UnreadableError } from './limits';
import { PlaceCounter } from './places';
import { concatenate } from './transcode';
import { Utf8Stream } from './utf8-stream';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** As much of a file as could be decoded and, if that is not all, why. */
export function toUtf8(
  file: SourceFile,
  most: number,
  tooLarge = `A DTD or an entity may have at most ${inMegabytes(most)}.`,
): { utf8: Uint8Array; encoding: Encoding; failure?: string } {
  const parts: Uint8Array[] = [];
  let length = 0;
  let failure: string | undefined;
  const stream = new Utf8Stream(file.encoding, (part) => {
    length += part.length;
    if (length > most) throw new UndecodableError(tooLarge);
    parts.push(new Uint8Array(part));
  });
  try {
    stream.write(file.bytes);
    stream.end();
  } catch (error) {
    if (!(error instanceof UndecodableError)) throw error;
    failure = error.message;
  }
  return { utf8: concatenate(parts), encoding: stream.encoding, failure };
}

/** The text of a file in its own encoding, with U+FFFD for bytes that are not valid. */
export function decodeText(file: SourceFile): string {
  const { utf8, failure } = toUtf8(file, 2 * limits.entityBytes);
  return decoder.decode(failure !== undefined && utf8.length === 0 ? file.bytes : utf8);
}

/** The index of the first U+FFFD that the bytes do not spell themselves, or -1. */
export function findBadBytes(text: string, utf8: Uint8Array): number {
  let offset = 0;
  let counted = 0;
  for (let index = text.indexOf('\uFFFD'); index >= 0; index = text.indexOf('\uFFFD', index + 1)) {
    offset += encoder.encode(text.slice(counted, index)).length;
    counted = index;
    if (utf8[offset] !== 0xef || utf8[offset + 1] !== 0xbf || utf8[offset + 2] !== 0xbd) return index;
  }
  return -1;
}

export const withLineFeeds = (text: string) => text.replace(/\r\n?/g, '\n');

export interface ExternalText {
  readonly path: string;
  /** Only characters that XML allows, with `\n` line ends. */
  readonly text: string;
  /** Where the content begins, after any text declaration. */
  readonly start: number;
}

export function readExternalText(file: SourceFile, findings: Findings): ExternalText {
  const { utf8, encoding, failure } = toUtf8(file, limits.entityBytes);
  const saved = decoder.decode(utf8);
  const text = withLineFeeds(saved);
  const problem = (index: number, why: Reason | string): Problem => ({
    file: file.path,
    ...new PlaceCounter().at(text, index),
    ...worded(why),
  });
  const fail = (index: number, why: Reason | string): never => {
    throw new InputError(problem(index, why));
  };
  const tolerate = (index: number, why: Reason | string) => findings.tolerate(problem(index, why));
  if (failure !== undefined) throw new UnreadableError(problem(text.length, failure));

  let start = 0;
  const blank = text.search(/[^ \t\n]/);
  if (blank >= 0 && startsWithDeclaration(text.slice(blank, blank + 6))) {
    const declaration = parseDeclaration(text.slice(blank), 'entity', (at, why) => fail(blank + at, why));
    const conflict = encodingConflict(declaration.encoding, encoding);
    if (conflict) (conflict.isHarmless ? tolerate : fail)(blank, conflict.why);
    if (blank > 0) tolerate(blank, 'Blank space before the XML declaration was ignored. Remove it.');
    if (declaration.encoding === undefined) {
      const finding = 'The declaration of a DTD or an entity must name its encoding. Add encoding="UTF-8".';
      tolerate(blank, { code: 'doubtful-encoding', finding });
    }
    if (declaration.version === '1.1') tolerate(blank, 'This file is XML 1.1. It was read as XML 1.0.');
    start = blank + declaration.length;
  }

  const bad = findBadBytes(saved, utf8);
  if (bad >= 0) fail(withLineFeeds(saved.slice(0, bad)).length, badBytes(encoding));
  const forbidden = text.search(FORBIDDEN_CHARACTER);
  if (forbidden >= 0) fail(forbidden, forbiddenCharacterMessage(text.charCodeAt(forbidden)));
  return { path: file.path, text, start };
}
