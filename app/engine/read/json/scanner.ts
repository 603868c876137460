/**
 * Turns one JSON value after another into nodes, as Appendix B of Budiu et al., "Unified Query Processing for JSON
 * Documents and Indexes" does, but with no recursion and straight into the tree's columns.
 */
import { grown, IntList } from '../../tree/int-list';
import { Labels, NodeKind } from '../../tree/labels';
import type { Census } from '../../tree/tree';
import { ByteBuffer } from '../source/buffers';
import { ARRAY, IS_ITEM, OBJECT, SCALAR, TEXT_LABEL } from './kernel/protocol';
import { Keys, NO_KEY } from './keys';
import { LineKernel, type ScannedLines } from './line-kernel';
import { closingQuote, pastBareScalar, pastPlain, stringIn } from './scalars';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  fail,
  OPEN_ARRAY,
  OPEN_OBJECT,
  pastSpace,
  QUOTE,
  SPACE,
} from './syntax';

const SHAPES = 3;
const SLOT = 2;
const STILL_OPEN = -1;
const SLICE_NODES = 1 << 16;

const encoder = new TextEncoder();

export class Scanner {
  readonly labels = new Labels();
  readonly rewritten = new ByteBuffer();
  readonly keys: Keys;
  /** `label`, `end`, `start` and `stop`. */
  columns = Array.from({ length: 4 }, () => new Int32Array(1));
  count = 1;
  /** The next byte to read. */
  at = 0;
  /** The first place at which each key was repeated in one object. */
  readonly repeats = new Map<number, number>();

  private readonly view: DataView;
  private staysOnLine = false;
  private pauseAt = 0;
  private root = 0;
  /** The nodes that are no values, less the values that got no nodes. */
  private scalars = 0;
  private scalarsBefore = 0;
  /** The place of the next value. */
  private place = 0;
  /** The innermost open object or array, or else 0; and the place of its items, or else -1. */
  private parent = 0;
  private items = -1;
  /** The same two for each that is open around it. */
  private readonly open = new IntList();
  /** For each place and shape: its label, and one more than that of the parent that it was last seen in. */
  private slots: Int32Array = new Int32Array(2 * SHAPES * SLOT);
  private readonly inside = [new Set<number>(), new Set<number>()];
  /** For each key, the object that had it last. That tells a repeat. */
  private owners: Int32Array = new Int32Array(1);
  /** An object, a key that it took over from one around it, and that one, to which it goes back. */
  private readonly shadowed = new IntList();

  private kernel?: LineKernel;

  /** With `wantedKeys`, the other members of a record may get no nodes. They are checked and counted all the same. */
  constructor(
    readonly source: Uint8Array,
    private readonly wantedKeys?: ReadonlySet<string>,
  ) {
    this.view = new DataView(source.buffer, source.byteOffset, source.length);
    this.keys = new Keys(source, this.view);
    this.labels.intern(NodeKind.document, '');
    this.labels.intern(NodeKind.text, '');
  }

  get depth(): number {
    return this.open.length / 2;
  }

  get census(): Census {
    const repeatedKeys = new Set(Array.from(this.repeats.keys(), (key) => this.keys.names[key]));
    return { inside: this.inside, elements: this.count - 1 - this.scalars, repeatedKeys };
  }

  /** Starts on a value. With `staysOnLine`, a line break inside it is a fault. */
  begin(at: number, staysOnLine: boolean): void {
    this.at = at;
    this.staysOnLine = staysOnLine;
    this.place = 2 * NO_KEY;
    this.root = this.count;
    this.scalarsBefore = this.scalars;
  }

  /** Forgets a value that had a fault. */
  discard(): void {
    [this.count, this.scalars, this.parent, this.items] = [this.root, this.scalarsBefore, 0, -1];
    this.open.length = this.shadowed.length = 0;
  }

