/**
 * The top level of a JSON file: one value, or records that each start on a line of their own. A record stays on its
 * line unless the first did not or it opens with a bracket alone, so a line that was cut short cannot swallow the next.
 */
import { IntList } from '../../tree/int-list';
import type { ScannedLines } from './line-kernel';
import { Scanner } from './scanner';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  fail,
  Fault,
  isLineEnd,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  pastSpace,
} from './syntax';

const SAMPLED_LINES = 20;
const SAMPLED_BYTES = 1 << 20;
const FAULTS_BETWEEN_PAUSES = 1024;
const [FEW_RECORDS, MOST_SPARED] = [8, 1023];

const opens = (byte: number) => byte === OPEN_OBJECT || byte === OPEN_ARRAY;

const closes = (byte: number) => byte === CLOSE_OBJECT || byte === CLOSE_ARRAY;

export function endOfLine(source: Uint8Array, from: number): number {
  let at = from;
  while (at < source.length && !isLineEnd(source[at])) at++;
  return at;
}

const opensAlone = (source: Uint8Array, at: number) =>
  opens(source[at]) && isLineEnd(source[pastSpace(source, at + 1, true)]);

export function isWholeRecord(line: Uint8Array): boolean {
  const scanner = new Scanner(line);
  scanner.begin(0, true);
  try {
    while (!scanner.scan());
    return opens(line[0]) && pastSpace(line, scanner.at, true) === line.length;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

/** Whether most of the lines after the one at this place are records. What is indented lies inside something. */
export function isFollowedByRecords(source: Uint8Array, from: number): boolean {
  let lead = 0;
  let at = endOfLine(source, from);
  for (let line = 0; line < SAMPLED_LINES && (line === 0 || at - from < SAMPLED_BYTES); line++) {
    const start = pastSpace(source, at, false);
    if (start === source.length) break;
    at = endOfLine(source, start);
    lead += isLineEnd(source[start - 1]) && isWholeRecord(source.subarray(start, at)) ? 1 : -1;
  }
  return lead > 0;
}

export class Records {
  readonly scanner: Scanner;
  readonly roots = new IntList();
  /** The place of each root among the records, the bad ones included, counted from 1. */
  readonly numbers = new IntList();
  total = 0;
  /** Of the source, if each line is a record. */
  lineFeeds = 0;
  /** The record at which the kernel is next tried, and how many were left to the scanner the last time. */
  private kernelFrom = 0;
  private spared = 0;

  constructor(
    private readonly source: Uint8Array,
    private readonly onBadRecord: (fault: Fault) => void,
    /** Whether it is known that each line is a record. */
    private readonly areLines = false,
    wantedKeys?: ReadonlySet<string>,
  ) {
    this.scanner = new Scanner(source, wantedKeys);
  }

  /** Pauses now and then. Throws `Fault` if the file is one value, and that is bad. */
  *read(): Generator<void> {
    const { source, scanner } = this;
    const first = this.pastBlankLines(0);
    let at = first;
    let isLaidOut: boolean | undefined;
    if (at === source.length && !this.areLines) fail(at, 'value');
    for (let isLines = this.areLines; at < source.length; at = this.pastBlankLines(at)) {
      if (isLines && !this.areLines) isLaidOut ??= this.total > 0 && endOfLine(source, first) < scanner.at;
      if (isLines && !isLaidOut && this.total >= this.kernelFrom) {
        const { end, isCut } = this.readLines(at);
        if (end > at) yield;
        at = end;
        if (isCut) continue;
      }
      const root = scanner.count;
      // Files that are joined bring their byte-order marks along.
      if (isLines && source[at] === 0xef && source[at + 1] === 0xbb && source[at + 2] === 0xbf) at += 3;
      const staysOnLine = this.areLines || (isLines && !isLaidOut && !opensAlone(source, at));
      try {
        scanner.begin(at, staysOnLine);
        while (!scanner.scan()) yield;
        const after = pastSpace(source, scanner.at, true);
        if (after < source.length && !isLineEnd(source[after])) fail(after, 'line end');
        this.roots.push(root);
        this.numbers.push(++this.total);
        at = after;
      } catch (fault) {
        if (!(fault instanceof Fault)) throw fault;
        scanner.discard();
        if (isLines) {
          this.onBadRecord(fault);
          at = staysOnLine ? endOfLine(source, at) : this.nextOpening(fault.at);
          if (++this.total % FAULTS_BETWEEN_PAUSES === 0) yield;
        } else if (
          opensAlone(source, at) ? !this.isLaidOutFirst(at, fault) : !isFollowedByRecords(source, at)
        ) {
          throw fault;
        }
      }
      // A bad first line is read again, as a line.
      isLines = true;
    }
  }

  /** Where the kernel gets through few records, it is tried ever more rarely. */
  private readLines(at: number): ScannedLines {
    const lines = this.scanner.scanLines(at);
    const { length } = lines.roots;
    this.roots.extend(length).set(lines.roots);
    const numbers = this.numbers.extend(length);
    for (let record = 0; record < length; record++) numbers[record] = ++this.total;
    this.lineFeeds += lines.lineFeeds;
    this.spared = lines.isCut || length >= FEW_RECORDS ? 0 : Math.min(2 * this.spared + 1, MOST_SPARED);
    this.kernelFrom = this.total + this.spared;
    return lines;
  }

  private pastBlankLines(from: number): number {
    const end = pastSpace(this.source, from, false);
    for (let at = from; at < end; at++) if (this.source[at] === LINE_FEED) this.lineFeeds++;
    return end;
  }

  /** Whether a bad value is the first of several as `jq` prints them: indented inside, and closed just before the next. */
  private isLaidOutFirst(at: number, fault: Fault): boolean {
    const { source } = this;
    const next = this.nextOpening(fault.at);
    let last = next - 1;
    while (isLineEnd(source[last])) last--;
    const isIndented = !isLineEnd(source[pastSpace(source, at + 1, false) - 1]);
    return isIndented && next < source.length && closes(source[last]) && isLineEnd(source[last - 1]);
  }

  /** The next line that starts with a bracket, from this place on. */
  private nextOpening(from: number): number {
    const { source } = this;
    let at = from;
    while (at < source.length && !(opens(source[at]) && isLineEnd(source[at - 1]))) at++;
    return at;
  }
}
