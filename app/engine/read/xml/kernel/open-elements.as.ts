/** The stack of open elements, and the namespace prefixes that they bind. */
import { noteClosed, noteOpened, outer } from './census.as';
import { fail, remark, undeclaredPrefix } from './host.as';
import { Element, Prefix, spellingOf } from './names.as';
import { Fault, Remark, Trait } from './protocol';
import { startOffset } from './references.as';

@unmanaged
export class OpenElement {
  name: Element;
  node: i32;
  /** The offset of its start tag. */
  start: i32;
  parentLabel: i32;
}

const FRAME: usize = offsetof<OpenElement>();

let frames: usize = 0;
let capacity = 0;
let maxDepth = 0;

export let depth = 0;

export function resetOpenElements(deepest: i32): void {
  depth = 0;
  maxDepth = deepest;
  capacity = min(256, deepest);
  frames = heap.alloc(FRAME * capacity);
}

function openAt(level: i32): OpenElement {
  return changetype<OpenElement>(frames + FRAME * (level - 1));
}

export function innermost(): OpenElement {
  return openAt(depth);
}

/** Tells the host of something at `at`, if the innermost element has the trait that forbids it. */
export function remarkIf(trait: Trait, kind: Remark, at: usize): void {
  const element = innermost().name;
  if (element.traits & trait) remark(kind, startOffset(at), element.label, 0);
}

function growStack(at: usize): void {
  if (depth == maxDepth) fail(Fault.tooDeep, at, 0, 0);
  capacity = min(2 * capacity, maxDepth);
  frames = heap.realloc(frames, FRAME * capacity);
}

// @inline
export function push(name: Element, node: i32, start: i32, at: usize): void {
  if (depth == capacity) growStack(at);
  const frame = openAt(++depth);
  frame.name = name;
  frame.node = node;
  frame.start = start;
  frame.parentLabel = outer;
  noteOpened(name.label);
}

// @inline
export function pop(): void {
  noteClosed(innermost().parentLabel);
  depth--;
}

/** A binding lasts while its element is on the stack, so closing an element has nothing to undo. */
function isBound(prefix: Prefix): bool {
  const level = prefix.binderDepth;
  return level > 0 && level <= depth && openAt(level).node == prefix.binder;
}

export function bind(prefix: Prefix): void {
  if (isBound(prefix)) return;
  prefix.binder = innermost().node;
  prefix.binderDepth = depth;
}

/** Reports a prefix the first time that it is used unbound. */
export function checkBound(prefix: Prefix, at: usize): void {
  if (prefix.isExempt || isBound(prefix)) return;
  prefix.isExempt = true;
  undeclaredPrefix(at, spellingOf(prefix), spellingOf(prefix) + prefix.length);
}
