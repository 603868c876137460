/**
 * The runner's loop. Each turn opens or closes one node, by one look into a table of the steps that it has been given.
 * The symbol of an opening comes from the node's label, and that of a closing from the node's opening. Addresses are in bytes.
 */
import * as Kernel from './protocol';

const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

let filled = 0;

export function forget(): void {
  filled = 0;
  memory.fill(0, 0, 16 * Kernel.ENTRIES);
}

// @inline
function keyOf(set: i32, symbol: i32): u64 {
  return ((<u64>set) << 32) | (<u64>(<u32>symbol));
}

// @inline
function homeOf(key: u64): i32 {
  return (<i32>((key * GOLDEN) >> 44)) & (16 * Kernel.ENTRIES - 16);
}

/** The entry, or the empty one where it belongs. */
// @inline
function probe(key: u64): i32 {
  let entry = homeOf(key);
  while (load<u64>(entry) != key && load<u64>(entry) != 0) entry = (entry + 16) & (16 * Kernel.ENTRIES - 16);
  return entry;
}

/** Whether this is one of the step's first times. */
// @inline
function tally(step: i32): bool {
  const address = 4 * (step >> Kernel.FLAG_BITS);
  const times = load<i32>(address, 4 * Kernel.TALLIES);
  store<i32>(address, times + 1, 4 * Kernel.TALLIES);
  return times < Kernel.FIRST_TIMES;
}

// @inline
function mark(marks: i32, node: i32): void {
  const address = 4 * (marks + ((node & (Kernel.MOST - 1)) >> 5));
  store<i32>(address, load<i32>(address) | (1 << node));
}

/**
 * Takes the `given` step, and then known ones, until one is missing or the window ends at the node `to`. Returns how
 * many it took. A step that it may not keep gets no key, and is wiped when it is taken.
 */
export function take(most: i32, to: i32, symbol: i32, given: i32, next: i32, mayKeep: bool): i32 {
  let set = load<i32>(4 * Kernel.SET);
  let node = load<i32>(4 * Kernel.NODE);
  let limit = load<i32>(4 * Kernel.LIMIT);
  let top = 4 * load<i32>(4 * Kernel.TOP);
  if (2 * filled > Kernel.ENTRIES) forget();
  const first = probe(keyOf(set, symbol));
  filled += i32(mayKeep && load<u64>(first) == 0);
  if (mayKeep) store<u64>(first, keyOf(set, symbol));
  store<i32>(first, given, 8);
  store<i32>(first, next, 12);

  let log = 0;
  let answers = 0;
  let elements = 0;
  let left = most;
  for (; left != 0; left--) {
    // Joined by `&&`, these two would compile to slower code.
    if (node < limit) {
      if (!(set & Kernel.IS_IDLE)) {
        if (node >= to) break;
        const place = 4 * (node & (Kernel.MOST - 1));
        const code = load<i32>(4 * load<i32>(place, 4 * Kernel.LABELS), 4 * Kernel.SYMBOLS);
        const key = keyOf(set, code);
        let entry = homeOf(key);
        let step = load<i32>(entry, 8);
        if (load<u64>(entry) != key) {
          step = load<i32>((entry = probe(key)), 8);
          if (step == 0) break;
          if (load<u64>(entry) == 0) store<i32>(entry, 0, 8);
        }
        elements += code & 1;
        if (step & Kernel.IS_TALLIED) {
          mark(Kernel.NAMED, node);
          if (step & Kernel.EXAMINES) mark(Kernel.EXAMINED, node);
          if (tally(step)) step = (step | Kernel.IS_LOGGED) & ~Kernel.ONLY_SELECTS;
        }
        if (step & Kernel.IS_LOGGED) {
          if (((~step & Kernel.ONLY_SELECTS) | log) == 0) {
            store<i32>(4 * answers++, node, 4 * Kernel.ANSWERS);
          } else {
            store<i32>(log, step, 4 * Kernel.LOG);
            store<i32>(log, node, 4 * Kernel.LOG + 4);
            log += 12;
          }
        }
        if (step & Kernel.PASSES_OVER) {
          node = load<i32>(place, 4 * Kernel.ENDS);
          continue;
        }
        set = load<i32>(entry, 12);
        if (step & Kernel.ENTERS) {
          top += 12;
          store<i32>(top, step);
          store<i32>(top, node, 4);
          store<i32>(top, limit, 8);
          limit = load<i32>(place, 4 * Kernel.ENDS);
        }
        if (step & Kernel.STARTS) elements -= code & 1;
        if (!(step & Kernel.STARTS) || node == 0) node++;
        continue;
      }
    }
    const key = keyOf(set, ~load<i32>(top));
    let entry = homeOf(key);
    if (load<u64>(entry) != key) {
      if (load<u64>((entry = probe(key))) == 0) break;
    }
    let step = load<i32>(entry, 8);
    if (step & Kernel.IS_TALLIED) step |= tally(step) ? Kernel.IS_LOGGED : 0;
    if (step & Kernel.IS_LOGGED) {
      store<i32>(log, step, 4 * Kernel.LOG);
      store<i32>(log, load<i32>(top, 4), 4 * Kernel.LOG + 4);
      store<i32>(log, node, 4 * Kernel.LOG + 8);
      log += 12;
    }
    set = load<i32>(entry, 12);
    node = limit;
    limit = load<i32>(top, 8);
    top -= 12;
  }
  store<i32>(4 * Kernel.SET, set);
  store<i32>(4 * Kernel.NODE, node);
  store<i32>(4 * Kernel.LIMIT, limit);
  store<i32>(4 * Kernel.TOP, top / 4);
  store<i32>(4 * Kernel.ANSWER_COUNT, answers);
  store<i32>(4 * Kernel.LOG_LENGTH, log / 4);
  store<i32>(4 * Kernel.ELEMENTS_READ, elements);
  return most - left;
}
