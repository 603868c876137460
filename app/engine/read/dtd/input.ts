/**
 * The text that the DTD parser reads: a stack of files and parameter entities, with the tokens of Section 2.
 *
 * A token never spans two entities, and the edge of an entity counts as white space (Section 4.4.8).
 */
import { InputError, type Place } from '../../problem';
import { isQualifiedName } from '../../schema/validate/names';
import { colonMessage, unqualifiedNameMessage } from '../../schema/validate/namespaces';
import { describeCharacter, NAME, NAME_TOKEN } from '../source/characters';
import type { Evidence } from '../source/findings';
import { PlaceCounter } from '../source/places';
import type { ExternalText } from '../source/text';
import { note, type SourceRecord } from './source-record';

/** One file, or the replacement text of one reference. */
export interface Frame {
  readonly text: string;
  at: number;
  /** The parameter entity that it expands. */
  readonly entity?: string;
  /** Absent from an internal entity, whose faults are reported at the reference. */
  readonly file?: { readonly path: string; readonly placeAt: (index: number) => Place };
  /** In the external subset or an external entity, where references may stand inside declarations. */
  readonly isExternal: boolean;
}

/** `origin` is the place of the text's first character. */
export function fileFrame(
  { path, text, start }: ExternalText,
  isExternal: boolean,
  origin = { line: 1, column: 1 },
): Frame {
  const counter = new PlaceCounter();
  const placeAt = (index: number): Place => {
    const { line, column } = counter.at(text, index);
    return {
      file: path,
      line: origin.line + line - 1,
      column: line === 1 ? origin.column + column - 1 : column,
    };
  };
  return { text, at: start, file: { path, placeAt }, isExternal };
}

const NAME_HERE = new RegExp(NAME, 'uy');
const NAME_TOKEN_HERE = new RegExp(NAME_TOKEN, 'uy');
const REFERENCE_HERE = new RegExp(`%${NAME}`, 'uy');

export class DtdInput {
  private readonly outer: Frame[] = [];
  /** The depth at which the current declaration began. It must end before that frame does. */
  private floor = 0;

  /** `expand` gives the frame for a reference, or nothing if the entity is unknown. */
  constructor(
    public frame: Frame,
    private readonly evidence: Evidence,
    private readonly record: SourceRecord,
    private readonly expand: (name: string) => Frame | undefined,
  ) {}

  get depth(): number {
    return this.outer.length;
  }

  /** The next character of this frame, or '' at its end. */
  get next(): string {
    return this.frame.text.charAt(this.frame.at);
  }

  /** The place in the innermost file, or of the reference there to the current entity. */
  place(index = this.frame.at): Place {
    if (this.frame.file) return this.frame.file.placeAt(index);
    let [inner, level] = [this.frame, this.depth - 1];
    for (; ; inner = this.outer[level--]) {
      const { file, at } = this.outer[level];
      if (file) return file.placeAt(at - `%${inner.entity};`.length);
    }
  }

  fail(message: string, index = this.frame.at, Failure = InputError): never {
    const within = this.frame.file ? '' : ` (In the text of %${this.frame.entity};.)`;
    throw new Failure({ ...this.place(index), message: message + within });
  }

  expected(what: string): never {
    const { text, at } = this.frame;
    this.fail(`Expected ${what}, but found ${describeCharacter(text.slice(at, at + 2))}.`);
  }

  isExpanding(entity: string): boolean {
    return this.frame.entity === entity || this.outer.some((frame) => frame.entity === entity);
  }

  enter(frame: Frame): void {
    this.outer.push(this.frame);
    this.frame = frame;
  }

  leave(): void {
    this.frame = this.outer.pop() ?? this.frame;
  }

  beginDeclaration(): void {
    this.floor = this.depth;
  }

  take(word: string): boolean {
    if (!this.frame.text.startsWith(word, this.frame.at)) return false;
    this.frame.at += word.length;
    return true;
  }

  /** Takes what a sticky pattern matches here, or gives ''. */
  match(pattern: RegExp): string {
    const { text, at } = this.frame;
    pattern.lastIndex = at;
    if (!pattern.test(text)) return '';
    this.frame.at = pattern.lastIndex;
    return text.slice(at, pattern.lastIndex);
  }

