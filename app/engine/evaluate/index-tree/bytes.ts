/** Numbers, texts and runs of bytes, one after another. A whole number takes seven bits a byte, the lowest first. */

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export class ByteWriter {
  length = 0;
  private array = new Uint8Array(64);

  byte(byte: number): void {
    this.reserve(1);
    this.array[this.length++] = byte;
  }

  /** A whole number that is not negative. */
  number(number: number): void {
    let rest = number;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(0x80 | (rest % 0x80));
    this.byte(rest);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.array.set(bytes, this.length);
    this.length += bytes.length;
  }

  bytes(bytes: Uint8Array): void {
    this.number(bytes.length);
    this.raw(bytes);
  }

  text(text: string): void {
    this.bytes(encoder.encode(text));
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.number(items.length);
    for (const item of items) write(item);
  }

  optional<Item>(item: Item | undefined, write: (item: Item) => void): void {
    this.list(item === undefined ? [] : [item], write);
  }

  finish(): Uint8Array {
    return this.array.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.array.length) return;
    const larger = new Uint8Array(Math.max(this.length + more, 2 * this.array.length));
    larger.set(this.array);
    this.array = larger;
  }
}

/** Throws `RangeError` at the end of the bytes. */
export class ByteReader {
  at = 0;

  constructor(private readonly array: Uint8Array) {}

  number(): number {
    let number = 0;
    for (let scale = 1; ; scale *= 0x80) {
      if (this.at >= this.array.length) throw new RangeError('it ends too early');
      const byte = this.array[this.at++];
      number += (byte & 0x7f) * scale;
      if (byte < 0x80) return number;
    }
  }

  bytes(): Uint8Array {
    const length = this.number();
    if (this.at + length > this.array.length) throw new RangeError('it ends too early');
    return this.array.subarray(this.at, (this.at += length));
  }

  text(): string {
    return decoder.decode(this.bytes());
  }

  list<Item>(read: () => Item): Item[] {
    const items = [];
    for (let left = this.number(); left > 0; left--) items.push(read());
    return items;
  }

  optional<Item>(read: () => Item): Item | undefined {
    return this.list(read).at(0);
  }
}
