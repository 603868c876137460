/** Text that is gathered into blobs as it comes. The browser may keep those on disk. */

/** Without it, Excel reads UTF-8 as a legacy code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

const BATCH = 1 << 20;

export class BlobWriter {
  private readonly parts: Blob[] = [];
  private batch = '';

  /** All the text so far. */
  get blob(): Blob {
    return new Blob([...this.parts, this.batch]);
  }

  add(text: string): void {
    this.batch += text;
    if (this.batch.length < BATCH) return;
    this.parts.push(new Blob([this.batch]));
    this.batch = '';
  }
}