  name(what: string): string {
    return this.match(NAME_HERE) || this.expected(what);
  }

  /** The name of an element or an attribute. */
  qualifiedName(what: string): string {
    const name = this.name(what);
    if (!isQualifiedName(name)) this.noteColon(name, unqualifiedNameMessage(name));
    return name;
  }

  /** The name of an element in a content model. */
  childName(what: string): string {
    const name = this.qualifiedName(what);
    const { elements, mentions } = this.record;
    if (!mentions.has(name) && !elements.has(name))
      mentions.set(name, this.place(this.frame.at - name.length));
    return name;
  }

  /** The name that an entity, a notation or an instruction is given. */
  localName(of: string): string {
    const name = this.name(`the name of ${of}`);
    if (name.includes(':')) this.noteColon(name, colonMessage(of, name));
    return name;
  }

  private noteColon(name: string, message: string): void {
    this.evidence.colons.add(() => ({ ...this.place(this.frame.at - name.length), message }));
  }

  /** Notes a validity error if the sign just taken is not in the entity where its construct was `opened`. */
  checkNesting(opened: Frame, opener: string, closer: string): void {
    if (this.frame === opened) return;
    const problem = {
      ...this.place(this.frame.at - 1),
      message: `This "${closer}" and its "${opener}" must be in the same parameter entity, or both outside any.`,
    };
    this.evidence.breaches.add(() => problem);
    note(this.record.misnested, problem);
  }

  nameToken(what: string): string {
    return this.match(NAME_TOKEN_HERE) || this.expected(what);
  }

  /** Takes one of some upper-case words. */
  keyword<Word extends string>(words: readonly Word[], what: string): Word {
    const { at } = this.frame;
    const found = this.name(what);
    return words.find((word) => word === found) ?? this.fail(`Expected ${what}, but found "${found}".`, at);
  }

  /** Takes everything up to `closer`, and the closer. `opened` is where the construct began. */
  until(closer: string, what: string, opened: number): string {
    const { text, at } = this.frame;
    const end = text.indexOf(closer, at);
    if (end < 0) this.fail(`This ${what} is never closed. End it with ${closer}.`, opened);
    this.frame.at = end + closer.length;
    return text.slice(at, end);
  }

  get isAtLiteral(): boolean {
    return this.next === '"' || this.next === "'";
  }

  literal(what: string): string {
    if (!this.isAtLiteral) this.expected(`${what} in quotes`);
    const quote = this.next;
    return this.until(quote, 'quoted text', this.frame.at++);
  }

  /** Skips white space within this frame. */
  skipPlainSpace(): boolean {
    const { text, at } = this.frame;
    let end = at;
    while (end < text.length && text.charCodeAt(end) <= 0x20) end++;
    this.frame.at = end;
    return end > at;
  }

  /** Takes a parameter-entity reference, if one is here, and goes into its text if that is known. */
  takeReference(): boolean {
    const reference = this.next === '%' && this.match(REFERENCE_HERE);
    if (!reference) return false;
    if (!this.take(';')) this.expected(`";" to end the reference ${reference}`);
    const frame = this.expand(reference.slice(1));
    if (frame) this.enter(frame);
    return true;
  }

  /** Skips white space inside a declaration, going into and out of entities. Tells whether there was any. */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      if (this.skipPlainSpace()) continue;
      if (this.next === '' && this.depth > this.floor) {
        this.leave();
        continue;
      }
      if (this.next !== '%') return skipped;
      const { at, isExternal } = this.frame;
      if (!isExternal && this.match(REFERENCE_HERE)) this.fail(REFERENCE_IN_INTERNAL_SUBSET, at);
      if (!this.takeReference()) return skipped;
    }
  }

  requireSpace(before: string): void {
    if (!this.skipSpace()) this.expected(`a space and ${before}`);
  }

  endDeclaration(name: string): void {
    this.skipSpace();
    if (!this.take('>')) this.expected(`">" to end the declaration of ${name}`);
  }
}

export const REFERENCE_IN_INTERNAL_SUBSET =
  'Inside a DOCTYPE, a parameter entity may stand only between declarations. Move this one to a DTD file.';