  /** Between values: has the kernel read some records that each fill a line. It leaves whatever is unusual to `scan`. */
  scanLines(at: number): ScannedLines {
    const base = this.count;
    const lines = (this.kernel ??= new LineKernel(this)).scan(at, base);
    const nodes = lines.columns[0].length;
    this.at = lines.end;
    this.reserve(base + nodes, ((base + nodes) * this.source.length) / lines.end);
    this.columns.forEach((column, index) => column.set(lines.columns[index], base));
    this.count += nodes;
    this.scalars += nodes - lines.values;
    const [, , start, stop] = this.columns;
    for (const text of lines.escaped) {
      start[text] = this.unescape(start[text] - 1, stop[text]);
      stop[text] = this.rewritten.length;
    }
    return lines;
  }

  placeOf(at: number, isInRecord: boolean): number {
    const key = this.keys.read(at);
    this.makeRoomFor(key);
    return isInRecord && this.wantedKeys?.has(this.keys.names[key]) === false ? ~(2 * key) : 2 * key;
  }

  labelOf(place: number, shape: number, parentLabel: number): number {
    const slot = SLOT * (SHAPES * place + shape);
    this.note(slot, parentLabel);
    return this.slots[slot];
  }

  /** Returns true at the end of the value, and false for a pause, after which it goes on. Throws `Fault`. */
  scan(): boolean {
    if (this.count >= this.pauseAt) return this.makeRoom();
    // All that the loop touches is in locals: it runs once for every value in the file.
    const { source, view, open, keys, pauseAt, staysOnLine, columns } = this;
    const label = columns[0];
    const end = columns[1];
    const start = columns[2];
    const stop = columns[3];
    let { at, count, scalars, place, parent, items } = this;
    let isOver = false;

    while (!isOver && count < pauseAt) {
      const node = count++;
      const first = source[at];
      let isFirst = first === OPEN_ARRAY || first === OPEN_OBJECT;
      const slot = SLOT * (SHAPES * place + (isFirst ? (first === OPEN_ARRAY ? ARRAY : OBJECT) : SCALAR));
      if (this.slots[slot + 1] !== label[parent] + 1) this.note(slot, label[parent]);
      label[node] = this.slots[slot];
      start[node] = at;

      if (isFirst) {
        open.push(parent);
        open.push(items);
        parent = node;
        items = first === OPEN_ARRAY ? place | IS_ITEM : -1;
        end[node] = STILL_OPEN;
        at++;
      } else {
        const text = count++;
        scalars++;
        label[text] = TEXT_LABEL;
        if (first === QUOTE) {
          let quote = pastPlain(source, view, at + 1);
          if (source[quote] !== QUOTE) quote = closingQuote(source, view, quote);
          start[text] = quote < 0 ? this.unescape(at, ~quote) : at + 1;
          stop[text] = quote < 0 ? this.rewritten.length : quote;
          at = (quote < 0 ? ~quote : quote) + 1;
        } else {
          start[text] = at;
          stop[text] = at = pastBareScalar(source, at);
        }
        end[node] = end[text] = count;
        stop[node] = at;
      }

      // Closes what ends here, up to where the next value starts.
      for (; !(isOver = parent === 0); isFirst = false) {
        let byte = source[at];
        if (byte <= SPACE) byte = source[(at = pastSpace(source, at, staysOnLine))];
        if (byte === (items < 0 ? CLOSE_OBJECT : CLOSE_ARRAY)) {
          if (this.shadowed.length > 0) this.unshadow(parent);
          end[parent] = count;
          stop[parent] = ++at;
          items = open.items[--open.length];
          parent = open.items[--open.length];
          continue;
        }
        if (!isFirst) {
          if (byte !== COMMA) fail(at, items < 0 ? 'next member' : 'next item');
          byte = source[++at];
          if (byte <= SPACE) byte = source[(at = pastSpace(source, at, staysOnLine))];
        }
        place = items;
        if (items >= 0) break;

        if (byte !== QUOTE) fail(at, 'key');
        const key = keys.read(at);
        if (key >= this.owners.length || this.owners[key] >= this.root)
          this.meetAgain(key, parent, at, count);
        this.owners[key] = parent;
        place = 2 * key;
        at = keys.end;
        if (source[at] !== COLON && source[(at = pastSpace(source, at, staysOnLine))] !== COLON)
          fail(at, 'colon');
        if (source[++at] <= SPACE) at = pastSpace(source, at, staysOnLine);
        break;
      }
    }
    this.at = at;
    this.count = count;
    this.scalars = scalars;
    this.place = place;
    this.parent = parent;
    this.items = items;
    return isOver;
  }

