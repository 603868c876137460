/** Reads one JSON value into a window, a token at a time and as its consumer needs. It can stop at any byte. */
import { JSON_ROOT, NodeKind, type Role } from '../../tree/labels';
import { textOfBytes } from '../../tree/values';
import type { Window } from '../source/window';
import { Need } from '../xml/kernel/protocol';
import { closingQuote, pastBareScalar, pastPlain, stringIn } from './scalars';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  fail,
  Fault,
  OPEN_ARRAY,
  OPEN_OBJECT,
  pastSpace,
  QUOTE,
} from './syntax';

const TEXT_LABEL = 1;
/** A fault this near the end of the input may only be a token that is cut. */
const LONGEST_CUT = 8;

const encoder = new TextEncoder();

export class ValueStream {
  /** The next byte to read. */
  at = 0;
  /** For each open array, its name; for each open object, nothing. */
  private readonly open: (string | undefined)[] = [];
  private isFirst = true;
  /** While a value is skipped: how many are open inside it, and whether the last byte was in a string or opened one of them. */
  private inside = 0;
  private isInString = false;
  private isSkipping = false;

  constructor(private readonly window: Window) {}

  /** Whether the value has ended. Throws `Fault`. */
  read(isLast: boolean): boolean {
    const { window, open } = this;
    const source = window.source.bytes;
    const view = new DataView(source.buffer, source.byteOffset, source.length);
    try {
      do {
        if (window.need !== Need.everything || open.length < window.level) window.consume();
        this.isSkipping ||= window.need === Need.nothing && open.length > 0;
        if (this.isSkipping) this.skip(source, view);
        else this.readToken(source, view, isLast);
      } while (open.length > 0);
      return true;
    } catch (fault) {
      if (isLast || !(fault instanceof Fault) || fault.at + LONGEST_CUT < source.length) throw fault;
      window.consume();
      return false;
    }
  }

  /** Reads an end, or a value up to what is inside it, with its comma and its key. Nothing changes unless all that is there. */
  private readToken(source: Uint8Array, view: DataView, isLast: boolean): void {
    const { window, open } = this;
    let at = (this.at = pastSpace(source, this.at, false));
    let name = open.length > 0 ? open[open.length - 1] : JSON_ROOT;
    const role: Role = open.length === 0 ? 'root' : name === undefined ? 'member' : 'item';
    if (role !== 'root') {
      if (source[at] === (role === 'item' ? CLOSE_ARRAY : CLOSE_OBJECT)) return this.close(at);
      if (!this.isFirst) {
        if (source[at] !== COMMA) fail(at, role === 'item' ? 'next item' : 'next member');
        at = pastSpace(source, at + 1, false);
      }
    }
    if (name === undefined) {
      if (source[at] !== QUOTE) fail(at, 'key');
      const quote = closingQuote(source, view, at + 1);
      name = quote < 0 ? stringIn(source.subarray(at, ~quote + 1)) : textOfBytes(source, at + 1, quote);
      at = pastSpace(source, (quote < 0 ? ~quote : quote) + 1, false);
      if (source[at] !== COLON) fail(at, 'colon');
      at = pastSpace(source, at + 1, false);
    }

    const first = source[at];
    const label = window.labels.intern(first === OPEN_ARRAY ? NodeKind.array : NodeKind.element, name, role);
    if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      window.add(label, at, at);
      open.push(first === OPEN_ARRAY ? name : undefined);
      this.at = at + 1;
      this.isFirst = true;
      return;
    }
    const quote = first === QUOTE ? closingQuote(source, view, at + 1) : 0;
    const stop = first === QUOTE ? (quote < 0 ? ~quote : quote) + 1 : pastBareScalar(source, at);
    if (first !== QUOTE && stop === source.length && !isLast) fail(stop, 'digit');
    window.add(label, at, stop, 2);
    if (quote < 0) {
      const start = ~window.rewritten.length;
      window.rewritten.append(encoder.encode(stringIn(source.subarray(at, stop))));
      window.add(TEXT_LABEL, start, window.rewritten.length, 1);
    } else {
      window.add(TEXT_LABEL, first === QUOTE ? at + 1 : at, first === QUOTE ? quote : stop, 1);
    }
    this.at = stop;
    this.isFirst = false;
  }

  private close(at: number): void {
    this.window.close((this.at = at + 1));
    this.open.pop();
    this.isFirst = this.isSkipping = false;
  }

  /** Goes to the end of the innermost open value, by its brackets and quotes alone. */
  private skip(source: Uint8Array, view: DataView): void {
    let { at, inside, isInString, isFirst } = this;
    let values = 0;
    for (; at < source.length; at++) {
      if (isInString) at = pastPlain(source, view, at);
      const byte = source[at];
      if (isInString) {
        if (at + Number(byte === BACKSLASH) >= source.length) break;
        if (byte === BACKSLASH) at++;
        isInString = byte !== QUOTE;
      } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
        if (inside === 0) break;
        inside--;
        isFirst = false;
      } else if (byte > 0x20) {
        if (isFirst || byte === COMMA) values++;
        isInString = byte === QUOTE;
        isFirst = byte === OPEN_ARRAY || byte === OPEN_OBJECT;
        if (isFirst) inside++;
      }
    }
    const { skipped } = this.window;
    skipped.elements += values;
    skipped.bytes += at - this.at;
    Object.assign(this, { at, inside, isInString, isFirst });
    const isArray = this.open[this.open.length - 1] !== undefined;
    if (isInString) fail(source.length, 'string end');
    if (source[at] !== (isArray ? CLOSE_ARRAY : CLOSE_OBJECT))
      fail(at, isArray ? 'next item' : 'next member');
    this.close(at);
  }
}
