/**
 * The nodes and rewritten values found so far, gathered in small batches that the host takes when full.
 *
 * Nodes are numbered through the whole file; the ends of subtrees count from their own document's node.
 */
import { notePair, resetCensus } from './census.as';
import { closeTakenNode, takeNodes, takeRewritten } from './host.as';
import { BATCH_NODES, FixedLabel } from './protocol';

const END: usize = 4 * BATCH_NODES;
const START: usize = 2 * END;
const STOP: usize = 3 * END;
const BATCH_BYTES: usize = 1 << 16;

const columns = memory.data(16 * BATCH_NODES, 16);
const bytes = memory.data(<i32>BATCH_BYTES + 16, 16);

/** A stream drops its nodes and bytes as it goes. It may have more nodes than these numbers hold, so they wrap round. */
export let isStream = false;
export let nodeCount = 0;
let nodesTaken = 0;
let documentNode = 0;

let bytesTaken = 0;
let bytesHeld: usize = 0;
/** Where the rewritten value that is not yet a node begins. */
export let valueStart = 0;

export function resetOutput(streams: bool): void {
  isStream = streams;
  nodeCount = nodesTaken = documentNode = bytesTaken = valueStart = 0;
  bytesHeld = 0;
  resetCensus();
}

export function dropRewritten(dropped: i32): void {
  bytesTaken -= dropped;
  valueStart -= dropped;
}

export function flushAny(): void {
  if (bytesHeld) flushRewritten();
  if (nodeCount != nodesTaken) flushNodes();
}

export function flushNodes(): void {
  takeNodes(columns, nodeCount - nodesTaken);
  nodesTaken = nodeCount;
}

export function flushRewritten(): void {
  takeRewritten(bytes, bytes + bytesHeld);
  bytesTaken += <i32>bytesHeld;
  bytesHeld = 0;
}

// @inline
export function addNode(label: i32, start: i32, stop: i32): void {
  if (nodeCount - nodesTaken == BATCH_NODES) flushNodes();
  const slot = columns + 4 * <usize>(nodeCount - nodesTaken);
  store<i32>(slot, label);
  store<i32>(slot, ++nodeCount - documentNode, END);
  store<i32>(slot, start, START);
  store<i32>(slot, stop, STOP);
  if (!isStream) notePair(label);
}

/** Ends the subtree of a node after the last node added. */
// @inline
export function closeNode(node: i32, stop: i32): void {
  if (<u32>(node - nodesTaken) >= <u32>(nodeCount - nodesTaken))
    return closeTakenNode(node, nodeCount - documentNode, stop);
  const slot = columns + 4 * <usize>(node - nodesTaken);
  store<i32>(slot, nodeCount - documentNode, END);
  store<i32>(slot, stop, STOP);
}

export function openDocument(offset: i32): i32 {
  documentNode = nodeCount;
  addNode(FixedLabel.document, offset, offset);
  return documentNode;
}

export function rewriteByte(byte: u32): void {
  if (bytesHeld == BATCH_BYTES) flushRewritten();
  store<u8>(bytes + bytesHeld++, byte);
}

export function rewrite(from: usize, to: usize): void {
  while (from < to) {
    if (bytesHeld == BATCH_BYTES) flushRewritten();
    const length = min(to - from, BATCH_BYTES - bytesHeld);
    // Most pieces are a few bytes long, for which `memory.copy` costs more than the copying.
    for (let done: usize = 0; done < length; done += 16) {
      v128.store(bytes + bytesHeld + done, v128.load(from + done));
    }
    bytesHeld += length;
    from += length;
  }
}

export function rewriteCharacter(code: u32): void {
  if (code < 0x80) return rewriteByte(code);
  let following: u32 = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  rewriteByte((0xff80 >> following) | (code >> (6 * following)));
  while (following--) rewriteByte(0x80 | ((code >> (6 * following)) & 0x3f));
}

export function rewrittenLength(): i32 {
  return bytesTaken + <i32>bytesHeld;
}

export function isRewriting(): bool {
  return rewrittenLength() != valueStart;
}

/** Ends the value being rewritten, and gives its start as the tree stores it. */
export function endValue(): i32 {
  const start = ~valueStart;
  valueStart = rewrittenLength();
  return start;
}

export function addRewrittenNode(label: i32): void {
  addNode(label, endValue(), rewrittenLength());
}
