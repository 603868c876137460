/**
 * Numbers the keys of a file without making a string for each occurrence. Records tend to have their keys in one
 * order, so the key that followed the last one before is tried first, and nothing is hashed if it is there.
 */
import { IntList } from '../../tree/int-list';
import { JSON_ROOT } from '../../tree/labels';
import { textOfBytes } from '../../tree/values';
import { closingQuote, stringIn } from './scalars';

/** The key that stands for the top level. */
export const NO_KEY = 0;

const START = 0;
const LENGTH = 1;
const KEY = 2;
const FOLLOWER = 3;
const HASH = 4;
const FIELDS = 5;

export class Keys {
  readonly names = [JSON_ROOT];
  /** Where the key that was read last ends, past its quote. */
  end = 0;
  private readonly byName = new Map<string, number>();
  /** A spelling is a key as it is written, quotes included. It is named by where its fields start; 0 is none. */
  private readonly spellings = new IntList();
  private slots: Int32Array = new Int32Array(256);
  private last = 0;

  constructor(
    private readonly source: Uint8Array,
    private readonly view: DataView,
  ) {
    this.add(0, 0, NO_KEY, 0);
  }

  /** The number of the key whose opening quote is at this place. */
  read(at: number): number {
    let fields = this.spellings.items;
    let spelling = fields[this.last + FOLLOWER];
    if (spelling === 0 || !this.standsAt(spelling, at)) {
      spelling = this.lookUp(at);
      fields = this.spellings.items;
      fields[this.last + FOLLOWER] = spelling;
    }
    this.last = spelling;
    this.end = at + fields[spelling + LENGTH];
    return fields[spelling + KEY];
  }

  private standsAt(spelling: number, at: number): boolean {
    const { view, source } = this;
    const start = this.spellings.items[spelling + START];
    const length = this.spellings.items[spelling + LENGTH];
    if (at + length > source.length) return false;
    if (length < 4) return source[at + 1] === source[start + 1] && source[at + length - 1] === source[start];
    for (let offset = 0; offset < length - 4; offset += 4)
      if (view.getInt32(at + offset, true) !== view.getInt32(start + offset, true)) return false;
    return view.getInt32(at + length - 4, true) === view.getInt32(start + length - 4, true);
  }

  private lookUp(at: number): number {
    const { source, slots } = this;
    const quote = closingQuote(source, this.view, at + 1);
    const end = (quote < 0 ? ~quote : quote) + 1;
    let hash = 0;
    for (let place = at; place < end; place++) hash = Math.imul(hash ^ source[place], 0x01000193);
    hash ^= hash >>> 15;
    for (let slot = hash & (slots.length - 1); slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1))
      if (this.standsAt(slots[slot], at)) return slots[slot];

    const name = quote < 0 ? stringIn(source.subarray(at, end)) : textOfBytes(source, at + 1, quote);
    if (!this.byName.has(name)) this.byName.set(name, this.names.push(name) - 1);
    return this.add(at, end - at, this.byName.get(name) as number, hash);
  }

  private add(start: number, length: number, key: number, hash: number): number {
    const { spellings } = this;
    const spelling = spellings.length;
    for (const field of [start, length, key, 0, hash]) spellings.push(field);
    const isFull = 2 * spelling > FIELDS * this.slots.length;
    if (isFull) this.slots = new Int32Array(2 * this.slots.length);
    const { slots } = this;
    for (let each = isFull ? FIELDS : spelling; each <= spelling; each += FIELDS) {
      let slot = spellings.items[each + HASH] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = each;
    }
    return spelling;
  }
}
