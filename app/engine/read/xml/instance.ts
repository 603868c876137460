/**
 * The typed face of the WebAssembly kernel in `kernel/`. Addresses are offsets into its memory.
 *
 * An instance serves one reader at a time and is then kept for the next, so a small file costs no set-up.
 */
import { instantiate } from '../../kernels';
import { limits } from '../source/limits';
import type { Fault, NameKind, Need, Pause, Remark } from './kernel/protocol';
import base64 from './kernel/scan.as.ts?kernel';

/** See `kernel/host.as.ts`. */
export interface KernelHost {
  fail(fault: Fault, at: number, from: number, to: number): never;
  labelOf(kind: NameKind, from: number, to: number): number;
  describeElement(element: number, label: number): number;
  remark(kind: Remark, offset: number, elementLabel: number, attributeLabel: number): void;
  isTokenised(elementLabel: number, attributeLabel: number): boolean;
  resolveEntity(entity: number, at: number, to: number): void;
  undeclaredPrefix(at: number, from: number, to: number): void;
  takePair(outer: number, inner: number): void;
  takeNodes(columns: number, count: number): void;
  closeTakenNode(node: number, end: number, stop: number): void;
  takeRewritten(from: number, to: number): void;
}

interface Variable {
  readonly value: number;
}

/** See `kernel/scan.as.ts`. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  readonly cursor: Variable;
  readonly windowEnd: Variable;
  readonly origin: Variable;
  readonly sawReturn: Variable;
  readonly openEntity: Variable;
  readonly referenceStart: Variable;
  readonly depth: Variable;
  readonly valueStart: Variable;
  readonly elementCount: Variable;
  readonly elementsSkipped: Variable;
  readonly bytesSkipped: Variable;
  readonly line: Variable;
  readonly column: Variable;
  reset(
    seed: number,
    maxDepth: number,
    maxNesting: number,
    freeGrowth: number,
    growthFactor: number,
    streams: boolean,
  ): void;
  reserve(length: number): void;
  accept(length: number): number;
  countPlace(from: number, to: number): void;
  scan(isLast: boolean): Pause;
  step(isLast: boolean, need: Need, level: number, needsText: boolean): Pause;
  rebase(source: number, rewritten: number): void;
  flushAny(): void;
  moveCursor(to: number): void;
  enterRoot(): void;
  openDocument(offset: number): number;
  closeNode(node: number, stop: number): void;
  flush(): void;
  changeDtd(): void;
  allocateText(length: number): number;
  addDefault(element: number, name: number, value: number, end: number): void;
  defineEntity(entity: number, text: number, length: number, isExternal: boolean): void;
  earn(bytes: number): void;
  openLabel(): number;
  openStart(): number;
}

/** Memory never shrinks, so an instance that has grown past this is not kept. */
const KEPT_BYTES = 1 << 23;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

let idle: Kernel | undefined;

export class Kernel {
  readonly exports: KernelExports;
  private host: KernelHost | undefined;
  private view = new Uint8Array(0);
  private wordView = new Int32Array(0);

  private constructor() {
    const forwarder = (name: string) => [
      name,
      (...numbers: number[]): unknown =>
        this.host && Reflect.apply(this.host[name as keyof KernelHost], this.host, numbers),
    ];
    // A stream makes these calls for every tag, and a file with very many pairs of names nearly so.
    const direct: Partial<KernelHost> = {
      takePair: (outer, inner) => this.host?.takePair(outer, inner),
      takeNodes: (columns, count) => this.host?.takeNodes(columns, count),
      closeTakenNode: (node, end, stop) => this.host?.closeTakenNode(node, end, stop),
    };
    this.exports = instantiate(base64, (names) => ({
      'host.as': { ...Object.fromEntries(names.map(forwarder)), ...direct },
    })) as KernelExports;
  }

  static acquire(host: KernelHost, streams: boolean): Kernel {
    const kernel = idle ?? new Kernel();
    idle = undefined;
    kernel.host = host;
    const { depth, entityNesting, freeGrowth, growthFactor } = limits;
    kernel.exports.reset(Math.random() * 2 ** 32, depth, entityNesting, freeGrowth, growthFactor, streams);
    return kernel;
  }

  static release(kernel: Kernel): void {
    kernel.host = undefined;
    if (kernel.bytes.length <= KEPT_BYTES) idle = kernel;
  }

  /** The whole memory. A view lasts only until the kernel next allocates. */
  get bytes(): Uint8Array {
    if (this.view.length === 0) this.view = new Uint8Array(this.exports.memory.buffer);
    return this.view;
  }

  /** The same, as integers. */
  get words(): Int32Array {
    if (this.wordView.length === 0) this.wordView = new Int32Array(this.exports.memory.buffer);
    return this.wordView;
  }

  text(from: number, to: number): string {
    return decoder.decode(this.bytes.subarray(from, to));
  }

  /** Copies a text into the kernel, and gives its range. */
  store(text: string): [from: number, to: number] {
    const utf8 = encoder.encode(text);
    const from = this.exports.allocateText(utf8.length);
    this.bytes.set(utf8, from);
    return [from, from + utf8.length];
  }

  /** The offset in the file of an address in the window. */
  offsetOf(address: number): number {
    return address + this.exports.origin.value;
  }
}
