/**
 * Markup declarations and conditional sections (Sections 2.8 and 3.2 to 4.7), gathered into a `Dtd`.
 *
 * The first declaration of a name wins. A declaration that depends on a missing module is left out, so that
 * the rest of the DTD can be used meanwhile.
 */
import { InputError, worded, type Place } from '../../problem';
import type {
  AttributeDeclaration,
  Dtd,
  ElementDeclaration,
  EntityDeclaration,
  NotationDeclaration,
  Repeat,
} from '../../schema/dtd/dtd';
import { abridge } from '../../schema/validate/wording';
import { HYPHENS_IN_COMMENT_MESSAGE, RESERVED_TARGET_MESSAGE } from '../source/characters';
import { parseAttribute } from './attribute-list';
import { Commentary, type Describable, type Subject } from './commentary';
import { parseContentModel } from './content-model';
import { Entities, type DtdContext } from './entities';
import { parseExternalId } from './external-id';
import { DtdInput, type Frame } from './input';
import { note, SourceRecord } from './source-record';

const NOT_A_DECLARATION = 'a declaration (<!ELEMENT, <!ATTLIST, <!ENTITY or <!NOTATION) or a comment';
const REST_OF_DECLARATION = /[^>"']+|"[^"]*"|'[^']*'/y;
const SECTION_EDGE = /<!\[|\]\]>/g;

export const attributeKey = (element: string, attribute: string) => `${element} ${attribute}`;

/** The declarations in the external subset or in a parameter entity, on which a standalone document may not rely. */
export interface Outside {
  readonly elements: ReadonlySet<string>;
  /** By `attributeKey`. */
  readonly attributes: ReadonlySet<string>;
}

const isOutside = (input: DtdInput) => input.frame.isExternal || input.depth > 0;

export class DtdParser {
  readonly entities: Entities;
  readonly outside = { elements: new Set<string>(), attributes: new Set<string>() };
  private readonly elements = new Map<string, ElementDeclaration>();
  private readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  private readonly notations = new Map<string, NotationDeclaration>();
  private readonly commentary = new Commentary();
  /** The parameter entities that the current declaration has used. */
  private used: string[] = [];
  private readonly record = new SourceRecord();
  /** Where the current declaration began. */
  private opening = { text: '', at: 0, isConditional: false };
  /** The places of the declarations that stand in conditional sections. */
  private readonly conditional = new Set<Place>();

  constructor(private readonly context: DtdContext) {
    this.entities = new Entities(context, this.record);
  }

  open(frame: Frame): DtdInput {
    this.context.growth.earn(frame.text.length);
    if (frame.file) this.record.files.add(frame.file.path);
    const input: DtdInput = new DtdInput(frame, this.context.findings.evidence, this.record, (name) => {
      this.used.push(name);
      return this.entities.expandParameter(input, name);
    });
    return input;
  }

  /** Reads an external subset to its end, or an internal one up to its `]`. */
  parseSubset(input: DtdInput): void {
    /** The open conditional sections, each of which must end in the entity where it began. */
    const sections: { depth: number; place: Place }[] = [];
    for (;;) {
      input.skipPlainSpace();
      const section = sections.at(-1);
      const sectionIsHere = section?.depth === input.depth;
      if (input.next === '') {
        if (sectionIsHere) {
          const message = 'This conditional section is never closed. End it with ]]>.';
          throw new InputError({ ...section.place, message });
        }
        if (input.depth === 0) return;
        input.leave();
      } else if (input.next === ']') {
        if (input.depth === 0 && !input.frame.isExternal) return;
        if (!sectionIsHere || !input.take(']]>')) input.expected(NOT_A_DECLARATION);
        sections.pop();
      } else if (!input.takeReference()) {
        const opening = { depth: input.depth, place: input.place() };
        input.beginDeclaration();
        // A section that only switches a whole module on or off says nothing about the declarations in that.
        const isConditional = section?.place.file === opening.place.file;
        this.opening = { text: input.frame.text, at: input.frame.at, isConditional };
        if (!input.take('<![')) this.parseMarkup(input, opening.place);
        else if (this.openSection(input)) sections.push(opening);
      }
    }
  }

  finish(): Dtd {
    const { elements, attributes, notations } = this;
    const comments = this.commentary.descriptions();
    const describe = <Kind extends Describable>(table: Map<string, Kind>) => {
      for (const [name, declaration] of table) {
        const comment = comments.get(declaration);
        if (comment !== undefined) table.set(name, { ...declaration, comment });
      }
    };
    describe(elements);
    attributes.forEach(describe);
    describe(this.entities.general);
    describe(notations);
    this.record.missing = [...this.context.findings.evidence.notFound];
    return { elements, attributes, entities: this.entities.general, notations, source: this.record };
  }

