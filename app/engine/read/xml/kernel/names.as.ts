/** A hash table with one record for each kind and spelling of a name, so that the host sees each name once. */
import { COLON, startsWith } from './bytes.as';
import { labelOf } from './host.as';
import { NameKind } from './protocol';

/** A record is followed by its spelling, padded with zeros to whole blocks. */
@unmanaged
export class Name {
  hash: u32;
  length: usize;
  kind: NameKind;
  label: i32;
  /** The `Prefix` that the name uses or, if `declares` is set, the one that it binds. */
  prefix: usize;
  declares: bool;
  /** Which DTD the fields of an element or an entity were taken from. */
  dtd: i32;
}

@unmanaged
export class Element extends Name {
  /** The first `Default` of a list. */
  defaults: usize;
  /** `Trait` flags. */
  traits: i32;
}

@unmanaged
export class Attribute extends Name {
  /** The node of the last element that had it. */
  lastOwner: i32;
  /** The one before it in the same tag that uses a prefix. */
  previousPrefixed: usize;
}

@unmanaged
export class Entity extends Name {
  text: usize;
  textEnd: usize;
  isExternal: bool;
  isOpen: bool;
}

@unmanaged
export class Prefix extends Name {
  /** The outermost element that binds it, and that element's depth. */
  binder: i32;
  binderDepth: i32;
  isExempt: bool;
}

const RECORD: usize = 48;

/** Sixteen bytes of ones, then sixteen of zeros. */
const MASKS = memory.data(32, 16);
memory.fill(MASKS, 0xff, 16);

/** An odd number with no pattern in its bits: the fraction of the golden ratio. */
const MIXER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

let slots: usize = 0;
let mask: u32 = 0;
let count: u32 = 0;
let seed: u64 = 0;

/** Counts the changes of DTD within a file of several documents. */
export let currentDtd = 0;

export function changeDtd(): void {
  currentDtd++;
}

/** A random seed keeps a file from choosing names that collide. */
export function resetNames(random: u32): void {
  seed = (<u64>random + 1) * MIXER;
  count = 0;
  currentDtd = 1;
  allocateSlots(512);
}

function allocateSlots(size: u32): void {
  mask = size - 1;
  slots = heap.alloc(4 * size);
  memory.fill(slots, 0, 4 * size);
}

export function spellingOf(name: Name): usize {
  return changetype<usize>(name) + RECORD;
}

/** Sixteen bytes, with zeros in place of all but the first `length`. */
function loadBlock(at: usize, length: usize): v128 {
  return v128.and(v128.load(at), v128.load(MASKS + 16 - min(length, 16)));
}

/** Whether the bytes at `at` begin with the name. */
// @inline
export function isSpeltAt(name: Name, at: usize): bool {
  const length = name.length;
  let done: usize = 0;
  do {
    const block = loadBlock(at + done, length - done);
    if (v128.any_true(v128.xor(block, v128.load(spellingOf(name) + done)))) return false;
    done += 16;
  } while (done < length);
  return true;
}

// @inline
function hashOf(kind: NameKind, from: usize, to: usize): u32 {
  let hash = seed + kind;
  do {
    const block = loadBlock(from, to - from);
    hash = (hash ^ i64x2.extract_lane(block, 0)) * MIXER;
    hash = (hash ^ (hash >> 29) ^ i64x2.extract_lane(block, 1)) * MIXER;
    hash ^= hash >> 32;
    from += 16;
  } while (from < to);
  return <u32>hash;
}

function insert(name: Name): void {
  let slot = name.hash & mask;
  while (load<usize>(slots + 4 * slot)) slot = (slot + 1) & mask;
  store<Name>(slots + 4 * slot, name);
}

function grow(): void {
  const old = slots;
  const size = mask + 1;
  allocateSlots(2 * size);
  for (let slot: u32 = 0; slot < size; slot++) {
    const name = load<usize>(old + 4 * slot);
    if (name) insert(changetype<Name>(name));
  }
}

function linkPrefix(name: Name, from: usize, to: usize): void {
  let colon = from;
  while (colon < to && load<u8>(colon) != COLON) colon++;
  if (colon == from || colon + 1 >= to) return;
  name.declares = name.kind == NameKind.attribute && startsWith(from, 'xmlns:');
  const prefix = name.declares
    ? intern(NameKind.prefix, colon + 1, to)
    : intern(NameKind.prefix, from, colon);
  if (!startsWith(from, 'xml:')) name.prefix = changetype<usize>(prefix);
}

function create(kind: NameKind, from: usize, to: usize, hash: u32): Name {
  const size = RECORD + ((to - from + 15) & ~15);
  const name = changetype<Name>(heap.alloc(size));
  memory.fill(changetype<usize>(name), 0, size);
  memory.copy(spellingOf(name), from, to - from);
  name.hash = hash;
  name.length = to - from;
  name.kind = kind;
  if (kind < NameKind.entity) name.label = labelOf(kind, from, to);
  if (++count > mask / 2) grow();
  insert(name);
  if (kind <= NameKind.attribute) linkPrefix(name, from, to);
  return name;
}

/** The record of a name that is not empty. */
// @inline
export function intern(kind: NameKind, from: usize, to: usize): Name {
  const hash = hashOf(kind, from, to);
  let slot = hash & mask;
  while (true) {
    const name = load<Name>(slots + 4 * slot);
    if (!changetype<usize>(name)) return create(kind, from, to, hash);
    const isLike = name.hash == hash && name.length == to - from && name.kind == kind;
    if (isLike && isSpeltAt(name, from)) return name;
    slot = (slot + 1) & mask;
  }
}
