/**
 * The runner's loop. Each turn opens or closes one node, by one look into a table of the steps that it has been given.
 * The symbol of an opening comes from the node's label, and that of a closing from the node's opening. Addresses are in bytes.
 */
import * as Kernel from './protocol';

const LAST_ENTRY = 16 * Kernel.ENTRIES - 16;
const IS_HEARD = Kernel.IS_TALLIED | Kernel.IS_LOGGED;

let filled = 0;

export function forget(): void {
  filled = 0;
  memory.fill(0, 0, 16 * Kernel.ENTRIES);
}

// @inline
function rowOf(set: i32): i32 {
  return (set * 0x61c88647) >>> 15;
}

// @inline
function isAt(entry: i32, set: i32, symbol: i32): bool {
  return load<u64>(entry) == (((<u64>(<u32>set)) << 32) | (<u64>(<u32>symbol)));
}

/** The entry, or the empty one where it belongs. Those of one set lie side by side, so a taken place sends far away. */
// @inline
function probe(row: i32, set: i32, symbol: i32): i32 {
  let entry = (row + 16 * symbol) & LAST_ENTRY;
  if (isAt(entry, set, symbol)) return entry;
  while (load<u64>(entry) != 0 && !isAt(entry, set, symbol)) entry = (entry + 16 * 3129) & LAST_ENTRY;
  return entry;
}

/** Teaches the loop a step, and the set that it leads to. */
export function keep(symbol: i32, step: i32, next: i32): void {
  if (2 * filled > Kernel.ENTRIES) forget();
  const set = load<i32>(4 * Kernel.SET);
  const entry = probe(rowOf(set), set, symbol);
  filled += i32(load<u64>(entry) == 0);
  store<i32>(entry, symbol);
  store<i32>(entry, set, 4);
  store<i32>(entry, step, 8);
  store<i32>(entry, next, 12);
}

/** A node's mark is the low byte of its tallied openings, of which the root of a JSON record has two. */
// @inline
function mark(node: i32, step: i32): void {
  const place = node & (Kernel.MOST - 1);
  if (step & Kernel.IS_TALLIED) store<u8>(place, load<u8>(place, 4 * Kernel.MARKS) | step, 4 * Kernel.MARKS);
}

/** Turns the marks of 32 nodes for each word into bits, and wipes them. */
export function packMarks(fromWord: i32, toWord: i32): void {
  for (let half = 2 * fromWord; half < 2 * toWord; half++) {
    const marks = v128.load(16 * half, 4 * Kernel.MARKS);
    const examined = i8x16.shl(marks, 7 - ctz(Kernel.EXAMINES));
    store<u16>(2 * half, i8x16.bitmask(marks), 4 * Kernel.NAMED);
    store<u16>(2 * half, i8x16.bitmask(examined), 4 * Kernel.EXAMINED);
    v128.store(16 * half, i8x16.splat(0), 4 * Kernel.MARKS);
  }
}

/** Counts a step and logs it, as its flags ask. False if the log has `most` words, and the step has to wait. */
// @inline
function hear(step: i32, node: i32, unread: i32, answers: i32, most: i32): bool {
  const length = load<i32>(4 * Kernel.LOG_LENGTH);
  if (length >= most) return false;
  if (step & Kernel.IS_TALLIED) {
    const address = 4 * (step >> Kernel.FLAG_BITS);
    const times = load<i32>(address, 4 * Kernel.TALLIES);
    store<i32>(address, times + 1, 4 * Kernel.TALLIES);
    if (times >= Kernel.FIRST_TIMES) {
      if (!(step & Kernel.IS_LOGGED)) return true;
      step |= Kernel.IS_REPEAT;
    }
  }
  store<i32>(4 * length, step, 4 * Kernel.LOG);
  store<i32>(4 * length, node, 4 * Kernel.LOG + 4);
  store<i32>(4 * length, unread, 4 * Kernel.LOG + 8);
  store<i32>(4 * length, answers, 4 * Kernel.LOG + 12);
  store<i32>(4 * Kernel.LOG_LENGTH, length + 4);
  return true;
}

/** Gives the new number of answers. Whether a node is one is hard to predict, so there is no branch on that. */
// @inline
function select(step: i32, node: i32, answers: i32): i32 {
  store<i32>(4 * answers, node, 4 * Kernel.ANSWERS);
  return answers + (step & Kernel.SELECTS);
}

