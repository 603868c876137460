/** The JSON reader: bytes as saved → UTF-8 → one tree, with a root for each record. */
import { InputError, worded, type Problem, type Reason } from '../../problem';
import { finished } from '../../slices';
import { Tree } from '../../tree/tree';
import { ByteBuffer, trimmed } from '../source/buffers';
import { abridge } from '../../schema/validate/wording';
import { DEFAULT_ENCODING, UndecodableError } from '../source/encoding';
import type { FileToRead, SourceFile } from '../source/files';
import { limits, outOfMemory, tooLarge, UnreadableError } from '../source/limits';
import { PlaceCounter } from '../source/places';
import { Utf8Stream } from '../source/utf8-stream';
import { faultMessage } from './messages';
import { Records } from './records';
import type { Scanner } from './scanner';
import { Fault, LINE_FEED, RETURN } from './syntax';

export interface JsonFile {
  /** Always one, which has all the file's records. */
  documents: { readonly tree: Tree }[];
  warnings: Problem[];
  /** The first of the records that could not be read, and how many there are. The others are in the tree. */
  badLines: Problem[];
  badLineCount: number;
  /** If the file is plain UTF-8, the offset in it at which the tree's source starts. */
  sourceOffset?: number;
}

function limitPassed({ count, depth, keys }: Scanner): Reason | string | undefined {
  const most = (limit: number) => `at most ${limit.toLocaleString('en')}`;
  if (depth > limits.depth) return `Objects and arrays may nest ${most(limits.depth)} deep.`;
  if (keys.names.length > limits.names)
    return { code: 'too-large', finding: `A file may have ${most(limits.names)} different keys.` };
  return count > limits.nodes
    ? { code: 'too-large', finding: `A file may have ${most(limits.nodes)} nodes.` }
    : undefined;
}

function shifted(numbers: Int32Array, by: number): Int32Array {
  for (let at = 0; at < numbers.length; at++) numbers[at] += by;
  return numbers;
}

/** Reads UTF-8 that has no byte-order mark, and yields the share that is done. */
export function* parseJson(
  source: Uint8Array,
  path: string,
  encoding = DEFAULT_ENCODING,
  /** For some lines out of JSON Lines: how many lines and records came before them. */
  before?: { readonly lines: number; readonly records: number },
  wantedKeys?: ReadonlySet<string>,
): Generator<number, JsonFile & { lineFeeds: number }> {
  const places = new PlaceCounter();
  const problem = (at: number, why: Reason | string) => {
    const { line, column } = places.at(source, at);
    return { file: path, line: line + (before?.lines ?? 0), column, ...worded(why) };
  };
  const problemOf = (fault: Fault) => problem(fault.at, faultMessage(source, fault, encoding));
  const badLines: Problem[] = [];
  const records = new Records(
    source,
    (fault) => {
      if (badLines.length < limits.warnings) badLines.push(problemOf(fault));
    },
    before !== undefined,
    wantedKeys,
  );
  const { scanner, roots, numbers } = records;
  try {
    for (const slices = records.read(); !slices.next().done;) {
      const why = limitPassed(scanner);
      if (why) throw new UnreadableError(problem(scanner.at, why));
      yield scanner.at / source.length;
    }
  } catch (error) {
    if (error instanceof Fault) throw new InputError(problemOf(error));
    const why = outOfMemory(error);
    throw why ? new UnreadableError(problem(scanner.at, why)) : error;
  }

  const { labels, count, keys, census } = scanner;
  // The spare end of a large column was never touched, so it costs no memory, and a copy would.
  const [label, end, start, stop] = scanner.columns.map((column) => trimmed(column, count, count));
  [end[0], stop[0]] = [count, source.length];
  const json = {
    roots: roots.toArray(),
    numbers: before || records.total > 1 ? shifted(numbers.toArray(), before?.records ?? 0) : undefined,
  };
  const rewritten = scanner.rewritten.finish();
  const tree = new Tree({
    labels,
    label,
    end,
    start,
    stop,
    source,
    rewritten,
    idRoles: new Map(),
    json,
    census,
  });
  const warnings = [...scanner.repeats]
    .slice(0, limits.warnings)
    .map(([key, at]) =>
      problem(
        at,
        `The key ${abridge(JSON.stringify(keys.names[key]))} is repeated in one object. All its values are kept.`,
      ),
    );
  const { total, lineFeeds } = records;
  return { documents: [{ tree }], warnings, badLines, badLineCount: total - roots.length, lineFeeds };
}

/** Lines are counted by their line feeds. A carriage return is only ever blank space in JSON, so it may become one. */
export function withLineFeeds(source: Uint8Array): Uint8Array {
  const first = source.subarray(0, 1 << 16).indexOf(RETURN);
  if (first < 0 || source[first + 1] === LINE_FEED) return source;
  return source.map((byte, at) => (byte === RETURN && source[at + 1] !== LINE_FEED ? LINE_FEED : byte));
}

export class JsonReader {
  private readonly stream: Utf8Stream;
  private readonly source: ByteBuffer;

  constructor(private readonly file: FileToRead) {
    this.source = new ByteBuffer(Math.min(file.size ?? file.bytes?.length ?? 0, limits.fileBytes));
    this.stream = new Utf8Stream(file.encoding, (utf8) => this.take(utf8));
  }

  /** The caller may reuse the buffer. */
  write(chunk: Uint8Array): void {
    this.decoding(() => this.stream.write(chunk));
  }

  /** Does most of the work, and yields the share that is done. */
  *end(): Generator<number, JsonFile> {
    this.decoding(() => this.stream.end());
    const source = withLineFeeds(this.source.finish());
    const { documents, warnings, badLines, badLineCount } = yield* parseJson(
      source,
      this.file.path,
      this.stream.encoding,
    );
    return { documents, warnings, badLines, badLineCount, sourceOffset: this.sourceOffset };
  }

  private get sourceOffset(): number | undefined {
    const { encoding, isCompressed } = this.stream;
    return encoding.name === 'utf-8' && !isCompressed ? encoding.skip : undefined;
  }

  private take(utf8: Uint8Array): void {
    const { source, file, sourceOffset } = this;
    if (source.length + utf8.length > limits.fileBytes) throw tooLarge(file.path);
    if (source.length === 0 && file.bytes && sourceOffset !== undefined)
      source.borrow(file.bytes.subarray(sourceOffset));
    source.append(utf8);
  }

  private decoding(work: () => void): void {
    try {
      work();
    } catch (error) {
      const why = error instanceof UndecodableError ? error.message : outOfMemory(error);
      if (why === undefined) throw error;
      const place = new PlaceCounter().at(this.source.bytes, this.source.length);
      throw new UnreadableError({ file: this.file.path, ...place, ...worded(why) });
    }
  }
}

/** Reads one value, or JSON Lines. The tree may share `file.bytes`, which must then stay as they are. */
export function readJson(file: SourceFile): JsonFile {
  const reader = new JsonReader(file);
  reader.write(file.bytes);
  return finished(reader.end());
}
