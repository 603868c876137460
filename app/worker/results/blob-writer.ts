/** Text that is gathered into blobs as it comes. The browser may keep those on disk. */
import type { Task } from '../task';

/** Without it, Excel reads UTF-8 as a legacy code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

const BATCH = 1 << 20;
const PIECES_BETWEEN_PAUSES = 256;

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

export async function blobOf(pieces: Iterable<string>, task: Task): Promise<Blob> {
  const writer = new BlobWriter();
  let count = 0;
  for (const piece of pieces) {
    writer.add(piece);
    if (++count % PIECES_BETWEEN_PAUSES === 0) await task.checkpoint('Writing', 0);
  }
  return writer.blob;
}
