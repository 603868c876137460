/** Where a DOCTYPE ends, found without parsing it, so that the DTD parser gets it whole whatever the chunks. */

const [QUOTE, APOSTROPHE, LESS, GREATER, OPEN, CLOSE] = Array.from(`"'<>[]`, (sign) => sign.charCodeAt(0));

function spells(bytes: Uint8Array, at: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (bytes[at + index] !== word.charCodeAt(index)) return false;
  }
  return true;
}

/** The index of the last byte of the next `word`, or -1. */
function findLastOf(bytes: Uint8Array, from: number, word: string): number {
  for (let at = from; at < bytes.length; at++) if (spells(bytes, at, word)) return at + word.length - 1;
  return -1;
}

/** The length of the DOCTYPE that `bytes` start with, unless they end before it does. */
export function doctypeLength(bytes: Uint8Array): number | undefined {
  let isInSubset = false;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE || byte === APOSTROPHE) at = bytes.indexOf(byte, at + 1);
    else if (byte === OPEN || byte === CLOSE) isInSubset = byte === OPEN;
    else if (byte === GREATER && !isInSubset) return at + 1;
    else if (byte === LESS && spells(bytes, at, '<!--')) at = findLastOf(bytes, at + 4, '-->');
    else if (byte === LESS && spells(bytes, at, '<?')) at = findLastOf(bytes, at + 2, '?>');
    if (at < 0) break;
  }
  return undefined;
}
