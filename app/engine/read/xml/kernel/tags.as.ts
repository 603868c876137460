/** Start tags, with their attributes and defaults, and end tags. Each scan gives the place after the tag. */
import { APOSTROPHE, EQUALS, findNameEnd, GREATER, QUOTE, skipSpace, SLASH } from './bytes.as';
import { describeElement, fail, remark } from './host.as';
import { Attribute, currentDtd, Element, intern, isSpeltAt, Prefix } from './names.as';
import { bind, checkBound, innermost, pop, push } from './open-elements.as';
import {
  addNode,
  addRewrittenNode,
  closeNode,
  endValue,
  isStream,
  nodeCount,
  rewrite,
  rewrittenLength,
} from './output.as';
import { Fault, NameKind, Remark, Trait } from './protocol';
import { spend, startOffset, stopOffset } from './references.as';
import { scanValue } from './values.as';

/** All nodes of one default share its value, so each costs only its four columns. */
const DEFAULT_COST = 16;

@unmanaged
class Default {
  attribute: Attribute;
  /** As the nodes have them; for a stream, the addresses of the value, which each node gets a copy of. */
  start: i32;
  stop: i32;
  next: usize;
}

/** The last attribute of the current tag that uses a prefix. Any attribute after it may still bind that. */
let lastPrefixed: usize = 0;

/** Puts a default before those that the element has. Its value follows its name in memory. */
export function addDefault(element: Element, name: usize, value: usize, end: usize): void {
  const entry = changetype<Default>(heap.alloc(offsetof<Default>()));
  entry.attribute = changetype<Attribute>(intern(NameKind.attribute, name, value));
  if (!isStream) rewrite(value, end);
  entry.start = isStream ? <i32>value : endValue();
  entry.stop = isStream ? <i32>end : rewrittenLength();
  entry.next = element.defaults;
  element.defaults = changetype<usize>(entry);
}

function describe(element: Element): void {
  element.dtd = currentDtd;
  element.defaults = 0;
  element.traits = describeElement(changetype<usize>(element), element.label);
}

function notePrefix(attribute: Attribute): void {
  if (attribute.declares) return bind(changetype<Prefix>(attribute.prefix));
  attribute.previousPrefixed = lastPrefixed;
  lastPrefixed = changetype<usize>(attribute);
}

function checkPrefixes(element: Element, tag: usize): void {
  if (element.prefix) checkBound(changetype<Prefix>(element.prefix), tag);
  while (lastPrefixed) {
    const attribute = changetype<Attribute>(lastPrefixed);
    checkBound(changetype<Prefix>(attribute.prefix), tag);
    lastPrefixed = attribute.previousPrefixed;
  }
}

// @inline
function scanAttribute(element: Element, node: i32, name: usize): usize {
  const nameEnd = findNameEnd(name);
  if (nameEnd == name) fail(Fault.attributeName, name, 0, 0);
  const attribute = changetype<Attribute>(intern(NameKind.attribute, name, nameEnd));

  let at = skipSpace(nameEnd);
  if (load<u8>(at) != EQUALS) fail(Fault.equals, at, name, nameEnd);
  if (attribute.lastOwner == node) fail(Fault.repeatedAttribute, name, name, nameEnd);
  attribute.lastOwner = node;
  if (attribute.prefix) notePrefix(attribute);

  at = skipSpace(at + 1);
  const quote = load<u8>(at);
  if (quote != QUOTE && quote != APOSTROPHE) fail(Fault.quote, at, name, nameEnd);
  return scanValue(element, attribute, name, at + 1, quote) + 1;
}

/** Gives the place of the `>` or `/` after the attributes. */
// @inline
function scanAttributes(element: Element, node: i32, at: usize): usize {
  while (true) {
    const next = skipSpace(at);
    const byte = load<u8>(next);
    if (byte == GREATER || byte == SLASH) return next;
    if (next == at) fail(Fault.spaceBeforeAttribute, at, 0, 0);
    at = scanAttribute(element, node, next);
  }
}

function applyDefaults(element: Element, node: i32, tag: usize): void {
  for (let next = element.defaults; next; next = changetype<Default>(next).next) {
    const entry = changetype<Default>(next);
    if (entry.attribute.lastOwner == node) continue;
    spend(DEFAULT_COST, tag);
    if (isStream) {
      rewrite(entry.start, entry.stop);
      addRewrittenNode(entry.attribute.label);
    } else {
      addNode(entry.attribute.label, entry.start, entry.stop);
    }
    if (element.traits & Trait.standalone)
      remark(Remark.defaulted, startOffset(tag), element.label, entry.attribute.label);
    if (entry.attribute.prefix) notePrefix(entry.attribute);
  }
}

// @inline
function closeInnermost(after: usize): usize {
  closeNode(innermost().node, stopOffset(after));
  pop();
  return after;
}

export function scanStartTag(tag: usize): usize {
  let at = findNameEnd(tag + 1);
  if (at == tag + 1) fail(Fault.tagName, at, 0, 0);
  const element = changetype<Element>(intern(NameKind.element, tag + 1, at));
  if (element.dtd != currentDtd) describe(element);

  const node = nodeCount;
  const start = startOffset(tag);
  addNode(element.label, start, start);
  push(element, node, start, tag);
  lastPrefixed = 0;
  if (load<u8>(at) != GREATER) at = scanAttributes(element, node, at);
  if (element.defaults) applyDefaults(element, node, tag);
  if (element.prefix | lastPrefixed) checkPrefixes(element, tag);

  if (load<u8>(at) == GREATER) return at + 1;
  if (load<u8>(at, 1) != GREATER) fail(Fault.tagEnd, at + 1, 0, 0);
  return closeInnermost(at + 2);
}

// @inline
export function scanEndTag(tag: usize): usize {
  const element = innermost().name;
  const name = tag + 2;
  if (!isSpeltAt(element, name)) fail(Fault.endTagMismatch, tag, name, findNameEnd(name));
  let at = name + element.length;
  if (load<u8>(at) != GREATER) {
    if (findNameEnd(at) != at) fail(Fault.endTagMismatch, tag, name, findNameEnd(name));
    at = skipSpace(at);
    if (load<u8>(at) != GREATER) fail(Fault.tagEnd, at, 0, 0);
  }
  return closeInnermost(at + 1);
}