// @inline
function placeOf(node: i32): i32 {
  return 4 * (node & (Kernel.MOST - 1));
}

// @inline
function symbolOf(node: i32): i32 {
  return load<i32>(4 * load<i32>(placeOf(node), 4 * Kernel.LABELS), 4 * Kernel.SYMBOLS);
}

// @inline
function pause(set: i32, node: i32, limit: i32, top: i32, answers: i32, elements: i32): void {
  store<i32>(4 * Kernel.SET, set);
  store<i32>(4 * Kernel.NODE, node);
  store<i32>(4 * Kernel.LIMIT, limit);
  store<i32>(4 * Kernel.TOP, top >> 2);
  store<i32>(4 * Kernel.ANSWER_COUNT, answers);
  store<i32>(4 * Kernel.ELEMENTS_READ, elements);
}

/**
 * Takes the given opening, if there is one, and then known steps: until one is missing, `mostLogged` are in the log, or
 * the window ends at the node `to`. `record` is the flag that the run's recorder asks of every step, or 0.
 */
export function take(mostLogged: i32, to: i32, record: i32, step: i32, next: i32): void {
  const most = 4 * mostLogged;
  let set = load<i32>(4 * Kernel.SET);
  let node = load<i32>(4 * Kernel.NODE);
  let limit = load<i32>(4 * Kernel.LIMIT);
  let top = 4 * load<i32>(4 * Kernel.TOP);
  let answers = 0;
  let elements = 0;
  let symbol = step ? symbolOf(node) : 0;
  store<i32>(4 * Kernel.LOG_LENGTH, 0);
  while (true) {
    if (step) {
      if (step & IS_HEARD) {
        if (!hear(step, node, 0, answers, most)) break;
        mark(node, step);
      }
      answers = select(step, node, answers);
      elements += symbol & 1;
      const end = load<i32>(placeOf(node), 4 * Kernel.ENDS);
      if (step & Kernel.ENTERS) {
        top += 12;
        store<i32>(top, step);
        store<i32>(top, node, 4);
        store<i32>(top, limit, 8);
        limit = end;
      }
      node++;
      if (step & (Kernel.STARTS | Kernel.PASSES_OVER)) {
        if (step & Kernel.STARTS) elements -= symbol & 1;
        node = step & Kernel.PASSES_OVER ? end : max(node - 1, 1);
      }
      set = next;
    }

    // Until it finds a node to go into: passes over children, and closes nodes. Conditions are nested, since `&&` is slower.
    let row = rowOf(set);
    let stop = set & Kernel.IS_IDLE ? 0 : min(limit, to);
    while (true) {
      if (node < stop) {
        symbol = symbolOf(node);
        if (symbol == Kernel.UNSEEN_TEXT) {
          if (record != Kernel.IS_LOGGED) {
            mark(node++, record);
            continue;
          }
        }
        const entry = probe(row, set, symbol);
        step = load<i32>(entry, 8);
        if (!(step & Kernel.PASSES_OVER)) {
          next = load<i32>(entry, 12);
          break;
        }
        if (step & IS_HEARD) {
          if (!hear(step, node, 0, answers, most)) return pause(set, node, limit, top, answers, elements);
          mark(node, step);
        }
        answers = select(step, node, answers);
        elements += symbol & 1;
        node = load<i32>(placeOf(node), 4 * Kernel.ENDS);
        continue;
      }
      if (node < limit) if (!(set & Kernel.IS_IDLE)) return pause(set, node, limit, top, answers, elements);
      const entry = probe(row, set, ~(load<i32>(top) >> Kernel.FLAG_BITS));
      const closing = load<i32>(entry, 8);
      if (!closing) return pause(set, node, limit, top, answers, elements);
      if (closing & IS_HEARD)
        if (!hear(closing, load<i32>(top, 4), node, answers, most))
          return pause(set, node, limit, top, answers, elements);
      set = load<i32>(entry, 12);
      node = limit;
      limit = load<i32>(top, 8);
      top -= 12;
      row = rowOf(set);
      stop = set & Kernel.IS_IDLE ? 0 : min(limit, to);
    }
    if (!step) break;
  }
  pause(set, node, limit, top, answers, elements);
}
