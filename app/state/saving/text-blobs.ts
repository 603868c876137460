/** Blobs whose text can be had at once. A page that is going away cannot wait for a blob to be read. */

const texts = new WeakMap<Blob, string>();

export function textBlob(text: string): Blob {
  const blob = new Blob([text]);
  texts.set(blob, text);
  return blob;
}

export const knownText = (blob: Blob): string | undefined => texts.get(blob);
