/**
 * Attribute values, normalised as XML 1.0 Section 3.3.3 says. A value that needs no change, as nearly all
 * do, is a range of the file.
 */
import { AMPERSAND, findInValue, isSpace, SPACE } from './bytes.as';
import { fail, isTokenised, remark } from './host.as';
import { Attribute, Element } from './names.as';
import { addNode, addRewrittenNode, isRewriting, rewrite, rewriteCharacter } from './output.as';
import { Fault, Remark, Trait } from './protocol';
import {
  enterEntity,
  entityAt,
  failOnEntity,
  findReferenceEnd,
  leaveEntity,
  openEntity,
  referencedCharacter,
  startOffset,
} from './references.as';
import { origin } from './window.as';

/** In a value that is not CDATA, a space is written only once something follows it. */
let collapsesSpaces = false;
let owesSpace = false;
let droppedSpace = false;

function paySpace(): void {
  if (owesSpace) rewriteCharacter(SPACE);
  owesSpace = false;
}

function writeCharacter(code: u32): void {
  if (collapsesSpaces && code == SPACE) {
    if (owesSpace || !isRewriting()) droppedSpace = true;
    owesSpace = isRewriting();
  } else {
    paySpace();
    rewriteCharacter(code);
  }
}

function writeRun(from: usize, to: usize): void {
  if (!collapsesSpaces) return rewrite(from, to);
  while (from < to) {
    let word = from;
    while (word < to && load<u8>(word) != SPACE) word++;
    if (word > from) paySpace();
    rewrite(from, word);
    if (word < to) writeCharacter(SPACE);
    from = word + 1;
  }
}

function writeReference(at: usize): usize {
  const end = findReferenceEnd(at);
  const code = referencedCharacter(at, end);
  if (code) {
    writeCharacter(code);
  } else {
    const entity = entityAt(at, end);
    if (entity.isExternal) failOnEntity(Fault.externalEntityInValue, at, entity);
    const outer = enterEntity(entity, at, end);
    writeUntil(entity.text, 0);
    leaveEntity(outer);
  }
  return end + 1;
}

/** Rewrites up to `closer`, which is a quote or the NUL after an entity's text, and gives its place. */
function writeUntil(at: usize, closer: u8): usize {
  while (true) {
    const end = findInValue(at, closer);
    writeRun(at, end);
    const byte = load<u8>(end);
    if (byte == closer) return end;
    if (byte == AMPERSAND) {
      at = writeReference(end);
    } else {
      if (!isSpace(byte)) fail(Fault.lessThanInValue, end, 0, 0);
      writeCharacter(SPACE);
      at = end + 1;
    }
  }
}

function hasLooseSpaces(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) {
    if (load<u8>(at) == SPACE && (at == from || at + 1 == to || load<u8>(at, 1) == SPACE)) return true;
  }
  return false;
}

/** Adds the node of an attribute whose value starts at `at`, and gives the place of the closing quote. */
// @inline
export function scanValue(element: Element, attribute: Attribute, name: usize, at: usize, quote: u8): usize {
  const hasTokenised = (element.traits & Trait.tokenised) != 0;
  let end = findInValue(at, quote);
  if (load<u8>(end) == quote && !openEntity && !(hasTokenised && hasLooseSpaces(at, end))) {
    addNode(attribute.label, <i32>(at + origin), <i32>(end + origin));
    return end;
  }
  collapsesSpaces = hasTokenised && isTokenised(element.label, attribute.label);
  owesSpace = droppedSpace = false;
  end = writeUntil(at, quote);
  if (element.traits & Trait.standalone && (droppedSpace || owesSpace)) {
    remark(Remark.collapsed, startOffset(name), element.label, attribute.label);
  }
  addRewrittenNode(attribute.label);
  return end;
}
