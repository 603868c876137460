/** Lines and columns of offsets. Nothing is counted until a place is asked for. */

export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

/** Counts on from the last offset, so asking for places in order costs one pass over the text in all. */
export class PlaceCounter {
  private offset = 0;
  private line = 1;
  private column = 1;

  /** The text has `\n` line ends. It is a string or UTF-8, and may have grown since the last call. */
  at(text: string | Uint8Array, offset: number): LineAndColumn {
    if (offset < this.offset) [this.offset, this.line, this.column] = [0, 1, 1];
    const end = Math.min(offset, text.length);
    const isString = typeof text === 'string';
    let { line, column } = this;
    for (let index = this.offset; index < end; index++) {
      const unit = isString ? text.charCodeAt(index) : text[index];
      const continuesCharacter = isString ? (unit & 0xfc00) === 0xdc00 : (unit & 0xc0) === 0x80;
      if (unit === 0x0a) {
        line++;
        column = 1;
      } else if (!continuesCharacter) {
        column++;
      }
    }
    [this.offset, this.line, this.column] = [end, line, column];
    return { line, column };
  }
}

/** The place of a byte offset in a tree's `source`. */
export function placeAt(source: Uint8Array, offset: number): { line: number; column: number } {
  return new PlaceCounter().at(source, offset);
}
