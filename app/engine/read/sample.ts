/** The start of a file that is too large to load, cut between two records and closed, so that it is a document itself. */
import { isFollowedByRecords } from './json/records';
import { ByteBuffer } from './source/buffers';
import type { FileToRead, SourceFile } from './source/files';
import { concatenate } from './source/transcode';
import { Utf8Stream } from './source/utf8-stream';

/** What is open at some place, from the inside out, each with the bytes that close it. */
interface Open {
  readonly closer: readonly [from: number, to: number] | string;
  readonly outer?: Open;
  readonly depth: number;
}

interface Cut {
  readonly at: number;
  readonly open?: Open;
}

const QUOTED = `"[^"]*"|'[^']*'`;
/** What is cut short by the end matches too, so that no tag is seen inside it. */
const XML_TOKEN = new RegExp(
  `<!--[^]*?(?:-->|$)|<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)|<\\?[^]*?(?:\\?>|$)|<!(?:[^>["']|${QUOTED})*|<(/?)([^ \\t\\r\\n/<>]+)(?=[ \\t\\r\\n/>])(?:[^<>"']|${QUOTED})*>`,
  'g',
);

const opened = (closer: Open['closer'], outer?: Open): Open => ({
  closer,
  outer,
  depth: (outer?.depth ?? 0) + 1,
});

function* xmlCuts(text: string): Generator<Cut> {
  let open: Open | undefined;
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(XML_TOKEN)) {
    if (name === undefined) continue;
    if (slash) open = open?.outer;
    else if (!tag.endsWith('/>')) open = opened([index + 1, index + 1 + name.length], open);
    if (slash || tag.endsWith('/>') || open?.depth === 1) yield { at: index + tag.length, open };
  }
}

function* jsonCuts(text: string): Generator<Cut> {
  let open: Open | undefined;
  for (let at = 0, isInString = false; at < text.length; at++) {
    const letter = text[at];
    if (isInString && letter === '\\') at++;
    else if (letter === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (letter === ',') yield { at, open };
    else if (letter === '[' || letter === '{') {
      open = opened(letter === '[' ? ']' : '}', open);
      if (open.depth === 1) yield { at: at + 1, open };
    } else if (letter === ']' || letter === '}') yield { at: at + 1, open: (open = open?.outer) };
  }
}

/** The outermost cut in the second half loses no part of a record. Failing that, the last. */
function closed(head: Uint8Array, isJson: boolean): Uint8Array {
  const text = new TextDecoder('latin1').decode(head);
  const lastLine = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
  if (isJson && isFollowedByRecords(head.subarray(0, lastLine + 1), 0)) return head.subarray(0, lastLine + 1);
  let best: Cut = { at: 0 };
  for (const cut of isJson ? jsonCuts(text) : xmlCuts(text))
    if (2 * best.at < head.length || (cut.open?.depth ?? 0) <= (best.open?.depth ?? 0)) best = cut;
  if (best.at === 0) return head;
  const encoder = new TextEncoder();
  const pieces = [head.subarray(0, best.at)];
  for (let { open } = best; open; open = open.outer) {
    const { closer } = open;
    if (typeof closer === 'string') pieces.push(encoder.encode(closer));
    else pieces.push(encoder.encode('</'), head.subarray(...closer), encoder.encode('>'));
  }
  return concatenate(pieces);
}

export class Sampler {
  private readonly text = new ByteBuffer();
  private readonly stream: Utf8Stream;
  private taken = 0;

  constructor(private readonly file: FileToRead) {
    this.stream = new Utf8Stream(file.encoding, (utf8) => this.text.append(utf8));
  }

  /** The bytes of text so far. */
  get length(): number {
    return this.text.length;
  }

  /** About how many bytes of text each byte of the file gives. */
  get expansion(): number {
    return this.text.length / Math.max(1, this.taken);
  }

  write(chunk: Uint8Array): void {
    this.taken += chunk.length;
    this.stream.write(chunk);
    this.stream.flush();
  }

  sample(isJson: boolean): SourceFile {
    const { path, encoding } = this.file;
    const isConverted = this.stream.encoding.name !== 'utf-8';
    return { path, encoding: isConverted ? 'utf-8' : encoding, bytes: closed(this.text.bytes, isJson) };
  }
}
