/**
 * The kernel's host for one file: it passes UTF-8 in, gathers the nodes that come out, and answers the
 * kernel's questions about names, defaults and entities. It knows nothing of what stands outside the root.
 */
import { InputError, worded, type Place, type Reason } from '../../problem';
import { isNamespaceDeclaration } from '../../schema/dtd/attributes';
import { undeclaredPrefix } from '../../schema/validate/namespaces';
import { Labels, NodeKind } from '../../tree/labels';
import type { Census, Tree } from '../../tree/tree';
import type { Locator } from '../dtd/locator';
import { abridge } from '../../schema/validate/wording';
import { forbiddenCharacterMessage, leadingName, RESERVED_TARGET_MESSAGE } from '../source/characters';
import { badBytes, type Encoding } from '../source/encoding';
import type { Findings } from '../source/findings';
import { limits, tooLarge, UnreadableError } from '../source/limits';
import { PlaceCounter } from '../source/places';
import type { ExternalText } from '../source/text';
import { concatenate } from '../source/transcode';
import { ByteBuffer, NodeColumns } from '../source/buffers';
import type { Window } from '../source/window';
import { replacementFor, type Rules } from './general-entities';
import { Kernel, type KernelHost } from './instance';
import { BATCH_NODES, Fault, FixedLabel, NameKind, Trait, type Remark } from './kernel/protocol';
import { badNameMessage, cutShortMessage, faultMessage } from './messages';
import { NamespaceResolver } from './namespaces';
import { isAboutStandalone, isDeclaredOutside, remarkMessage, watchedTraits } from './remarks';

const LONGEST_CHARACTER = 4;
const UNCLOSED = [Fault.unclosedComment, Fault.unclosedCdata, Fault.unclosedInstruction];
const PAST_A_LIMIT = [Fault.tooDeep, Fault.entitiesTooDeep, Fault.tooMuchGrowth];
const encoder = new TextEncoder();

/** An entity's replacement text in the kernel's memory. */
interface StoredEntity {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly file: ExternalText | undefined;
}

function nodeKindOf(kind: NameKind, name: string): NodeKind {
  if (kind === NameKind.element) return NodeKind.element;
  if (kind === NameKind.instruction) return NodeKind.instruction;
  return isNamespaceDeclaration(name) ? NodeKind.namespace : NodeKind.attribute;
}

