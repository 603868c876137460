/**
 * Reads JSON of any size. JSON Lines is given out as trees of some whole lines each, with its bad records told and left
 * out. Any other value goes through a window.
 */
import { InputError, worded, type Reason } from '../../problem';
import { finished } from '../../slices';
import { NodeKind } from '../../tree/labels';
import { UndecodableError } from '../source/encoding';
import type { FileToRead } from '../source/files';
import { inMegabytes, limits, UnreadableError } from '../source/limits';
import { Utf8Stream } from '../source/utf8-stream';
import type { Window } from '../source/window';
import { faultMessage } from './messages';
import { parseJson, withLineFeeds, type JsonFile } from './reader';
import { endOfLine, isFollowedByRecords, isWholeRecord } from './records';
import { fail, Fault, isLineEnd, pastSpace, RETURN } from './syntax';
import { ValueStream } from './value-stream';

/** So much is looked at to tell lines from one value, and so much makes a tree of lines. */
const PIECE = 1 << 20;
const LONGEST_AWAITED = 1 << 26;
const SHORT_TOKEN = 1 << 12;

export interface JsonStreamOptions {
  /** Whether the window is of no use to the query, so that it is worth waiting for a first record to be whole. */
  readonly needsRecords?: boolean;
  /** Whether it is known that each line is a record. */
  readonly isLines?: boolean;
  /** The only members of a record that the query can look at, if it has such. */
  readonly wantedKeys?: ReadonlySet<string>;
}

/** Whether a file with this start is JSON Lines in UTF-8, whatever follows. */
export function startsAsLines(head: Uint8Array): boolean {
  const end = endOfLine(head.subarray(0, PIECE), 0);
  return pastSpace(head, end, false) < Math.min(head.length, PIECE) && isWholeRecord(head.subarray(0, end));
}

export class JsonStreamReader {
  /** Those that have been given out, in JSON Lines. */
  lines = 0;
  private readonly stream: Utf8Stream;
  private readonly value: ValueStream;
  /** What comes next: `between` is after a value, and `unknown` at the start. */
  private mode: 'unknown' | 'value' | 'between' | 'lines' = 'unknown';
  private records = 0;
  private retryLength = 0;

  constructor(
    private readonly file: FileToRead,
    private readonly window: Window,
    private readonly onLines: (lines: JsonFile) => void,
    private readonly options: JsonStreamOptions = {},
  ) {
    if (options.isLines) this.mode = 'lines';
    for (const kind of [NodeKind.document, NodeKind.text]) window.labels.intern(kind, '');
    this.value = new ValueStream(window);
    this.stream = new Utf8Stream(file.encoding, (utf8) => {
      window.source.append(utf8);
      const due = PIECE + (this.mode === 'lines' ? window.slack / 2 : 0);
      if (this.mode === 'value' || this.mode === 'between' || window.source.length >= due) this.read(false);
    });
  }

  write(chunk: Uint8Array): void {
    this.guard(() => this.stream.write(chunk));
  }

  /** For a stream that has gone quiet: reads all that can be read of what has come. */
  flush(): void {
    this.guard(() => {
      this.stream.flush();
      this.retryLength = 0;
      this.read(false);
    });
  }

  end(): undefined {
    this.guard(() => {
      this.stream.end();
      this.read(true);
    });
  }

  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      const source = this.window.source.bytes;
      const problem = (at: number, why: Reason | string) => ({
        file: this.file.path,
        ...this.window.places.at(source, at),
        ...worded(why),
      });
      if (error instanceof Fault)
        throw new InputError(problem(error.at, faultMessage(source, error, this.stream.encoding)));
      throw error instanceof UndecodableError
        ? new UnreadableError(problem(source.length, error.message))
        : error;
    }
  }

  private read(isLast: boolean): void {
    const { window, value } = this;
    if (!isLast && window.source.length - value.at < this.retryLength) return;
    if (this.mode === 'unknown') this.choose(isLast);
    while (this.mode === 'between' ? this.findNext() : this.mode === 'value' && this.readValue(isLast));
    if (this.mode === 'lines') this.readLines(isLast);
    const waiting = window.source.length - value.at;
    if (waiting > limits.tokenBytes)
      throw new UndecodableError(`One string or line may have at most ${inMegabytes(limits.tokenBytes)}.`);
    this.retryLength = waiting < SHORT_TOKEN ? 0 : 2 * waiting;
    if (this.mode === 'value') value.at -= window.tidy(value.at, window.rewritten.length)?.[0] ?? 0;
  }

  private choose(isLast: boolean): void {
    const source = this.window.source.bytes;
    const first = pastSpace(source, 0, false);
    const end = endOfLine(source, first);
    if (this.options.needsRecords && isLast) return this.readWhole();
    if (this.options.needsRecords && end === source.length && end < LONGEST_AWAITED) return;
    const hasMore = pastSpace(source, end, false) < source.length;
    const isRecord = end < source.length && isWholeRecord(source.subarray(first, end));
    // Only a second record says that the first is to be called #1.
    if (!isLast && (first === source.length || (isRecord && !hasMore))) return;
    if (hasMore && (isRecord || isFollowedByRecords(source, first))) this.mode = 'lines';
    else this.beginValue(first);
  }

  private readWhole(): void {
    const source = withLineFeeds(this.window.source.bytes);
    this.onLines(finished(parseJson(source, this.file.path, this.stream.encoding)));
  }

  private beginValue(at: number): void {
    this.window.beginDocument((this.value.at = at));
    this.records++;
    this.mode = 'value';
  }

  private readValue(isLast: boolean): boolean {
    const { window, value } = this;
    if (!value.read(isLast)) return false;
    window.close(value.at);
    window.consume();
    this.mode = 'between';
    return true;
  }

  private findNext(): boolean {
    const { window, value } = this;
    const source = window.source.bytes;
    const next = pastSpace(source, value.at, false);
    if (next === source.length) return false;
    if (pastSpace(source, value.at, true) === next) fail(next, 'line end');
    const { line } = window.places.at(source, next);
    if (line > 2 || this.records > 1) {
      this.beginValue(next);
      return true;
    }
    // The first record was too long to tell that it had a line of its own.
    this.mode = 'lines';
    return false;
  }

  private readLines(isLast: boolean): void {
    const { window, value } = this;
    const source = window.source.bytes.subarray(value.at);
    // A carriage return at the very end may have its line feed yet to come.
    let end = source.length - Number(!isLast && source.at(-1) === RETURN);
    while (!isLast && end > 0 && !isLineEnd(source[end - 1])) end--;
    if (end === 0) return;
    const piece = withLineFeeds(source.slice(0, end));
    const before = { lines: this.lines, records: this.records };
    const file = finished(
      parseJson(piece, this.file.path, this.stream.encoding, before, this.options.wantedKeys),
    );
    this.records += (file.documents[0].tree.json?.roots.length ?? 0) + file.badLineCount;
    this.lines += file.lineFeeds;
    window.bytesDropped += value.at + end;
    window.source.length = value.at = 0;
    window.source.append(source.subarray(end));
    window.places.restart(0, { line: this.lines + 1, column: 1 });
    this.onLines(file);
  }
}
