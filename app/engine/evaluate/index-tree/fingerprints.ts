/**
 * Hashes of a text and of its words, as the `words` test folds them. Texts that are equal, or equal once their white
 * space is normalised, get the same. Stored indexes hold these hashes, so a change here is a change of their format.
 */
import { foldWords } from '../../query/text/words';
import { IntList } from '../../tree/int-list';
import { textOfBytes } from '../../tree/values';

const encoder = new TextEncoder();

/** For each byte: the same in lower case, or 0 if it is between words. */
const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 || /[a-z\d]/i.test(String.fromCharCode(byte))
    ? byte >= 0x41 && byte <= 0x5a
      ? byte | 0x20
      : byte
    : 0,
);
/** A bit for each ASCII letter, one for the digits and one for all else. */
const LETTER_BITS = Int32Array.from(FOLDED, (byte) =>
  byte >= 0x80 ? 1 << 27 : byte >= 0x61 ? 1 << (byte - 0x61) : 1 << 26,
);

export const NUMERAL_LETTERS = LETTER_BITS[0x30] | LETTER_BITS[0x65];

/** Spreads a hash over all its bits. The result is not negative. */
export function mixed(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 1;
}

/** Of the text that it read last. */
export class Fingerprints {
  whole = 0;
  readonly words = new IntList();
  /** Which letters its words have. */
  letters = 0;

  ofText(text: string): this {
    const bytes = encoder.encode(text);
    return this.of(bytes, 0, bytes.length);
  }

  of(bytes: Uint8Array, from: number, to: number): this {
    if (this.read(bytes, from, to) >= 0x80) {
      const folded = encoder.encode(foldWords(textOfBytes(bytes, from, to)));
      this.read(folded, 0, folded.length);
    }
    return this;
  }

  /** Returns all the bits that any byte has. */
  private read(bytes: Uint8Array, from: number, to: number): number {
    let [whole, word, isInWord, letters, seen] = [0, 0, false, 0, 0];
    this.words.length = 0;
    for (let at = from; at <= to; at++) {
      const byte = at < to ? FOLDED[bytes[at]] : 0;
      if (byte !== 0) {
        word = Math.imul((isInWord ? word : 0x811c9dc5) ^ byte, 0x01000193);
        letters |= LETTER_BITS[byte];
        seen |= byte;
      } else if (isInWord) {
        this.words.push(mixed(word));
        whole = mixed(Math.imul(whole, 31) + word);
      }
      isInWord = byte !== 0;
    }
    this.whole = whole;
    this.letters = letters;
    return seen;
  }
}

const number = new DataView(new ArrayBuffer(8));

export function hashOfNumber(value: number): number {
  // Adding zero makes -0 the same as 0.
  number.setFloat64(0, value + 0);
  return mixed(number.getInt32(0) ^ mixed(number.getInt32(4)));
}
