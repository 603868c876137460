/** Lines and columns of offsets. Nothing is counted until a place is asked for. */
import { firstIndex } from '../../tree/int-list';

export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

/** Counts on from the last offset, so asking for places in order costs one pass over the text in all. */
export class PlaceCounter {
  private offset = 0;
  private line = 1;
  private column = 1;
  /** Places that are known, in order. What lies before the first has been dropped from the text. */
  private marks = [{ offset: 0, line: 1, column: 1 }];

  /** The text has `\n` line ends. It is a string or UTF-8, and may have grown since the last call. */
  at(text: string | Uint8Array, offset: number): LineAndColumn {
    const { marks } = this;
    const mark = marks[Math.max(0, firstIndex(marks.length, (at) => marks[at].offset > offset) - 1)];
    if (offset < this.offset || mark.offset > this.offset)
      ({ offset: this.offset, line: this.line, column: this.column } = mark);
    const end = Math.max(this.offset, Math.min(offset, text.length));
    const part = typeof text === 'string' ? text.slice(this.offset, end) : text.subarray(this.offset, end);
    const lineFeedFrom = (from: number) =>
      typeof part === 'string' ? part.indexOf('\n', from) : part.indexOf(0x0a, from);
    let { line, column } = this;
    let index = 0;
    for (let next; (next = lineFeedFrom(index)) >= 0; column = 1, line++) index = next + 1;
    for (; index < part.length; index++) {
      const continuesCharacter =
        typeof part === 'string'
          ? (part.charCodeAt(index) & 0xfc00) === 0xdc00
          : (part[index] & 0xc0) === 0x80;
      if (!continuesCharacter) column++;
    }
    [this.offset, this.line, this.column] = [end, line, column];
    return { line, column };
  }

  /** Spares the counting up to this offset, which is past all that were marked before. */
  mark(offset: number, place: LineAndColumn): void {
    this.marks.push({ offset, ...place });
  }

  /** The text has lost its start, and this place now has this offset. */
  restart(offset: number, { line, column }: LineAndColumn): void {
    this.marks = [{ offset, line, column }];
    [this.offset, this.line, this.column] = [offset, line, column];
  }
}

/** The place of a byte offset in a tree's `source`. */
export function placeAt(source: Uint8Array, offset: number): { line: number; column: number } {
  return new PlaceCounter().at(source, offset);
}
