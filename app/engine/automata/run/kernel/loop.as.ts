/**
 * The runner's loop. Each turn opens or closes one node, by one look into a table of the steps that it has been given.
 * The symbol of an opening comes from the node's label, and that of a closing from the node's opening. Addresses are in bytes.
 */
import {
  ANSWER_COUNT,
  ANSWERS,
  ELEMENTS_READ,
  ENDS,
  ENTERS,
  ENTRIES,
  IS_IDLE,
  IS_LOGGED,
  LABELS,
  LIMIT,
  LOG,
  LOG_LENGTH,
  MOST,
  NODE,
  ONLY_SELECTS,
  PASSES_OVER,
  SET,
  SYMBOLS,
  TOP,
} from './protocol';

let filled = 0;

export function forget(): void {
  filled = 0;
  memory.fill(0, 0, 16 * ENTRIES);
}

// @inline
function keyOf(set: i32, symbol: i32): u64 {
  return ((<u64>set) << 32) | (<u64>(<u32>symbol));
}

// @inline
function homeOf(key: u64): i32 {
  return (<i32>((key * 0x9e3779b97f4a7c15) >> 44)) & (16 * ENTRIES - 16);
}

/** The entry, or the empty one where it belongs. */
// @inline
function probe(key: u64): i32 {
  let entry = homeOf(key);
  while (load<u64>(entry) != key && load<u64>(entry) != 0) entry = (entry + 16) & (16 * ENTRIES - 16);
  return entry;
}

/**
 * Takes the `given` step, and then known ones, until one is missing or the window ends at the node `to`. Returns how
 * many it took. A step that it may not keep gets no key, and is wiped when it is taken.
 */
export function take(most: i32, to: i32, symbol: i32, given: i32, next: i32, mayKeep: bool): i32 {
  let set = load<i32>(4 * SET);
  let node = load<i32>(4 * NODE);
  let limit = load<i32>(4 * LIMIT);
  let top = 4 * load<i32>(4 * TOP);
  if (2 * filled > ENTRIES) forget();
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
    if (node < limit) {
      if (!(set & IS_IDLE)) {
        if (node >= to) break;
        const place = 4 * (node & (MOST - 1));
        const code = load<i32>(4 * load<i32>(place, 4 * LABELS), 4 * SYMBOLS);
        const key = keyOf(set, code);
        let entry = homeOf(key);
        let step = load<i32>(entry, 8);
        if (load<u64>(entry) != key) {
          step = load<i32>((entry = probe(key)), 8);
          if (step == 0) break;
          if (load<u64>(entry) == 0) store<i32>(entry, 0, 8);
        }
        elements += code & 1;
        if (step & IS_LOGGED) {
          if (((~step & ONLY_SELECTS) | log) == 0) {
            store<i32>(4 * answers++, node, 4 * ANSWERS);
          } else {
            store<i32>(log, step, 4 * LOG);
            store<i32>(log, node, 4 * LOG + 4);
            log += 12;
          }
        }
        if (step & PASSES_OVER) {
          node = load<i32>(place, 4 * ENDS);
          continue;
        }
        set = load<i32>(entry, 12);
        if (step & ENTERS) {
          top += 12;
          store<i32>(top, step);
          store<i32>(top, node, 4);
          store<i32>(top, limit, 8);
          limit = load<i32>(place, 4 * ENDS);
        }
        node++;
        continue;
      }
    }
    const key = keyOf(set, ~load<i32>(top));
    let entry = homeOf(key);
    if (load<u64>(entry) != key) {
      if (load<u64>((entry = probe(key))) == 0) break;
    }
    if (load<i32>(entry, 8) & IS_LOGGED) {
      store<i32>(log, load<i32>(entry, 8), 4 * LOG);
      store<i32>(log, load<i32>(top, 4), 4 * LOG + 4);
      store<i32>(log, node, 4 * LOG + 8);
      log += 12;
    }
    set = load<i32>(entry, 12);
    node = limit;
    limit = load<i32>(top, 8);
    top -= 12;
  }
  store<i32>(4 * SET, set);
  store<i32>(4 * NODE, node);
  store<i32>(4 * LIMIT, limit);
  store<i32>(4 * TOP, top / 4);
  store<i32>(4 * ANSWER_COUNT, answers);
  store<i32>(4 * LOG_LENGTH, log / 4);
  store<i32>(4 * ELEMENTS_READ, elements);
  return most - left;
}
