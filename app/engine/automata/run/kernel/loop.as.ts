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

/** A node's mark is the low byte of its opening. Only that of a tallied one counts. */
// @inline
function mark(node: i32, step: i32): void {
  store<u8>(node & (Kernel.MOST - 1), step, 4 * Kernel.MARKS);
}

/** Turns the marks of 32 nodes for each word into bits, and wipes them. */
export function packMarks(fromWord: i32, toWord: i32): void {
  for (let half = 2 * fromWord; half < 2 * toWord; half++) {
    const marks = v128.load(16 * half, 4 * Kernel.MARKS);
    const named = i8x16.bitmask(marks);
    store<u16>(2 * half, named, 4 * Kernel.NAMED);
    store<u16>(
      2 * half,
      named & i8x16.bitmask(i8x16.shl(marks, 7 - ctz(Kernel.EXAMINES))),
      4 * Kernel.EXAMINED,
    );
    v128.store(16 * half, i8x16.splat(0), 4 * Kernel.MARKS);
  }
}

// @inline
function log(step: i32, node: i32, unread: i32, answers: i32): void {
  const length = load<i32>(4 * Kernel.LOG_LENGTH);
  store<i32>(4 * length, step, 4 * Kernel.LOG);
  store<i32>(4 * length, node, 4 * Kernel.LOG + 4);
  store<i32>(4 * length, unread, 4 * Kernel.LOG + 8);
  store<i32>(4 * length, answers, 4 * Kernel.LOG + 12);
  store<i32>(4 * Kernel.LOG_LENGTH, length + 4);
}

/** Counts a step if it is tallied, and tells whether to log it. */
// @inline
function tally(step: i32): bool {
  if (!(step & Kernel.IS_TALLIED)) return true;
  const address = 4 * (step >> Kernel.FLAG_BITS);
  const times = load<i32>(address, 4 * Kernel.TALLIES);
  store<i32>(address, times + 1, 4 * Kernel.TALLIES);
  return (i32(times < Kernel.FIRST_TIMES) | (step & Kernel.IS_LOGGED)) != 0;
}

/** Gives the new number of answers. Whether a node is one is hard to predict, so there is no branch on that. */
// @inline
function noteOpening(step: i32, node: i32, answers: i32): i32 {
  if (step & IS_HEARD) {
    mark(node, step);
    if (tally(step)) log(step, node, 0, answers);
  }
  store<i32>(4 * answers, node, 4 * Kernel.ANSWERS);
  return answers + (step & Kernel.SELECTS);
}

// @inline
function placeOf(node: i32): i32 {
  return 4 * (node & (Kernel.MOST - 1));
}

/**
 * Takes the given step, and then known ones, until one is missing or the window ends at the node `to`. Returns how many
 * it took. It stops after `most` too, but not among children that it passes over. `record` is the flag that a run's
 * recorder asks of every step, or 0.
 */
export function take(most: i32, to: i32, symbol: i32, step: i32, next: i32, record: i32): i32 {
  const unheard = record == Kernel.IS_LOGGED ? -1 : Kernel.UNSEEN_LEAF;
  let set = load<i32>(4 * Kernel.SET);
  let node = load<i32>(4 * Kernel.NODE);
  let limit = load<i32>(4 * Kernel.LIMIT);
  let top = 4 * load<i32>(4 * Kernel.TOP);
  let elements = 0;
  let left = most;
  let answers = 0;
  store<i32>(4 * Kernel.LOG_LENGTH, 0);
  do {
    if (step & Kernel.CLOSES) {
      if (step & IS_HEARD) if (tally(step)) log(step, load<i32>(top, 4), node, answers);
      node = limit;
      limit = load<i32>(top, 8);
      top -= 12;
    } else {
      answers = noteOpening(step, node, answers);
      const end = load<i32>(placeOf(node), 4 * Kernel.ENDS);
      if (step & Kernel.ENTERS) {
        top += 12;
        store<i32>(top, step);
        store<i32>(top, node, 4);
        store<i32>(top, limit, 8);
        limit = end;
      }
      if (step & Kernel.STARTS) {
        node += i32(node == 0);
      } else {
        elements += symbol & 1;
        node = step & Kernel.PASSES_OVER ? end : node + 1;
      }
    }
    set = next;
    if (--left <= 0) break;

    const row = rowOf(set);
    let entry = -1;
    if (!(set & Kernel.IS_IDLE)) {
      // Most steps pass over a child. They change neither the set nor the stack, so these turns need few registers.
      for (const stop = min(limit, to); node < stop; left--) {
        symbol = load<i32>(4 * load<i32>(placeOf(node), 4 * Kernel.LABELS), 4 * Kernel.SYMBOLS);
        if (symbol == unheard) {
          mark(node++, record);
          continue;
        }
        const found = probe(row, set, symbol);
        step = load<i32>(found, 8);
        if (!(step & Kernel.PASSES_OVER)) {
          entry = found;
          break;
        }
        answers = noteOpening(step, node, answers);
        elements += symbol & 1;
        node = load<i32>(placeOf(node), 4 * Kernel.ENDS);
      }
    }
    if (entry < 0) {
      if (node < limit && !(set & Kernel.IS_IDLE)) break;
      entry = probe(row, set, ~(load<i32>(top) >> Kernel.FLAG_BITS));
      step = load<i32>(entry, 8);
    }
    next = load<i32>(entry, 12);
  } while (step != 0);
  store<i32>(4 * Kernel.ANSWER_COUNT, answers);
  store<i32>(4 * Kernel.SET, set);
  store<i32>(4 * Kernel.NODE, node);
  store<i32>(4 * Kernel.LIMIT, limit);
  store<i32>(4 * Kernel.TOP, top >> 2);
  store<i32>(4 * Kernel.ELEMENTS_READ, elements);
  return most - left;
}
