/**
 * The resumable XML reader: bytes as saved → UTF-8 → the kernel → trees.
 *
 * Any split of a file into chunks gives the same trees, the same warnings and the same error.
 */
import { InputError, worded, type Problem } from '../../problem';
import type { Dtd } from '../../schema/dtd/dtd';
import { Tree, type IdRoles } from '../../tree/tree';
import { DtdLoader, type Doctype } from '../dtd/loader';
import { UndecodableError } from '../source/encoding';
import type { FileToRead, ReadOptions, SourceFile } from '../source/files';
import { Findings, type Evidence } from '../source/findings';
import { inMegabytes, limits, outOfMemory, tooLarge, UnreadableError } from '../source/limits';
import { Utf8Stream } from '../source/utf8-stream';
import type { Window } from '../source/window';
import { Kernel } from './instance';
import { Need, Pause } from './kernel/protocol';
import { Scanner } from './scanner';
import { TopLevel } from './top-level';

export interface XmlDocument {
  readonly tree: Tree;
  /** The internal and external subsets together. Absent when there is neither. */
  readonly dtd?: Dtd;
  readonly doctype?: Doctype;
  readonly isStandalone?: boolean;
  /** Whether the user's DTD took the place of the external subset. */
  readonly isDtdAttached?: boolean;
  /** If the document is standalone, the elements that are declared outside it. */
  readonly outsideElements?: ReadonlySet<string>;
  /** For `checkFile`. The documents of a file share it. */
  readonly evidence?: Evidence;
}

export interface XmlFile {
  documents: XmlDocument[];
  warnings: Problem[];
  /** The warnings that are errors by XML 1.0. The file is well formed only if there are none. */
  nearMisses: Problem[];
  /** The base names of DTDs, modules and entity files that were wanted and not found. */
  missing: string[];
}

export interface DtdFile extends Omit<XmlFile, 'documents'> {
  readonly path: string;
  readonly dtd: Dtd;
  readonly evidence: Evidence;
}

/**
 * The file uses an entity that is not declared, in a way that XML counts as invalid but well formed. Answers
 * would lack the entity's text, so `file` is fit only for `checkFile`.
 */
export class OmittedEntityError extends InputError {
  constructor(
    problem: Problem,
    readonly file: XmlFile,
  ) {
    super(problem);
  }
}

const NO_ID_ROLES: IdRoles = new Map();
/** A stream scans a token of less than this again whenever more of it comes, so that no answer is late. */
const SHORT_TOKEN = 1 << 12;
/** A pause costs as much as reading so many bytes. Where several in a row come sooner, the rest of the slice is read in one go. */
const [PAUSE_BYTES, PAUSES_TRIED] = [1 << 10, 8];
const NOTHING = new Uint8Array(0);

export class XmlReader {
  private readonly findings = new Findings();
  private readonly stream: Utf8Stream;
  private readonly scanner: Scanner;
  private readonly topLevel: TopLevel;
  private hasText = false;
  private pauses = 0;
  /** A token that a chunk cut is scanned again only when its length has doubled, which keeps the cost linear. */
  private retryLength = 0;
  /** Once the kernel is given back, every call throws this. */
  private closure: { error: unknown } | undefined;

  constructor(
    private readonly file: FileToRead,
    private readonly options: ReadOptions = {},
    /** With this, the file is streamed through it, and gives no documents. */
    private readonly window?: Window,
  ) {
    const loader = new DtdLoader(file.path, options, readTree);
    const size = Math.min(file.size ?? file.bytes?.length ?? 0, limits.fileBytes);
    this.stream = new Utf8Stream(file.encoding, (utf8) => this.take(utf8, false));
    this.scanner = new Scanner(file.path, size, loader.locator, this.findings, window);
    this.topLevel = new TopLevel(this.scanner, loader, options.dtd, this.findings, window !== undefined);
  }

  /** Does the work for one chunk. The caller may then reuse the buffer. */
  write(chunk: Uint8Array): void {
    this.guard(() => this.stream.write(chunk));
  }

  /** For a stream that has gone quiet: reads all that can be read of what has come. */
  flush(): void {
    this.guard(() => {
      this.stream.flush();
      this.retryLength = 0;
      if (this.hasText) this.take(NOTHING, false);
    });
  }

  end(): XmlFile {
    const documents = this.guard(() => {
      this.stream.end();
      this.take(NOTHING, true);
      this.topLevel.end();
      if (!this.window) return this.buildDocuments();
      this.stepOn(this.window, true);
      return [];
    });
    this.close(new Error('The reader has ended.'));
    if (this.stream.isMisdeclaredUtf8) {
      const finding =
        'This file looks like UTF-8, but was read in another encoding. ' +
        'If accented letters come out wrong, declare or choose UTF-8.';
      this.findings.warn({
        file: this.file.path,
        line: 1,
        column: 1,
        ...worded({ code: 'doubtful-encoding', finding }),
      });
    }
    const { warnings, nearMisses, missing, omission } = this.findings;
    const file = { documents, warnings, nearMisses, missing: [...missing] };
    if (omission) throw new OmittedEntityError(omission, file);
    return file;
  }

  private close(error: unknown): void {
    this.closure = { error };
    Kernel.release(this.scanner.kernel);
  }