export class Scanner implements KernelHost {
  readonly kernel: Kernel;
  readonly labels: Labels;
  readonly source: ByteBuffer;
  readonly rewritten: ByteBuffer;
  readonly nodes = new NodeColumns();
  /** Set once the text has stopped at something that is not a character. It is the fault at the text's end. */
  obstacle: Reason | string | undefined;
  private rules: Rules = { loaded: undefined, isStandalone: false, hasExternalSubset: false, missing: [] };
  /** The pairs of an element and an attribute that a standalone document has had a remark on. */
  private readonly remarked = new Set<number>();
  private readonly inside: (Set<number> | undefined)[] = [];
  private readonly entities = new Map<number, StoredEntity>();
  private readonly filesPaidFor = new Set<string>();
  private readonly places: PlaceCounter;
  private readonly namespaces: NamespaceResolver;
  /** How many nodes of the open document a stream has been given, as the kernel counts. */
  private streamed = 0;
  /** How many of the last of them have no namespace yet. */
  private unresolved = 0;
  /** The first bytes of a character that the last chunk cut. */
  private partial: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly path: string,
    private readonly expectedBytes: number,
    private readonly locator: Locator,
    private readonly findings: Findings,
    /** A stream has its nodes put here, in place of `nodes`. */
    private readonly window?: Window,
  ) {
    this.labels = window?.labels ?? new Labels();
    this.rewritten = window?.rewritten ?? new ByteBuffer();
    this.places = window?.places ?? new PlaceCounter();
    for (const kind of [NodeKind.document, NodeKind.text, NodeKind.comment]) this.labels.intern(kind, '');
    this.namespaces = new NamespaceResolver(this.labels, (kind, name, uri) => this.intern(kind, name, uri));
    this.source = window?.source ?? new ByteBuffer(expectedBytes);
    this.kernel = Kernel.acquire(this, window !== undefined);
  }

  /** Of the whole file, once its namespaces are resolved. */
  get census(): Census {
    const inside = this.labels.kinds.map((_, label) => this.inside[label] ?? new Set<number>());
    return { inside, elements: this.kernel.exports.elementCount.value };
  }

  follow(rules: Rules): void {
    const isSame =
      rules.loaded === this.rules.loaded &&
      rules.isStandalone === this.rules.isStandalone &&
      rules.hasExternalSubset === this.rules.hasExternalSubset &&
      rules.missing.join() === this.rules.missing.join();
    if (!isSame) this.kernel.exports.changeDtd();
    this.rules = rules;
  }

  /** Adds text to the kernel's window and to the source. */
  append(utf8: Uint8Array, encoding: Encoding, isLast: boolean): void {
    const { kernel } = this;
    const bytes = concatenate([this.partial, utf8]);
    if (this.source.length + bytes.length > limits.fileBytes) throw tooLarge(this.path);
    kernel.exports.reserve(bytes.length);
    const from = kernel.exports.windowEnd.value;
    kernel.bytes.set(bytes, from);
    const rest = bytes.subarray(kernel.exports.accept(bytes.length));
    if (kernel.exports.sawReturn.value) this.source.stopBorrowing();
    this.source.append(kernel.bytes.subarray(from, kernel.exports.windowEnd.value));
    if (this.window) {
      const { countPlace, windowEnd, line, column } = kernel.exports;
      countPlace(from, windowEnd.value);
      this.places.mark(this.source.length, { line: line.value, column: column.value });
    }

    this.partial = new Uint8Array(rest.subarray(0, LONGEST_CHARACTER));
    if (rest.length < (isLast ? 1 : LONGEST_CHARACTER)) return;
    const isNonCharacter = rest[0] === 0xef && rest[1] === 0xbf && (rest[2] | 1) === 0xbf;
    if (rest[0] < 0x20) this.obstacle = forbiddenCharacterMessage(rest[0]);
    else if (isNonCharacter) this.obstacle = forbiddenCharacterMessage(0xfffe + (rest[2] & 1));
    else this.obstacle = badBytes(encoding);
  }

  placeOfOffset(offset: number): Place {
    return { file: this.path, ...this.places.at(this.source.bytes, offset) };
  }

  /** The place of an address in the window or in an external entity; for an internal one, of the reference. */
  placeOf(at: number): Place {
    const entity = this.openEntity;
    if (!entity) return this.placeOfOffset(this.kernel.offsetOf(at));
    if (!entity.file) return this.placeOfOffset(this.kernel.exports.referenceStart.value);
    const { path, text, start } = entity.file;
    return { file: path, ...new PlaceCounter().at(text, start + this.kernel.text(entity.from, at).length) };
  }

  failAt(at: number, why: Reason | string, Failure = InputError): never {
    const entity = this.openEntity;
    const within = entity && !entity.file ? ` (In the text of &${abridge(entity.name)};.)` : '';
    throw new Failure({ ...this.placeOf(at), ...worded(typeof why === 'string' ? why + within : why) });
  }

  failAtEnd(why: Reason | string, Failure = InputError): never {
    throw new Failure({ ...this.placeOfOffset(this.source.length), ...worded(why) });
  }

  fail(fault: Fault, at: number, from: number, to: number): never {
    const { kernel } = this;
    const entity = this.openEntity;
    const end = entity?.to ?? kernel.exports.windowEnd.value;
    const open = kernel.exports.openLabel();
    const context = {
      name: kernel.text(from, Math.min(to, from + 400)),
      found: kernel.text(at, Math.min(at + LONGEST_CHARACTER, end)),
      open: open < 0 ? '' : this.labels.names[open],
      openLine:
        open < 0
          ? 0
          : (this.window?.lineAt(kernel.exports.depth.value) ??
            this.placeOfOffset(kernel.exports.openStart()).line),
    };
    if (!entity) {
      if (at >= end || to === end) this.failAtEnd(this.obstacle ?? cutShortMessage(context));
      if (this.obstacle !== undefined && UNCLOSED.includes(fault)) this.failAtEnd(this.obstacle);
    }
    this.failAt(
      at,
      faultMessage(fault, context),
      PAST_A_LIMIT.includes(fault) ? UnreadableError : InputError,
    );
  }

  labelOf(kind: NameKind, from: number, to: number): number {
    const name = this.kernel.text(from, to);
    const valid = leadingName(name);
    if (valid !== name) this.failAt(from + encoder.encode(valid).length, badNameMessage(kind, name));
    if (kind === NameKind.instruction && name.toLowerCase() === 'xml')
      this.failAt(from - 2, RESERVED_TARGET_MESSAGE);
    return this.intern(nodeKindOf(kind, name), name);
  }

  /** Gives the nodes of a finished tree their namespaces. */
  resolveTree(tree: Tree): void {
    if (this.namespaces.hasWork()) this.namespaces.resolve(tree, 1, tree.size);
  }

  /** The same for the nodes that are new in a stream, which must end with a whole tag. */
  resolveWindow(window: Window): void {
    const { count, depth } = window;
    if (this.namespaces.hasWork())
      this.namespaces.resolve(window.tree, Math.max(1, count - this.unresolved), count, depth);
    this.unresolved = 0;
  }

  describeElement(element: number, label: number): number {
    const attributes = [...(this.attributesOf(label)?.values() ?? [])];
    for (const { name, default: preset } of attributes.toReversed()) {
      if (!('value' in preset)) continue;
      const [from, to] = this.kernel.store(name + preset.value);
      this.kernel.exports.addDefault(element, from, from + encoder.encode(name).length, to);
    }
    const isTokenised = attributes.some(({ type }) => type.kind !== 'CDATA');
    return (isTokenised ? Trait.tokenised : 0) | watchedTraits(this.labels.names[label], this.rules);
  }

  remark(kind: Remark, offset: number, elementLabel: number, attributeLabel: number): void {
    const [element, attribute] = [this.labels.names[elementLabel], this.labels.names[attributeLabel]];
    if (isAboutStandalone(kind)) {
      const pair = elementLabel * limits.names + attributeLabel;
      if (this.remarked.has(pair)) return;
      this.remarked.add(pair);
      if (!isDeclaredOutside(element, attribute, this.rules)) return;
    }
    this.findings.evidence.faults.add(() => ({ offset, message: remarkMessage(kind, element, attribute) }));
  }

  isTokenised(elementLabel: number, attributeLabel: number): boolean {
    const declaration = this.attributesOf(elementLabel)?.get(this.labels.names[attributeLabel]);
    return declaration !== undefined && declaration.type.kind !== 'CDATA';
  }

  resolveEntity(entity: number, at: number, end: number): void {
    const name = this.kernel.text(at + 1, end);
    const reference = { name, place: () => this.placeOf(at) };
    const { text, isExternal, file } = replacementFor(reference, this.rules, this.locator, this.findings);
    const [from, to] = this.kernel.store(text);
    if (file && !this.filesPaidFor.has(file.path)) {
      this.filesPaidFor.add(file.path);
      this.kernel.exports.earn(to - from);
    }
    this.kernel.exports.defineEntity(entity, from, to - from, isExternal);
    this.entities.set(entity, { name, from, to, file });
  }

  undeclaredPrefix(at: number, from: number, to: number): void {
    if (this.findings.warnings.length >= limits.warnings) return;
    this.findings.warn({ ...this.placeOf(at), ...undeclaredPrefix(this.kernel.text(from, to)) });
  }

  takePair(outer: number, inner: number): void {
    (this.inside[outer] ??= new Set()).add(inner);
  }

  takeNodes(columns: number, count: number): void {
    if (this.window) return this.streamNodes(this.window, columns >> 2, count);
    if (this.nodes.count + count > limits.nodes) {
      const finding = `A file may have at most ${limits.nodes.toLocaleString('en')} nodes.`;
      this.failAtEnd({ code: 'too-large', finding }, UnreadableError);
    }
    const batch = new Int32Array(this.kernel.bytes.buffer, columns, 4 * BATCH_NODES);
    const isLast = count < BATCH_NODES;
    const share =
      this.source.length < this.expectedBytes ? this.source.length / this.expectedBytes : undefined;
    this.nodes.append(batch, count, isLast ? 1 : share);
  }

  closeTakenNode(node: number, end: number, stop: number): void {
    if (this.window) this.window.close(stop, this.window.count + ((end - this.streamed) | 0));
    else this.nodes.close(node, end, stop);
  }

  takeRewritten(from: number, to: number): void {
    if (this.rewritten.length + to - from > limits.fileBytes) throw tooLarge(this.path);
    this.rewritten.append(this.kernel.bytes.subarray(from, to));
  }

  private intern(kind: NodeKind, name: string, uri?: string): number {
    const label = this.labels.intern(kind, name, undefined, uri);
    if (label < limits.names) return label;
    this.failAtEnd(
      `A file may use at most ${limits.names.toLocaleString('en')} different names.`,
      UnreadableError,
    );
  }

  private streamNodes(window: Window, first: number, count: number): void {
    const { words } = this.kernel;
    this.unresolved += count;
    for (let at = first; at < first + count; at++) {
      const label = words[at];
      const start = words[at + 2 * BATCH_NODES];
      const stop = words[at + 3 * BATCH_NODES];
      if (label === FixedLabel.document) {
        window.beginDocument(start);
        this.streamed = 0;
      } else {
        const isOpen = start === stop && this.labels.kinds[label] === NodeKind.element;
        window.add(label, start, stop, isOpen ? undefined : (words[at + BATCH_NODES] - this.streamed) | 0);
      }
      this.streamed = (this.streamed + 1) | 0;
    }
  }

  private get openEntity(): StoredEntity | undefined {
    return this.entities.get(this.kernel.exports.openEntity.value);
  }

  private attributesOf(elementLabel: number) {
    return this.rules.loaded?.dtd.attributes.get(this.labels.names[elementLabel]);
  }
}
