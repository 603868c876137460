/**
 * The XML reader's inner loop, and the kernel's entry: it turns the window into nodes and checks that they
 * are well formed. It pauses only between tokens, so any split into chunks gives the same nodes.
 *
 * It recurses on the nesting of entities, which is limited, and never on the nesting of elements.
 */
import {
  AMPERSAND,
  BANG,
  findNameEnd,
  LESS,
  QUESTION,
  skipSpace,
  SLASH,
  SPACE,
  startsWith,
} from './bytes.as';
import { fail } from './host.as';
import {
  endText,
  omitText,
  scanCdata,
  scanComment,
  scanInstruction,
  scanText,
  setSafeEnd,
  UNFINISHED,
} from './leaves.as';
import { resetNames } from './names.as';
import { depth, innermost, remarkIf, resetOpenElements } from './open-elements.as';
import {
  dropRewritten,
  flushAny,
  flushNodes,
  flushRewritten,
  isStream,
  resetOutput,
  rewriteCharacter,
} from './output.as';
import { resetPlace } from './place.as';
import { Fault, Need, Pause, Remark, Trait } from './protocol';
import {
  earn,
  enterEntity,
  entityAt,
  findReferenceEnd,
  leaveEntity,
  referencedCharacter,
  resetReferences,
} from './references.as';
import { isSkipped, resetSkipping, skipContent } from './skip.as';
import { scanEndTag, scanStartTag } from './tags.as';
import { cursor, lastSafeStart, moveCursor, moveOrigin, resetWindow, windowEnd } from './window.as';

export { elementCount } from './census.as';
export { changeDtd } from './names.as';
export { depth } from './open-elements.as';
export { closeNode, flushAny, openDocument, valueStart } from './output.as';
export { column, countPlace, line } from './place.as';
export { allocateText, defineEntity, earn, openEntity, referenceStart } from './references.as';
export { bytesSkipped, elementsSkipped } from './skip.as';
export { addDefault } from './tags.as';
export { accept, cursor, moveCursor, origin, reserve, sawReturn, windowEnd } from './window.as';

export function reset(
  seed: u32,
  maxDepth: i32,
  maxNesting: i32,
  freeGrowth: i32,
  growthFactor: i32,
  streams: bool,
): void {
  heap.reset();
  resetWindow();
  resetOutput(streams);
  resetSkipping();
  resetPlace();
  omitText(false);
  resetNames(seed);
  resetOpenElements(maxDepth);
  resetReferences(maxNesting, freeGrowth, growthFactor);
}

function scanReference(at: usize): usize {
  const end = findReferenceEnd(at);
  const code = referencedCharacter(at, end);
  if (code) {
    if (code <= <u32>SPACE) remarkIf(Trait.onlyElements, Remark.spaceByReference, at);
    rewriteCharacter(code);
  } else {
    const entity = entityAt(at, end);
    if (entity.text == entity.textEnd) remarkIf(Trait.empty, Remark.emptyEntity, at);
    const outer = enterEntity(entity, at, end);
    const floor = depth;
    scanContent(entity.text, entity.textEnd, floor, 1, false);
    if (depth != floor) fail(Fault.unclosedElement, entity.textEnd, 0, 0);
    leaveEntity(outer);
  }
  return end + 1;
}

function scanOtherMarkup(at: usize): usize {
  if (load<u8>(at, 1) == QUESTION) return scanInstruction(at);
  if (startsWith(at, '<!--')) return scanComment(at);
  if (!startsWith(at, '<![CDATA[')) fail(Fault.unknownMarkup, at, at + 2, findNameEnd(at + 2));
  return scanCdata(at);
}

/** Whether the last scan stopped at a tag because it was told to. */
let hasPaused = false;

/**
 * Scans up to `end`, or until the element at the depth `level` closes, or for only one tag. The `floor` outermost
 * elements may not be closed here.
 */
function scanContent(at: usize, end: usize, floor: i32, level: i32, pausesAtTag: bool): usize {
  while (at < end && depth >= level) {
    const byte = load<u8>(at);
    if (byte != LESS) {
      at = byte == AMPERSAND ? scanReference(at) : scanText(at);
      continue;
    }
    const second = load<u8>(at, 1);
    if (second == BANG || second == QUESTION) {
      const after = scanOtherMarkup(at);
      if (after == UNFINISHED) break;
      at = after;
      continue;
    }
    endText();
    if (second == SLASH) {
      if (depth == floor) fail(Fault.endTagOutsideEntity, at, at + 2, findNameEnd(at + 2));
      at = scanEndTag(at);
    } else {
      at = scanStartTag(at);
    }
    if (pausesAtTag) {
      hasPaused = true;
      break;
    }
  }
  return at;
}

function isCommentOrInstruction(at: usize): bool {
  if (startsWith(at, '<?xml')) return findNameEnd(at + 2) != at + 5;
  return startsWith(at, '<?') || startsWith(at, '<!--');
}

function safeEnd(isLast: bool): usize {
  const end = isLast ? windowEnd : lastSafeStart(isStream);
  setSafeEnd(isLast ? usize.MAX_VALUE : end);
  return end;
}

/** Scans from the cursor as far as is safe, which is to the end if `isLast` says that no more will come. */
export function scan(isLast: bool): Pause {
  const end = safeEnd(isLast);
  while (true) {
    moveCursor(scanContent(cursor, end, 0, 1, false));
    if (depth > 0) {
      if (isLast) fail(Fault.unclosedElement, windowEnd, 0, 0);
      return Pause.input;
    }
    moveCursor(skipSpace(cursor));
    if (cursor < windowEnd && load<u8>(cursor) != LESS) return Pause.topLevel;
    if (cursor >= end) return Pause.input;
    if (!isCommentOrInstruction(cursor)) return Pause.topLevel;
    const after = scanOtherMarkup(cursor);
    if (after == UNFINISHED) return Pause.input;
    moveCursor(after);
  }
}

/** As `scan`, for a stream: it reads only what is needed, and hands over all that it has read. */
export function step(isLast: bool, need: Need, level: i32, needsText: bool): Pause {
  omitText(!needsText);
  if (depth == 0) {
    const pause = scan(isLast);
    flushAny();
    return pause;
  }
  const end = safeEnd(isLast);
  hasPaused = false;
  if (need == Need.nothing) {
    moveCursor(skipContent(cursor));
    if (isSkipped) moveCursor(scanContent(cursor, end, 0, 1, true));
  } else {
    moveCursor(scanContent(cursor, end, 0, level, need == Need.tag));
  }
  flushAny();
  if (hasPaused || depth < level) return Pause.event;
  if (isLast) fail(Fault.unclosedElement, windowEnd, 0, 0);
  return Pause.input;
}

/** The host has dropped this much from the starts of its source and of its rewritten values. */
export function rebase(source: i32, rewritten: i32): void {
  moveOrigin(source);
  dropRewritten(rewritten);
  earn(source);
}

/** Scans the start tag at which `scan` paused. */
export function enterRoot(): void {
  moveCursor(scanStartTag(cursor));
}

export function flush(): void {
  flushNodes();
  flushRewritten();
}

/** The label of the innermost open element, or -1. */
export function openLabel(): i32 {
  return depth ? innermost().name.label : -1;
}

export function openStart(): i32 {
  return innermost().start;
}
