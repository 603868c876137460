/**
 * The entities of a DTD being read, and their expansion in declarations and literals (Sections 4.4 and 4.5).
 * Every expansion is paid for from the growth allowance, and its nesting is limited.
 */
import { characterEntities } from 'character-entities';
import type { Problem } from '../../problem';
import type { EntityDeclaration } from '../../schema/dtd/dtd';
import { badCharacterReferenceMessage, isCharacter, NAME } from '../source/characters';
import type { Findings } from '../source/findings';
import { ENTITIES_TOO_DEEP_MESSAGE, TOO_MUCH_GROWTH_MESSAGE, type Growth } from '../source/growth';
import { limits, UnreadableError } from '../source/limits';
import { readExternalText, type ExternalText } from '../source/text';
import { fileFrame, REFERENCE_IN_INTERNAL_SUBSET, type DtdInput, type Frame } from './input';
import type { Locator } from './locator';
import { note, type SourceRecord } from './source-record';

export interface DtdContext {
  readonly locator: Locator;
  readonly findings: Findings;
  readonly growth: Growth;
  readonly isStandalone: boolean;
}

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const REFERENCE = new RegExp(`&(?:#[0-9A-Za-z]+|${NAME});`, 'uy');
const ENTITY_VALUE_TEXT = /[^%&"']+/y;

export const LONE_AMPERSAND_MESSAGE =
  'An "&" must begin a reference such as &name;. For the sign itself, write &amp;.';

/** The characters that HTML gives an entity name, which stand in for a DTD that is missing. */
export const htmlEntity = (name: string) =>
  Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;

function referencedCharacter(reference: string, fail: (message: string) => never): string {
  const digits = /^&#(?:([0-9]+)|x([0-9A-Fa-f]+));$/.exec(reference);
  const code = digits ? parseInt(digits[1] ?? digits[2], digits[1] ? 10 : 16) : 0;
  return isCharacter(code) ? String.fromCodePoint(code) : fail(badCharacterReferenceMessage(reference));
}

export class Entities {
  readonly general = new Map<string, EntityDeclaration>();
  /** The general entities that a standalone document may not use. */
  readonly declaredOutside = new Set<string>();
  hasParameterReferences = false;
  hasExternalSubset = false;
  /** Counts the references to parameter entities whose text could not be had. */
  unknownReferences = 0;
  /** The last of them, unless a missing module explains it. */
  lastUndeclared: Problem | undefined;
  private readonly parameters = new Map<string, EntityDeclaration>();
  private readonly modules = new Map<string, ExternalText | undefined>();
  /** By path, so that a file adds to the allowance once, under however many names. */
  private readonly texts = new Map<string, ExternalText>();

  constructor(
    private readonly context: DtdContext,
    private readonly record: SourceRecord,
  ) {}

  /** Gives the earlier declaration of the name, if there is one. That one stays in force. */
  declare(
    entity: EntityDeclaration,
    isParameter: boolean,
    isOutside: boolean,
  ): EntityDeclaration | undefined {
    const table = isParameter ? this.parameters : this.general;
    if (table.has(entity.name)) return table.get(entity.name);
    table.set(entity.name, entity);
    if (isOutside && !isParameter) this.declaredOutside.add(entity.name);
    return undefined;
  }

  /** The text of the parameter entity whose reference was just read. */
  expandParameter(input: DtdInput, name: string): Frame | undefined {
    const start = input.frame.at - name.length - 2;
    this.hasParameterReferences = true;
    const entity = this.parameters.get(name);
    const frame = entity ? this.frameOf(entity, input) : this.reportUndeclared(input, name, start);
    if (!frame) {
      this.unknownReferences++;
      return undefined;
    }
    if (input.isExpanding(name)) input.fail(`The parameter entity %${name}; refers to itself.`, start);
    if (input.depth >= limits.entityNesting) input.fail(ENTITIES_TOO_DEEP_MESSAGE, start, UnreadableError);
    if (!this.context.growth.spend(frame.text.length))
      input.fail(TOO_MUCH_GROWTH_MESSAGE, start, UnreadableError);
    return frame;
  }

  /** Reads a quoted entity value: character and parameter references are expanded, general ones kept. */
  entityValue(input: DtdInput): string {
    const { next: quote, depth } = input;
    const opened = input.frame.at++;
    let value = '';
    for (;;) {
      value += input.match(ENTITY_VALUE_TEXT);
      const { next } = input;
      const { at } = input.frame;
      if (next === '') {
        if (input.depth === depth)
          input.fail(`This quoted text is never closed. End it with ${quote}.`, opened);
        input.leave();
      } else if (next === '&') {
        const reference = input.match(REFERENCE) || input.fail(LONE_AMPERSAND_MESSAGE);
        value +=
          reference[1] === '#' ? referencedCharacter(reference, (why) => input.fail(why, at)) : reference;
      } else if (next === '%') {
        const { frame } = input;
        if (!input.takeReference()) input.fail('For a "%" in the value of an entity, write &#37;.');
        if (frame.isExternal) continue;
        if (input.frame !== frame) input.leave();
        input.fail(REFERENCE_IN_INTERNAL_SUBSET, at);
      } else {
        input.take(next);
        if (next === quote && input.depth === depth) return value;
        value += next;
      }
    }
  }

  /** Reads a quoted default value, and normalises it as CDATA (Section 3.3.3). */
  attributeValue(input: DtdInput, what: string): string {
    const { at } = input.frame;
    return this.normalise(input.literal(what), [], input, at);
  }

  private normalise(text: string, open: readonly string[], input: DtdInput, at: number): string {
    const fail = (message: string) => input.fail(message, at);
    return text.replace(/[\t\n\r<]|&[^&;]*;?/g, (found) => {
      if (found === '<') return fail('An attribute value may not hold "<". Write &lt;.');
      if (found[0] !== '&') return ' ';
      REFERENCE.lastIndex = 0;
      if (!REFERENCE.test(found)) return fail(LONE_AMPERSAND_MESSAGE);
      if (found[1] === '#') return referencedCharacter(found, fail);

      const name = found.slice(1, -1);
      const entity = this.general.get(name);
      const standIn = !entity && this.context.findings.missing.size > 0 ? htmlEntity(name) : undefined;
      const characters = PREDEFINED.get(name) ?? standIn;
      if (characters !== undefined) return characters;
      if (!entity) return this.omit(found, input, at);
      if (entity.kind !== 'internal')
        return fail(`An attribute value may not use the external entity ${found}.`);
      if (open.includes(name)) return fail(`The entity ${found} refers to itself.`);
      if (open.length >= limits.entityNesting) input.fail(ENTITIES_TOO_DEEP_MESSAGE, at, UnreadableError);
      if (!this.context.growth.spend(entity.text.length))
        input.fail(TOO_MUCH_GROWTH_MESSAGE, at, UnreadableError);
      return this.normalise(entity.text, [...open, name], input, at);
    });
  }

  /** Where declarations may lie outside the document, an undeclared entity makes it only invalid (Section 4.1). */
  private omit(reference: string, input: DtdInput, at: number): string {
    const { findings, isStandalone } = this.context;
    const message = `The entity ${reference} must be declared before this default value uses it.`;
    const mayLieOutside = !isStandalone && (this.hasExternalSubset || this.hasParameterReferences);
    if (!mayLieOutside && !input.frame.isExternal) input.fail(message, at);
    const problem = { ...input.place(at), message };
    findings.omit(() => problem);
    note(this.record.unknownEntities, problem);
    return '';
  }

  private reportUndeclared(input: DtdInput, name: string, start: number): undefined {
    const { findings, isStandalone } = this.context;
    if (findings.missing.size > 0) return;
    const message = `The parameter entity %${name}; is not declared before it is used.`;
    if (isStandalone && input.depth === 0 && !input.frame.isExternal) input.fail(message, start);
    const problem = (this.lastUndeclared = { ...input.place(start), message });
    findings.warn(problem);
    findings.evidence.breaches.add(() => problem);
    note(this.record.unknownEntities, problem);
  }

  private frameOf(entity: EntityDeclaration, input: DtdInput): Frame | undefined {
    const { name } = entity;
    if (entity.kind === 'internal') {
      return { text: entity.text, at: 0, entity: name, isExternal: input.frame.isExternal };
    }
    if (!this.modules.has(name)) {
      const { locator, findings, growth } = this.context;
      const file = locator.find(entity.id, entity.place ?? input.place(), 'DTD module', findings);
      if (file && !this.texts.has(file.path)) {
        const text = readExternalText(file, findings);
        growth.earn(text.text.length);
        this.texts.set(file.path, text);
        this.record.files.add(file.path);
      }
      this.modules.set(name, file && this.texts.get(file.path));
    }
    const module = this.modules.get(name);
    return module && { ...fileFrame(module, true), entity: name };
  }
}