  /** For a key that is new, or that this record has had before. */
  private meetAgain(key: number, object: number, at: number, count: number): void {
    this.makeRoomFor(key);
    const owner = this.owners[key];
    if (owner === object) {
      if (!this.repeats.has(key) && this.hasMember(object, key, count)) this.repeats.set(key, at);
    } else if (this.columns[1][owner] === STILL_OPEN && owner > 0) {
      for (const number of [object, key, owner]) this.shadowed.push(number);
    }
  }

  private makeRoomFor(key: number): void {
    if (key < this.owners.length) return;
    this.owners = grown(this.owners, key + 1);
    this.slots = grown(this.slots, 2 * SHAPES * SLOT * this.owners.length);
  }

  /** The nodes of a record that was discarded are used again, so an owner may be one in name only. */
  private hasMember(object: number, key: number, count: number): boolean {
    const [label, end] = this.columns;
    for (let member = object + 1; member < count; member = end[member])
      if (this.labels.names[label[member]] === this.keys.names[key]) return true;
    return false;
  }

  private unshadow(object: number): void {
    const { shadowed } = this;
    for (; shadowed.length > 0 && shadowed.items[shadowed.length - 3] === object; shadowed.length -= 3)
      this.owners[shadowed.items[shadowed.length - 2]] = shadowed.items[shadowed.length - 1];
  }

  /** Gives a slot its label if it has none, and counts that among those inside the parent's. */
  private note(slot: number, parentLabel: number): void {
    const { slots, inside } = this;
    if (slots[slot] === 0) {
      const [place, shape] = [Math.floor(slot / SLOT / SHAPES), (slot / SLOT) % SHAPES];
      const role = place & IS_ITEM ? 'item' : place >> 1 === NO_KEY ? 'root' : 'member';
      const kind = shape === ARRAY ? NodeKind.array : NodeKind.element;
      slots[slot] = this.labels.intern(kind, this.keys.names[place >> 1], role);
      inside[slots[slot]] ??= new Set();
      if (shape === SCALAR) inside[slots[slot]].add(TEXT_LABEL);
    }
    inside[parentLabel].add(slots[slot]);
    slots[slot + 1] = parentLabel + 1;
  }

  /** Returns the start of the text, as the tree marks one that was rewritten. */
  private unescape(openingQuote: number, quote: number): number {
    const start = ~this.rewritten.length;
    this.rewritten.append(encoder.encode(stringIn(this.source.subarray(openingQuote, quote + 1))));
    return start;
  }

  private makeRoom(): false {
    const { count, at, source } = this;
    this.pauseAt = count + SLICE_NODES;
    // A value of one byte and its comma are two nodes, and nothing is denser.
    const most = count + source.length - at + 2;
    const forecast = count < SLICE_NODES ? 0 : count * (source.length / at);
    this.reserve(Math.min(this.pauseAt + 1, most), forecast + SLICE_NODES, most);
    return false;
  }

  /** Fresh memory is free until it is touched, so the columns are sized once, from how dense the first slice is. */
  private reserve(needed: number, forecast: number, most = Infinity): void {
    const { count } = this;
    if (needed <= this.columns[0].length) return;
    const capacity = Math.min(most, Math.ceil(1.25 * Math.max(needed, forecast)));
    this.columns = this.columns.map((column) => {
      const larger = new Int32Array(capacity);
      larger.set(column.subarray(0, count));
      return larger;
    });
  }
}
