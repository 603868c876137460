/**
 * The growing arrays that a tree is made of. Fresh memory is slow to touch and free until then, so they are
 * reserved generously from the file's size, filled once, and copied only to give back much that is unused.
 */

const SPARE_SHARE = 1 / 8;
const NODE_BYTES = 16;
const FEW_BYTES = 32;
const DENSER = 1.75;

export function trimmed<Array extends Uint8Array | Int32Array>(
  array: Array,
  length: number,
  spare: number,
): Array {
  const isWasteful = array.length - length > spare;
  return (isWasteful ? array.slice(0, length) : array.subarray(0, length)) as Array;
}

export class ByteBuffer {
  length = 0;
  private array: Uint8Array = new Uint8Array(0);
  private isBorrowed = false;

  constructor(private readonly expected = 0) {}

  get bytes(): Uint8Array {
    return this.array.subarray(0, this.length);
  }

  /** With its spare end. It is another array only once the buffer has grown. */
  get whole(): Uint8Array {
    return this.array;
  }

  /** Says that what will be appended is already in `original`, so that nothing needs to be copied. */
  borrow(original: Uint8Array): void {
    this.array = new Uint8Array(original.buffer, original.byteOffset, original.length);
    this.isBorrowed = true;
  }

  /** Says that what will be appended from now on differs from the original. */
  stopBorrowing(): void {
    if (this.isBorrowed) this.grow(this.length);
    this.isBorrowed = false;
  }

  append(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.array.length) this.grow(length);
    if (!this.isBorrowed) this.array.set(bytes, this.length);
    this.length = length;
  }

  /** As `append`, but a few bytes are copied one by one, which costs less than a view of them. */
  appendRange(bytes: Uint8Array, from: number, to: number): void {
    if (to - from > FEW_BYTES || this.length + to - from > this.array.length || this.isBorrowed)
      return this.append(bytes.subarray(from, to));
    for (let at = from; at < to; at++) this.array[this.length++] = bytes[at];
  }

  finish(): Uint8Array {
    return trimmed(this.array, this.length, SPARE_SHARE * this.length);
  }

  private grow(needed: number): void {
    const doubled = Math.max(needed, Math.min(2 * this.length, 2 ** 31));
    // Text in a one-byte encoding is a little longer as UTF-8, which must not cost a copy of all of it.
    const ample = Math.ceil(this.expected * (1 + SPARE_SHARE / 4));
    const array = new Uint8Array(needed <= ample ? ample : doubled);
    array.set(this.bytes);
    this.array = array;
  }
}

export class NodeColumns {
  count = 0;
  /** `label`, `end`, `start` and `stop`, in the kernel's order. */
  private columns: Int32Array[] = Array.from({ length: 4 }, () => new Int32Array(0));

  /** `batch` holds four columns of equal length. `shareRead` is how much of the file they reach, if known. */
  append(batch: Int32Array, count: number, shareRead: number | undefined): void {
    const needed = this.count + count;
    if (needed > this.columns[0].length) this.grow(needed, shareRead);
    const stride = batch.length / 4;
    this.columns.forEach((column, index) => {
      column.set(batch.subarray(index * stride, index * stride + count), this.count);
    });
    this.count = needed;
  }

  close(node: number, end: number, stop: number): void {
    this.columns[1][node] = end;
    this.columns[3][node] = stop;
  }

  /** Leaves at most a quarter of the file's size unused. */
  finish(fileBytes: number): Int32Array[] {
    return this.columns.map((column) => trimmed(column, this.count, fileBytes / 4 / NODE_BYTES));
  }

  private grow(needed: number, shareRead: number | undefined): void {
    // What is still unread is taken to be much denser than what has been read: to grow late is to copy nearly all.
    const forecast = needed * (shareRead === undefined ? 2 : 1 + (DENSER * (1 - shareRead)) / shareRead);
    const capacity = Math.ceil(Math.max(forecast, this.count * (1 + SPARE_SHARE)));
    this.columns = this.columns.map((column) => {
      const larger = new Int32Array(capacity);
      larger.set(column.subarray(0, this.count));
      return larger;
    });
  }
}
