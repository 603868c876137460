/**
 * What stands outside root elements: XML declarations, DOCTYPEs, and the borders between documents.
 *
 * After a root element, a declaration or a DOCTYPE starts a document with a DTD of its own, and a further
 * root element starts one that keeps the DTD.
 */
import { worded, type Reason } from '../../problem';
import type { Doctype, DtdLoader, LoadedDtd } from '../dtd/loader';
import { RESERVED_TARGET_MESSAGE } from '../source/characters';
import { parseDeclaration } from '../source/declaration';
import { encodingConflict, type Encoding } from '../source/encoding';
import type { SourceFile } from '../source/files';
import { Findings } from '../source/findings';
import { limits, UnreadableError } from '../source/limits';
import { doctypeLength } from './doctype-extent';
import { topLevelMessage } from './messages';
import type { Scanner } from './scanner';

export interface DocumentHead {
  /** Its node 0, counted through the whole file. */
  readonly node: number;
  doctype?: Doctype;
  loaded?: LoadedDtd;
  isStandalone: boolean;
}

const BYTE_ORDER_MARK = '\uFEFF';

export class TopLevel {
  /** A stream keeps only the first. */
  readonly documents: DocumentHead[] = [];
  current: DocumentHead;
  private seen: 'nothing' | 'declaration' | 'doctype' | 'root' = 'nothing';

  constructor(
    private readonly scanner: Scanner,
    private readonly loader: DtdLoader,
    private readonly attachedDtd: SourceFile | undefined,
    private readonly findings: Findings,
    private readonly isStream: boolean,
  ) {
    this.current = { node: scanner.kernel.exports.openDocument(0), isStandalone: false };
    this.documents.push(this.current);
  }

  /** Deals with what the kernel paused at. False if that needs more of the file. */
  step(encoding: Encoding, isLast: boolean): boolean {
    const { kernel } = this.scanner;
    const at = kernel.exports.cursor.value;
    const rest = kernel.bytes.subarray(at, kernel.exports.windowEnd.value);
    const found = kernel.text(at, at + Math.min(rest.length, 9));
    if (found.startsWith('<?xml')) return this.readDeclaration(at, rest, encoding, isLast);
    if (found === '<!DOCTYPE') return this.readDoctype(at, rest, isLast);
    if (/^<(?![!/])/.test(found)) {
      this.readRoot(at);
    } else if (found.startsWith(BYTE_ORDER_MARK) && this.seen === 'root') {
      // Files that were joined keep their marks.
      this.tolerate(at, 'A byte-order mark in the middle of the file was ignored.');
      kernel.exports.moveCursor(at + 3);
    } else {
      const tag = rest.indexOf(0x3e);
      const text = kernel.text(at, at + Math.min(tag < 0 ? rest.length : tag + 1, 400));
      this.scanner.failAt(at, topLevelMessage(text, this.seen === 'root'));
    }
    return true;
  }

  end(): void {
    const { source, kernel } = this.scanner;
    if (this.seen !== 'root') {
      this.scanner.failAtEnd(
        source.length === 0 ? 'The file is empty.' : 'The file ends before any root element.',
      );
    }
    kernel.exports.closeNode(this.current.node, source.length);
  }

  private tolerate(at: number, why: Reason | string): void {
    this.findings.tolerate({ ...this.scanner.placeOf(at), ...worded(why) });
  }

  private startDocument(at: number, inherited?: DocumentHead): void {
    const { kernel } = this.scanner;
    if (this.current === this.documents[0]) {
      this.tolerate(at, 'A second document or root element starts here. The file was read as a collection.');
    }
    if (this.documents.length === limits.documents) {
      const most = limits.documents.toLocaleString('en');
      this.scanner.failAt(
        at,
        `A file may hold at most ${most} root elements. Put one element around them.`,
        UnreadableError,
      );
    }
    kernel.exports.closeNode(this.current.node, kernel.offsetOf(at));
    this.current = {
      isStandalone: false,
      ...inherited,
      node: kernel.exports.openDocument(kernel.offsetOf(at)),
    };
    if (!this.isStream) this.documents.push(this.current);
  }

  private readDeclaration(at: number, rest: Uint8Array, encoding: Encoding, isLast: boolean): boolean {
    const { scanner } = this;
    const length = rest.indexOf(0x3e) + 1;
    if (length === 0 && !isLast) return false;
    if (length === 0 && scanner.obstacle !== undefined) scanner.failAtEnd(scanner.obstacle);

    const offset = scanner.kernel.offsetOf(at);
    if (this.seen === 'root') {
      this.startDocument(at);
    } else if (this.seen !== 'nothing' || scanner.source.bytes.subarray(0, offset).includes(0x3c)) {
      scanner.failAt(at, RESERVED_TARGET_MESSAGE);
    } else if (offset > 0) {
      this.tolerate(at, 'Blank space before the XML declaration was ignored. Remove it.');
    }

    const text = scanner.kernel.text(at, at + (length || rest.length));
    const declaration = parseDeclaration(text, 'document', (index, why) => scanner.failAt(at + index, why));
    const conflict = encodingConflict(declaration.encoding, encoding);
    if (conflict?.isHarmless) this.tolerate(at, conflict.why);
    else if (conflict) scanner.failAt(at, conflict.why);
    this.current.isStandalone = declaration.standalone === 'yes';
    this.seen = 'declaration';
    scanner.kernel.exports.moveCursor(at + declaration.length);
    return true;
  }

  private readDoctype(at: number, rest: Uint8Array, isLast: boolean): boolean {
    const { scanner } = this;
    if (this.seen === 'doctype') scanner.failAt(at, 'A document may have only one DOCTYPE. Remove this one.');
    const length = doctypeLength(rest);
    if (length === undefined && !isLast) return false;
    if (length === undefined && scanner.obstacle !== undefined) scanner.failAtEnd(scanner.obstacle);
    if (this.seen === 'root') this.startDocument(at);

    const end = at + (length ?? rest.length);
    const text = scanner.kernel.text(at, end);
    const findings = new Findings();
    const { doctype, loaded } = this.loader.fromDoctype(
      text,
      scanner.placeOf(at),
      this.current.isStandalone,
      findings,
    );
    this.current.doctype = doctype;
    this.adopt(loaded, findings);
    this.seen = 'doctype';
    scanner.kernel.exports.moveCursor(end);
    return true;
  }

  private readRoot(at: number): void {
    if (this.seen === 'root') {
      this.startDocument(at, this.current);
    } else if (this.seen !== 'doctype') {
      const findings = new Findings();
      this.adopt(this.attachedDtd && this.loader.fromFile(this.attachedDtd, findings), findings);
    }
    this.seen = 'root';
    this.scanner.kernel.exports.enterRoot();
  }

  private adopt(loaded: LoadedDtd | undefined, findings: Findings): void {
    this.current.loaded = loaded;
    this.findings.addAll(findings);
    const { doctype, isStandalone } = this.current;
    this.scanner.follow({
      loaded,
      // A document with no DOCTYPE says nothing about a DTD that is attached to it.
      isStandalone: isStandalone && doctype !== undefined,
      hasExternalSubset: doctype?.id !== undefined || this.attachedDtd !== undefined,
      missing: [...findings.missing],
    });
  }
}
