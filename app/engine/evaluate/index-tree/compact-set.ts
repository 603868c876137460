/**
 * A set of whole numbers below 2³¹ in little more than the least space: the gaps between them in Rice's code. Each
 * chunk of 256 numbers has a parameter of its own and can be found without reading the others. A run costs nothing.
 *
 * The bytes are the count and the first number; for each later chunk, its first number and its offset, in 32 bits
 * each; and then the chunks, each a parameter and its gaps.
 */
import { firstIndex } from '../../tree/int-list';
import { ByteReader, ByteWriter } from './bytes';

export type CompactSet = Uint8Array;

const CHUNK = 256;
const ENTRY_BYTES = 8;
const RUN = 0xff;

function writeChunk(out: ByteWriter, members: Int32Array): void {
  const meanGap = (members[members.length - 1] - members[0]) / (members.length - 1 || 1) - 1;
  if (meanGap <= 0) return out.byte(RUN);
  const width = Math.max(0, Math.floor(Math.log2(meanGap)));
  out.byte(width);
  let [held, heldCount] = [0, 0];
  const put = (bits: number, count: number) => {
    held |= bits << heldCount;
    for (heldCount += count; heldCount >= 8; heldCount -= 8, held >>>= 8) out.byte(held & 0xff);
  };
  for (let index = 1; index < members.length; index++) {
    const gap = members[index] - members[index - 1] - 1;
    for (let ones = gap >>> width; ones > 0; ones--) put(1, 1);
    put(0, 1);
    const low = gap & ~(-1 << width);
    put(low & 0xffff, Math.min(width, 16));
    if (width > 16) put(low >>> 16, width - 16);
  }
  put(0, 7);
}

/** The members must rise. */
export function compact(members: Int32Array): CompactSet {
  const chunks = new ByteWriter();
  const directory = new DataView(
    new ArrayBuffer(ENTRY_BYTES * Math.max(0, Math.ceil(members.length / CHUNK) - 1)),
  );
  for (let from = 0; from < members.length; from += CHUNK) {
    const entry = ENTRY_BYTES * (from / CHUNK - 1);
    if (from > 0) directory.setInt32(entry, members[from], true);
    if (from > 0) directory.setInt32(entry + 4, chunks.length, true);
    writeChunk(chunks, members.subarray(from, from + CHUNK));
  }
  const out = new ByteWriter();
  out.number(members.length);
  out.number(members[0] ?? 0);
  out.raw(new Uint8Array(directory.buffer));
  out.raw(chunks.finish());
  return out.finish();
}

export const sizeOf = (set: CompactSet): number => new ByteReader(set).number();

export class SetReader {
  readonly size: number;
  private readonly least: number;
  private readonly chunks: number;
  private readonly directory: number;
  private readonly members: Int32Array;
  /** The chunk that is in `members`, and how many of them. */
  private decoded = -1;
  private decodedCount = 0;

  constructor(private readonly set: CompactSet) {
    const reader = new ByteReader(set);
    [this.size, this.least] = [reader.number(), reader.number()];
    this.chunks = Math.ceil(this.size / CHUNK);
    this.directory = reader.at;
    this.members = new Int32Array(Math.min(CHUNK, this.size));
  }

  /** The member with this many below it. */
  at(rank: number): number {
    const chunk = Math.floor(rank / CHUNK);
    // A first look at a chunk goes only as far as the next member; a second takes all of it.
    if (chunk !== this.decoded) this.decode(chunk, (rank % CHUNK) + 2);
    else if (rank % CHUNK >= this.decodedCount) this.decode(chunk);
    return this.members[rank % CHUNK];
  }

  /** Visits the members with `from ≤ member < to`, in order. */
  forEach(visit: (member: number) => void, from = 0, to = Infinity): void {
    const { members, chunks } = this;
    const first = Math.max(0, firstIndex(chunks, (chunk) => this.firstOf(chunk) > from) - 1);
    for (let chunk = first; chunk < chunks && this.firstOf(chunk) < to; chunk++) {
      const count = this.decode(chunk);
      for (let index = 0; index < count; index++)
        if (members[index] >= from && members[index] < to) visit(members[index]);
    }
  }

  private field(chunk: number, offset: number): number {
    const { set } = this;
    const at = this.directory + ENTRY_BYTES * (chunk - 1) + offset;
    return set[at] | (set[at + 1] << 8) | (set[at + 2] << 16) | (set[at + 3] << 24);
  }

  private firstOf(chunk: number): number {
    return chunk === 0 ? this.least : this.field(chunk, 0);
  }

  /** Fills `members`, and returns how many there are. */
  private decode(chunk: number, most = CHUNK): number {
    const { set, members } = this;
    const count = Math.min(most, CHUNK, this.size - CHUNK * chunk);
    this.decoded = chunk;
    this.decodedCount = count;
    let at = this.directory + ENTRY_BYTES * (this.chunks - 1) + (chunk === 0 ? 0 : this.field(chunk, 4));
    const width = set[at++];
    // The bits that have been fetched and not used, the next one lowest.
    let [held, heldCount] = [0, 0];
    members[0] = this.firstOf(chunk);
    for (let index = 1; index < count; index++) {
      let gap = 0;
      if (width !== RUN) {
        for (let isOne = 1; isOne; held >>>= 1, heldCount--) {
          if (heldCount === 0) {
            held = set[at++];
            heldCount = 8;
          }
          gap += isOne = held & 1;
        }
        gap <<= width;
        for (let done = 0; done < width; done += 16) {
          const wanted = Math.min(16, width - done);
          for (; heldCount < wanted; heldCount += 8) held |= set[at++] << heldCount;
          gap |= (held & ~(-1 << wanted)) << done;
          held >>>= wanted;
          heldCount -= wanted;
        }
      }
      members[index] = members[index - 1] + gap + 1;
    }
    return count;
  }
}
