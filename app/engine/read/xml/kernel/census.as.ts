/** Takes the census of a file while it is read: it counts the elements, and tells the host which names stand in which. */
import { takePair } from './host.as';
import { FixedLabel } from './protocol';

const SLOTS: u32 = 1 << 12;

/** Nearly every pair has been seen before. This direct-mapped table of them spares the call. */
const seen = memory.data(8 * SLOTS, 16);

/** The label of the innermost open node. */
export let outer: i32 = FixedLabel.document;
export let elementCount = 0;

export function resetCensus(): void {
  outer = FixedLabel.document;
  elementCount = 0;
  // A free slot holds the pair of two documents, which is thus never told.
  memory.fill(seen, 0, 8 * SLOTS);
}

// @inline
export function notePair(inner: i32): void {
  const pair = ((<u64>outer) << 32) | (<u64>inner);
  const slot = 8 * ((157 * outer + inner) & (SLOTS - 1));
  if (load<u64>(slot, seen) == pair) return;
  store<u64>(slot, pair, seen);
  takePair(outer, inner);
}

// @inline
export function noteOpened(label: i32): void {
  outer = label;
  elementCount++;
}

// @inline
export function noteClosed(parentLabel: i32): void {
  outer = parentLabel;
}
