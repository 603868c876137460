/**
 * Character and entity references, and the allowance that bounds what they add to a document.
 *
 * The host supplies an entity's replacement text at its first use. From then on it is scanned in place, by
 * the same code as the file.
 */
import { findNameEnd, HASH, LINE_FEED, PADDING, RETURN, SEMICOLON, TAB } from './bytes.as';
import { fail, resolveEntity } from './host.as';
import { currentDtd, Entity, intern, spellingOf } from './names.as';
import { Fault, NameKind } from './protocol';
import { origin } from './window.as';

/** What a reference costs beyond its text, so that empty entities are not free. */
const REFERENCE_COST = 16;

let nesting = 0;
let maxNesting = 0;
let allowance: i64 = 0;
let growthFactor: i64 = 0;

/** The innermost entity being scanned, or 0 in the file itself. */
export let openEntity: usize = 0;
/** The range in the file of the outermost reference being expanded. */
export let referenceStart = 0;
export let referenceStop = 0;

export function resetReferences(deepest: i32, freeGrowth: i32, factor: i32): void {
  nesting = 0;
  openEntity = 0;
  maxNesting = deepest;
  allowance = freeGrowth;
  growthFactor = factor;
}

export function startOffset(at: usize): i32 {
  return openEntity ? referenceStart : <i32>(at + origin);
}

export function stopOffset(at: usize): i32 {
  return openEntity ? referenceStop : <i32>(at + origin);
}

/** Accounts for bytes that the file itself does not hold. Each byte read so far pays for `growthFactor`. */
export function spend(bytes: usize, at: usize): void {
  allowance -= <i64>bytes;
  if (allowance + growthFactor * startOffset(at) < 0) fail(Fault.tooMuchGrowth, at, 0, 0);
}

/** Another file has been read, which pays as the document does. */
export function earn(bytes: i32): void {
  allowance += growthFactor * bytes;
}

function digitValue(byte: u32): u32 {
  if (byte - 0x30 < 10) return byte - 0x30;
  return (byte | 0x20) - 0x61 < 6 ? (byte | 0x20) - 0x57 : 16;
}

function isCharacter(code: u32): bool {
  if (code < 0x20) return code == TAB || code == LINE_FEED || code == RETURN;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The `;` of the reference whose `&` is at `at`. */
export function findReferenceEnd(at: usize): usize {
  const name = load<u8>(at, 1) == HASH ? at + 2 : at + 1;
  const end = findNameEnd(name);
  if (end == name || load<u8>(end) != SEMICOLON) fail(Fault.reference, at, name, end);
  return end;
}

/** The character that a numeric or predefined reference stands for, or 0 for any other reference. */
export function referencedCharacter(at: usize, end: usize): u32 {
  if (load<u8>(at, 1) != HASH) return predefinedCharacter(at + 1, end - at - 1);
  const base: u32 = load<u8>(at, 2) == 0x78 ? 16 : 10;
  let code: u32 = 0;
  for (let digit = base == 16 ? at + 3 : at + 2; digit < end && code <= 0x10ffff; digit++) {
    const value = digitValue(load<u8>(digit));
    code = value < base ? code * base + value : u32.MAX_VALUE;
  }
  if (!isCharacter(code)) fail(Fault.characterReference, at, at + 1, end);
  return code;
}

function predefinedCharacter(name: usize, length: usize): u32 {
  if (length > 4) return 0;
  // The name's bytes as one little-endian number.
  const word = load<u32>(name) & (u32.MAX_VALUE >> (32 - 8 * <u32>length));
  if (word == 0x706d61) return 0x26; // amp
  if (word == 0x746c) return 0x3c; // lt
  if (word == 0x7467) return 0x3e; // gt
  if (word == 0x746f7571) return 0x22; // quot
  if (word == 0x736f7061) return 0x27; // apos
  return 0;
}

/** Room for a text that the host supplies, with its NUL in place. */
export function allocateText(length: usize): usize {
  const text = heap.alloc(length + PADDING);
  memory.fill(text + length, 0, PADDING);
  return text;
}

export function defineEntity(entity: Entity, text: usize, length: usize, isExternal: bool): void {
  entity.text = text;
  entity.textEnd = text + length;
  entity.isExternal = isExternal;
  entity.dtd = currentDtd;
}

export function failOnEntity(fault: Fault, at: usize, entity: Entity): void {
  fail(fault, at, spellingOf(entity), spellingOf(entity) + entity.length);
}

export function entityAt(at: usize, end: usize): Entity {
  const entity = changetype<Entity>(intern(NameKind.entity, at + 1, end));
  if (entity.dtd != currentDtd) resolveEntity(changetype<usize>(entity), at, end);
  return entity;
}

/** Gives the entity that was open before, which `leaveEntity` takes back. */
export function enterEntity(entity: Entity, at: usize, end: usize): usize {
  if (entity.isOpen) failOnEntity(Fault.recursiveEntity, at, entity);
  if (++nesting > maxNesting) fail(Fault.entitiesTooDeep, at, 0, 0);
  spend(entity.textEnd - entity.text + REFERENCE_COST, at);
  referenceStart = startOffset(at);
  referenceStop = stopOffset(end + 1);
  const outer = openEntity;
  entity.isOpen = true;
  openEntity = changetype<usize>(entity);
  return outer;
}

export function leaveEntity(outer: usize): void {
  changetype<Entity>(openEntity).isOpen = false;
  openEntity = outer;
  nesting--;
}
