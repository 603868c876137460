/**
 * Text, CDATA sections, comments and instructions. Each scan gives the place after its token.
 *
 * The last three may hold a `<`, so they can reach past the part of the window that is safe to scan. Then
 * they add nothing and give `UNFINISHED`, and are scanned again when there is more.
 */
import {
  BANG,
  CLOSE_BRACKET,
  findCloser,
  findInText,
  findNameEnd,
  findPair,
  GREATER,
  HYPHEN,
  isSpace,
  LESS,
  OPEN_BRACKET,
  QUESTION,
  skipSpace,
} from './bytes.as';
import { fail } from './host.as';
import { intern } from './names.as';
import { remarkIf } from './open-elements.as';
import { addNode, addRewrittenNode, isRewriting, rewrite } from './output.as';
import { Fault, FixedLabel, NameKind, Remark, Trait } from './protocol';
import { openEntity } from './references.as';
import { origin } from './window.as';

export const UNFINISHED: usize = 0;

let safeEnd: usize = 0;

export function setSafeEnd(end: usize): void {
  safeEnd = end;
}

/** A stream that has no use for text still checks it. */
let omitsText = false;

export function omitText(omits: bool): void {
  omitsText = omits;
}

function isPastSafeEnd(at: usize): bool {
  return !openEntity && at > safeEnd;
}

/** Makes a node of the pieces of text gathered since the last node. */
// @inline
export function endText(): void {
  if (isRewriting()) addRewrittenNode(FixedLabel.text);
}

/** A piece of text that is a whole node stays in the file. Any other is gathered with its neighbours. */
// @inline
function addPiece(from: usize, to: usize, next: usize): void {
  if (omitsText) return;
  const isLast = load<u8>(next) == LESS && (load<u8>(next, 1) != BANG || load<u8>(next, 2) != OPEN_BRACKET);
  if (isLast && !openEntity && !isRewriting()) {
    addNode(FixedLabel.text, <i32>(from + origin), <i32>(to + origin));
  } else {
    rewrite(from, to);
  }
}

function addLeaf(label: i32, from: usize, to: usize): void {
  endText();
  if (!openEntity) return addNode(label, <i32>(from + origin), <i32>(to + origin));
  rewrite(from, to);
  addRewrittenNode(label);
}

// @inline
export function scanText(from: usize): usize {
  let to = findInText(from);
  while (load<u8>(to) == CLOSE_BRACKET) {
    if (load<u8>(to, 1) == CLOSE_BRACKET && load<u8>(to, 2) == GREATER) fail(Fault.cdataEndInText, to, 0, 0);
    to = findInText(to + 1);
  }
  addPiece(from, to, to);
  return to;
}

export function scanCdata(at: usize): usize {
  const from = at + 9;
  const to = findCloser(from, CLOSE_BRACKET);
  if (isPastSafeEnd(to + 3)) return UNFINISHED;
  if (!load<u8>(to)) fail(Fault.unclosedCdata, at, 0, 0);
  if (to == from) remarkIf(Trait.empty, Remark.emptyCdata, at);
  if (skipSpace(from) == to) remarkIf(Trait.onlyElements, Remark.blankCdata, at);
  if (to > from) addPiece(from, to, to + 3);
  return to + 3;
}

export function scanComment(at: usize): usize {
  const to = findPair(at + 4, HYPHEN, HYPHEN);
  if (isPastSafeEnd(to + 3)) return UNFINISHED;
  if (!load<u8>(to) || !load<u8>(to, 2)) fail(Fault.unclosedComment, at, 0, 0);
  if (load<u8>(to, 2) != GREATER) fail(Fault.hyphensInComment, to, 0, 0);
  addLeaf(FixedLabel.comment, at + 4, to);
  return to + 3;
}

export function scanInstruction(at: usize): usize {
  const targetEnd = findNameEnd(at + 2);
  if (targetEnd == at + 2) fail(Fault.instructionTarget, targetEnd, 0, 0);
  const to = findPair(targetEnd, QUESTION, GREATER);
  if (isPastSafeEnd(to + 2)) return UNFINISHED;
  if (!load<u8>(to)) fail(Fault.unclosedInstruction, at, 0, 0);
  const target = intern(NameKind.instruction, at + 2, targetEnd);
  if (to != targetEnd && !isSpace(load<u8>(targetEnd))) fail(Fault.instructionTarget, targetEnd, 0, 0);
  addLeaf(target.label, skipSpace(targetEnd), to);
  return to + 2;
}
