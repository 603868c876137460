/** The typed face of the WebAssembly kernel in `kernel/`. All scanners share one instance, which forgets the one before. */
import { instantiate } from '../../kernels';
import base64 from './kernel/lines.as.ts?kernel';
import { COLUMN_BYTES, COLUMNS, ESCAPED, MEMORY_BYTES, ROOTS, WINDOW, WINDOW_BYTES } from './kernel/protocol';
import { LINE_FEED } from './syntax';

/** See `kernel/host.as.ts`. */
export interface LineHost {
  readonly source: Uint8Array;
  placeOf(at: number, isInRecord: boolean): number;
  labelOf(place: number, shape: number, parentLabel: number): number;
}

/** The arrays last until the next scan. */
export interface ScannedLines {
  /** Where the first line that was not read starts. */
  readonly end: number;
  /** Whether that is only because the window ends there. */
  readonly isCut: boolean;
  readonly columns: readonly Int32Array[];
  readonly roots: Int32Array;
  /** The text nodes that still have their escapes. */
  readonly escaped: Int32Array;
  readonly values: number;
  readonly lineFeeds: number;
}

type Counts = Record<'nodes' | 'values' | 'records' | 'escaped' | 'lineFeeds', { readonly value: number }>;

interface Exports extends Counts {
  readonly memory: WebAssembly.Memory;
  forgetPaths(): void;
  scan(origin: number, from: number, base: number): number;
}

const PAGE_BYTES = 1 << 16;

let kernel: Exports | undefined;
/** It is set only during a scan, so that no document is kept from being freed. */
let host: LineHost | undefined;
let owner: LineKernel['window'] | undefined;

function start(): Exports {
  const exports = instantiate(base64, () => ({
    'host.as': {
      placeOf: (at: number, isInRecord: number) => host?.placeOf(at, isInRecord > 0),
      labelOf: (place: number, shape: number, parent: number) => host?.labelOf(place, shape, parent),
    },
  })) as Exports;
  exports.memory.grow((MEMORY_BYTES - exports.memory.buffer.byteLength) / PAGE_BYTES);
  return exports;
}

export class LineKernel {
  /** The part of the source that the kernel has. It ends with a line. */
  private readonly window = { from: 0, to: 0 };

  constructor(private readonly host: LineHost) {}

  /** From the start of a record on, which is to be the node `base`. */
  scan(from: number, base: number): ScannedLines {
    const { window } = this;
    kernel ??= start();
    const { buffer } = kernel.memory;
    if (owner !== window) kernel.forgetPaths();
    if (owner !== window || from >= window.to) {
      const part = this.host.source.subarray(from, from + WINDOW_BYTES);
      const length = part.lastIndexOf(LINE_FEED) + 1 || part.length;
      const bytes = new Uint8Array(buffer, WINDOW);
      bytes.set(part);
      bytes[length] = 0;
      [window.from, window.to] = [from, from + length];
    }
    [owner, host] = [window, this.host];
    const end = kernel.scan(window.from, from, base);
    host = undefined;
    const nodes = kernel.nodes.value;
    return {
      end,
      isCut: end === window.to,
      columns: [0, 1, 2, 3].map((column) => new Int32Array(buffer, COLUMNS + column * COLUMN_BYTES, nodes)),
      roots: new Int32Array(buffer, ROOTS, kernel.records.value),
      escaped: new Int32Array(buffer, ESCAPED, kernel.escaped.value),
      values: kernel.values.value,
      lineFeeds: kernel.lineFeeds.value,
    };
  }
}