  /** Tells whether the section is included. If not, it has been skipped. */
  private openSection(input: DtdInput): boolean {
    if (!input.frame.isExternal && input.depth === 0) {
      input.fail(
        'A conditional section may stand only in a DTD file, not inside a DOCTYPE.',
        input.frame.at - 3,
      );
    }
    const { depth, frame } = input;
    const unknown = this.entities.unknownReferences;
    input.skipSpace();
    const isUnknown = this.entities.unknownReferences > unknown && this.context.findings.missing.size > 0;
    const keyword = isUnknown ? 'IGNORE' : input.keyword(['INCLUDE', 'IGNORE'], 'INCLUDE or IGNORE');
    input.skipSpace();
    if (!input.take('[')) input.expected(`"[" after ${keyword}`);
    input.checkNesting(frame, '<![', '[');
    if (keyword === 'INCLUDE') return true;

    for (let open = 1; open > 0;) {
      SECTION_EDGE.lastIndex = input.frame.at;
      const edge = SECTION_EDGE.exec(input.frame.text);
      if (edge) {
        input.frame.at = SECTION_EDGE.lastIndex;
        open += edge[0] === '<![' ? 1 : -1;
      } else if (input.depth > depth) {
        input.leave();
      } else {
        input.fail('This ignored section is never closed. End it with ]]>.');
      }
    }
    return false;
  }

  private parseMarkup(input: DtdInput, place: Place): void {
    const { frame } = input;
    const start = frame.at;
    if (input.take('<?')) return skipInstruction(input, start);
    if (input.take('<!--')) {
      const text = input.until('--', 'comment', start);
      if (!input.take('>')) input.fail(HYPHENS_IN_COMMENT_MESSAGE, frame.at - 2);
      if (frame.file) this.commentary.addComment(text, place, input.place().line);
      return;
    }

    const unknown = this.entities.unknownReferences;
    const isIncomplete = () =>
      this.entities.unknownReferences > unknown && this.context.findings.missing.size > 0;
    this.used = [];
    let subject: Subject = { kind: 'other' };
    try {
      subject = this.parseDeclaration(input, place, isIncomplete);
      input.checkNesting(frame, '<!', '>');
    } catch (error) {
      if (!(error instanceof InputError) || this.entities.unknownReferences === unknown) throw error;
      if (!isIncomplete()) throw new InputError(this.entities.lastUndeclared ?? error.problem);
      while (input.frame !== frame && input.depth > 0) input.leave();
      frame.at = start;
      while (input.match(REST_OF_DECLARATION));
      if (!input.take('>')) throw error;
    }
    if (frame.file) this.commentary.addDeclaration(subject, place, input.place().line);
  }

  private parseDeclaration(input: DtdInput, place: Place, isIncomplete: () => boolean): Subject {
    if (input.take('<!ELEMENT')) return this.parseElement(input, place, isIncomplete);
    if (input.take('<!ATTLIST')) return this.parseAttributeList(input);
    if (input.take('<!ENTITY')) return this.parseEntity(input, place, isIncomplete);
    if (input.take('<!NOTATION')) return this.parseNotation(input, place);
    const start = input.frame.at;
    const found = input.match(/<!?[\w:.-]{1,40}/y);
    if (found === '<!DOCTYPE') {
      input.fail('A DTD holds only declarations. Remove the <!DOCTYPE ... [ and ]> around them.', start);
    }
    return found
      ? input.fail(`Expected ${NOT_A_DECLARATION}, but found ${found}.`, start)
      : input.expected(NOT_A_DECLARATION);
  }

  private parseElement(input: DtdInput, place: Place, isIncomplete: () => boolean): Subject {
    const isDeclaredOutside = isOutside(input);
    input.requireSpace('an element name');
    const name = input.qualifiedName('an element name');
    input.requireSpace(`the content of ${name}`);
    const element = { name, content: parseContentModel(input), place };
    input.endDeclaration(name);
    if (this.isFirst('element', element, this.elements.get(name)) && !isIncomplete()) {
      this.elements.set(name, element);
      this.record.elements.set(name, { text: this.written(input), place });
      if (isDeclaredOutside) this.outside.elements.add(name);
    }
    return { kind: 'element', element };
  }

