/** Bytes inside JSON: as text where they are UTF-8, which compresses well, and otherwise as base64. */
import type { Contents, Inline } from './format';
import { textBlob } from './text-blobs';

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

export const fromBase64 = (text: string) =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

export function inlined(contents: Contents): Promise<Inline> {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return Promise.all(
    [...contents].map(async ([key, blob]) => {
      const bytes = new Uint8Array(await blob.arrayBuffer());
      try {
        return { key, text: decoder.decode(bytes) };
      } catch {
        return { key, base64: toBase64(bytes) };
      }
    }),
  );
}

export const inlineContents = (inline: Inline): Contents =>
  new Map(
    inline.map((each) => [
      each.key,
      'text' in each ? textBlob(each.text) : new Blob([fromBase64(each.base64)]),
    ]),
  );
