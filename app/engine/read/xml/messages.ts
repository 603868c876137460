/** The kernel's faults in plain words: the cause, then what to do. */
import { LONE_AMPERSAND_MESSAGE } from '../dtd/entities';
import { abridge } from '../../schema/validate/wording';
import {
  badCharacterReferenceMessage,
  describeCharacter,
  HYPHENS_IN_COMMENT_MESSAGE,
  leadingName,
} from '../source/characters';
import { ENTITIES_TOO_DEEP_MESSAGE, TOO_MUCH_GROWTH_MESSAGE } from '../source/growth';
import { limits } from '../source/limits';
import { Fault, NameKind } from './kernel/protocol';

export interface FaultContext {
  /** The name that the fault is about. */
  readonly name: string;
  /** The text at the fault. */
  readonly found: string;
  /** The innermost open element, and the line of its start tag. */
  readonly open: string;
  readonly openLine: number;
}

export function faultMessage(fault: Fault, context: FaultContext): string {
  const [name, open] = [abridge(context.name), abridge(context.open)];
  const found = describeCharacter(context.found);
  const opened = `<${open}>, opened on line ${context.openLine}`;
  switch (fault) {
    case Fault.tagName:
      return `Expected an element name after "<", but found ${found}. For the sign itself, write &lt;.`;
    case Fault.attributeName:
      return `Expected an attribute or ">" in the start tag of <${open}>, but found ${found}.`;
    case Fault.spaceBeforeAttribute:
      return `Expected a space or ">" in the start tag of <${open}>, but found ${found}.`;
    case Fault.equals:
      return `Expected "=" and a value after the attribute ${name} of <${open}>, but found ${found}.`;
    case Fault.quote:
      return `The value of the attribute ${name} must be in straight quotes, but starts with ${found}.`;
    case Fault.lessThanInValue:
      return `An attribute value of <${open}> holds "<". Write &lt;, or add the closing quote if it is missing.`;
    case Fault.repeatedAttribute:
      return `<${open}> has the attribute ${name} twice. Remove one.`;
    case Fault.tagEnd:
      return `Expected ">" to end this tag of <${open}>, but found ${found}.`;
    case Fault.endTagMismatch:
      return name.toLowerCase() === open.toLowerCase()
        ? `The end tag </${name}> does not match ${opened}. Upper and lower case must agree.`
        : `The end tag </${name}> does not match ${opened}. Close that with </${open}> first, or correct the name.`;
    case Fault.endTagOutsideEntity:
      return `The end tag </${name}> must be in the same entity as its start tag.`;
    case Fault.unclosedElement:
      return `The element <${open}> must be closed in the entity that opens it.`;
    case Fault.reference:
      return LONE_AMPERSAND_MESSAGE;
    case Fault.characterReference:
      return badCharacterReferenceMessage(`&${name};`);
    case Fault.recursiveEntity:
      return `The entity &${name}; refers to itself.`;
    case Fault.externalEntityInValue:
      return `An attribute value may not use the external entity &${name};.`;
    case Fault.cdataEndInText:
      return 'Text may not hold "]]>" outside a CDATA section. Write ]]&gt;.';
    case Fault.hyphensInComment:
      return HYPHENS_IN_COMMENT_MESSAGE;
    case Fault.unclosedComment:
      return 'This comment is never closed. End it with -->.';
    case Fault.unclosedCdata:
      return 'This CDATA section is never closed. End it with ]]>.';
    case Fault.unclosedInstruction:
      return 'This instruction is never closed. End it with ?>.';
    case Fault.instructionTarget:
      return `Expected a name and a space after "<?", but found ${found}.`;
    case Fault.unknownMarkup:
      return name === 'DOCTYPE'
        ? `A DOCTYPE must come before the root element, but this one is inside ${opened}.`
        : 'Inside an element, "<!" must begin a comment, <!--, or a CDATA section, <![CDATA[.';
    case Fault.tooDeep:
      return `Elements are nested more than ${limits.depth.toLocaleString('en')} deep.`;
    case Fault.entitiesTooDeep:
      return ENTITIES_TOO_DEEP_MESSAGE;
    case Fault.tooMuchGrowth:
      return TOO_MUCH_GROWTH_MESSAGE;
  }
}

export function cutShortMessage({ open, openLine }: FaultContext): string {
  const inside = open === '' ? 'a tag' : `<${abridge(open)}>, opened on line ${openLine}`;
  return `The file ends inside ${inside}. It is cut short, or an end tag or a closing quote is missing.`;
}

export function badNameMessage(kind: NameKind, written: string): string {
  const valid = leadingName(written);
  const character = describeCharacter(written.slice(valid.length));
  const what =
    kind === NameKind.element
      ? 'an element'
      : kind === NameKind.attribute
        ? 'an attribute'
        : 'an instruction';
  if (valid !== '') return `The name of ${what} may not hold ${character}, as ${abridge(written)} does.`;
  const advice = kind === NameKind.element ? ' For a "<" in text, write &lt;.' : '';
  return `The name of ${what} may not start with ${character}.${advice}`;
}

/** Why something may not stand outside the root element. */
export function topLevelMessage(found: string, hasRoot: boolean): string {
  if (found.startsWith('</')) {
    return `The end tag </${abridge(leadingName(found.slice(2)))}> has no start tag. Remove it, or add one.`;
  }
  if (/^<!doctype/i.test(found))
    return 'XML writes <!DOCTYPE in capitals. If this is HTML, convert it to XHTML.';
  if (/^<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/.test(found)) {
    return 'A declaration must be in a DTD file, or between the brackets of <!DOCTYPE name [ ... ]>.';
  }
  if (found.startsWith('<!'))
    return 'Outside the root element, "<!" must begin a comment, <!--, or <!DOCTYPE.';
  return hasRoot
    ? `Text may not follow the root element, but ${describeCharacter(found)} does. Remove it, or move it inside.`
    : `Expected "<" to begin the root element, but found ${describeCharacter(found)}. Check that this file is XML.`;
}
