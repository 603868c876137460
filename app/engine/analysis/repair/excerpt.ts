/** The few lines of a source around a place or a change, cut short where lines are long. */
import { textOfBytes } from '../../tree/values';
import type { Splice } from './splices';

export interface Excerpt {
  /** The number of its first line. */
  readonly line: number;
  readonly pieces: readonly { readonly text: string; readonly mark?: 'place' | 'deleted' | 'inserted' }[];
}

const LINE_FEED = 0x0a;
const LINES_AROUND = 3;
const BYTES_AROUND = 300;
const LONGEST_PIECE = 600;
const MOST_SPLICES = 12;

const isContinuation = (byte: number) => (byte & 0xc0) === 0x80;

/** How far the context of an offset reaches in one direction. */
function edge(source: Uint8Array, offset: number, step: 1 | -1): number {
  let at = offset;
  for (let lines = 0; Math.abs(at - offset) < BYTES_AROUND || isContinuation(source[at]); at += step) {
    const byte = source[step < 0 ? at - 1 : at] as number | undefined;
    if (byte === undefined || (byte === LINE_FEED && lines++ === LINES_AROUND)) break;
  }
  return at;
}

function lineAt(source: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = source.indexOf(LINE_FEED); at >= 0 && at < offset; at = source.indexOf(LINE_FEED, at + 1))
    line++;
  return line;
}

/** The middle of a long range is left out. */
function abridged(source: Uint8Array, from: number, to: number): string {
  if (to - from <= LONGEST_PIECE) return textOfBytes(source, from, to);
  const [head, tail] = [edge(source, from, 1), edge(source, to, -1)];
  return head >= tail
    ? textOfBytes(source, from, to)
    : `${textOfBytes(source, from, head)}\n…\n${textOfBytes(source, tail, to)}`;
}

export function excerptAt(source: Uint8Array, line: number, column: number): Excerpt {
  let offset = 0;
  for (let count = 1; count < line; count++) offset = source.indexOf(LINE_FEED, offset) + 1;
  for (let count = 1; count < column; count++) while (isContinuation(source[++offset]));
  const from = edge(source, offset, -1);
  const [before, after] = [
    textOfBytes(source, from, offset),
    textOfBytes(source, offset, edge(source, offset, 1)),
  ];
  // A tag, an attribute, or else the rest of a text on this line.
  const [token = ''] = /^(<[^<>\n]*>?|[^\s<=]+\s*=\s*("[^"]*"|'[^']*')|[^<\n]+)/.exec(after) ?? [];
  return {
    line: line - before.split('\n').length + 1,
    pieces: [{ text: before }, { text: token, mark: 'place' }, { text: after.slice(token.length) }],
  };
}

/** Of many splices, the first few. */
export function excerptOf(source: Uint8Array, splices: readonly Splice[]): Excerpt {
  const start = edge(source, splices[0].from, -1);
  let at = start;
  const pieces = splices.slice(0, MOST_SPLICES).flatMap(({ from, to, text }): Excerpt['pieces'] => {
    const between = abridged(source, at, from);
    at = to;
    return [
      { text: between },
      { text: abridged(source, from, to), mark: 'deleted' },
      { text, mark: 'inserted' },
    ];
  });
  const rest = splices.length > MOST_SPLICES ? '\n…' : textOfBytes(source, at, edge(source, at, 1));
  return {
    line: lineAt(source, start),
    pieces: [...pieces, { text: rest }].filter(({ text }) => text !== ''),
  };
}
