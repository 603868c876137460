/** A file's bytes, as saved, to UTF-8 with no byte-order mark. The output does not depend on the chunks. */
import { DEFAULT_ENCODING, detectEncoding, HEAD_BYTES, isNarrow, type Encoding } from './encoding';
import { GzipStream, isGzip } from './gzip';
import { concatenate, findNonAscii, transcoderFrom, type Transcoder } from './transcode';

/** Small enough that a slice is still in the processor's cache when it is scanned. */
const SLICE_BYTES = 1 << 16;
const SAMPLE_BYTES = 1024;
const NOTHING = new Uint8Array(0);

/** Holds the first bytes of a stream until there are enough of them to tell what it is. */
class Head {
  private held: Uint8Array = NOTHING;

  constructor(public length: number) {}

  /** Whether it is past any XML declaration. */
  get tellsEncoding(): boolean {
    return this.held.length >= 4 && (this.held.includes(0x3e) || !this.held.includes(0x3c));
  }

  complete(chunk: Uint8Array, isLast: boolean): Uint8Array | undefined {
    const bytes = concatenate([this.held, chunk]);
    if (isLast || bytes.length >= this.length) return bytes;
    this.held = new Uint8Array(bytes);
    return undefined;
  }
}

export class Utf8Stream {
  /** Settled before anything is emitted. */
  encoding: Encoding = DEFAULT_ENCODING;
  private readonly fileHead = new Head(2);
  private readonly textHead = new Head(HEAD_BYTES);
  private gzip: GzipStream | 'none' | undefined;
  private transcode: Transcoder | undefined;
  /** Of a file that is declared to have one byte a character, a stretch from its first byte above 127. */
  private sample: Uint8Array = NOTHING;

  /** What `emit` is given is valid only during the call. */
  constructor(
    private readonly chosenEncoding: string | undefined,
    private readonly emit: (utf8: Uint8Array) => void,
  ) {}

  get isCompressed(): boolean {
    return this.gzip instanceof GzipStream;
  }

  /** Text in a one-byte encoding is hardly ever valid UTF-8 by chance. */
  get isMisdeclaredUtf8(): boolean {
    if (this.sample.length === 0) return false;
    return /^[^\uFFFD]+$/.test(new TextDecoder().decode(this.sample, { stream: true }));
  }

  write(chunk: Uint8Array): void {
    this.unpack(chunk, false);
  }

  /** When the input has gone quiet, gives what is held back for no better reason than to have more of it. */
  flush(): void {
    if (this.gzip instanceof GzipStream) this.gzip.flush();
    if (this.transcode || !this.textHead.tellsEncoding) return;
    this.textHead.length = 0;
    this.decode(NOTHING, false);
  }

  end(): void {
    this.unpack(NOTHING, true);
    if (this.gzip instanceof GzipStream) this.gzip.end();
    this.decode(NOTHING, true);
  }

  private unpack(chunk: Uint8Array, isLast: boolean): void {
    const bytes = this.gzip ? chunk : this.fileHead.complete(chunk, isLast);
    if (!bytes) return;
    this.gzip ??= isGzip(bytes) ? new GzipStream((inflated) => this.decode(inflated, false)) : 'none';
    if (this.gzip === 'none') this.decode(bytes, false);
    else this.gzip.write(bytes);
  }

  private decode(chunk: Uint8Array, isLast: boolean): void {
    const bytes = this.transcode ? chunk : this.textHead.complete(chunk, isLast);
    if (!bytes) return;
    let at = 0;
    if (!this.transcode) {
      this.encoding = detectEncoding(bytes, this.chosenEncoding);
      this.transcode = transcoderFrom(this.encoding.name);
      at = this.encoding.skip;
    }
    for (; at < bytes.length; at += SLICE_BYTES) {
      const slice = bytes.subarray(at, at + SLICE_BYTES);
      const utf8 = this.transcode(slice, false);
      if (utf8.length > slice.length || this.sample.length > 0) this.extendSample(slice);
      this.emit(utf8);
    }
    if (isLast) this.emit(this.transcode(NOTHING, true));
  }

  private extendSample(bytes: Uint8Array): void {
    if (this.encoding.name === 'utf-8' || !isNarrow(this.encoding.name)) return;
    const wanted = SAMPLE_BYTES - this.sample.length;
    const from = wanted === SAMPLE_BYTES ? findNonAscii(bytes) : 0;
    if (from < 0 || wanted === 0) return;
    this.sample = new Uint8Array(concatenate([this.sample, bytes.subarray(from, from + wanted)]));
  }
}
