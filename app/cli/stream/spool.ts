/** Text that is to be printed later. Past a few megabytes it waits in a temporary file. */
import { appendFileSync, createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MOST_HELD = 1 << 22;

export class Spool {
  private held = '';
  private file?: string;

  add(text: string): void {
    this.held += text;
    if (this.held.length < MOST_HELD) return;
    if (!this.file) {
      const folder = mkdtempSync(join(tmpdir(), 'hedgerow-'));
      process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
      this.file = join(folder, 'spool');
    }
    appendFileSync(this.file, this.held);
    this.held = '';
  }

  async *pieces(): AsyncGenerator<string> {
    if (this.file) yield* createReadStream(this.file, 'utf8') as AsyncIterable<string>;
    if (this.held) yield this.held;
  }
}
