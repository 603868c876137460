/** gzip of any number of members, a chunk at a time, with the checksums that fflate leaves unchecked. */
import { Gunzip } from 'fflate';
import { UndecodableError } from './encoding';
import { concatenate } from './transcode';

/** Deflate expands about a thousandfold at most, so a block's output fits in memory whatever it holds. */
const BLOCK_BYTES = 1 << 15;
const TRAILER_BYTES = 8;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function extendCrc(crc: number, bytes: Uint8Array): number {
  let value = ~crc;
  for (let at = 0; at < bytes.length; at++) value = CRC_TABLE[(value ^ bytes[at]) & 0xff] ^ (value >>> 8);
  return ~value;
}

export const isGzip = (head: Uint8Array) => head[0] === 0x1f && head[1] === 0x8b;

const damaged = () =>
  new UndecodableError('The gzip file is damaged or cut short. Fetch or compress it again.');

export class GzipStream {
  private readonly gunzip: Gunzip;
  private inflated: Uint8Array[] = [];
  private crc = 0;
  private block = new Uint8Array(BLOCK_BYTES);
  private filled = 0;
  /** The last block and as much again, which hold the trailer of any member that has just ended. */
  private recent: Uint8Array = new Uint8Array(0);
  private bytesPushed = 0;

  constructor(private readonly emit: (bytes: Uint8Array) => void) {
    this.gunzip = new Gunzip((bytes) => {
      this.crc = extendCrc(this.crc, bytes);
      this.inflated.push(bytes);
    });
    this.gunzip.onmember = (offset) => this.checkMemberEndingAt(offset);
  }

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      if (this.filled === BLOCK_BYTES) this.inflateBlock(false);
      const part = chunk.subarray(at, at + BLOCK_BYTES - this.filled);
      this.block.set(part, this.filled);
      this.filled += part.length;
      at += part.length;
    }
  }

  /** Gives what can be inflated of a block that is not full yet. */
  flush(): void {
    if (this.filled > 0) this.inflateBlock(false);
  }

  end(): void {
    this.inflateBlock(true);
  }

  private inflateBlock(isLast: boolean): void {
    const block = this.block.slice(0, this.filled);
    this.filled = 0;
    this.recent = concatenate([this.recent.subarray(-BLOCK_BYTES), block]);
    this.bytesPushed += block.length;
    try {
      this.gunzip.push(block, isLast);
    } catch {
      throw damaged();
    }
    if (isLast) this.checkMemberEndingAt(this.bytesPushed);
    for (const bytes of this.inflated.splice(0)) this.emit(bytes);
  }

  private checkMemberEndingAt(offset: number): void {
    const { recent } = this;
    const trailer = recent.length - (this.bytesPushed - offset) - TRAILER_BYTES;
    if (trailer < 0) throw damaged();
    if (new DataView(recent.buffer, recent.byteOffset).getInt32(trailer, true) !== this.crc) throw damaged();
    this.crc = 0;
  }
}