  private guard<Result>(work: () => Result): Result {
    if (this.closure) throw this.closure.error;
    try {
      return work();
    } catch (thrown) {
      const error = this.explain(thrown);
      this.close(error);
      throw error;
    }
  }

  private explain(error: unknown): unknown {
    const why = error instanceof UndecodableError ? error.message : outOfMemory(error);
    if (why === undefined) return error;
    return new UnreadableError({ ...this.scanner.placeOfOffset(this.scanner.source.length), ...worded(why) });
  }

  private beginText(): void {
    const { bytes, size = 0, path } = this.file;
    const { encoding, isCompressed } = this.stream;
    this.hasText = true;
    if (encoding.name !== 'utf-8' || isCompressed || this.window) return;
    if ((bytes?.length ?? size) > limits.fileBytes) throw tooLarge(path);
    if (bytes) this.scanner.source.borrow(bytes.subarray(encoding.skip));
  }

  private take(utf8: Uint8Array, isEnd: boolean): void {
    const { scanner } = this;
    const { exports: kernel } = scanner.kernel;
    const { encoding } = this.stream;
    if (!this.hasText) this.beginText();
    scanner.append(utf8, encoding, isEnd);

    const isLast = isEnd || scanner.obstacle !== undefined;
    const waiting = () => kernel.windowEnd.value - kernel.cursor.value;
    if (!isLast && waiting() < this.retryLength) return;
    const { window } = this;
    const scan = () => (window ? this.stepOn(window, isLast) : kernel.scan(isLast));
    while (scan() === Pause.topLevel && this.topLevel.step(encoding, isLast));
    if (scanner.obstacle !== undefined) scanner.failAtEnd(scanner.obstacle);
    if (waiting() > limits.tokenBytes) {
      const most = inMegabytes(limits.tokenBytes);
      scanner.failAt(
        kernel.cursor.value,
        `One tag, text or comment may have at most ${most}. Check that this one is closed.`,
        UnreadableError,
      );
    }
    this.retryLength = window && waiting() < SHORT_TOKEN ? 0 : Math.min(2 * waiting(), limits.tokenBytes + 1);
    const dropped = window?.tidy(scanner.kernel.offsetOf(kernel.cursor.value), kernel.valueStart.value);
    if (dropped) kernel.rebase(...dropped);
  }

  /** Reads as the window's consumer asks, for as long as there is input. */
  private stepOn(window: Window, isLast: boolean): Pause {
    const { exports: kernel } = this.scanner.kernel;
    // The last document has to end under its own DTD.
    kernel.flushAny();
    this.scanner.resolveWindow(window);
    window.dtd = this.topLevel.current.loaded?.dtd;
    const from = kernel.cursor.value;
    let pause;
    let pauses = 0;
    do {
      window.consume();
      const isWasteful =
        ++this.pauses > limits.freePauses &&
        ++pauses % PAUSES_TRIED === 0 &&
        kernel.cursor.value - from < pauses * PAUSE_BYTES;
      if (isWasteful) [window.need, window.level] = [Need.everything, 1];
      pause = kernel.step(isLast, window.need, Math.max(1, window.level), window.needsText);
      this.scanner.resolveWindow(window);
      // Answers would lack the text of an entity that had to be left out.
      if (this.findings.omission) throw new InputError(this.findings.omission);
    } while (pause === Pause.event);
    window.consume();
    window.skipped.elements = kernel.elementsSkipped.value;
    window.skipped.bytes = kernel.bytesSkipped.value;
    return pause;
  }

  private buildDocuments(): XmlDocument[] {
    const { scanner } = this;
    scanner.kernel.exports.flush();
    const columns = scanner.nodes.finish(scanner.source.length);
    const { labels } = scanner;
    const [source, rewritten] = [scanner.source.finish(), scanner.rewritten.finish()];
    const { documents } = this.topLevel;
    return documents.map(({ node, doctype, loaded, isStandalone }) => {
      const size = columns[1][node];
      const [label, end, start, stop] = columns.map((column) => column.subarray(node, node + size));
      const idRoles = loaded?.idRoles ?? NO_ID_ROLES;
      const tree = new Tree({ labels, label, end, start, stop, source, rewritten, idRoles });
      scanner.resolveTree(tree);
      return {
        tree: documents.length === 1 ? new Tree({ ...tree, census: scanner.census }) : tree,
        dtd: loaded?.dtd,
        doctype,
        isStandalone,
        isDtdAttached: this.options.dtd !== undefined,
        outsideElements: isStandalone && doctype ? loaded?.outside.elements : undefined,
        evidence: this.findings.evidence,
      };
    });
  }
}

/** The trees may share `file.bytes`, which must then stay as they are. */
export function readXml(file: SourceFile, options?: ReadOptions): XmlFile {
  const reader = new XmlReader(file, options);
  reader.write(file.bytes);
  return reader.end();
}

function readTree(file: SourceFile): Tree {
  return readXml(file).documents[0].tree;
}

export function readDtd(file: SourceFile, options: ReadOptions = {}): DtdFile {
  const findings = new Findings();
  const { dtd } = new DtdLoader(file.path, options, readTree).fromFile(file, findings);
  if (findings.omission) findings.warn(findings.omission);
  const { warnings, nearMisses, missing, evidence } = findings;
  return { path: file.path, dtd, warnings, nearMisses, missing: [...missing], evidence };
}
