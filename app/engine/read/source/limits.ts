/** What the readers refuse. `docs/input.md` states the same figures. */
import { InputError, worded, type Reason } from '../../problem';

/** The file passes a limit or cannot be unpacked, which says nothing of whether it is well formed. */
export class UnreadableError extends InputError {}

const MEGABYTE = 1_000_000;

export const limits = {
  /** Offsets are 32-bit integers. */
  fileBytes: 2000 * MEGABYTE,
  nodes: 250_000_000,
  /** A stream drops nothing before it has this much to drop. */
  windowBytes: MEGABYTE / 2,
  /** A stream pauses this often before it asks whether pauses pay. */
  freePauses: 5000,
  /** What a stream may keep of the nodes that its query still needs. */
  heldBytes: 800 * MEGABYTE,
  /** One tag, comment, instruction, CDATA section or unbroken text. */
  tokenBytes: 250 * MEGABYTE,
  /** A DTD module or an external entity, or a DOCTYPE with its internal subset. */
  entityBytes: 250 * MEGABYTE,
  depth: 1_000_000,
  /** Documents or root elements in one file. */
  documents: 1_000_000,
  names: 1_000_000,
  entityNesting: 100,
  groupNesting: 200,
  /** Entities and defaults may add `freeGrowth` bytes, and `growthFactor` more for each byte read. */
  freeGrowth: 16 * MEGABYTE,
  growthFactor: 20,
  /** Further warnings about the same file are left out. */
  warnings: 100,
  /** Further validity errors that the reader sees are only counted. */
  breaches: 1000,
} as const;

/** `toLocaleString` would add its tables to the start of every command. */
export const inMegabytes = (bytes: number) =>
  `${String(bytes / MEGABYTE).replace(/\B(?=(\d{3})+$)/g, ',')} MB`;

export function tooLarge(file: string): InputError {
  const finding = `A file may have at most ${inMegabytes(limits.fileBytes)} of text, once unpacked and expanded.`;
  return new UnreadableError({ file, line: 1, column: 1, ...worded({ code: 'too-large', finding }) });
}

/** JavaScript reports a lack of memory by a `RangeError`, and the kernel's allocator by a trap. */
export function outOfMemory(error: unknown): Reason | undefined {
  /* eslint-disable no-restricted-syntax -- These errors are the platform's, and have no codes. */
  const isLack =
    (error instanceof RangeError && /allocation failed|string length/i.test(error.message)) ||
    (error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message));
  return isLack ? { code: 'too-large', finding: 'There is not enough memory to load this file.' } : undefined;
}
