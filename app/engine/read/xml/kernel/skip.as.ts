/**
 * In a projection state, the rest of an element is passed over by tracking depth alone ("Complete Subhedge Projection for
 * Stepwise Hedge Automata", Section 9.2). Comments, CDATA sections, instructions and quotes are honoured, and nothing is
 * checked. Entities are not opened, since the elements in one must close in it.
 */
import {
  BANG,
  CLOSE_BRACKET,
  findByte,
  findCloser,
  findPair,
  findTagEnd,
  GREATER,
  HYPHEN,
  LESS,
  OPEN_BRACKET,
  QUESTION,
  SLASH,
} from './bytes.as';

/** How many elements are open inside the one that is being skipped. */
let inside = 0;
/** Whether the last skip got to the end tag of its element, and not only to the end of the window. */
export let isSkipped = false;
export let elementsSkipped: f64 = 0;
export let bytesSkipped: f64 = 0;

export function resetSkipping(): void {
  inside = 0;
  elementsSkipped = bytesSkipped = 0;
}

/** The last byte of what starts with `<!` or `<?`, or the NUL. */
function findOtherEnd(at: usize): usize {
  const isInstruction = load<u8>(at, 1) == QUESTION;
  const third = load<u8>(at, 2);
  if (!third) return at + 2;
  if (!isInstruction && third != HYPHEN && third != OPEN_BRACKET) return findTagEnd(at);
  if (!isInstruction && !load<u8>(at, 3)) return at + 3;
  const to = isInstruction
    ? findPair(at + 2, QUESTION, GREATER)
    : findCloser(at + 4, third == HYPHEN ? HYPHEN : CLOSE_BRACKET);
  return !load<u8>(to) ? to : to + (isInstruction ? 1 : 2);
}

/** Gives the place of the end tag, or of the first token that the window cuts. */
export function skipContent(from: usize): usize {
  let at = findByte(from, LESS);
  let depth = inside;
  let elements = 0;
  isSkipped = false;
  while (load<u8>(at)) {
    const second = load<u8>(at, 1);
    let last = at + 1;
    if (second == SLASH) {
      if ((isSkipped = depth == 0)) break;
      depth--;
    } else {
      const isTag = second != BANG && second != QUESTION;
      last = isTag ? findTagEnd(last) : findOtherEnd(at);
      if (!load<u8>(last)) break;
      elements += i32(isTag);
      depth += i32(isTag && load<u8>(last - 1) != SLASH);
    }
    at = findByte(last + 1, LESS);
  }
  inside = depth;
  elementsSkipped += elements;
  bytesSkipped += <f64>(at - from);
  return at;
}