  private parseAttributeList(input: DtdInput): Subject {
    const isDeclaredOutside = isOutside(input);
    input.requireSpace('an element name');
    const element = input.qualifiedName('an element name');
    const attributes: AttributeDeclaration[] = [];
    for (let hasSpace = input.skipSpace(); !input.take('>'); hasSpace = input.skipSpace()) {
      if (!hasSpace) input.expected(`a space, or ">" to end the attributes of ${element}`);
      attributes.push(parseAttribute(input, this.entities));
    }
    const known = this.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    for (const attribute of attributes) {
      this.noteDeclaration('attribute', attribute, known.get(attribute.name), element);
      if (known.has(attribute.name)) continue;
      known.set(attribute.name, attribute);
      if (isDeclaredOutside) this.outside.attributes.add(attributeKey(element, attribute.name));
    }
    if (known.size > 0) this.attributes.set(element, known);
    return { kind: 'attributes', attributes, parameters: [...new Set(this.used)] };
  }

  private parseEntity(input: DtdInput, place: Place, isIncomplete: () => boolean): Subject {
    const isDeclaredOutside = isOutside(input);
    input.requireSpace('an entity name');
    const isParameter = input.take('%');
    if (isParameter) input.requireSpace('an entity name');
    const name = input.localName('an entity');
    input.requireSpace(`the value of ${name}`);

    let entity: EntityDeclaration;
    if (input.isAtLiteral) {
      entity = { kind: 'internal', name, text: this.entities.entityValue(input), place };
    } else {
      const id = parseExternalId(input, 'a value in quotes, SYSTEM or PUBLIC');
      entity = { kind: 'external', name, id, place };
      if (input.skipSpace() && !isParameter && input.take('NDATA')) {
        input.requireSpace('the name of a notation');
        entity = { kind: 'unparsed', name, id, notation: input.name('the name of a notation'), place };
      }
    }
    input.endDeclaration(name);
    if (!isIncomplete()) {
      const first = this.entities.declare(entity, isParameter, isDeclaredOutside);
      this.noteDeclaration(isParameter ? 'parameter' : 'entity', entity, first);
      if (isParameter && !first) this.record.parameters.set(name, { text: this.written(input), place });
    }
    return isParameter ? { kind: 'parameter', name } : { kind: 'other', declaration: entity };
  }

  private parseNotation(input: DtdInput, place: Place): Subject {
    input.requireSpace('the name of a notation');
    const name = input.localName('a notation');
    input.requireSpace('SYSTEM or PUBLIC');
    const id = parseExternalId(input, 'SYSTEM or PUBLIC', true);
    input.endDeclaration(name);
    const notation = { name, id, place };
    if (this.isFirst('notation', notation, this.notations.get(name))) this.notations.set(name, notation);
    return { kind: 'other', declaration: notation };
  }

  /** The declaration that has just ended. One that ends in another entity is given as far as its first ">". */
  private written({ frame }: DtdInput): string {
    const { text, at } = this.opening;
    return text.slice(at, frame.text === text ? frame.at : text.indexOf('>', at) + 1 || undefined);
  }

  private noteDeclaration(
    kind: Repeat['kind'],
    { name, place, text }: { name: string; place?: Place; text?: string },
    first?: { place?: Place; text?: string },
    owner?: string,
  ): void {
    if (!place) return;
    if (this.opening.isConditional) this.conditional.add(place);
    if (!first?.place) return;
    const isConditional = this.opening.isConditional || this.conditional.has(first.place);
    const hasSameText = text !== undefined && text === first.text;
    note(this.record.repeats, { kind, name, owner, place, first: first.place, isConditional, hasSameText });
  }

  /** Declaring an element or a notation again is a validity error, which for attributes and entities it is not. */
  private isFirst(
    what: 'element' | 'notation',
    { name, place }: { name: string; place: Place },
    first?: { place?: Place },
  ): boolean {
    this.noteDeclaration(what, { name, place }, first);
    if (!first?.place) return true;
    const where = `line ${first.place.line}${first.place.file === place.file ? '' : ` of ${first.place.file}`}`;
    const words = worded({ code: 'declared-twice', subject: `${what} ${abridge(name)}`, first: where });
    this.context.findings.evidence.breaches.add(() => ({ ...place, ...words }));
    return false;
  }
}

function skipInstruction(input: DtdInput, start: number): void {
  if (input.localName('an instruction').toLowerCase() === 'xml') input.fail(RESERVED_TARGET_MESSAGE, start);
  if (input.take('?>')) return;
  if (!input.skipPlainSpace()) input.expected('a space or "?>"');
  input.until('?>', 'instruction', start);
}
